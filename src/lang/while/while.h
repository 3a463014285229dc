// The stages of the While front end.
#pragma once

#include "lang/front_end.h"
#include "lang/while/tree.h"

namespace whilec::lang::whilelang {

// After an error the tree holds what could be understood, which `check` can still look through.
// It may change the type of a variable that has errors, to see whether the declaration is the slip.
void check(Program& program, const Source& source, Diagnostics& diagnostics);
// The rest need a program without errors.
void warn(const Program& program, const Source& source, Diagnostics& diagnostics);
void warnOfExpressions(const Program& program, const Source& source, Diagnostics& diagnostics);
void warnOfFlow(const Program& program, const Source& source, Diagnostics& diagnostics);
ir::Function lower(const Program& program, const Source& source, const Options& options);
std::string listRules(const Program& program);
std::vector<OutlineNode> outline(const Program& program, const Source& source);

// Lists the tokens, and the places of those that the dialect lacks. It reports nothing.
std::vector<ListedToken> listTokens(const Source& source, const Dialect& dialect,
                                    std::vector<uint32_t>& slips);

// Parses, checks and warns.
Program analyse(const Source& source, const Options& options, Diagnostics& diagnostics);

const FrontEnd& frontEnd();

}  // namespace whilec::lang::whilelang
