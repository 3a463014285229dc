// The words and signs of While.
#pragma once

#include <array>

#include "lang/while/dialect.h"
#include "syntax/scanner.h"

namespace whilec::lang::whilelang {

// clang-format off
enum class TokenKind : uint8_t {
  Program, Begin, End, Natural, Boolean, True, False, Div, Mod, And, Or, Not, Skip,
  If, Then, Else, ElseIf, EndIf, While, Do, Done, Read, Write,
  Assign, Plus, Minus, Star, Equal, Less, Greater, LessEqual, GreaterEqual, Open, Close, Semicolon,
  // The extensions'.
  For, To, Repeat, Until, Goto, Const, Array, String, Length, Time, Hour, Minute,
  Question, Colon, Increment, Decrement, Power, ShiftLeft, ShiftRight, OpenSquare, CloseSquare,
  // These have no one spelling.
  Name, Number, Text, TimeOfDay, Comment, Invalid, EndOfFile,
};
constexpr size_t kTokenKindCount = static_cast<size_t>(TokenKind::EndOfFile) + 1;

inline constexpr std::array<std::string_view, kTokenKindCount> kTokenSpellings{
  "program", "begin", "end", "natural", "boolean", "true", "false", "div", "mod", "and", "or", "not", "skip",
  "if", "then", "else", "elseif", "endif", "while", "do", "done", "read", "write",
  ":=", "+", "-", "*", "=", "<", ">", "<=", ">=", "(", ")", ";",
  "for", "to", "repeat", "until", "goto", "const", "array", "string", "length", "time", "hour", "minute",
  "?", ":", "++", "--", "**", "<<", ">>", "[", "]",
};
// clang-format on

// Empty for a token that the dialect lacks.
constexpr std::string_view spellingOf(TokenKind kind, const Dialect& dialect) {
  const std::string_view usual = kTokenSpellings[static_cast<size_t>(kind)];
  switch (kind) {
    case TokenKind::Natural: return dialect.numberType;
    case TokenKind::Div: return dialect.divide;
    case TokenKind::Mod: return dialect.remainder;
    case TokenKind::Skip: return dialect.hasSkip ? usual : "";
    case TokenKind::ElseIf: return dialect.hasElseIf ? usual : "";
    case TokenKind::Semicolon: return dialect.terminator();
    case TokenKind::LessEqual:
    case TokenKind::GreaterEqual: return dialect.hasOrEqual ? usual : "";
    default: return kind < TokenKind::For || dialect.extensions.adds(usual) ? usual : "";
  }
}

// The value of a word is its Name, that of a number its low 32 bits, and that of another literal its node's.
using Token = syntax::Token<TokenKind>;

}  // namespace whilec::lang::whilelang
