#include "driver/run.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

#include "support/files.h"

namespace whilec::driver {
namespace {

constexpr Message<1> kCannotStart =
    defineMessage("cannot-start",
                  "cannot start the program from memory: {reason}; make a file with 'whilec build' and run "
                  "that, or use 'whilec run --interpret'");
constexpr Message<> kOverSizeLimit =
    defineMessage("program-over-size-limit", "it is larger than the limit on file size ('ulimit -f')");
constexpr Message<> kNo32Bits =
    defineMessage("no-32-bit-programs",
                  "this kernel runs no 32-bit programs; leave out '--target i386', or make a file "
                  "with 'whilec build' and run it with qemu-i386");

[[noreturn]] void failToStart() {
  throw Failure(kCannotStart(errno == EFBIG ? Text(kOverSizeLimit) : reasonOf(errno)));
}

int fileInMemory(std::string_view bytes) {
  // A hardened kernel needs this flag, and one older than Linux 6.3 refuses it.
  constexpr unsigned kExecutable = 0x10;
  int file = memfd_create("whilec", MFD_CLOEXEC | kExecutable);
  if (file < 0) file = memfd_create("whilec", MFD_CLOEXEC);
  if (file < 0 || !writeAll(file, bytes)) failToStart();
  return file;
}

}  // namespace

void becomeProgram(std::string_view executable, x86::Target target, std::string name) {
  const int file = fileInMemory(executable);
  std::signal(SIGXFSZ, SIG_IGN);  // The program then reports output past a limit on file size.
  const std::array<char*, 2> arguments{name.data(), nullptr};
  fexecve(file, arguments.data(), environ);
  if (errno == ENOENT) {
    // The kernel wants to hand the file to an emulator, which can only read it if it stays open.
    fcntl(file, F_SETFD, 0);
    fexecve(file, arguments.data(), environ);
  }
  if (errno == ENOEXEC && target == x86::Target::I386) throw Failure(kNo32Bits);
  failToStart();
}

}  // namespace whilec::driver
