// `whilec fmt`.
#include <optional>
#include <string>
#include <vector>

#include "cli/modes.h"
#include "cli/option_kinds.h"
#include "cli/reporter.h"
#include "format/layout.h"
#include "format/renumber.h"
#include "support/decode.h"
#include "support/files.h"

namespace whilec::cli {
namespace {

constexpr Message<> kNotFormatted =
    defineMessage("not-formatted", "the program is not formatted: 'whilec fmt' would first change it here");
constexpr Message<> kLayoutNotEncodable =
    defineMessage("layout-not-encodable", "the formatted text cannot be written in the file's encoding");
constexpr Message<> kFormatNeedsFile =
    defineMessage("format-needs-file", "'fmt' changes only a regular file; 'fmt -' formats standard input");

class FormatMode final : public Mode {
 public:
  FormatMode() : Mode({"fmt", "FILE...", "lay programs out in the one style", 1, kAnyNumber}) {}

  std::vector<Option> options() override {
    return {flag("--check", onlyChecks_, "change nothing, and fail if a file is not formatted"),
            flag("--renumber", renumbers_, "also number the lines of BASIC-lite in tens")};
  }

  Status perform(const Arguments& arguments) override {
    return forEachFile(arguments, [&](const std::string& path) { return formatFile(path, arguments); });
  }

 private:
  Status formatFile(const std::string& path, const Arguments& arguments) const {
    const std::string bytes = readFile(path);
    const Source source = decodeSource(nameOfInput(path), bytes, arguments.encoding);
    Diagnostics diagnostics;
    const std::optional<std::vector<Edit>> edits = editsFor(source, arguments.compile, diagnostics);
    if (onlyChecks_ && edits && !edits->empty()) diagnostics.error(edits->front().span, kNotFormatted);
    if (!Reporter(arguments).report(source, diagnostics)) return Status::Failure;
    if (onlyChecks_ || (path != "-" && edits->empty())) return Status::Success;

    if (path != "-" && !isRegularFile(path)) throw FileError(kCannotWrite(path, Text(kFormatNeedsFile)));
    const std::optional<std::string> edited = editBytes(bytes, *edits, arguments.encoding);
    if (!edited) throw FileError(kCannotWrite(path, Text(kLayoutNotEncodable)));
    writeFile(path, *edited, FileKind::Source);
    return Status::Success;
  }

  std::optional<std::vector<Edit>> editsFor(const Source& source, driver::Options options,
                                            Diagnostics& diagnostics) const {
    options.keepsLexemes = true;
    const syntax::Syntax syntax = driver::analyse(source, options, lang::Stage::Parse, diagnostics);
    if (diagnostics.hasErrors()) return std::nullopt;
    std::optional<std::vector<Edit>> edits = format::layOut(syntax, diagnostics);
    if (!edits || !renumbers_) return edits;
    const std::optional<std::vector<Edit>> numbers = format::renumber(syntax, diagnostics);
    if (!numbers) return std::nullopt;
    edits->insert(edits->end(), numbers->begin(), numbers->end());
    sortEdits(*edits);
    return edits;
  }

  bool onlyChecks_ = false;
  bool renumbers_ = false;
};

}  // namespace

std::unique_ptr<Mode> formatMode() { return std::make_unique<FormatMode>(); }

}  // namespace whilec::cli
