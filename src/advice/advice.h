// Works out what the writer of a faulty program meant. A sound program never comes here.
//
//   reading/   reads broken statements by the tables of habits, whatever language they came from
//   writing/   writes what they mean in the program's language, and notes each difference as a slip
//   styles/    how each language writes each meaning, and what it says about each slip
//   semantic/  advice on the checkers' errors
//   repair.h   runs all that, and proves the mends
#pragma once

#include <vector>

#include "lang/front_end.h"

namespace whilec::advice {

// Turns the plain errors that `lang::read` found at this stage into those that are shown.
void explain(const syntax::Syntax& syntax, const lang::Options& options, lang::Stage stage,
             Diagnostics& diagnostics);

// The edits of all sure mends, and of those that they bring to light. They are in order, and do not overlap.
std::vector<Edit> sureMends(const Source& source, const lang::Options& options);

}  // namespace whilec::advice
