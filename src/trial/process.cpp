#include "trial/process.h"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>

#include "support/files.h"

namespace whilec::trial {
namespace {

template <typename Result>
Result checked(Result result, const char* action) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), action);
  return result;
}

void limitResource(decltype(RLIMIT_CORE) resource, rlim_t most) {
  const rlimit limit{most, most};
  setrlimit(resource, &limit);
}

std::vector<char*> pointersTo(const std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (const std::string& word : words) pointers.push_back(const_cast<char*>(word.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

void prepareChild(std::initializer_list<int> descriptors, std::optional<int> milliseconds) {
  int next = 0;
  for (int descriptor : descriptors) dup2(descriptor, next++);
  close_range(next, ~0U, CLOSE_RANGE_CLOEXEC);
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (milliseconds) {
    limitTime(*milliseconds);
    limitResource(RLIMIT_FSIZE, kMostOutput);
  }
  limitResource(RLIMIT_CORE, 0);
  for (int ignored : {SIGPIPE, SIGXFSZ}) std::signal(ignored, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
}

// The child of vfork() shares our memory until it execs: that is quick, and brings the error back. A file
// that the kernel refuses is not handed to the shell.
pid_t launch(const ProcessContext& context, const Command& command, std::initializer_list<int> descriptors,
             std::optional<int> milliseconds) {
  const std::string file = findProgram(command.front());
  const std::vector<char*> words = pointersTo(command);
  const std::vector<char*> variables =
      context.environment ? pointersTo(*context.environment) : std::vector<char*>();
  static volatile int error;
  error = 0;
  const pid_t child = vfork();
  if (child == 0) {
    prepareChild(descriptors, milliseconds);
    if (context.folder.empty() || chdir(context.folder.c_str()) == 0)
      execve(file.c_str(), words.data(), variables.empty() ? environ : variables.data());
    error = errno;
    _exit(1);
  }
  if (checked(child, "vfork") > 0 && error == 0) return child;
  waitFor(child);
  return -error;
}

}  // namespace

MemoryFile::MemoryFile() : descriptor_(checked(memfd_create("trial", MFD_CLOEXEC), "memfd")) {}
MemoryFile::~MemoryFile() { close(descriptor_); }

void MemoryFile::assign(std::string_view bytes) const {
  checked(ftruncate(descriptor_, 0), "truncate");
  append(bytes);
  checked(lseek(descriptor_, 0, SEEK_SET), "seek");
}

void MemoryFile::append(std::string_view bytes) const {
  checked(pwrite(descriptor_, bytes.data(), bytes.size(), lseek(descriptor_, 0, SEEK_END)), "write");
}

size_t MemoryFile::size() const {
  struct stat facts {};
  checked(fstat(descriptor_, &facts), "stat");
  return facts.st_size;
}

std::string MemoryFile::contents(size_t most) const {
  std::string bytes(std::min(size(), most), '\0');
  checked(pread(descriptor_, bytes.data(), bytes.size(), 0), "read");
  return bytes;
}

std::string findProgram(const std::string& name) {
  if (name.find('/') != std::string::npos) return name;
  const char* path = std::getenv("PATH");
  const std::string folders = std::string(path != nullptr ? path : "/usr/bin:/bin") + ':';
  for (size_t first = 0, last = 0; (last = folders.find(':', first)) != std::string::npos; first = last + 1) {
    std::string file = (last == first ? "." : folders.substr(first, last - first)) + '/' + name;
    if (access(file.c_str(), X_OK) == 0 && isRegularFile(file)) return file;
  }
  return {};
}

pid_t startIn(const ProcessContext& context, const Command& command, std::initializer_list<int> descriptors) {
  return launch(context, command, descriptors, std::nullopt);
}

pid_t start(const Command& command, std::initializer_list<int> descriptors, int milliseconds) {
  return launch({}, command, descriptors, milliseconds);
}

int waitFor(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) checked(-1, "wait");
  }
  return status;
}

pid_t startCopy(const std::function<void()>& work) {
  std::fflush(nullptr);
  const pid_t child = checked(fork(), "fork");
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    limitResource(RLIMIT_CORE, 0);
    [&]() noexcept { work(); }();  // An exception must not run on into the parent's code.
    std::exit(0);
  }
  return child;
}

void limitTime(int milliseconds) {
  const itimerval timer{{}, {milliseconds / 1000, milliseconds % 1000 * 1000L}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

std::string describeStatus(int status) {
  if (WIFEXITED(status)) return fmt::format("status {}", WEXITSTATUS(status));
  return WTERMSIG(status) == SIGPROF ? "a time-out" : strsignal(WTERMSIG(status));
}

}  // namespace whilec::trial
