// Cuts the parameter of one line into tokens. Outside strings, blanks mean nothing even inside a token.
#pragma once

#include "lang/basic/tree.h"
#include "syntax/cursor.h"

namespace whilec::lang::basic {

enum class TokenKind : uint8_t { Register, Number, Text, Operator, Assign, Open, Close, Invalid, EndOfFile };

// The value is a Name, a place in the program's numbers or texts, or an operator's Form.
using Token = syntax::Token<TokenKind>;

class Lexer {
 public:
  using Kind = TokenKind;

  // The tokens end where the line does. They also end at an Invalid one: a line gets one error.
  Lexer(const Source& source, uint32_t start, Program& program, Diagnostics& diagnostics)
      : source_(source),
        text_(source.text().data()),
        program_(program),
        diagnostics_(diagnostics),
        position_(start) {}

  Token next();

 private:
  Kind scan(Token& token);
  Kind name(Token& token);
  Kind number(Token& token);
  Kind text(Token& token);
  Kind foreignName(Token& token);
  Kind stray();

  uint32_t skipBlanks(uint32_t offset) const;
  bool endsLine(uint32_t offset) const { return text_[offset] == '\n' || offset == source_.text().size(); }
  bool accept(char wanted);
  // Moves past the characters that belong, and returns them without the blanks among them.
  template <typename Belongs>
  std::string_view takeWhile(Belongs belongs);

  const Source& source_;
  const char* text_;
  Program& program_;
  Diagnostics& diagnostics_;
  uint32_t position_;
  bool failed_ = false;
  std::string joined_;
};

// Invalid if the word is no instruction.
Action actionOf(std::string_view word);

// Reports the first control or foreign character of a word, and returns whether there is one.
bool reportOddByte(const Source& source, Span word, Diagnostics& diagnostics);

}  // namespace whilec::lang::basic
