// Pairs each `while` and `if` with its later parts, and explains those that do not pair.
#pragma once

#include <string>
#include <vector>

#include "lang/while/tree.h"

namespace whilec::lang::whilelang {

// A part of a block that is not written as While has it. The whole block gets one error, with one mend
// for all its parts, since `while x {` and its `}` are a single slip.
struct OddPart {
  StatementId part;
  Span place{};
  Text text{};                // none, if the slip has its error already
  std::vector<Edit> edits{};  // none, if there is no mend
  Sure sure = Sure::No;
  std::string last{};    // what the mend puts before the closer
  bool isGuess = false;  // It may be no block at all, so the block round it is forgiven a missing closer.
};

// Sets Statement::partner. The odd parts are in order. The program's `end` may be an empty span.
void linkBlocks(Program& program, const std::vector<OddPart>& oddParts, const Source& source,
                Diagnostics& diagnostics);

}  // namespace whilec::lang::whilelang
