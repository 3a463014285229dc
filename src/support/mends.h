// Applies mends to a text.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/diagnostics.h"

namespace whilec {

// Whether two of the edits, which are in order, change the same text.
bool overlap(std::span<const Edit> edits);

// The edits are in order, and do not overlap. `text` begins at the offset `start` of the source.
std::string applyEdits(std::string_view text, std::span<const Edit> edits, uint32_t start = 0);

// One edit that does what all of these do.
Edit mergeEdits(const Source& source, std::span<const Edit> edits);

}  // namespace whilec
