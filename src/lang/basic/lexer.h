// Cuts one line of BASIC-lite into tokens. Outside strings, blanks mean nothing even inside a token.
#pragma once

#include <string>

#include "lang/basic/basic.h"
#include "syntax/scanner.h"

namespace whilec::lang::basic {

// clang-format off
enum class TokenKind : uint8_t {
  Let, Print, If, Goto, Read,
  Name, Number, Text, Operator, Assign, Open, Close, Invalid, EndOfLine, EndOfFile,
};
// clang-format on

// The value is a Name, a place in the program's reals or texts, or an operator's Form.
using Token = syntax::Token<TokenKind>;

class Lexer : public syntax::Scanner {
 public:
  using Kind = TokenKind;
  using Scanner::Scanner;

  // Only the first word from here may be an instruction. The tokens end where the line does.
  void seek(uint32_t offset) {
    position_ = offset;
    isFirst_ = true;
  }
  Token next();
  Lexeme::Kind classify(const Token& token) const;

 private:
  Kind scan();
  Kind name();
  Kind number();
  Kind text();
  Kind sign(Form form);
  Kind invalid(syntax::Flaw flaw);

  uint32_t skipBlanks(uint32_t offset) const;
  bool acceptPastBlanks(char wanted);
  // Moves past the characters that belong, and returns them without the blanks among them.
  std::string_view takeWhile(auto belongs);

  bool isFirst_ = false;
  std::string joined_;
};

}  // namespace whilec::lang::basic
