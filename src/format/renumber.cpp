#include "format/renumber.h"

#include <cstdint>
#include <cstdlib>
#include <map>
#include <string>
#include <utility>

#include "lang/basic/line.h"

namespace whilec::format {
namespace {

constexpr Message<1> kComputedGoto = defineMessage(
    "renumber-computed-goto", "the lines cannot be renumbered, since the 'goto' in line {line} is computed");
constexpr Message<1> kLostGoto =
    defineMessage("renumber-missing-line",
                  "the lines cannot be renumbered, since the 'goto' in line {line} leads to no line");
constexpr Message<1> kNumberTwice = defineMessage(
    "renumber-line-twice", "the lines cannot be renumbered, since two of them have the number {line}");

constexpr int64_t kStep = 10;

}  // namespace

bool isComputedGoto(const syntax::Syntax& syntax, const syntax::Statement& statement) {
  return syntax.language == syntax::Language::Basic && statement.action == syntax::Action::Goto &&
         !statement.isBroken && syntax.nodes[statement.target].form != syntax::Form::Number;
}

std::optional<std::vector<Edit>> renumber(const syntax::Syntax& syntax, Diagnostics& diagnostics) {
  std::vector<Edit> edits;
  if (syntax.language != syntax::Language::Basic) return edits;
  const auto rewrite = [&](Span span, int64_t number) {
    std::string digits = std::to_string(number);
    if (digits != span.in(syntax.source)) edits.push_back({span, std::move(digits)});
  };
  // Numbers are handed out as they are asked for. So the lines that run come first, in their order, and
  // those that the text deletes come after them.
  std::map<int64_t, int64_t> newNumbers;
  const auto newNumber = [&newNumbers](int64_t old) {
    return newNumbers.try_emplace(old, static_cast<int64_t>(newNumbers.size() + 1) * kStep).first->second;
  };

  for (const syntax::StatementId line : syntax.statements.keys()) {
    const int64_t number = syntax.lineNumbers[line];
    if (newNumbers.contains(number)) diagnostics.error(syntax.statements[line].span, kNumberTwice(number));
    newNumber(number);
  }
  for (const syntax::StatementId line : syntax.statements.keys()) {
    const syntax::Statement& statement = syntax.statements[line];
    if (statement.action != syntax::Action::Goto) continue;
    const syntax::Node& target = syntax.nodes[statement.target];
    if (isComputedGoto(syntax, statement)) {
      diagnostics.error(target.span, kComputedGoto(syntax.lineNumbers[line]));
    } else if (const syntax::StatementId found = syntax.findLine(syntax.numberOf(target))) {
      rewrite(target.span, newNumber(syntax.lineNumbers[found]));
    } else {
      diagnostics.error(target.span, kLostGoto(syntax.lineNumbers[line]));
    }
  }
  if (diagnostics.hasErrors()) return std::nullopt;

  for (const syntax::Lexeme& lexeme : syntax.lexemes) {
    if (lexeme.kind != syntax::Lexeme::Kind::LineNumber) continue;
    const int64_t old = lang::basic::readLineNumber(lexeme.span.in(syntax.source))->value;
    if (old != 0) rewrite(lexeme.span, (old < 0 ? -1 : 1) * newNumber(std::abs(old)));
  }
  sortEdits(edits);
  return edits;
}

}  // namespace whilec::format
