// The syntax tree as it is drawn: a list in which each node comes before its children.
#pragma once

#include <string>
#include <vector>

#include "syntax/syntax.h"

namespace whilec::syntax {

struct OutlineNode {
  std::string label;
  uint32_t depth = 0;
  uint32_t offset = 0;
};

// A block's statements follow its condition, and the later arms of an `if` are the `if`'s children too.
// Brackets and closers get no node, since the shape shows them. A broken statement is its text after "?".
std::vector<OutlineNode> outline(const Syntax& syntax);

}  // namespace whilec::syntax
