// Does tasks in several copies of this process. Each copy looks after the processes that it starts.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "grade/run/behaviour.h"

namespace whilec::grade {

struct TaskResult {
  Behaviour behaviour;
  size_t length = 0;  // how many programs of a pack the behaviour is about
  bool wasCostly = false;
};

// The tasks start in order, but no more do once a few were costly: those have no result. `show` is told
// now and then how many have started.
std::vector<std::optional<TaskResult>> runTasks(size_t count, unsigned jobs,
                                                const std::function<TaskResult(size_t)>& task,
                                                const std::function<void(size_t)>& show);

}  // namespace whilec::grade
