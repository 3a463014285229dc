#include "grade/workers.h"

#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

namespace whilec::grade {
namespace {

constexpr int kMostCostly = 4;
constexpr useconds_t kPause = 10'000;

struct Board {
  std::atomic<size_t> next = 0;
  std::atomic<int> costly = 0;
  std::atomic<bool> isBlocked = false;
  char obstacle[1000] = {};
};

// In a worker's file, the two texts follow this.
struct Header {
  size_t task;
  size_t length;
  size_t messages;
  size_t output;
  int status;
  Symptom symptom;
};

unsigned countCores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void work(size_t count, const std::function<Result(size_t)>& task, Board& board,
          const trial::MemoryFile& file) try {
  for (size_t index = 0; board.costly < kMostCostly && !board.isBlocked && (index = board.next++) < count;) {
    const auto [outcome, length, wasCostly] = task(index);
    if (wasCostly) ++board.costly;
    const Header header{index,          length,         outcome.messages.size(), outcome.output.size(),
                        outcome.status, outcome.symptom};
    file.append(std::string(reinterpret_cast<const char*>(&header), sizeof header) + outcome.messages +
                outcome.output);
  }
} catch (const trial::Interrupted&) {
  return;  // The parent knows of it too.
} catch (const std::exception& error) {
  if (!board.isBlocked.exchange(true))
    std::string_view(error.what()).copy(board.obstacle, sizeof board.obstacle - 1);
}

void collect(const std::string& bytes, std::vector<std::optional<Result>>& results) {
  Header header{};
  for (size_t offset = 0; offset + sizeof header <= bytes.size(); offset += header.messages + header.output) {
    std::memcpy(&header, &bytes[offset], sizeof header);
    offset += sizeof header;
    results[header.task] = {{header.symptom, header.status, bytes.substr(offset, header.messages),
                             bytes.substr(offset + header.messages, header.output)},
                            header.length};
  }
}

}  // namespace

std::vector<std::optional<Result>> runTasks(size_t count, unsigned jobs,
                                            const std::function<Result(size_t)>& task,
                                            const std::function<void(size_t)>& show) {
  constexpr size_t kMostWorkers = 256;
  static Board& board = trial::makeShared<Board>();
  new (&board) Board();
  const std::vector<trial::MemoryFile> files(
      std::min({count, kMostWorkers, size_t{jobs != 0 ? jobs : countCores()}}));
  std::vector<pid_t> workers;
  workers.reserve(files.size());
  for (const trial::MemoryFile& file : files)
    workers.push_back(trial::startCopy([&] { work(count, task, board, file); }));

  int failure = 0;
  for (pid_t worker : workers) {
    int status = 0;
    for (; waitpid(worker, &status, WNOHANG) == 0; usleep(kPause)) show(std::min(count, board.next.load()));
    if (status != 0) failure = status;
  }
  trial::throwIfInterrupted();
  if (board.isBlocked) throw std::runtime_error(board.obstacle);
  if (failure != 0)
    throw std::runtime_error("one of the grading processes was ended: " + trial::describeStatus(failure));

  std::vector<std::optional<Result>> results(count);
  for (const trial::MemoryFile& file : files) collect(file.contents(), results);
  return results;
}

}  // namespace whilec::grade
