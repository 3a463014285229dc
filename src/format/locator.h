// Finds what stands at an offset of the source.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "syntax/syntax.h"

namespace whilec::format {

// The syntax must have its lexemes, and outlive this.
class Locator {
 public:
  explicit Locator(const syntax::Syntax& syntax);

  // Those that the text really has, in its order.
  const std::vector<syntax::StatementId>& statements() const { return statements_; }
  // The last one that begins at the offset or before it, if any.
  syntax::StatementId statementUpTo(uint32_t offset) const;
  // The one that begins exactly there, if any.
  syntax::StatementId statementFrom(uint32_t offset) const;

  // All that begin before the offset.
  std::span<const syntax::Lexeme> lexemesBefore(uint32_t offset) const;
  // Those that begin in the span.
  std::span<const syntax::Lexeme> lexemesIn(Span span) const;
  // The one that holds the byte at the offset, or null.
  const syntax::Lexeme* lexemeAt(uint32_t offset) const;

 private:
  const syntax::Syntax& syntax_;
  std::vector<syntax::StatementId> statements_;
};

}  // namespace whilec::format
