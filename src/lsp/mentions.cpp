#include "lsp/mentions.h"

#include <algorithm>
#include <iterator>

#include "format/renumber.h"
#include "lang/basic/line.h"

namespace whilec::lsp {
namespace {

using syntax::Action;
using syntax::Lexeme;
using syntax::StatementId;

// The number of a line of BASIC-lite, and that of the line to which it jumps.
void addLineNumbers(const syntax::Syntax& syntax, const format::Locator& locator, StatementId line,
                    std::vector<Mention>& mentions) {
  const syntax::Statement& statement = syntax.statements[line];
  const std::span<const Lexeme> lexemes = locator.lexemesIn(statement.span);
  if (syntax.lineNumbers[line] != 0)
    mentions.push_back({lexemes[0].span, {Entity::Kind::Line, line.number}, true});
  if (statement.action != Action::Goto || format::isComputedGoto(syntax, statement)) return;

  // A broken goto has no expression, but a number after its keyword is still meant as a line.
  const auto keyword = std::ranges::find(lexemes, Lexeme::Kind::Keyword, &Lexeme::kind);
  if (lexemes.end() - keyword < 2) return;
  const Span target = keyword[1].span;
  StatementId found = statement.partner;
  if (statement.isBroken) {
    const auto number = lang::basic::readLineNumber(target.in(syntax.source));
    found = number ? syntax.findLine(static_cast<double>(number->value)) : StatementId();
  }
  if (found) mentions.push_back({target, {Entity::Kind::Line, found.number}});
}

}  // namespace

std::vector<Mention> findMentions(const syntax::Syntax& syntax, const format::Locator& locator) {
  std::vector<Mention> mentions;
  for (const syntax::Node& node : syntax.nodes) {
    if (node.form != syntax::Form::Variable) continue;
    const Span defined = syntax.symbols[syntax::SymbolId(node.value)].span;
    mentions.push_back({node.span, {Entity::Kind::Symbol, node.value}, node.span.offset == defined.offset});
  }
  for (const StatementId id : locator.statements()) {
    const syntax::Statement& statement = syntax.statements[id];
    if (syntax.language == syntax::Language::Basic) addLineNumbers(syntax, locator, id, mentions);
    if (statement.action == Action::Program && statement.target)
      mentions.push_back({syntax.nodes[statement.target].span, {Entity::Kind::Program, id.number}, true});
  }
  std::ranges::sort(mentions, {}, [](const Mention& mention) { return mention.span.offset; });
  return mentions;
}

const Mention* mentionAt(std::span<const Mention> mentions, uint32_t offset) {
  const auto next = std::ranges::partition_point(
      mentions, [offset](const Mention& other) { return other.span.offset <= offset; });
  return next != mentions.begin() && offset <= std::prev(next)->span.end() ? &*std::prev(next) : nullptr;
}

}  // namespace whilec::lsp
