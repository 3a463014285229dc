#include "warnings/survey.h"

#include <algorithm>

namespace whilec::warnings {

Survey::Survey(const Syntax& syntax)
    : syntax_(syntax),
      nodes_(syntax.nodes),
      steps_(controlFlowOf(syntax, syntax.basicIf)),
      arrivals_(size() + 1),
      firstWrites_(syntax.symbols.size(), kNoStep),
      reducibleUpTo_(size()),
      budget_(int64_t{100'000} + size() + nodes_.size()) {
  bool hasGoto = false;
  for (uint32_t position = 0; position < size(); ++position) {
    const FlowStep& step = steps_[position];
    if (step.target && step.kind != StepKind::Declare) {
      uint32_t& first = firstWrites_[step.variable];
      first = std::min(first, position);
      const Form form = step.value && !step.isPart ? nodes_[step.value].form : Form::Invalid;
      if (form == Form::Variable || form == Form::Element) copies_.push_back(position);
    } else if (step.jumps()) {
      Arrivals& arrivals = arrivals_[step.jump];
      if (step.jump <= position) arrivals.lastBackward = position;
      if (step.jump > position) arrivals.firstForward = std::min(arrivals.firstForward, position);
      hasGoto = hasGoto || isGoto(syntax, step);
    } else if (step.kind == StepKind::JumpAnywhere) {
      jumpsAnywhere_ = true;
      reducibleUpTo_ = 0;
    }
  }
  if (hasGoto) findIrreducibleLoop();
}

void Survey::findIrreducibleLoop() {
  std::vector<LoopSteps> open;
  for (uint32_t step = 0; step < reducibleUpTo_; ++step) {
    while (!open.empty() && open.back().last < step) open.pop_back();
    const std::optional<LoopSteps> loop = loopAt(step);
    if (!open.empty() && (firstJumpTo(step) < open.back().first || (loop && loop->last > open.back().last))) {
      reducibleUpTo_ = open.front().first;
    }
    if (loop) open.push_back(*loop);
  }
}

bool Survey::leaves(uint32_t step, LoopSteps loop) const {
  return !loop.contains(step) || (steps_[step].kind == StepKind::Jump && !loop.contains(steps_[step].jump));
}

std::optional<bool> Survey::exitOf(uint32_t step, LoopSteps loop) const {
  const FlowStep& test = steps_[step];
  if (test.kind != StepKind::Test) return std::nullopt;
  const bool byGoingOn = leaves(step + 1, loop);
  if (byGoingOn == leaves(test.jump, loop)) return std::nullopt;
  return byGoingOn == test.goesOnIf;
}

bool Survey::escapes(uint32_t step, LoopSteps loop) const {
  switch (steps_[step].kind) {
    case StepKind::JumpAnywhere: return true;
    case StepKind::Test: return leaves(step + 1, loop) && leaves(steps_[step].jump, loop);
    case StepKind::Jump:
      // A jump out that directly follows a test is that test's exit.
      if (loop.contains(steps_[step].jump)) return leaves(steps_[step].jump, loop);
      return step == loop.first || steps_[step - 1].kind != StepKind::Test;
    default: return false;
  }
}

bool Survey::mayUse(SymbolId variable, uint32_t first, uint32_t end) {
  for (uint32_t step = first; step < end; ++step) {
    if (!afford()) return true;
    if (!steps_[step].value) continue;
    const IndexRange<Expression> nodes = nodes_.nodesOf(steps_[step].value);
    afford(1 + nodes.last.number - nodes.first.number);
    for (const Expression node : nodes) {
      if (nodes_[node].form == Form::Variable && symbolAt(node) == variable) return true;
    }
  }
  return false;
}

bool Survey::mayWrite(SymbolId variable, uint32_t first, uint32_t end) {
  for (uint32_t step = first; step < end; ++step) {
    if (!afford() || writes(step, variable)) return true;
  }
  return false;
}

int Survey::directionOf(const FlowStep& step) const {
  if (!isSum(step)) return 0;
  const Expression sum = nodes_.insideBrackets(step.value);
  const Form form = nodes_[sum].form;
  if (!isInfix(form)) return form == Form::Increment ? 1 : -1;
  const Expression right = nodes_.right(sum);
  const syntax::Node& amount = nodes_[nodes_[right].form == Form::Number ? right : nodes_.left(sum)];
  if (amount.form != Form::Number || syntax_.numberOf(amount) <= 0) return 0;
  return form == Form::Add ? 1 : -1;
}

bool Survey::isSum(const FlowStep& step) const {
  if (!isExact(step)) return false;
  const SymbolId variable = step.variable;
  const Expression sum = nodes_.insideBrackets(step.value);
  const Form form = nodes_[sum].form;
  if (form == Form::Increment || form == Form::Decrement) return step.target == nodes_.right(sum);
  if (form != Form::Add && form != Form::Subtract) return false;
  return isVariable(nodes_.left(sum), variable) ||
         (form == Form::Add && isVariable(nodes_.right(sum), variable));
}

bool Survey::hasFactor(Expression product, SymbolId variable, bool isMultiplied) const {
  for (;; product = nodes_.left(product)) {
    product = nodes_.insideBrackets(product);
    const Form form = nodes_[product].form;
    if (form == Form::Multiply && hasFactor(nodes_.right(product), variable, true)) return true;
    if (form != Form::Multiply && !isDivision(form)) return isMultiplied && isVariable(product, variable);
    isMultiplied |= form == Form::Multiply;
  }
}

}  // namespace whilec::warnings
