#include "trial/process.h"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>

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

// A program is looked for as the shell does, but one that the kernel refuses is not handed to the shell.
std::string findProgram(const std::string& name) {
  if (name.find('/') != std::string::npos) return name;
  const char* path = std::getenv("PATH");
  const std::string folders = std::string(path != nullptr ? path : "/usr/bin:/bin") + ':';
  for (size_t first = 0, last = 0; (last = folders.find(':', first)) != std::string::npos; first = last + 1) {
    std::string file = (last == first ? "." : folders.substr(first, last - first)) + '/' + name;
    if (access(file.c_str(), X_OK) == 0) return file;
  }
  return {};
}

[[noreturn]] void become(const char* file, char* const* words, std::initializer_list<int> descriptors,
                         int milliseconds, volatile int& error) {
  int next = 0;
  for (int descriptor : descriptors) dup2(descriptor, next++);
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  limitTime(milliseconds);
  limitResource(RLIMIT_FSIZE, kMostOutput);
  limitResource(RLIMIT_CORE, 0);
  for (int ignored : {SIGPIPE, SIGXFSZ}) std::signal(ignored, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  execv(file, words);
  error = errno;
  _exit(1);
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

std::string MemoryFile::contents() const {
  std::string bytes(checked(lseek(descriptor_, 0, SEEK_END), "seek"), '\0');
  checked(pread(descriptor_, bytes.data(), bytes.size(), 0), "read");
  return bytes;
}

// The child of vfork() shares our memory until it execs: that is quick, and brings the error back.
pid_t start(const Command& command, std::initializer_list<int> descriptors, int milliseconds) {
  const std::string file = findProgram(command.front());
  std::vector<char*> words;
  for (const std::string& word : command) words.push_back(const_cast<char*>(word.c_str()));
  words.push_back(nullptr);
  static volatile int error;
  error = 0;
  const pid_t child = vfork();
  if (child == 0) become(file.c_str(), words.data(), descriptors, milliseconds, error);
  if (checked(child, "vfork") > 0 && error == 0) return child;
  waitFor(child);
  return -error;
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
