// Precedence climbing. A chain of operators is a loop, so only a tighter level makes it recurse.
#pragma once

namespace whilec::syntax {

// Parses operands joined by infix operators of level `loosest` or above, grouping from the left.
// The grammar provides:
//   operand()                     parses one operand, with any prefix operators
//   infixLevel()                  of the current token: from 1, the loosest, or 0 for no operator
//   takeInfix()                   moves past the operator, and returns whatever `combine` needs
//   combine(left, infix, right)   makes a node
template <typename Grammar>
auto climb(Grammar& grammar, int loosest = 1) -> decltype(grammar.operand()) {
  auto left = grammar.operand();
  for (int level = grammar.infixLevel(); level >= loosest; level = grammar.infixLevel()) {
    const auto infix = grammar.takeInfix();
    const auto right = climb(grammar, level + 1);
    left = grammar.combine(left, infix, right);
  }
  return left;
}

}  // namespace whilec::syntax
