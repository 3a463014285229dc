// The words in a diagram: the source's own, and a few in the reader's language.
#pragma once

#include <string>
#include <string_view>

#include "diagram/drawing.h"
#include "syntax/syntax.h"

namespace whilec::diagram {

class Lettering {
 public:
  Lettering(const syntax::Syntax& syntax, Locale locale) : syntax_(syntax), locale_(locale) {}

  // The tokens in the span, on one line, without comments, line numbers and semicolons.
  std::string wordsIn(Span span) const;
  std::string wordsOf(syntax::Expression expression) const { return wordsIn(syntax_.nodes[expression].span); }
  // Of a line of BASIC-lite. Empty in other languages.
  std::string numberOf(syntax::StatementId statement) const;

  std::string answer(bool outcome) const;
  std::string start() const;
  std::string end() const;

 private:
  const syntax::Syntax& syntax_;
  Locale locale_;
};

// In pixels, of text that is printable.
int widthOf(std::string_view text);

// Breaks a long text into lines of about one length, and cuts a very long one short. The text of a
// Decision is kept narrower, since its shape is twice as wide.
Inscription inscribe(std::string_view words, BoxKind kind);

// For a statement without a block.
BoxKind kindOf(syntax::Action action);

}  // namespace whilec::diagram
