// Plain facts about a program, such as "'skip' stands before another statement" or "'<' gets an operand
// of 2³¹ or more". The programs that one bug spoils share some of them.
#pragma once

#include <cstdint>
#include <vector>

#include "grade/verdict.h"

namespace whilec::grade {

using Trait = uint64_t;             // the hash of its words
using Traits = std::vector<Trait>;  // in rising order

Traits traitsOf(const Program& program);
// Of every program with this keyword or sign.
Trait traitOfHaving(std::string_view token);

}  // namespace whilec::grade
