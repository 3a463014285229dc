#include "support/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstring>
#include <utility>

#include "support/decode.h"
#include "support/unicode.h"

namespace whilec {
namespace {

using Status = struct stat;

class OpenFile {
 public:
  explicit OpenFile(int descriptor) : descriptor_(descriptor) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  int descriptor() const { return descriptor_; }
  // Some file systems report a full disk only here.
  bool close() { return ::close(std::exchange(descriptor_, -1)) == 0; }

 private:
  int descriptor_;
};

// Puts off signals while a temporary file exists, so that Ctrl-C cannot leave it behind. A file size
// limit then fails the write instead of ending the process.
class SignalPause {
 public:
  SignalPause() : onSizeLimit_(std::signal(SIGXFSZ, SIG_IGN)) {
    sigset_t paused;
    sigemptyset(&paused);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&paused, signal);
    sigprocmask(SIG_BLOCK, &paused, &previous_);
  }
  SignalPause(const SignalPause&) = delete;
  SignalPause& operator=(const SignalPause&) = delete;
  ~SignalPause() {
    std::signal(SIGXFSZ, onSizeLimit_);
    sigprocmask(SIG_SETMASK, &previous_, nullptr);
  }

 private:
  void (*onSizeLimit_)(int);
  sigset_t previous_{};
};

const char* reasonOf(int error) { return error == EISDIR ? "it is a folder" : std::strerror(error); }

std::string readBytes(int descriptor, const std::string& name) {
  const auto tooLarge = [&] {
    return FileError("read", name,
                     fmt::format("it is larger than the limit of {} MiB", kLargestSource >> 20U));
  };
  Status status{};
  if (descriptor < 0 || fstat(descriptor, &status) != 0) throw FileError("read", name, reasonOf(errno));
  const size_t expected = S_ISREG(status.st_mode) ? static_cast<size_t>(status.st_size) : 0;
  if (expected > kLargestSource) throw tooLarge();

  // One spare byte lets the end of a regular file show without growing the buffer.
  std::string bytes(std::max<size_t>(expected + 1, 4096), '\0');
  size_t size = 0;
  while (const ssize_t count = read(descriptor, bytes.data() + size, bytes.size() - size)) {
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw FileError("read", name, reasonOf(errno));
    size += static_cast<size_t>(count);
    if (size > kLargestSource) throw tooLarge();
    if (size == bytes.size()) bytes.resize(std::min(2 * size, kLargestSource + 1));
  }
  bytes.resize(size);
  return bytes;
}

bool writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<size_t>(count));
  }
  return true;
}

// With its closing slash, or empty.
std::string folderOf(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// Where a chain of symbolic links leads, whether or not a file is there. The kernel's links to open
// files, behind names such as /dev/stdout, are not followed.
std::string followLinks(std::string path) {
  constexpr int kLongestChain = 40;
  std::array<char, PATH_MAX> target{};
  for (int step = 0; step < kLongestChain && !path.starts_with("/proc/") && !path.starts_with("/dev/fd/");
       ++step) {
    const ssize_t length = readlink(path.c_str(), target.data(), target.size());
    if (length <= 0) break;
    path = (target[0] == '/' ? "" : folderOf(path)) + std::string(target.data(), static_cast<size_t>(length));
  }
  return path;
}

// The next two functions return 0 or an error number.
int writeInPlace(const std::string& path, std::string_view bytes) {
  OpenFile file(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  return file.descriptor() >= 0 && writeAll(file.descriptor(), bytes) && file.close() ? 0 : errno;
}

int replaceFile(const std::string& path, std::string_view bytes, mode_t mode) {
  const SignalPause pause;
  std::string temporary = folderOf(path) + ".whilec-XXXXXX";
  OpenFile file(mkostemp(temporary.data(), O_CLOEXEC));
  if (file.descriptor() < 0) return errno;
  fchmod(file.descriptor(), mode);  // A file system without modes may refuse, which does no harm.
  if (writeAll(file.descriptor(), bytes) && file.close() && rename(temporary.c_str(), path.c_str()) == 0) {
    return 0;
  }
  const int error = errno;
  unlink(temporary.c_str());
  return error;
}

mode_t newFileMode(FileKind kind) {
  const mode_t mask = umask(0);
  umask(mask);
  return (kind == FileKind::Executable ? 0777U : 0666U) & ~mask;
}

int writeTo(const std::string& path, std::string_view bytes, FileKind kind) {
  Status older{};
  if (lstat(path.c_str(), &older) != 0) return replaceFile(path, bytes, newFileMode(kind));
  if (!S_ISREG(older.st_mode)) return writeInPlace(path, bytes);
  if (access(path.c_str(), W_OK) != 0 && errno != ETXTBSY) return errno;
  return replaceFile(path, bytes, kind == FileKind::Plain ? older.st_mode & 0666U : newFileMode(kind));
}

}  // namespace

FileError::FileError(std::string_view action, std::string_view path, std::string_view reason)
    : std::runtime_error(printable(fmt::format("cannot {} '{}': {}", action, path, reason))) {}

Source readSource(const std::string& path, const std::string& encoding) {
  if (path == "-") return decodeSource("<stdin>", readBytes(STDIN_FILENO, "<stdin>"), encoding);
  const OpenFile file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  return decodeSource(path, readBytes(file.descriptor(), path), encoding);
}

void writeFile(const std::string& path, std::string_view bytes, FileKind kind) {
  if (path == "-") {
    if (!writeAll(STDOUT_FILENO, bytes)) throw FileError("write", "<stdout>", reasonOf(errno));
  } else if (const int error = writeTo(followLinks(path), bytes, kind)) {
    throw FileError("write", path, reasonOf(error));
  }
}

bool isSameFile(const std::string& input, const std::string& output) {
  const auto find = [](const std::string& path, int standard, Status& status) {
    return (path == "-" ? fstat(standard, &status) : stat(path.c_str(), &status)) == 0;
  };
  Status left{};
  Status right{};
  return find(input, STDIN_FILENO, left) && find(output, STDOUT_FILENO, right) && S_ISREG(left.st_mode) &&
         left.st_dev == right.st_dev && left.st_ino == right.st_ino;
}

}  // namespace whilec
