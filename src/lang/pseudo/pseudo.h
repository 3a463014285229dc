// The stages of Pseudo's front end.
#pragma once

#include "lang/front_end.h"
#include "lang/pseudo/tree.h"

namespace whilec::lang::pseudo {

// With `rules`, also lists each grammar rule as it is completed.
Program parse(const Source& source, Diagnostics& diagnostics, std::string* rules = nullptr);

// Resolves names and works out types. It may follow a parse that failed.
void check(const Source& source, Program& program, Diagnostics& diagnostics);

// These two take a checked program without errors.
void warn(const Source& source, const Program& program, Diagnostics& diagnostics);
ir::Function lower(const Source& source, const Program& program, ir::Type word);

const FrontEnd& frontEnd();

}  // namespace whilec::lang::pseudo
