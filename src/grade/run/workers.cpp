#include "grade/run/workers.h"

#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstring>

#include "support/files.h"
#include "trial/supervisor.h"

namespace whilec::grade {
namespace {

constexpr Message<1> kWorkerEnded =
    defineMessage("worker-ended", "one of the grading processes was ended: {reason}");

constexpr int kMostCostly = 4;
constexpr useconds_t kPause = 10'000;

struct Board {
  std::atomic<size_t> next = 0;
  std::atomic<int> costly = 0;
  std::atomic<bool> isBlocked = false;
  char obstacle[1000] = {};
};

// In a worker's file, the two texts follow this.
struct ResultHeader {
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

void work(size_t count, const std::function<TaskResult(size_t)>& task, Board& board,
          const trial::MemoryFile& file) try {
  for (size_t index = 0; board.costly < kMostCostly && !board.isBlocked && (index = board.next++) < count;) {
    const auto [behaviour, length, wasCostly] = task(index);
    if (wasCostly) ++board.costly;
    const ResultHeader header{index,
                              length,
                              behaviour.messages.size(),
                              behaviour.output.size(),
                              behaviour.status,
                              behaviour.symptom};
    file.append(std::string(reinterpret_cast<const char*>(&header), sizeof header) + behaviour.messages +
                behaviour.output);
  }
} catch (const trial::Interrupted&) {
  return;  // The parent knows of it too.
} catch (const std::exception& error) {
  if (!board.isBlocked.exchange(true))
    std::string_view(error.what()).copy(board.obstacle, sizeof board.obstacle - 1);
}

void collect(const std::string& bytes, std::vector<std::optional<TaskResult>>& results) {
  ResultHeader header{};
  for (size_t offset = 0; offset + sizeof header <= bytes.size(); offset += header.messages + header.output) {
    std::memcpy(&header, &bytes[offset], sizeof header);
    offset += sizeof header;
    results[header.task] = {{header.symptom, header.status, bytes.substr(offset, header.messages),
                             bytes.substr(offset + header.messages, header.output)},
                            header.length};
  }
}

}  // namespace

std::vector<std::optional<TaskResult>> runTasks(size_t count, unsigned jobs,
                                                const std::function<TaskResult(size_t)>& task,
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
  if (board.isBlocked) throw Failure(Text::verbatim(board.obstacle));
  if (failure != 0) throw Failure(kWorkerEnded(trial::describeStatus(failure)));

  std::vector<std::optional<TaskResult>> results(count);
  for (const trial::MemoryFile& file : files) collect(file.contents(), results);
  return results;
}

}  // namespace whilec::grade
