// Cuts While text into tokens.
#pragma once

#include <array>
#include <vector>

#include "lang/while/tokens.h"
#include "lang/while/while.h"

namespace whilec::lang::whilelang {

class Lexer : public syntax::Scanner {
 public:
  using Kind = TokenKind;

  Lexer(Syntax& syntax, const Options& options, bool givesComments = false);

  Token next();
  Lexeme::Kind classify(const Token& token) const;

 private:
  // The signs that begin with one character: that character alone, and a pair for each second one.
  struct Signs {
    Kind single = Kind::Invalid;
    std::array<char, 2> seconds{};
    std::array<Kind, 2> pairs{};
  };

  Kind scan();
  Kind word();
  Kind number();
  Kind comment();
  Kind text();       // extensions/string.cpp
  Kind timeOfDay();  // extensions/time.cpp
  Kind invalid(syntax::Flaw flaw);

  const Dialect& dialect_;
  bool givesComments_;
  bool startsLine_ = true;
  std::vector<Kind> keywords_;  // by Name: they are the first names
  std::array<Signs, 128> signs_{};
};

}  // namespace whilec::lang::whilelang
