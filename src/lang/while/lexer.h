// Cuts While text into tokens. A sign borrowed from another language, such as `/`, is reported and
// then handed on as the token that was meant, so that the parser need not stumble over it too.
#pragma once

#include <array>

#include "lang/while/dialect.h"
#include "syntax/cursor.h"
#include "syntax/names.h"

namespace whilec::lang::whilelang {

// clang-format off
enum class TokenKind : uint8_t {
  // The keywords, in the order of kKeywords.
  Program, Begin, End, Natural, Boolean, True, False, Div, Mod, And, Or, Not, Skip,
  If, Then, Else, ElseIf, EndIf, While, Do, Done, Read, Write,
  Name, Number,
  Assign, Plus, Minus, Star, Equal, Less, Greater, LessEqual, GreaterEqual,
  Open, Close, Semicolon,
  Invalid, EndOfFile,
};

inline constexpr std::array<std::string_view, 23> kKeywords{
  "program", "begin", "end", "natural", "boolean", "true", "false", "div", "mod", "and", "or", "not", "skip",
  "if", "then", "else", "elseif", "endif", "while", "do", "done", "read", "write",
};
// clang-format on

constexpr bool isKeyword(TokenKind kind) { return kind < TokenKind::Name; }
constexpr std::string_view spellingOf(TokenKind keyword) { return kKeywords[static_cast<size_t>(keyword)]; }

inline auto keywordsOf(const Dialect& dialect) {
  auto words = kKeywords;
  words[3] = dialect.numberType;
  words[7] = dialect.divide;
  words[8] = dialect.remainder;
  if (!dialect.hasSkip) words[12] = " skip";
  if (!dialect.hasElseIf) words[16] = " elseif";
  return words;
}

// The value of a word is its Name, and that of a number is its low 32 bits.
using Token = syntax::Token<TokenKind>;

class Lexer {
 public:
  using Kind = TokenKind;

  // `names` has kKeywords as its reserved words.
  Lexer(const Source& source, const Dialect& dialect, syntax::Names& names, Diagnostics& diagnostics)
      : source_(source),
        dialect_(dialect),
        text_(source.text().data()),
        names_(names),
        diagnostics_(diagnostics) {}

  Token next();

 private:
  Kind scan(Token& token);
  Kind word(Token& token);
  Kind number(Token& token);
  Kind oddWord(Token& token);
  void skipComment();

  // Each of these reports an error, and gives nothing if the text can be passed over like a space.
  std::optional<Kind> slip();
  Kind loneColon();
  Kind borrowed(uint32_t length, Kind meant);
  void skipBorrowedComment(std::string_view closer);

  bool follows(std::string_view text) const { return source_.text().substr(position_).starts_with(text); }
  Span take(uint32_t length);
  Span takeThrough(size_t last);

  const Source& source_;
  const Dialect& dialect_;
  const char* text_;
  syntax::Names& names_;
  Diagnostics& diagnostics_;
  uint32_t position_ = 0;
  Span firstLongComment_;  // the first of more than one line
};

}  // namespace whilec::lang::whilelang
