// The whilec command.
#include <sys/resource.h>

#include <algorithm>

#include "cli/command_line.h"

namespace {

// The front ends recurse over nested constructs, up to their limit. Linux's usual stack holds that with
// room to spare, but the caller may have set a smaller one.
void ensureStack() {
  constexpr rlim_t kUsualStack = rlim_t{8} << 20U;
  rlimit limit{};
  if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= kUsualStack) return;
  limit.rlim_cur = std::min(kUsualStack, limit.rlim_max);
  setrlimit(RLIMIT_STACK, &limit);
}

}  // namespace

int main(int count, char** words) {
  ensureStack();
  return static_cast<int>(whilec::cli::runCommand({words + std::min(count, 1), words + count}));
}
