#include "differential/process.h"

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>

#include "differential/launcher.h"

namespace whilec::trial {
namespace {

constexpr int kMilliseconds = 500;
constexpr rlim_t kMostOutput = 8 << 20;

[[noreturn]] void fail(int error, const char* action) {
  throw std::system_error(error, std::generic_category(), action);
}

template <typename Result>
Result checked(Result result, const char* action) {
  if (result < 0) fail(errno, action);
  return result;
}

class MemoryFile {
 public:
  MemoryFile() : descriptor_(checked(memfd_create("trial", MFD_CLOEXEC), "memfd")) {}
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  int descriptor() const { return descriptor_; }
  std::string path() const { return fmt::format("/proc/self/fd/{}", descriptor_); }

  void assign(std::string_view bytes) const {
    checked(ftruncate(descriptor_, 0), "truncate");
    checked(lseek(descriptor_, 0, SEEK_SET), "seek");
    checked(pwrite(descriptor_, bytes.data(), bytes.size(), 0), "write");
  }

  std::string contents() const {
    std::string bytes(checked(lseek(descriptor_, 0, SEEK_END), "seek"), '\0');
    checked(pread(descriptor_, bytes.data(), bytes.size(), 0), "read");
    return bytes;
  }

 private:
  int descriptor_;
};

int waitFor(pid_t child) {
  int status = 0;
  checked(waitpid(child, &status, 0), "wait");
  return status;
}

void limitResource(decltype(RLIMIT_CORE) resource, rlim_t most) {
  const rlimit limit{most, most};
  setrlimit(resource, &limit);
}

// The child gets the descriptors, which must rise, as 0, 1, 2 and so on. Gives the child, or minus the
// error. The child of vfork() shares our memory until it execs: that is quick, and brings the error back.
pid_t start(std::initializer_list<const char*> command, std::initializer_list<int> descriptors,
            int milliseconds) {
  static volatile int startError;
  startError = 0;
  const pid_t child = vfork();
  if (child == 0) {
    int next = 0;
    for (int descriptor : descriptors) dup2(descriptor, next++);
    limitTime(milliseconds);
    limitResource(RLIMIT_FSIZE, kMostOutput);
    auto* const* words = const_cast<char* const*>(command.begin());
    // execvp() would hand a program that the kernel refuses to the shell.
    (words[0][0] == '/' ? execv : execvp)(words[0], words);
    startError = errno;
    _exit(1);
  }
  if (checked(child, "vfork") > 0 && startError == 0) return child;
  waitFor(child);
  return -startError;
}

// The files through which programs run, one after another.
class Stage {
 public:
  Observed execute(std::string_view executable, x86::Target target, std::string_view input) {
    program_.assign(executable);
    input_.assign(input);
    output_.assign("");
    errors_.assign("");
    const int status = run(target);
    return {status, output_.contents(), errors_.contents()};
  }

 private:
  int run(x86::Target target) {
    if (target == x86::Target::I386 && launcher_ >= 0) return emulate();
    const pid_t child =
        start({program_.path().c_str(), nullptr},
              {input_.descriptor(), output_.descriptor(), errors_.descriptor()}, kMilliseconds);
    if (child > 0) return waitFor(child);
    if (target == x86::Target::X86_64 || child != -ENOEXEC) fail(-child, "cannot start the program");
    startLauncher();
    return emulate();
  }

  // It ends when this process does, since its requests end then.
  void startLauncher() {
    static_assert(kProgramDescriptor == 3 && kRequestDescriptor == 4);
    int ends[2];
    checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends), "socketpair");
    const pid_t child = start(
        {"qemu-i386", WHILEC_LAUNCHER, nullptr},
        {input_.descriptor(), output_.descriptor(), errors_.descriptor(), program_.descriptor(), ends[1]}, 0);
    if (child < 0) fail(-child, "this kernel runs no 32-bit programs, and qemu-i386 cannot start");
    close(ends[1]);
    launcher_ = ends[0];
  }

  int emulate() const {
    int status = 0;
    checked(send(launcher_, "", 1, MSG_NOSIGNAL), "qemu-i386 has ended");
    if (read(launcher_, &status, sizeof status) != sizeof status) fail(EPIPE, "qemu-i386 has ended");
    return status;
  }

  MemoryFile input_;
  MemoryFile output_;
  MemoryFile errors_;
  MemoryFile program_;
  int launcher_ = -1;  // a socket
};

}  // namespace

Observed execute(std::string_view executable, x86::Target target, std::string_view input) {
  static Stage stage;
  return stage.execute(executable, target, input);
}

int isolate(const std::function<void()>& work) {
  std::fflush(nullptr);
  const pid_t child = checked(fork(), "fork");
  if (child == 0) {
    limitResource(RLIMIT_CORE, 0);
    work();
    std::exit(0);
  }
  return waitFor(child);
}

void limitTime(int milliseconds) {
  const itimerval timer{{}, {milliseconds / 1000, milliseconds % 1000 * 1000}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

std::string describeStatus(int status) {
  if (WIFEXITED(status)) return fmt::format("status {}", WEXITSTATUS(status));
  return WTERMSIG(status) == SIGPROF ? "a time-out" : strsignal(WTERMSIG(status));
}

}  // namespace whilec::trial
