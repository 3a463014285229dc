// The supervisor adopts the orphans among its descendants, so no process can get out of its sight.
#include "trial/supervisor.h"

#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>

namespace whilec::trial {
namespace {

using Clock = std::chrono::steady_clock;
constexpr long kTickNanoseconds = 20'000'000;
constexpr Seconds kGrace{0.2};  // for a helper that is about to end by itself

std::atomic<int>* interruption = nullptr;

struct Descendant {
  pid_t process = 0;
  size_t memory = 0;
};

std::vector<Descendant> descendants() {
  std::multimap<pid_t, Descendant> children;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    const pid_t process = std::atoi(entry.path().filename().c_str());
    std::string line;
    if (process == 0 || !std::getline(std::ifstream(entry.path() / "stat"), line, '\0')) continue;
    // After the name in brackets come the state, the parent and, as the 22nd field, the resident pages.
    std::vector<const char*> fields;
    for (size_t space = line.rfind(')'); (space = line.find(' ', space + 1)) != std::string::npos;) {
      fields.push_back(&line[space]);
    }
    if (fields.size() < 22) continue;
    children.insert({std::atoi(fields[1]), {process, std::strtoul(fields[21], nullptr, 10) * getpagesize()}});
  }
  std::vector<Descendant> found{{getpid()}};
  for (size_t index = 0; index < found.size(); ++index) {
    while (const auto child = children.extract(found[index].process)) found.push_back(child.mapped());
  }
  found.erase(found.begin());
  return found;
}

size_t memoryInUse() {
  size_t total = 0;
  for (const Descendant& descendant : descendants()) total += descendant.memory;
  return total;
}

// Collects the children that have ended, and says whether any are left.
bool hasChildren() {
  pid_t child = 0;
  while ((child = waitpid(-1, nullptr, WNOHANG)) > 0) continue;
  return child == 0;
}

sigset_t childSignal() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  return signals;
}

// Waits for a tick, or less if a child ends. Says whether the tick passed.
bool awaitChild() {
  const sigset_t signals = childSignal();
  const timespec tick{0, kTickNanoseconds};
  return sigtimedwait(&signals, nullptr, &tick) < 0;
}

// It gives up on what it may not kill.
void killDescendants() {
  for (bool killed = true; killed && hasChildren();) {
    killed = false;
    for (const Descendant& descendant : descendants()) killed |= kill(descendant.process, SIGKILL) == 0;
    awaitChild();
  }
}

bool isInterrupted() { return interruption != nullptr && *interruption != 0; }

// A child starts with our own peak, so only a higher one says anything about it.
bool peakedAbove(const rusage& child, size_t memory) {
  rusage own{};
  getrusage(RUSAGE_SELF, &own);
  return child.ru_maxrss > own.ru_maxrss && static_cast<size_t>(child.ru_maxrss) > memory / 1024;
}

struct Streams {
  MemoryFile input;
  MemoryFile output;
  MemoryFile errors;

  bool areFlooded() const { return std::max(output.size(), errors.size()) >= kMostOutput; }
};

void watch(pid_t child, const Streams& streams, const Allowance& allowance, Observed& observed) {
  const Clock::time_point began = Clock::now();
  rusage usage{};
  // Most runs are over before the first look at their memory.
  for (int ticks = 0; wait4(child, &observed.status, WNOHANG, &usage) == 0;) {
    if (Clock::now() - began > allowance.time) observed.excess = Excess::Time;
    if (observed.excess != Excess::None || streams.areFlooded() || isInterrupted()) {
      kill(-child, SIGKILL);
      return killDescendants();
    }
    if (awaitChild() && ++ticks % 5 == 0 && memoryInUse() > allowance.memory)
      observed.excess = Excess::Memory;
  }
  if (peakedAbove(usage, allowance.memory)) observed.excess = Excess::Memory;
  const Clock::time_point ended = Clock::now();
  observed.time = ended - began;

  static bool hasSeenChildrenLeft = false;
  while (hasChildren() && !hasSeenChildrenLeft && Clock::now() - ended < kGrace) awaitChild();
  observed.leftChildren = hasChildren();
  hasSeenChildrenLeft |= observed.leftChildren;
  if (!observed.leftChildren) return;
  kill(-child, SIGKILL);
  awaitChild();
  killDescendants();
}

}  // namespace

Observed supervise(const Command& command, std::string_view input, const Allowance& allowance,
                   const ProcessContext& context) {
  throwIfInterrupted();
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  const sigset_t signals = childSignal();
  sigprocmask(SIG_BLOCK, &signals, nullptr);

  const Streams streams;
  streams.input.assign(input);
  const pid_t child =
      startIn(context, command,
              {streams.input.descriptor(), streams.output.descriptor(), streams.errors.descriptor()});
  Observed observed;
  if (child < 0) {
    observed.startError = -child;
    return observed;
  }
  watch(child, streams, allowance, observed);
  throwIfInterrupted();
  observed.readInput = lseek(streams.input.descriptor(), 0, SEEK_CUR) != 0;
  observed.output = streams.output.contents(kMostOutput);
  observed.errors = streams.errors.contents(kMostOutput);
  if (streams.areFlooded()) observed.excess = Excess::Output;
  return observed;
}

void deferInterrupts() {
  interruption = &makeShared<std::atomic<int>>();
  std::signal(SIGCHLD, SIG_DFL);
  for (int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    // What was ignored, as under nohup, stays so.
    if (std::signal(number, [](int caught) { *interruption = caught; }) == SIG_IGN)
      std::signal(number, SIG_IGN);
  }
}

void throwIfInterrupted() {
  if (isInterrupted()) throw Interrupted{*interruption};
}

}  // namespace whilec::trial
