// What sound compilers differ on. No generated or shrunk program may depend on any of it.
#pragma once

#include <string_view>

#include "trial/while/analysis.h"

namespace whilec::grade {

// It is ASCII, with '\n' at the end of every line.
bool hasPlainBytes(std::string_view text);

// They all make the same tree of it, and give that one meaning.
bool meansAlikeEverywhere(const trial::Program& program, const trial::WhileAnalysis& analysis);
// They all accept it, or all refuse it.
bool isTakenAlikeEverywhere(const trial::Program& program, const trial::WhileAnalysis& analysis);
// With its input, a valid program meets nothing on its way that they differ on.
bool runsAlikeEverywhere(const trial::Program& program, const trial::WhileAnalysis& analysis);

}  // namespace whilec::grade
