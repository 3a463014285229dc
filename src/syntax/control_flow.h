// The order in which statements run, for all three languages.
//
// Blocks, `if` and `goto` become a row of *steps*, in the order of the statements. Each step leads to the
// next unless it jumps, and a jump backwards closes a loop.
#pragma once

#include <vector>

#include "syntax/syntax.h"

namespace whilec::syntax {

struct FlowStep {
  enum class Kind : uint8_t {
    Evaluate,  // works out the value, if there is one
    Declare,   // makes the target 0, as all variables are at the start
    Assign,
    Read,
    Change,        // one element of the target, or the counter of a `for`
    Test,          // jumps, always forwards, unless its outcome is `goesOnIf`; that of a `for` has no value
    Jump,          // a `goto`, or the end of an arm or of a loop's body
    JumpAnywhere,  // to the line that the value names
  };

  Kind kind = Kind::Evaluate;
  bool isPart = false;  // It prepares for a later step of its statement, as the `x++` in `write(x++)` does.
  bool goesOnIf = true;
  StatementId statement{};
  Expression target{};  // a Variable node
  SymbolId variable{};  // the target's
  Expression value{};
  uint32_t jump = 0;  // a position among the steps, or one past the last

  bool jumps() const { return kind == Kind::Test || kind == Kind::Jump; }
  bool mayGoOn() const { return kind < Kind::Jump; }
};

// Needs a checked program without errors. The first arm of BASIC-lite's two-armed `if` is listed a second
// time if a jump can lead to it, since it then skips nothing.
std::vector<FlowStep> controlFlowOf(const Syntax& syntax, BasicIf meaning);

// Of a statement without a block. While's declarations do nothing, unless they give a value.
inline bool runs(const Syntax& syntax, const Statement& statement) {
  return statement.action != Action::Declare || statement.value || syntax.language == Language::Pseudo;
}

// Whether the step is that of a `goto` in the text, rather than one that a block implies.
inline bool isGoto(const Syntax& syntax, const FlowStep& step) {
  return !step.mayGoOn() && syntax.statements[step.statement].action == Action::Goto;
}

}  // namespace whilec::syntax
