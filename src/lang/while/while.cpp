// Runs the stages. A source with errors is then read again in other ways, to find the best account of
// them: with its comments ended at their lines, in the other dialects, and with each mend applied.
#include "lang/while/while.h"

#include <algorithm>

#include "lang/stages.h"
#include "lang/verify_mends.h"
#include "lang/while/parser.h"

namespace whilec::lang::whilelang {
namespace {

constexpr Message<1> kOtherDialect = defineMessage(
    "other-dialect",
    "another dialect of While allows this; if your course uses that one, pass '--dialect {dialect}'");

enum class Stage : uint8_t { Lex, Parse, Check };

Program read(const Source& source, const Dialect& dialect, Stage stage, Diagnostics& diagnostics,
             Comments comments = Comments::Foreign) {
  Program program{dialect, namesOf(dialect)};
  // Room that is never touched costs nothing, and growing would copy everything.
  program.expressions.reserve(source.text().size() / 3);
  program.statements.reserve(source.text().size() / 12);
  Parser(source, program, diagnostics, comments).program();
  if (stage != Stage::Check || diagnostics.stopped()) return program;
  check(program, source, diagnostics);
  for (const Span comment : program.longComments) warnOfSwallowing(source, comment, diagnostics);
  return program;
}

size_t countErrors(const Source& source, const Dialect& dialect, Stage stage,
                   Comments comments = Comments::Foreign) {
  if (stage == Stage::Lex) {
    std::vector<uint32_t> slips;
    listTokens(source, dialect, slips);
    return slips.size();
  }
  Diagnostics diagnostics;
  read(source, dialect, stage, diagnostics, comments);
  return diagnostics.errors().size();
}

void reconsiderComments(const Source& source, const Dialect& dialect, Stage stage, Diagnostics& diagnostics) {
  if (dialect.hasLineComments || !diagnostics.hasErrors() ||
      source.text().find('#') == std::string_view::npos)
    return;
  if (countErrors(source, dialect, stage, Comments::Unended) > diagnostics.errors().size()) return;
  diagnostics.clear();
  read(source, dialect, stage, diagnostics, Comments::Unended);
}

// Of the other dialects that pass the stage which this one fails, the one with the fewest errors in all.
const Dialect* findFittingDialect(const Source& source, const Dialect& chosen, Stage stage) {
  if (stage == Stage::Check && countErrors(source, chosen, Stage::Parse) > 0) stage = Stage::Parse;
  const Dialect* best = nullptr;
  for (const Dialect& other : kDialects) {
    if (&other == &chosen || countErrors(source, other, stage) > 0) continue;
    if (best == nullptr ||
        countErrors(source, other, Stage::Check) < countErrors(source, *best, Stage::Check))
      best = &other;
  }
  return best;
}

// No mend is sure here: it would turn the file into another dialect, where `not` may mean something else.
void suggestDialect(const Source& source, const Dialect& other, Stage stage, Diagnostics& diagnostics) {
  std::vector<Diagnostic> errors = diagnostics.errors();
  const bool differsOnce = errors.size() <= 1 + countErrors(source, other, stage);
  if (!differsOnce) errors.resize(1);
  std::erase_if(errors.front().notes, [&](const Note& note) { return !differsOnce && !note.edits.empty(); });
  for (Note& note : errors.front().notes) note.sure = Sure::No;
  errors.front().note({}, kOtherDialect(other.name));
  diagnostics.clear();
  for (Diagnostic& error : errors) diagnostics.add(std::move(error));
}

void explain(const Source& source, const Dialect& dialect, Stage stage, Diagnostics& diagnostics) {
  reconsiderComments(source, dialect, stage, diagnostics);
  verifyMends(source, diagnostics, [&](const Source& mended, Diagnostics& found) {
    read(mended, dialect, stage, found);
    reconsiderComments(mended, dialect, stage, found);
  });
}

Program readAndExplain(const Source& source, const Dialect& dialect, Stage stage, Diagnostics& diagnostics) {
  Program program = read(source, dialect, stage, diagnostics);
  if (!diagnostics.hasErrors()) return program;
  explain(source, dialect, stage, diagnostics);
  if (const Dialect* other = findFittingDialect(source, dialect, stage))
    suggestDialect(source, *other, stage, diagnostics);
  return program;
}

// The parser knows best what a foreign sign was meant to be, so its errors on those lines are shown.
std::vector<ListedToken> lex(const Source& source, const Options& options, Diagnostics& diagnostics) {
  std::vector<uint32_t> lines;
  std::vector<ListedToken> tokens = listTokens(source, *options.dialect, lines);
  if (lines.empty()) return tokens;
  for (uint32_t& place : lines) place = source.lineOf(place);
  std::sort(lines.begin(), lines.end());

  Diagnostics parsed;
  read(source, *options.dialect, Stage::Parse, parsed);
  explain(source, *options.dialect, Stage::Parse, parsed);
  const auto isLexical = [&](const Diagnostic& error) {
    return std::binary_search(lines.begin(), lines.end(), source.lineOf(error.span.offset));
  };
  const bool hasLexical = std::any_of(parsed.errors().begin(), parsed.errors().end(), isLexical);
  for (const Diagnostic& error : parsed.errors()) {
    if (!hasLexical || isLexical(error)) diagnostics.add(error);
  }
  if (const Dialect* other = findFittingDialect(source, *options.dialect, Stage::Lex))
    suggestDialect(source, *other, Stage::Lex, diagnostics);
  return tokens;
}

Program parse(const Source& source, const Options& options, Diagnostics& diagnostics) {
  return readAndExplain(source, *options.dialect, Stage::Parse, diagnostics);
}

}  // namespace

Program analyse(const Source& source, const Options& options, Diagnostics& diagnostics) {
  Program program = readAndExplain(source, *options.dialect, Stage::Check, diagnostics);
  if (!diagnostics.hasErrors()) warn(program, source, diagnostics);
  return program;
}

const FrontEnd& frontEnd() { return kChainedStages<lex, parse, analyse, listRules, outline, lower>; }

}  // namespace whilec::lang::whilelang
