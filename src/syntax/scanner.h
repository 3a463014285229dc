// What the three lexers share: a place in the text, and the ways in which text can fail to be a token.
#pragma once

#include <string_view>

#include "syntax/characters.h"
#include "syntax/syntax.h"

namespace whilec::syntax {

// Kind has the members Name, Invalid and EndOfFile.
template <typename Kind>
struct Token {
  Kind kind = Kind::EndOfFile;
  bool startsLine = false;
  uint32_t value = 0;  // whatever the lexer worked out: a Name, a number, or an Invalid token's Flaw
  Span span{0, 0};
};

enum class Flaw : uint8_t {
  StrayCharacter,
  ForeignLetter,
  LeadingUnderscore,
  UnclosedComment,
  UnclosedText,
  UnknownEscape,
  NotUtf8,
  NotOneByte,
  MalformedNumber,
  HugeNumber,
  MalformedTime,
};

// Records the lexical error of an Invalid token.
void reportFlaw(Syntax& syntax, StatementId statement, Flaw flaw, Span token);

// The end of the word at `offset`, if letters of any alphabet count.
uint32_t endOfForeignWord(const Source& source, uint32_t offset);

class Scanner {
 public:
  explicit Scanner(Syntax& syntax) : syntax_(syntax), text_(syntax.source.text()) {}

  void seek(uint32_t offset) { position_ = offset; }

 protected:
  // A zero byte follows the text.
  char peek(uint32_t ahead = 0) const { return text_.data()[position_ + ahead]; }
  bool atEnd() const { return position_ == text_.size(); }
  bool atLineEnd() const { return peek() == '\n' || atEnd(); }
  bool accept(char wanted) { return peek() == wanted && ++position_ != 0; }
  void skipWhile(auto belongs) {
    uint32_t end = position_;
    while (belongs(text_.data()[end])) ++end;
    position_ = end;
  }
  // Of the current token, so far.
  Span span() const { return {start_, position_ - start_}; }
  std::string_view spelling() const { return {text_.data() + start_, position_ - start_}; }

  // Whether the word that was just passed goes on with a letter that is not English.
  bool atForeignLetter() const {
    return !isAscii(peek()) && endOfForeignWord(syntax_.source, position_) > position_;
  }
  // At a character that no token has: moves past the rest of its word, or else past it alone.
  Flaw skipStray();

  Syntax& syntax_;
  std::string_view text_;
  uint32_t start_ = 0;
  uint32_t position_ = 0;
  uint32_t value_ = 0;  // of the current token
};

// Runs a lexer up to a token of the kind `last`, and keeps the lexemes. The lexer has `classify(Token)`.
template <typename Lexer>
void keepLexemes(Lexer& lexer, Syntax& syntax, typename Lexer::Kind last = Lexer::Kind::EndOfFile) {
  for (auto token = lexer.next(); token.kind != last; token = lexer.next()) {
    if (token.kind == Lexer::Kind::Invalid) {
      syntax.lexemes.push_back({Lexeme::Kind::Invalid, token.span});
      reportFlaw(syntax, {}, Flaw(token.value), token.span);
    } else if (!token.span.in(syntax.source).starts_with('\n')) {
      syntax.lexemes.push_back({lexer.classify(token), token.span});
    }
  }
}

}  // namespace whilec::syntax
