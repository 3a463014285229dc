// What the warnings ask about the control flow: where its loops are, and what a stretch of it does to a
// variable.
//
// A question that has to search draws on a budget, which is in proportion to the program. When that is
// spent, the answer is the one that gives no warning.
#pragma once

#include <optional>
#include <vector>

#include "syntax/control_flow.h"

namespace whilec::warnings {

using syntax::Action;
using syntax::Expression;
using syntax::FlowStep;
using syntax::Form;
using syntax::SymbolId;
using syntax::Syntax;
using syntax::Type;
using StepKind = FlowStep::Kind;

constexpr uint32_t kNoStep = UINT32_MAX;

// The steps from `first` to `last`, which jumps back to `first`.
struct LoopSteps {
  uint32_t first = 0;
  uint32_t last = 0;

  bool contains(uint32_t step) const { return step >= first && step <= last; }
};

class Survey {
 public:
  explicit Survey(const Syntax& syntax);

  const std::vector<FlowStep>& steps() const { return steps_; }
  uint32_t size() const { return static_cast<uint32_t>(steps_.size()); }
  const FlowStep& operator[](uint32_t step) const { return steps_[step]; }
  SymbolId symbolAt(Expression variable) const { return SymbolId(nodes_[variable].value); }
  bool writes(uint32_t step, SymbolId variable) const { return steps_[step].variable == variable; }

  // The earliest step that jumps forwards to this one, or kNoStep.
  uint32_t firstJumpTo(uint32_t step) const { return arrivals_[step].firstForward; }
  // The longest loop that starts here.
  std::optional<LoopSteps> loopAt(uint32_t step) const {
    if (arrivals_[step].lastBackward == kNoStep) return std::nullopt;
    return LoopSteps{step, arrivals_[step].lastBackward};
  }
  // Before this step, loops nest and are entered only at their first step: the flow is *reducible*.
  uint32_t reducibleUpTo() const { return reducibleUpTo_; }
  bool jumpsAnywhere() const { return jumpsAnywhere_; }
  // The steps that store just a variable or an element.
  const std::vector<uint32_t>& copies() const { return copies_; }
  // The first step that gives the variable a value, or kNoStep.
  uint32_t firstWriteOf(SymbolId variable) const { return firstWrites_[variable]; }

  // If the step is a test that can leave the loop: whether it does so when its condition holds.
  std::optional<bool> exitOf(uint32_t step, LoopSteps loop) const;
  // Whether the loop can be left from this step, other than by a test's choice.
  bool escapes(uint32_t step, LoopSteps loop) const;

  // Takes some work from the budget, and returns whether there was enough.
  bool afford(uint32_t work = 1) { return (budget_ -= work) > 0; }
  // Among the steps from `first` up to, but without, `end`.
  bool mayUse(SymbolId variable, uint32_t first, uint32_t end);
  bool mayWrite(SymbolId variable, uint32_t first, uint32_t end);
  bool surelyUses(SymbolId variable, uint32_t first, uint32_t end) {
    return mayUse(variable, first, end) && afford();
  }

  // Whether the step assigns a value that is no text, and that does not change on its way into the target.
  bool isExact(const FlowStep& step) const {
    if (step.kind != StepKind::Assign) return false;
    const Type type = nodes_[step.target].type;
    return type == Type::Real || (type != Type::String && type == nodes_[step.value].type);
  }
  // These look at the value that a step assigns, with `v` for its target.
  // 1 for `v + 2` or `v++`, -1 for `v - 2`, and 0 if it is not such a step by a positive literal.
  int directionOf(const FlowStep& step) const;
  // `v + x`, `x + v`, `v - x` or `v++`.
  bool isSum(const FlowStep& step) const;
  // `v * x`, `x * v * y / z` and the like, which are 0 whenever `v` is.
  bool isProduct(const FlowStep& step) const {
    return isExact(step) && hasFactor(step.value, step.variable, false);
  }

  bool isVariable(Expression expression, SymbolId variable) const {
    const syntax::Node& node = nodes_[nodes_.insideBrackets(expression)];
    return node.form == Form::Variable && node.value == variable.number;
  }

 private:
  struct Arrivals {
    uint32_t firstForward = kNoStep;
    uint32_t lastBackward = kNoStep;
  };

  void findIrreducibleLoop();
  // Whether going to the step, and on if that is a Jump, leaves the loop.
  bool leaves(uint32_t step, LoopSteps loop) const;
  bool hasFactor(Expression product, SymbolId variable, bool isMultiplied) const;

  const Syntax& syntax_;
  const syntax::Expressions& nodes_;
  std::vector<FlowStep> steps_;
  std::vector<Arrivals> arrivals_;
  Table<SymbolId, uint32_t> firstWrites_;
  std::vector<uint32_t> copies_;
  uint32_t reducibleUpTo_;
  bool jumpsAnywhere_ = false;
  int64_t budget_;
};

}  // namespace whilec::warnings
