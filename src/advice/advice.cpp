#include "advice/advice.h"

#include <algorithm>
#include <set>

#include "advice/layout.h"
#include "advice/repair.h"
#include "advice/revision.h"
#include "advice/settings.h"
#include "support/unicode.h"

namespace whilec::advice {
namespace {

using lang::Stage;
using syntax::Error;
using syntax::Syntax;

constexpr Message<> kBinaryFile =
    defineMessage("binary-file", "this is a binary file, not the text of a program");
constexpr Message<> kMaybeUtf16 =
    defineMessage("maybe-utf-16", "if it is UTF-16 without a byte-order mark, choose '--encoding UTF-16LE'");
constexpr Message<> kNameEncoding = defineMessage(
    "name-encoding", "save the file as UTF-8, or name its code page, as in '--encoding windows-1250'");

bool isBinary(const Source& source) {
  constexpr size_t kSample = 4096;
  return std::ranges::count(source.text().substr(0, kSample), '\0') > 1;
}

// Within a text, the error itself says this.
void noteEncoding(const Source& source, Diagnostic& error) {
  if (error.span.length == 0 || characterAt(source.text(), error.span.offset).valid) return;
  const std::string_view before =
      between(lineAt(source, error.span.offset).offset, error.span.offset).in(source);
  if (before.find_first_of("\"'") == std::string_view::npos) error.note({}, kNameEncoding);
}

// The parser knows best what a stray sign was meant to be, so its errors on those lines are shown.
std::vector<Diagnostic> explainLexicalErrors(const Syntax& lexed, const lang::Options& options) {
  std::set<uint32_t> lines;
  for (const Error& error : lexed.errors) lines.insert(lexed.source.lineOf(error.diagnostic.span.offset));
  std::vector<Diagnostic> errors =
      repair(lang::read(lexed.source, options, Stage::Parse), options, Stage::Parse, Diagnostics::kLimit);
  std::erase_if(errors, [&](const Diagnostic& error) {
    return !lines.contains(lexed.source.lineOf(error.span.offset));
  });
  return errors;
}

std::vector<Diagnostic> diagnose(const Syntax& syntax, lang::Options options, Stage stage,
                                 size_t mostAdvised) {
  options.keepsLexemes = false;
  if (isBinary(syntax.source)) return {Diagnostic{.span = {0, 0}, .text = kBinaryFile}.note({}, kMaybeUtf16)};
  // Nothing past a limit was read, so nothing else can be trusted.
  if (syntax.errors.back().cause == Error::Cause::Limit) return {syntax.errors.back().diagnostic};
  if (std::optional<Diagnostic> other = findOtherLanguage(syntax, options)) return {std::move(*other)};
  std::vector<Diagnostic> errors = stage == Stage::Lex ? explainLexicalErrors(syntax, options)
                                                       : repair(syntax, options, stage, mostAdvised);
  if (errors.empty()) errors.push_back(syntax.errors[0].diagnostic);
  for (Diagnostic& error : errors) noteEncoding(syntax.source, error);
  if (options.language == lang::Language::While) suggestDialect(syntax, options, stage, errors);
  return errors;
}

}  // namespace

void explain(const Syntax& syntax, const lang::Options& options, Stage stage, Diagnostics& diagnostics) {
  for (Diagnostic& error : diagnose(syntax, options, stage, Diagnostics::kLimit))
    diagnostics.add(std::move(error));
}

std::vector<Edit> sureMends(const Source& source, const lang::Options& options) {
  // A round applies every sure mend at once, and only a mend that builds on another needs the next.
  constexpr int kMostRounds = 5;
  // Advice on one of the checker's errors may search the whole text, and this bounds all that searching.
  constexpr size_t kMostBytesSearched = size_t{1} << 28U;
  lang::Options unlimited = options;
  unlimited.keepsLexemes = false;
  unlimited.mostErrors = SIZE_MAX;
  Revision revision(source, {});
  for (int round = 0; round < kMostRounds; ++round) {
    const Syntax syntax = lang::read(revision.source(), unlimited);
    if (syntax.errors.empty()) break;
    const size_t mostAdvised = std::max(Diagnostics::kLimit, kMostBytesSearched / (source.text().size() + 1));
    EditSet sure;
    for (const Diagnostic& error : diagnose(syntax, unlimited, Stage::Check, mostAdvised)) {
      const Note* mend = mendOf(error);
      if (mend != nullptr && mend->sure == Sure::Yes) sure.add(mend->edits);
    }
    if (sure.size() == 0) break;
    revision = revision.then(sure.edits());
  }
  return revision.edits();
}

}  // namespace whilec::advice
