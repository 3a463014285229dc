// As much of Markdown as an exercise's file needs: fenced blocks, and headings.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostics.h"

namespace whilec::exercise {

struct FencedBlock {
  Span whole{};               // with both fences, and the line end after the second
  std::vector<Span> label{};  // the words after the first fence
  Span body{};
  std::string content{};  // the body, without the fence's indentation
  bool isClosed = false;
  bool holdsOpening = false;  // of a block with the same fence, so its own closing one was likely forgotten
};

std::vector<FencedBlock> findFencedBlocks(std::string_view text);

// The content may hold fences of its own.
std::string fenced(std::string_view label, std::string_view content);

// Empty if there is none.
std::string firstHeading(std::string_view text);

}  // namespace whilec::exercise
