// Applies mends to a text.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/diagnostics.h"

namespace whilec {

// The edits of each diagnostic's sure mend, in the order of the source. A mend that touches one taken
// earlier is left out whole; checking the mended text again will bring it back, if it is still needed.
std::vector<Edit> sureEdits(const Diagnostics& diagnostics);

// The edits are in order, and do not overlap. `text` begins at the offset `start` of the source.
std::string applyEdits(std::string_view text, std::span<const Edit> edits, uint32_t start = 0);

// One edit that does what all of these do.
Edit mergeEdits(const Source& source, std::span<const Edit> edits);

}  // namespace whilec
