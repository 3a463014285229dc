#include "driver/run.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <stdexcept>
#include <system_error>

namespace whilec::driver {
namespace {

[[noreturn]] void failToStart() {
  throw std::system_error(errno, std::generic_category(), "cannot start the program");
}

int fileInMemory(std::string_view bytes) {
  // A hardened kernel needs this flag, and one older than Linux 6.3 refuses it.
  constexpr unsigned kExecutable = 0x10;
  int file = memfd_create("whilec", MFD_CLOEXEC | kExecutable);
  if (file < 0) file = memfd_create("whilec", MFD_CLOEXEC);
  if (file < 0) failToStart();
  while (!bytes.empty()) {
    const ssize_t written = write(file, bytes.data(), bytes.size());
    if (written < 0) failToStart();
    bytes.remove_prefix(written);
  }
  return file;
}

}  // namespace

void becomeProgram(std::string_view executable, x86::Target target, std::string name) {
  const int file = fileInMemory(executable);
  const std::array<char*, 2> arguments{name.data(), nullptr};
  fexecve(file, arguments.data(), environ);
  if (errno == ENOENT) {
    // The kernel wants to hand the file to an emulator, which can only read it if it stays open.
    fcntl(file, F_SETFD, 0);
    fexecve(file, arguments.data(), environ);
  }
  if (errno == ENOEXEC && target == x86::Target::I386) {
    throw std::runtime_error(
        "this kernel runs no 32-bit programs; leave out '--target i386', or make a file with "
        "'whilec build' and run it with qemu-i386");
  }
  failToStart();
}

}  // namespace whilec::driver
