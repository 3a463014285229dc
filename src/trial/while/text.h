// While as text, right or wrong: cut into pieces, laid out, and spelled for a dialect. Whether a text
// is a program is for the front end to say.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lang/while/dialect.h"

namespace whilec::trial {

using lang::whilelang::Dialect;
using lang::whilelang::Extension;

// Views of a text's words, numbers, signs, comments and stray bytes.
using Pieces = std::vector<std::string_view>;
Pieces splitPieces(std::string_view text, const Dialect& dialect);

bool isOneOf(std::string_view piece, std::initializer_list<std::string_view> choices);
bool isNumber(std::string_view piece);
bool isComment(std::string_view piece);
bool isName(std::string_view piece, const Dialect& dialect);
bool isType(std::string_view piece, const Dialect& dialect);
std::vector<std::string_view> keywordsOf(const Dialect& dialect);
std::vector<std::string_view> infixOperatorsOf(const Dialect& dialect);

// What stands before each piece, and after the last, when each statement has an indented line.
std::vector<std::string> tidyGaps(const Pieces& pieces, const Dialect& dialect);
std::string layOut(std::string_view text, const Dialect& dialect);

// How tightly an operator binds, from 1 upwards, or 0 if the piece is none.
int levelOf(std::string_view piece, const Dialect& dialect);
// These bracket an operand only if the dialect needs it.
std::string infix(const std::string& left, std::string_view sign, const std::string& right,
                  const Dialect& dialect);
std::string negation(const std::string& operand, const Dialect& dialect);

// The shortest statement that needs no variable.
inline std::string idleStatement(const Dialect& dialect) {
  return (dialect.hasSkip ? "skip" : "write(0)") + std::string(dialect.terminator());
}

}  // namespace whilec::trial
