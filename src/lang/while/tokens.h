// The words and signs of While, and those of other languages that beginners bring along.
#pragma once

#include <array>

#include "lang/while/dialect.h"
#include "syntax/cursor.h"

namespace whilec::lang::whilelang {

// clang-format off
enum class TokenKind : uint8_t {
  Program, Begin, End, Natural, Boolean, True, False, Div, Mod, And, Or, Not, Skip,
  If, Then, Else, ElseIf, EndIf, While, Do, Done, Read, Write,
  Name, Number,
  Assign, Plus, Minus, Star, Equal, Less, Greater, LessEqual, GreaterEqual,
  Open, Close, Semicolon,
  // No dialect has these. The parser reports them, since it knows what they stand in place of.
  NotEqual, Colon, Comma, Dot, OpenBrace, CloseBrace, Text, Stray,
  Invalid, EndOfFile,
};

inline constexpr std::array<std::string_view, 38> kTokenSpellings{
  "program", "begin", "end", "natural", "boolean", "true", "false", "div", "mod", "and", "or", "not", "skip",
  "if", "then", "else", "elseif", "endif", "while", "do", "done", "read", "write",
  "", "",
  ":=", "+", "-", "*", "=", "<", ">", "<=", ">=",
  "(", ")", ";",
  "!=",
};
// clang-format on

constexpr size_t kKeywordCount = static_cast<size_t>(TokenKind::Name);
constexpr bool isKeyword(TokenKind kind) { return kind < TokenKind::Name; }

// Empty for a token that the dialect lacks.
constexpr std::string_view spellingOf(TokenKind kind, const Dialect& dialect) {
  using enum TokenKind;
  if (kind == Natural) return dialect.numberType;
  if (kind == Div) return dialect.divide;
  if (kind == Mod) return dialect.remainder;
  const bool isLacking = kind >= NotEqual || (kind == Skip && !dialect.hasSkip) ||
                         (kind == ElseIf && !dialect.hasElseIf) ||
                         (kind == Semicolon && !dialect.hasSemicolons) ||
                         ((kind == LessEqual || kind == GreaterEqual) && !dialect.hasOrEqual);
  return isLacking ? "" : kTokenSpellings[static_cast<size_t>(kind)];
}

// The value of a word is its Name, and that of a number is its low 32 bits.
using Token = syntax::Token<TokenKind>;

// The value of a sign that stands for one of ours, as `&&` does for `and`.
constexpr uint32_t kBorrowed = UINT32_MAX;
constexpr bool isBorrowed(const Token& token) {
  return token.value == kBorrowed && token.kind != TokenKind::Number;
}

constexpr bool beginsOperand(TokenKind kind) {
  using enum TokenKind;
  return kind == Name || kind == Number || kind == True || kind == False || kind == Open || kind == Not;
}

constexpr bool isOperator(TokenKind kind) {
  using enum TokenKind;
  return (kind >= Div && kind <= Or) || (kind >= Plus && kind <= GreaterEqual) || kind == NotEqual;
}

// Whether it parts or closes a block.
constexpr bool endsBlock(TokenKind kind) {
  using enum TokenKind;
  return (kind >= Else && kind <= EndIf) || kind == Done || kind == End || kind == CloseBrace ||
         kind == EndOfFile;
}

}  // namespace whilec::lang::whilelang
