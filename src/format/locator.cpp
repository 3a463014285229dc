#include "format/locator.h"

#include <algorithm>
#include <iterator>

namespace whilec::format {

using syntax::Lexeme;
using syntax::StatementId;

Locator::Locator(const syntax::Syntax& syntax) : syntax_(syntax) {
  for (const StatementId statement : syntax.statements.keys()) {
    if (syntax.statements[statement].span.length > 0) statements_.push_back(statement);
  }
  const auto offsetOf = [&syntax](StatementId statement) { return syntax.statements[statement].span.offset; };
  std::ranges::sort(statements_, {}, offsetOf);
}

StatementId Locator::statementUpTo(uint32_t offset) const {
  const auto next = std::ranges::partition_point(statements_, [&](StatementId statement) {
    return syntax_.statements[statement].span.offset <= offset;
  });
  return next == statements_.begin() ? StatementId() : *std::prev(next);
}

StatementId Locator::statementFrom(uint32_t offset) const {
  const StatementId statement = statementUpTo(offset);
  return statement && syntax_.statements[statement].span.offset == offset ? statement : StatementId();
}

std::span<const Lexeme> Locator::lexemesBefore(uint32_t offset) const {
  const auto isBefore = [offset](const Lexeme& lexeme) { return lexeme.span.offset < offset; };
  return {syntax_.lexemes.begin(), std::ranges::partition_point(syntax_.lexemes, isBefore)};
}

std::span<const Lexeme> Locator::lexemesIn(Span span) const {
  return lexemesBefore(span.end()).subspan(lexemesBefore(span.offset).size());
}

const Lexeme* Locator::lexemeAt(uint32_t offset) const {
  const std::span<const Lexeme> begun = lexemesBefore(offset + 1);
  return !begun.empty() && offset < begun.back().span.end() ? &begun.back() : nullptr;
}

}  // namespace whilec::format
