// The stages of While. lang/stages.h says what each does.
#pragma once

#include "lang/stages.h"

namespace whilec::lang::whilelang {

std::vector<std::string_view> keywords(const Options& options);
syntax::Spellings spellings(const Options& options);
void lex(Syntax& syntax, const Options& options);
void parse(Syntax& syntax, const Options& options);
void check(Syntax& syntax, const Options& options);
ir::Function lower(const Syntax& syntax, const Options& options);
std::string_view kindName(Lexeme::Kind kind, const Options& options);
std::string listRules(const Syntax& syntax, const Options& options);

inline constexpr Stages kStages{keywords, spellings, lex, parse, check, lower, kindName, listRules};

}  // namespace whilec::lang::whilelang
