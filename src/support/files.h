// Reading sources and writing results. The path "-" is standard input or output.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "support/source.h"

namespace whilec {

constexpr size_t kLargestSource = size_t{64} << 20U;

// Its message is a whole, printable sentence that names the file: "cannot read 'a.while': ...".
class FileError : public std::runtime_error {
 public:
  FileError(std::string_view action, std::string_view path, std::string_view reason);
};

// Reads and decodes a source. Standard input is named "<stdin>". Throws FileError.
Source readSource(const std::string& path, const std::string& encoding = {});

enum class FileKind : uint8_t { Plain, Executable };

// A regular file appears whole or not at all; a device or pipe is written in place. Throws FileError.
void writeFile(const std::string& path, std::string_view bytes, FileKind kind = FileKind::Plain);

// Whether writing `output` would replace the regular file `input`, by whatever names they go.
bool isSameFile(const std::string& input, const std::string& output);

}  // namespace whilec
