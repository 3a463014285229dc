// The stages of Pseudo's front end.
#pragma once

#include "lang/front_end.h"
#include "lang/pseudo/tree.h"

namespace whilec::lang::pseudo {

// After an error the tree holds what could be understood, which `check` can still look through.
Program parse(const Source& source, Diagnostics& diagnostics);
// Resolves names and works out types.
void check(const Source& source, Program& program, Diagnostics& diagnostics);
// These three need a checked program without errors.
void warn(const Source& source, const Program& program, Diagnostics& diagnostics);
void warnOfNumbers(const Source& source, const Program& program,
                   Diagnostics& diagnostics);  // a part of `warn`
ir::Function lower(const Program& program, const Source& source, const Options& options);

std::vector<ListedToken> listTokens(const Source& source, Diagnostics& diagnostics);
std::string listRules(const Program& program);
std::vector<OutlineNode> outline(const Program& program, const Source& source);

// Parses and checks. Then it warns, or after an error tries the mends.
Program analyse(const Source& source, const Options& options, Diagnostics& diagnostics);

const FrontEnd& frontEnd();

}  // namespace whilec::lang::pseudo
