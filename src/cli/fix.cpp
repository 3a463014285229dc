#include "cli/fix.h"

#include <utility>

#include "advice/advice.h"
#include "support/decode.h"
#include "support/files.h"

namespace whilec::cli {
namespace {

constexpr Message<> kMendNotEncodable =
    defineMessage("mend-not-encodable", "a mend cannot be written in the file's encoding");
constexpr Message<> kNotRegular =
    defineMessage("fix-needs-file", "--fix changes only a regular file; '--fix -' mends standard input");

}  // namespace

FixedFile fixFile(const std::string& path, const Arguments& arguments) {
  std::string bytes = readFile(path);
  FixedFile fixed{decodeSource(nameOfInput(path), bytes, arguments.encoding)};
  const std::vector<Edit> edits =
      advice::sureMends(fixed.source, driver::languageOptions(fixed.source, arguments.compile));
  if (!edits.empty()) {
    std::optional<std::string> edited = editBytes(bytes, edits, arguments.encoding);
    if (!edited) throw FileError(kCannotWrite(path, Text(kMendNotEncodable)));
    bytes = std::move(*edited);
    fixed = {decodeSource(nameOfInput(path), bytes, arguments.encoding), edits.size()};
  }
  if (path != "-" && fixed.edits == 0) return fixed;
  if (path != "-" && !isRegularFile(path)) throw FileError(kCannotWrite(path, Text(kNotRegular)));
  writeFile(path, bytes, FileKind::Source);
  return fixed;
}

}  // namespace whilec::cli
