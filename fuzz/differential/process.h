// Child processes that may crash or hang. Limits are on processor time, so a busy machine trips none.
#pragma once

#include <sys/mman.h>

#include <functional>
#include <new>
#include <string>
#include <string_view>

#include "x86/target.h"

namespace whilec::trial {

struct Observed {
  int status = 0;  // as wait() gives it
  std::string output;
  std::string errors;
};

// Runs an executable from memory. Where the kernel runs no 32-bit programs, qemu-i386 does.
Observed execute(std::string_view executable, x86::Target target, std::string_view input);

// Runs `work` in a child process, and gives its status as wait() does.
int isolate(const std::function<void()>& work);

// Ends this process with SIGPROF after so much more processor time.
void limitTime(int milliseconds);

// "status 3", "a time-out" or the name of a signal.
std::string describeStatus(int status);

// An object that a child process changes for its parent to see. It lasts as long as the process.
template <typename Plain>
Plain& makeShared() {
  void* memory = mmap(nullptr, sizeof(Plain), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  return *new (memory) Plain();
}

}  // namespace whilec::trial
