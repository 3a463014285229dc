// A flowchart is made in two stages: first its boxes and arrows, and then their places.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "diagram/lettering.h"

namespace whilec::diagram {

constexpr uint32_t kNoJump = UINT32_MAX;

// A box, or a bend from which an arrow leaves for somewhere else.
struct ChartNode {
  BoxKind kind = BoxKind::Blank;  // Blank for a bend
  std::string words{};
  std::string lineNumber{};
  Span span{};
  bool goesOn = true;       // An arrow leads to the next node.
  bool goesOnIf = true;     // of a Decision
  uint32_t jump = kNoJump;  // An arrow leads to this node.
  Span jumpSpan{};          // of the `goto` that it stands for, if any

  bool isBend() const { return kind == BoxKind::Blank; }
};

// In the order of the statements, from the start to the end.
using Chart = std::vector<ChartNode>;

Chart chartOf(const syntax::Syntax& syntax, const Lettering& lettering);
Drawing layOutFlowchart(Chart chart, const Lettering& lettering);

}  // namespace whilec::diagram
