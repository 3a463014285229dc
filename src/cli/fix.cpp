#include "cli/fix.h"

#include <functional>
#include <set>
#include <utility>

#include "support/decode.h"
#include "support/files.h"
#include "support/mends.h"

namespace whilec::cli {
namespace {

constexpr Message<> kMendNotEncodable =
    defineMessage("mend-not-encodable", "a mend cannot be written in the file's encoding");
constexpr Message<> kNotRegular =
    defineMessage("fix-needs-file", "--fix changes only a regular file; '--fix -' mends standard input");

// A round shows at most Diagnostics::kLimit errors, and a mend may bring another error to light. So
// that the time stays linear, the rounds end when they have checked this much text in all.
constexpr size_t kBudget = 4 * kLargestSource;
constexpr size_t kMostRounds = 1000;

}  // namespace

FixedFile fixFile(const std::string& path, const Arguments& arguments) {
  std::string bytes = readFile(path);
  FixedFile fixed{decodeSource(nameOfInput(path), bytes, arguments.encoding)};
  std::set<size_t> seen;  // the hash of each text so far, in case two mends undo each other
  for (size_t round = 0; round < kMostRounds && round * bytes.size() < kBudget; ++round) {
    if (!seen.insert(std::hash<std::string>()(bytes)).second) break;
    Diagnostics diagnostics(arguments.warnings);
    driver::analyse(fixed.source, arguments.compile, lang::Stage::Check, diagnostics);
    const std::vector<Edit> edits = sureEdits(diagnostics);
    if (edits.empty()) break;
    std::optional<std::string> edited = editBytes(bytes, edits, arguments.encoding);
    if (!edited) throw FileError(kCannotWrite(path, Text(kMendNotEncodable)));
    bytes = std::move(*edited);
    fixed = {decodeSource(nameOfInput(path), bytes, arguments.encoding), fixed.edits + edits.size()};
  }
  if (path != "-" && fixed.edits == 0) return fixed;
  if (path != "-" && !isRegularFile(path)) throw FileError(kCannotWrite(path, Text(kNotRegular)));
  writeFile(path, bytes, FileKind::Source);
  return fixed;
}

}  // namespace whilec::cli
