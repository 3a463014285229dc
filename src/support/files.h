// Reading sources and writing results. The path "-" is standard input or output.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "support/message.h"
#include "support/source.h"

namespace whilec {

// What ends a command and has no place in a source: a wrong option, a file that cannot be read.
class Failure : public std::runtime_error {
 public:
  explicit Failure(Text text) : std::runtime_error(text.in(Locale::English)), text_(std::move(text)) {}
  const Text& text() const { return text_; }

 private:
  Text text_;
};

// Why a system call failed, from its error number.
Text reasonOf(int error);

constexpr size_t kLargestSource = size_t{64} << 20U;

constexpr Message<2> kCannotRead = defineMessage("cannot-read", "cannot read '{file}': {reason}");
constexpr Message<2> kCannotWrite = defineMessage("cannot-write", "cannot write '{file}': {reason}");

// Its text is kCannotRead or kCannotWrite.
class FileError : public Failure {
 public:
  using Failure::Failure;
};

// As read(2) and write(2), but they go on after a signal, and wait for a non-blocking file.
ptrdiff_t readSome(int descriptor, char* bytes, size_t count);
ptrdiff_t writeSome(int descriptor, std::string_view bytes);
// False if it failed; errno then says why.
bool writeAll(int descriptor, std::string_view bytes);

// What messages call the file.
inline std::string nameOfInput(const std::string& path) { return path == "-" ? "<stdin>" : path; }

// The bytes of a source, and the same decoded. Both throw FileError.
std::string readFile(const std::string& path);
Source readSource(const std::string& path, const std::string& encoding = {});

// A source is somebody's work, which cannot be made again, so it is on the disk when the write returns.
enum class FileKind : uint8_t { Plain, Executable, Source };

// A regular file appears whole or not at all, and an older one keeps its owner and its other names.
// A device or pipe is written in place. Throws FileError.
void writeFile(const std::string& path, std::string_view bytes, FileKind kind = FileKind::Plain);

bool isRegularFile(const std::string& path);
// Whether nothing has this name yet, in a folder that exists.
bool isNewFile(const std::string& path);
// Whether writing `output` would replace the regular file `input`, by whatever names they go.
bool isSameFile(const std::string& input, const std::string& output);
// Where a chain of symbolic links leads, whether or not a file is there. The kernel's links to open
// files, behind names such as /dev/stdout, are not followed.
std::string followLinks(std::string path);

}  // namespace whilec
