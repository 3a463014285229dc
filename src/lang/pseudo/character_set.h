// Conditions that ask about one character only, such as `c = 'a' OR c = 'e' OR c = 'i'`.
//
// A Carattere has just 256 values, so all the answers are worked out beforehand, and the program makes
// one load in place of a row of branches that are hard to predict.
#pragma once

#include <optional>
#include <string>

#include "lang/pseudo/tree.h"

namespace whilec::lang::pseudo {

struct CharacterSet {
  Expression subject;
  std::string answers;  // 1 or 0 for each byte
};

// Nothing unless the whole chain compares the same Carattere with a few number literals.
std::optional<CharacterSet> asCharacterSet(const Source& source, const Program& program, Expression chain);

}  // namespace whilec::lang::pseudo
