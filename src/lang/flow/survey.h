// What the warnings ask about a flow: where its loops are, and what a stretch of it does to a variable.
//
// A question that has to search draws on a budget, which is in proportion to the program. When that is
// spent, the answer is the one that gives no warning.
#pragma once

#include <optional>

#include "lang/flow/flow.h"

namespace whilec::lang::flow {

constexpr uint32_t kNoStep = UINT32_MAX;

// The steps from `first` to `last`, which jumps back to `first`.
struct Loop {
  uint32_t first = 0;
  uint32_t last = 0;

  bool contains(uint32_t step) const { return step >= first && step <= last; }
};

class Survey {
 public:
  explicit Survey(const Flow& flow);

  const Step& operator[](uint32_t step) const { return flow_.steps[step]; }
  const syntax::Node& operator[](Expression expression) const { return flow_.expressions[expression]; }
  bool writes(uint32_t step, uint32_t variable) const {
    return (*this)[step].target && (*this)[(*this)[step].target].value == variable;
  }

  // The earliest step that jumps forwards to this one, or kNoStep.
  uint32_t firstJumpTo(uint32_t step) const { return arrivals_[step].firstForward; }
  // The longest loop that starts here.
  std::optional<Loop> loopAt(uint32_t step) const {
    if (arrivals_[step].lastBackward == kNoStep) return std::nullopt;
    return Loop{step, arrivals_[step].lastBackward};
  }
  // Before this step, loops nest and are entered only at their first step: the flow is *reducible*.
  uint32_t reducibleUpTo() const { return reducibleUpTo_; }
  // The first Assign or Read of a variable, or kNoStep.
  uint32_t firstWriteOf(uint32_t variable) const { return firstWrites_[variable]; }

  // If the test can leave the loop: whether it does so when its condition holds.
  std::optional<bool> exitOf(uint32_t test, Loop loop) const;
  // Whether the loop can be left from this step, other than by a test's choice.
  bool escapes(uint32_t step, Loop loop) const;

  // Takes some work from the budget, and returns whether there was enough.
  bool afford(uint32_t work = 1) { return (budget_ -= work) > 0; }
  bool mayMention(Expression root, uint32_t variable);
  // Among the steps from `first` up to, but without, `end`.
  bool mayUse(uint32_t variable, uint32_t first, uint32_t end);
  bool mayWrite(uint32_t variable, uint32_t first, uint32_t end);
  bool surelyUses(uint32_t variable, uint32_t first, uint32_t end) {
    return mayUse(variable, first, end) && afford();
  }

  // These look at the value of an Assign, with `v` for its target.
  // 1 for `v + 2`, -1 for `v - 2`, and 0 if it is not such a step by a positive literal.
  int directionOf(const Step& assignment) const;
  // `v + x`, `x + v` or `v - x`.
  bool isSum(const Step& assignment) const;
  // `v * x`, `x * v * y / z` and the like, which are 0 whenever `v` is.
  bool isProduct(const Step& assignment) const;

  bool isVariable(Expression expression, uint32_t variable) const {
    const syntax::Node& node = (*this)[flow_.expressions.insideBrackets(expression)];
    return node.form == syntax::Form::Variable && node.value == variable;
  }

 private:
  struct Arrivals {
    uint32_t firstForward = kNoStep;
    uint32_t lastBackward = kNoStep;
  };

  void findIrreducibleLoop();
  // Whether going to the step, and on if that is a Jump, leaves the loop.
  bool leaves(uint32_t step, Loop loop) const;
  bool hasFactor(Expression product, uint32_t variable, bool isMultiplied) const;

  const Flow& flow_;
  std::vector<Arrivals> arrivals_;
  std::vector<uint32_t> firstWrites_;
  uint32_t reducibleUpTo_;
  int64_t budget_;
};

}  // namespace whilec::lang::flow
