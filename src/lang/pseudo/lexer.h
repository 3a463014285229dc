// Cuts one line of Pseudo into tokens.
#pragma once

#include "lang/pseudo/tree.h"
#include "syntax/cursor.h"

namespace whilec::lang::pseudo {

enum class TokenKind : uint8_t {
  // The keywords, as in kKeywords.
  Integer,
  Real,
  Character,
  String,
  Read,
  Print,
  While,
  If,
  Else,
  Then,
  And,
  Or,
  // The other forms with two operands, in the order of syntax::Form.
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,

  LeftArrow,
  RightArrow,
  Open,
  Close,
  Name,     // its value is a syntax::Name
  Literal,  // its value is a LiteralIndex
  EndOfFile,
  Invalid,
};

constexpr bool isKeyword(TokenKind kind) { return kind <= TokenKind::Or; }
constexpr bool isRelation(TokenKind kind) {
  return kind >= TokenKind::Equal && kind <= TokenKind::GreaterEqual;
}
constexpr bool isOperator(TokenKind kind) { return kind >= TokenKind::Add && kind <= TokenKind::Remainder; }

constexpr Form formOf(TokenKind kind) {
  return Form(static_cast<int>(kind) - static_cast<int>(TokenKind::And) + static_cast<int>(Form::And));
}
static_assert(formOf(TokenKind::Less) == Form::Less && formOf(TokenKind::Remainder) == Form::Remainder);

using Token = syntax::Token<TokenKind>;

class Lexer {
 public:
  using Kind = TokenKind;

  // The tokens end where the line does, or at an Invalid one. Names and literals go into `program`.
  Lexer(const Source& source, uint32_t start, Program& program, Diagnostics& diagnostics)
      : source_(source), text_(source.text()), program_(program), diagnostics_(diagnostics), offset_(start) {}

  Token next();

 private:
  Kind scan();
  Kind word();
  Kind number();
  Kind quoted();
  Kind character(std::string_view bytes);
  Kind stray();
  Kind literal(Literal value);

  char peek(uint32_t ahead = 0) const { return text_.data()[offset_ + ahead]; }
  bool accept(char wanted) { return peek() == wanted && ++offset_ != 0; }
  Span span() const { return {start_, offset_ - start_}; }

  const Source& source_;
  std::string_view text_;
  Program& program_;
  Diagnostics& diagnostics_;
  uint32_t offset_;
  uint32_t start_ = 0;  // of the token
  uint32_t value_ = 0;
  bool failed_ = false;
  bool inCondition_ = false;
};

}  // namespace whilec::lang::pseudo
