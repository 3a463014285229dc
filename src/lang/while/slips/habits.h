// Recognises whole statements of other languages, and says them in While.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "lang/while/tokens.h"

namespace whilec::lang::whilelang {

enum class HabitShape : uint8_t {
  Simple,
  Loop,        // the head of one; what opens its body is not part of the match
  BottomLoop,  // one that has its condition after its body
  Block,       // of another kind
};

struct HabitMatch {
  HabitShape shape = HabitShape::Simple;
  size_t length = 0;  // in tokens
  Span place;
  Text text;
  std::optional<std::string> rewriting;  // of all those tokens
  std::string step;                      // the statement that a counting loop needs last
  Sure sure = Sure::No;
};

// The tokens begin with a statement that has an error, and the last is EndOfFile.
std::optional<HabitMatch> matchHabit(std::span<const Token> tokens, const Source& source,
                                     const Dialect& dialect);

// How many of the first tokens make an expression, as other languages have them. It may be none.
size_t lengthOfExpression(std::span<const Token> tokens);

// "not a > b" or "not (a > b)", whichever the dialect needs.
std::string negationOf(std::string_view comparison, const Dialect& dialect);

}  // namespace whilec::lang::whilelang
