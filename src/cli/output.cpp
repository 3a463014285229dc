#include "cli/output.h"

#include <unistd.h>

#include <algorithm>

#include "support/files.h"

namespace whilec::cli {
namespace {

constexpr Message<> kOwnSource =
    defineMessage("output-is-source", "that is the source; name another file with -o");
constexpr Message<> kOtherSource =
    defineMessage("output-is-other-source",
                  "by its name it is a program's source; name another file with -o, or delete it first");
constexpr Message<> kBinaryOnTerminal =
    defineMessage("binary-on-terminal", "a binary file would garble the terminal; name a file with -o");

using driver::Emit;

bool isSomeSource(const std::string& path) {
  return (lang::languageOfName(path) || lang::languageOfName(followLinks(path))) && isRegularFile(path);
}

}  // namespace

std::string defaultOutput(std::string_view source, Emit emit) {
  if (!isBinary(emit)) return "-";
  if (source == "-") return emit == Emit::Object ? "a.o" : "a.out";
  const std::string_view name = source.substr(source.rfind('/') + 1);
  const std::string stem(name.substr(0, std::max<size_t>(name.rfind('.'), 1)));
  return emit == Emit::Object ? stem + ".o" : stem;
}

void writeOutput(const std::string& path, std::string_view bytes, Emit emit, const std::string& source) {
  if (isSameFile(source, path)) throw FileError(kCannotWrite(path, Text(kOwnSource)));
  if (isSomeSource(path)) throw FileError(kCannotWrite(path, Text(kOtherSource)));
  if (isBinary(emit) && path == "-" && isatty(STDOUT_FILENO) != 0) throw Failure(kBinaryOnTerminal);
  writeFile(path, bytes, emit == Emit::Executable ? FileKind::Executable : FileKind::Plain);
}

}  // namespace whilec::cli
