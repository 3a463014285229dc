// Cuts Pseudo text into tokens.
#pragma once

#include "lang/pseudo/pseudo.h"
#include "syntax/scanner.h"

namespace whilec::lang::pseudo {

// clang-format off
enum class TokenKind : uint8_t {
  // The keywords, with the types in the order of syntax::Type.
  Integer, Real, Character, String, Read, Print, While, If, Else, Then, And, Or,
  // From And on, these are in the order of syntax::Form.
  Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, Add, Subtract, Multiply, Divide, Remainder,
  LeftArrow, RightArrow, Open, Close,
  // The literals are in the order of the types too.
  IntegerLiteral, RealLiteral, CharacterLiteral, StringLiteral,
  Name, Invalid, EndOfLine, EndOfFile,
};
// clang-format on

// The value of a literal is that of its node. One EndOfLine stands for any number of empty lines too.
using Token = syntax::Token<TokenKind>;

class Lexer : public syntax::Scanner {
 public:
  using Kind = TokenKind;

  explicit Lexer(Syntax& syntax);

  Token next();
  Lexeme::Kind classify(const Token& token) const;

 private:
  Kind scan();
  Kind word();
  Kind number();
  Kind quoted();
  Kind lineEnd();
  Kind invalid(syntax::Flaw flaw);
  void skipBlanks();

  bool inCondition_ = false;
};

}  // namespace whilec::lang::pseudo
