// The stages of the BASIC-lite front end.
#pragma once

#include "lang/basic/tree.h"
#include "lang/front_end.h"

namespace whilec::lang::basic {

// After an error the tree holds what could be understood, which `check` can still look through.
Program parse(const Source& source, Diagnostics& diagnostics);
// Line numbers, registers and jumps; then, if there is no error, the warnings.
void check(const Program& program, const Source& source, const Options& options, Diagnostics& diagnostics);
void warn(const Program& program, const Source& source, const Options& options, Diagnostics& diagnostics);
// The rest need a program without errors.
ir::Function lower(const Program& program, const Source& source, const Options& options);

std::vector<ListedToken> listTokens(const Source& source, Diagnostics& diagnostics);
std::string listRules(const Program& program);
std::vector<OutlineNode> outline(const Program& program, const Source& source);

// Parses and checks, and tries the mends.
Program analyse(const Source& source, const Options& options, Diagnostics& diagnostics);

const FrontEnd& frontEnd();

}  // namespace whilec::lang::basic
