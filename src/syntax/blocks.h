// Explains blocks that do not match, with the fewest slips, placed where the indentation says.
//
// Counting alone notices a missing closer only at the end of the file, and blames the outermost block.
// Writers indent as they mean, so of all the shortest explanations we take the one that agrees best
// with the layout. The search keeps only a few candidates at each statement (a *beam search*), so it
// is linear.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "support/diagnostics.h"

namespace whilec::syntax {

// A Middle parts a block, as `elseif` does. After a LastMiddle, such as `else`, only the closer may come.
enum class Role : uint8_t { Plain, Opener, Middle, LastMiddle, Closer };

constexpr size_t kBlockFamilies = 3;

// One for each statement and each part of a block, in order.
struct Mark {
  Role role = Role::Plain;
  uint8_t family = 0;   // a middle or a closer fits only an opener of its family
  uint32_t offset = 0;  // of the statement's first word
};

// `mark` and `opener` are positions in the list of marks.
struct BlockFault {
  enum class Kind : uint8_t {
    Unclosed,     // `opener` needs its closer before `mark`, which may be one past the last
    Stray,        // `mark` is a closer or a middle too many
    WrongCloser,  // `mark` closes `opener`, but is of another family
    Unopened,     // `mark` is a middle whose opener is missing; it has a closer
  };
  Kind kind;
  uint32_t mark;
  uint32_t opener;
  bool isClear;  // the indentation leaves no doubt, so a mend is safe
};

// In the order of `mark`, inner blocks first. Empty if the blocks match.
std::vector<BlockFault> findBlockFaults(const Source& source, std::span<const Mark> marks);

// The blanks at the start of the line that holds `offset`.
std::string_view indentationAt(const Source& source, uint32_t offset);
// Puts `text` before `offset`: on a line of its own above any blank ones, if `offset` begins a line.
Edit insertLine(const Source& source, uint32_t offset, std::string_view indentation, std::string_view text);
// The span with the blanks before it; or its whole lines, if it has them to itself.
Span spanToRemove(const Source& source, Span span);

}  // namespace whilec::syntax
