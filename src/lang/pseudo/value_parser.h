// Parses values and conditions. The parser of statements builds on it.
#pragma once

#include <optional>

#include "lang/pseudo/lexer.h"

namespace whilec::lang::pseudo {

// The keyword from `first` to `last` that a word was probably meant to be.
std::optional<TokenKind> intendedKeyword(std::string_view word, TokenKind first, TokenKind last);
// Adds the mend that turns the word at the error into that keyword.
void suggestKeyword(Diagnostic& error, std::string_view word, TokenKind keyword);

class ValueParser {
 protected:
  using enum TokenKind;

  ValueParser(const Source& source, Program& program, Diagnostics& diagnostics)
      : program_(program), lexer_(source, program, diagnostics), cursor_(lexer_, source, diagnostics) {}

  // A value that no operator may follow.
  Expression wholeValue();
  Expression conditions();
  // Takes the current token, a name, as a leaf.
  Expression variable();
  // Takes one of these keywords. A misspelling of one is reported, and then counts as it.
  std::optional<TokenKind> acceptKeyword(TokenKind first, TokenKind last);

  Program& program_;
  Lexer lexer_;
  syntax::Cursor<Lexer> cursor_;

 private:
  class InfixRewriter;

  Expression value(Span owner = {}, std::string_view place = {});
  Expression condition();
  Expression invalid() { return program_.expressions.add({Form::Invalid, 0, cursor_.span()}); }
  void reportInfix(Expression first);
  void reportMissingRelation();
};

}  // namespace whilec::lang::pseudo
