// What each language supplies. front_end.cpp chains the stages.
#pragma once

#include "lang/front_end.h"

namespace whilec::lang {

using syntax::Action;
using syntax::Expression;
using syntax::Form;
using syntax::Lexeme;
using syntax::Statement;
using syntax::StatementId;
using syntax::Symbol;
using syntax::SymbolId;
using syntax::Type;
using Cause = syntax::Error::Cause;

struct Stages {
  std::vector<std::string_view> (*keywords)(const Options&);
  syntax::Spellings (*spellings)(const Options&);
  void (*lex)(Syntax&, const Options&);    // adds the lexemes; the parser does not need them
  void (*parse)(Syntax&, const Options&);  // adds the statements and expressions
  void (*check)(Syntax&, const Options&);  // adds the symbols and types
  ir::Function (*lower)(const Syntax&, const Options&);
  // What `whilec lex` calls such a token; empty if it is not listed.
  std::string_view (*kindName)(Lexeme::Kind, const Options&);
  std::string (*listRules)(const Syntax&, const Options&);
};

}  // namespace whilec::lang
