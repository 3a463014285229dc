#include "support/files.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "support/decode.h"

namespace whilec {
namespace {

constexpr Message<1> kSourceTooLarge =
    defineMessage("source-too-large", "it is larger than the limit of {size} MiB");

// The reasons that users meet. The C library's own words for them are translated only where the
// system has its locales installed.
constexpr Message<> kNoSuchFile = defineMessage("no-such-file", "No such file or directory");
constexpr Message<> kIsFolder = defineMessage("is-a-folder", "it is a folder");
constexpr Message<> kNotFolder = defineMessage("not-a-folder", "Not a directory");
constexpr Message<> kDenied = defineMessage("permission-denied", "Permission denied");
constexpr Message<> kNotPermitted = defineMessage("not-permitted", "Operation not permitted");
constexpr Message<> kReadOnly = defineMessage("read-only-disk", "Read-only file system");
constexpr Message<> kNoSpace = defineMessage("no-space", "No space left on device");
constexpr Message<> kOverQuota = defineMessage("over-quota", "Disk quota exceeded");
constexpr Message<> kOverSizeLimit = defineMessage("over-size-limit", "File too large");
constexpr Message<> kBrokenPipe = defineMessage("broken-pipe", "Broken pipe");

using FileStatus = struct stat;

class OpenFile {
 public:
  explicit OpenFile(int descriptor) : descriptor_(descriptor) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  int descriptor() const { return descriptor_; }
  // Some file systems report a full disk only here. One that cannot sync at all says EINVAL.
  bool finish(FileKind kind) {
    if (kind == FileKind::Source && fsync(descriptor_) != 0 && errno != EINVAL) return false;
    return ::close(std::exchange(descriptor_, -1)) == 0;
  }

 private:
  int descriptor_;
};

// Puts off signals, so that Ctrl-C leaves neither a temporary file nor half of a new one.
class SignalPause {
 public:
  SignalPause() {
    sigset_t paused;
    sigemptyset(&paused);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&paused, signal);
    sigprocmask(SIG_BLOCK, &paused, &previous_);
  }
  SignalPause(const SignalPause&) = delete;
  SignalPause& operator=(const SignalPause&) = delete;
  ~SignalPause() { sigprocmask(SIG_SETMASK, &previous_, nullptr); }

 private:
  sigset_t previous_{};
};

template <typename Transfer>
ptrdiff_t patiently(int descriptor, short readiness, Transfer transfer) {
  while (true) {
    const ptrdiff_t count = transfer();
    if (count >= 0 || (errno != EINTR && errno != EAGAIN)) return count;
    pollfd request{descriptor, readiness, 0};
    poll(&request, 1, -1);
  }
}

std::string readBytes(int descriptor, const std::string& name) {
  const auto tooLarge = [&] { return FileError(kCannotRead(name, kSourceTooLarge(kLargestSource >> 20U))); };
  FileStatus status{};
  if (descriptor < 0 || fstat(descriptor, &status) != 0) throw FileError(kCannotRead(name, reasonOf(errno)));
  const size_t expected = S_ISREG(status.st_mode) ? static_cast<size_t>(status.st_size) : 0;
  if (expected > kLargestSource) throw tooLarge();

  // One spare byte lets the end of a regular file show without growing the buffer.
  std::string bytes(std::max<size_t>(expected + 1, 4096), '\0');
  size_t size = 0;
  while (const ptrdiff_t count = readSome(descriptor, bytes.data() + size, bytes.size() - size)) {
    if (count < 0) throw FileError(kCannotRead(name, reasonOf(errno)));
    size += static_cast<size_t>(count);
    if (size > kLargestSource) throw tooLarge();
    if (size == bytes.size()) bytes.resize(std::min(2 * size, kLargestSource + 1));
  }
  bytes.resize(size);
  return bytes;
}

// With its closing slash.
std::string folderOf(const std::string& path) {
  const size_t slash = path.rfind('/');
  return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

// Such as /dev/fd/3, by whatever name its folder goes.
bool isKernelsLink(const std::string& path) {
  struct statfs system {};
  return statfs(folderOf(path).c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
}

mode_t newFileMode(FileKind kind) {
  const mode_t mask = umask(0);
  umask(mask);
  return (kind == FileKind::Executable ? 0777U : 0666U) & ~mask;
}

// Such as an access list. A security label does not count, since a new file gets one of its own.
bool hasAttributes(const std::string& path) {
  std::array<char, 1024> names{};
  const ssize_t size = listxattr(path.c_str(), names.data(), names.size());
  for (const char* name = names.data(); name - names.data() < size; name += std::strlen(name) + 1) {
    if (!std::string_view(name).starts_with("security.")) return true;
  }
  return size < 0 && errno == ERANGE;
}

// Each of the ways to write a file returns 0 or an error number.
struct Writing {
  const std::string& path;
  std::string_view bytes;
  FileKind kind;

  int append() const {
    OpenFile file(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    return file.descriptor() >= 0 && writeAll(file.descriptor(), bytes) && file.finish(kind) ? 0 : errno;
  }

  // Writes a new file, and gives it the name in one step. It belongs to `older`'s owner, if that is given.
  int replace(mode_t mode, const FileStatus* older = nullptr) const {
    const SignalPause pause;
    std::string temporary = folderOf(path) + ".whilec-XXXXXX";
    OpenFile file(mkostemp(temporary.data(), O_CLOEXEC));
    if (file.descriptor() < 0) return errno;
    const bool isOwned = older == nullptr || fchown(file.descriptor(), older->st_uid, older->st_gid) == 0;
    if (isOwned) fchmod(file.descriptor(), mode);  // A file system without modes may refuse, harmlessly.
    if (!isOwned || !writeAll(file.descriptor(), bytes) || !file.finish(kind) ||
        rename(temporary.c_str(), path.c_str()) != 0) {
      const int error = errno;
      unlink(temporary.c_str());
      return error;
    }
    if (kind == FileKind::Source) OpenFile(open(folderOf(path).c_str(), O_RDONLY | O_CLOEXEC)).finish(kind);
    return 0;
  }

  // Writes into the older file itself. No byte of it changes until there is room for all the new ones.
  int overwrite(mode_t mode, const FileStatus& older) const {
    const SignalPause pause;
    const auto size = static_cast<off_t>(bytes.size());
    rlimit limit{};
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && bytes.size() > limit.rlim_cur) return EFBIG;
    OpenFile file(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    const int descriptor = file.descriptor();
    if (descriptor < 0) return errno;
    if (const int error = posix_fallocate(descriptor, 0, size); isLackOfRoom(error)) {
      return ftruncate(descriptor, older.st_size) == 0 ? error : errno;
    }
    if (!writeAll(descriptor, bytes) || ftruncate(descriptor, size) != 0) return errno;
    fchmod(descriptor, mode);  // Only the owner may.
    return file.finish(kind) ? 0 : errno;
  }

  // To a device, a pipe, or an open file. Whoever opened that chose what to keep of it, so the bytes are
  // added to it. But a source takes the place of its old text, unless our own output goes to that file.
  int writeThrough() const {
    FileStatus older{};
    const bool isOldSource = kind == FileKind::Source && stat(path.c_str(), &older) == 0 &&
                             S_ISREG(older.st_mode) && !isSameFile(path, "-");
    return isOldSource ? overwrite(older.st_mode & 0777U, older) : append();
  }

  // Replacing is safer, so overwriting is for a file that would lose something by it, or whose folder
  // or mount does not allow it.
  int perform() const {
    FileStatus older{};
    if (lstat(path.c_str(), &older) != 0) return replace(newFileMode(kind));
    if (!S_ISREG(older.st_mode)) return writeThrough();
    if (access(path.c_str(), W_OK) != 0 && errno != ETXTBSY) return errno;
    const mode_t mode = kind == FileKind::Executable
                            ? newFileMode(kind)
                            : older.st_mode & (kind == FileKind::Source ? 0777U : 0666U);
    if (older.st_nlink == 1 && !hasAttributes(path)) {
      const int error = replace(mode, &older);
      if (error == 0 || error == EIO || isLackOfRoom(error)) return error;
    }
    const int error = overwrite(mode, older);
    return error == ETXTBSY ? replace(mode) : error;  // A running program can only be replaced.
  }

  static bool isLackOfRoom(int error) { return error == ENOSPC || error == EDQUOT || error == EFBIG; }
};

}  // namespace

Text reasonOf(int error) {
  switch (error) {
    case ENOENT: return kNoSuchFile;
    case EISDIR: return kIsFolder;
    case ENOTDIR: return kNotFolder;
    case EACCES: return kDenied;
    case EPERM: return kNotPermitted;
    case EROFS: return kReadOnly;
    case ENOSPC: return kNoSpace;
    case EDQUOT: return kOverQuota;
    case EFBIG: return kOverSizeLimit;
    case EPIPE: return kBrokenPipe;
    default: return Text::verbatim(std::strerror(error));
  }
}

ptrdiff_t readSome(int descriptor, char* bytes, size_t count) {
  return patiently(descriptor, POLLIN, [&] { return read(descriptor, bytes, count); });
}

ptrdiff_t writeSome(int descriptor, std::string_view bytes) {
  return patiently(descriptor, POLLOUT, [&] { return write(descriptor, bytes.data(), bytes.size()); });
}

bool writeAll(int descriptor, std::string_view bytes) {
  // A limit on file size is to fail the write, not to end the process without a word.
  const auto onSizeLimit = std::signal(SIGXFSZ, SIG_IGN);
  for (ptrdiff_t count = 0; !bytes.empty() && (count = writeSome(descriptor, bytes)) >= 0;) {
    bytes.remove_prefix(static_cast<size_t>(count));
  }
  std::signal(SIGXFSZ, onSizeLimit);
  return bytes.empty();
}

std::string readFile(const std::string& path) {
  if (path == "-") return readBytes(STDIN_FILENO, nameOfInput(path));
  const OpenFile file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  return readBytes(file.descriptor(), path);
}

Source readSource(const std::string& path, const std::string& encoding) {
  return decodeSource(nameOfInput(path), readFile(path), encoding);
}

void writeFile(const std::string& path, std::string_view bytes, FileKind kind) {
  if (path == "-") {
    if (!writeAll(STDOUT_FILENO, bytes)) throw FileError(kCannotWrite("<stdout>", reasonOf(errno)));
  } else if (const int error = Writing{followLinks(path), bytes, kind}.perform()) {
    throw FileError(kCannotWrite(path, reasonOf(error)));
  }
}

bool isRegularFile(const std::string& path) {
  FileStatus status{};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

bool isNewFile(const std::string& path) {
  return access(path.c_str(), F_OK) != 0 && errno == ENOENT && access(folderOf(path).c_str(), F_OK) == 0;
}

bool isSameFile(const std::string& input, const std::string& output) {
  const auto find = [](const std::string& path, int standard, FileStatus& status) {
    return (path == "-" ? fstat(standard, &status) : stat(path.c_str(), &status)) == 0;
  };
  FileStatus left{};
  FileStatus right{};
  return find(input, STDIN_FILENO, left) && find(output, STDOUT_FILENO, right) && S_ISREG(left.st_mode) &&
         left.st_dev == right.st_dev && left.st_ino == right.st_ino;
}

std::string followLinks(std::string path) {
  constexpr int kLongestChain = 40;
  std::array<char, PATH_MAX> target{};
  for (int step = 0; step < kLongestChain; ++step) {
    const ssize_t length = readlink(path.c_str(), target.data(), target.size());
    if (length <= 0 || isKernelsLink(path)) break;
    path = (target[0] == '/' ? "" : folderOf(path)) + std::string(target.data(), static_cast<size_t>(length));
  }
  return path;
}

}  // namespace whilec
