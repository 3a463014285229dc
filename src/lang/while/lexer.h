// Cuts While text into tokens.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "lang/while/tokens.h"
#include "syntax/names.h"

namespace whilec::lang::whilelang {

// What the lexer takes for a comment. Each way adds to the one before, and reports what it adds.
enum class Comments : uint8_t {
  Own,
  Foreign,  // `// this` and its like
  Unended,  // one with a single '#' stops at the end of its line, where the dialect wants two
};

// A table of names that begins with the dialect's keywords, in the order of their kinds.
syntax::Names namesOf(const Dialect& dialect);

// Reports a comment that seems to have swallowed a statement. It spans more than one line.
void warnOfSwallowing(const Source& source, Span comment, Diagnostics& diagnostics);

class Lexer {
 public:
  using Kind = TokenKind;

  Lexer(const Source& source, const Dialect& dialect, syntax::Names& names, Diagnostics& diagnostics,
        Comments comments)
      : source_(source),
        dialect_(dialect),
        text_(source.text().data()),
        names_(names),
        diagnostics_(diagnostics),
        comments_(comments) {}

  Token next();
  // Makes this token the next, whether it lies behind or ahead. Nothing is reported twice.
  void seek(const Token& token);
  // A lexer that reads from this token on, and reports nothing.
  Lexer scout(const Token& token) const;

  // One error for all the comments that lacked their second '#'.
  void reportUnendedComments() const;
  const std::vector<Span>& longComments() const { return longComments_; }

 private:
  Kind scan(Token& token);
  Kind word(Token& token);
  Kind number(Token& token);
  Kind oddWord(Token& token);
  // Gives nothing if the text can be passed over like a space.
  std::optional<Kind> oddSign(Token& token);
  std::optional<Kind> pastedSign(Token& token);
  Kind quotedText();

  void skipComment();
  bool skipForeignComment(const Token& token);
  void reportForeignComment(Span opener, Span closer);
  bool isFloorDivision() const;

  bool follows(std::string_view text) const { return source_.text().substr(position_).starts_with(text); }
  bool isFresh() const { return position_ >= reportedUpTo_; }
  uint32_t endOfLine(uint32_t offset) const;

  const Source& source_;
  const Dialect& dialect_;
  const char* text_;
  syntax::Names& names_;
  Diagnostics& diagnostics_;
  Comments comments_;
  uint32_t position_ = 0;
  uint32_t reportedUpTo_ = 0;
  bool startsLine_ = true;
  Kind last_ = Kind::EndOfFile;
  std::set<uint32_t> oddNames_;
  std::vector<Span> longComments_;     // of more than one line
  std::vector<Span> unendedComments_;  // each up to the end of its line
};

}  // namespace whilec::lang::whilelang
