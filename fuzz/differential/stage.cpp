#include "differential/stage.h"

#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "differential/launcher.h"

namespace whilec::trial {
namespace {

constexpr int kMilliseconds = 500;

[[noreturn]] void fail(int error, const std::string& action) {
  throw std::system_error(error, std::generic_category(), action);
}

// The files through which programs run, one after another.
class Launchpad {
 public:
  Observed execute(std::string_view executable, x86::Target target, const std::string& cpu,
                   std::string_view input) {
    program_.assign(executable);
    input_.assign(input);
    output_.assign("");
    errors_.assign("");
    const int status = run(target == x86::Target::I386, cpu);
    return {status, output_.contents(), errors_.contents()};
  }

 private:
  int run(bool is32, const std::string& cpu) {
    int& launcher = is32 ? launcher32_ : launcher64_;
    if (launcher < 0 && !is32 && !cpu.empty())
      launcher = startLauncher({"qemu-x86_64", "-cpu", cpu, WHILEC_LAUNCHER "64"});
    if (launcher >= 0) return emulate(launcher);
    const pid_t child = start(
        {program_.path()}, {input_.descriptor(), output_.descriptor(), errors_.descriptor()}, kMilliseconds);
    if (child > 0) return waitFor(child);
    if (!is32 || child != -ENOEXEC) fail(-child, "cannot start the program");
    launcher = startLauncher({"qemu-i386", WHILEC_LAUNCHER "32"});
    return emulate(launcher);
  }

  // Gives the socket for requests. The launcher ends when this process does.
  int startLauncher(const Command& command) const {
    static_assert(kProgramDescriptor == 3 && kRequestDescriptor == 4);
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0) fail(errno, "socketpair");
    const pid_t child = start(
        command,
        {input_.descriptor(), output_.descriptor(), errors_.descriptor(), program_.descriptor(), ends[1]}, 0);
    if (child < 0) fail(-child, "cannot start " + command.front());
    close(ends[1]);
    return ends[0];
  }

  int emulate(int launcher) const {
    int status = 0;
    if (send(launcher, "", 1, MSG_NOSIGNAL) < 0 || read(launcher, &status, sizeof status) != sizeof status) {
      throw std::runtime_error("the emulator has ended: " + errors_.contents());
    }
    return status;
  }

  MemoryFile input_;
  MemoryFile output_;
  MemoryFile errors_;
  MemoryFile program_;
  int launcher32_ = -1;
  int launcher64_ = -1;
};

}  // namespace

Observed execute(std::string_view executable, x86::Target target, const std::string& cpu,
                 std::string_view input) {
  static Launchpad stage;
  return stage.execute(executable, target, cpu, input);
}

}  // namespace whilec::trial
