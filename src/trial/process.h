// Child processes that may crash, hang, flood their output or leave children of their own.
#pragma once

#include <sys/mman.h>
#include <sys/types.h>

#include <cstdint>
#include <functional>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace whilec::trial {

using Command = std::vector<std::string>;

constexpr size_t kMostOutput = size_t{16} << 20U;

// A file without a name. Failures throw std::system_error, here and below.
class MemoryFile {
 public:
  MemoryFile();
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile();

  int descriptor() const { return descriptor_; }
  std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }
  // The next read or write is at the start.
  void assign(std::string_view bytes) const;
  void append(std::string_view bytes) const;
  size_t size() const;
  std::string contents(size_t most = SIZE_MAX) const;

 private:
  int descriptor_;
};

// The file that the shell would start for this name. Empty if there is none on PATH.
std::string findProgram(const std::string& name);

// What a child finds round it. Each is ours, unless it is given.
struct ProcessContext {
  std::string folder{};
  std::optional<std::vector<std::string>> environment{};  // as NAME=VALUE
};

// The child gets the descriptors, which must rise, as 0, 1, 2 and so on, no others, and its own process
// group. Gives the child, or minus the error if the command cannot start.
pid_t startIn(const ProcessContext& context, const Command& command, std::initializer_list<int> descriptors);
// The same for a program of our own making. It may use so much processor time, or any with 0, and its files
// stop at kMostOutput. A stranger's program cannot be held to that, since .NET keeps its code in a huge file.
pid_t start(const Command& command, std::initializer_list<int> descriptors, int milliseconds);
// Gives the status as wait() does.
int waitFor(pid_t child);

// Runs `work` in a copy of this process, which ends with this one.
pid_t startCopy(const std::function<void()>& work);
inline int isolate(const std::function<void()>& work) { return waitFor(startCopy(work)); }

// Ends this process with SIGPROF after so much more processor time. A busy machine trips no such limit.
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
