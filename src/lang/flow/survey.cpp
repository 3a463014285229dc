#include "lang/flow/survey.h"

#include <algorithm>

namespace whilec::lang::flow {

using syntax::Expressions;
using syntax::Form;
using Kind = Step::Kind;

Survey::Survey(const Flow& flow)
    : flow_(flow),
      arrivals_(flow.size() + 1),
      firstWrites_(flow.variableCount, kNoStep),
      reducibleUpTo_(flow.size()),
      budget_(int64_t{100'000} + flow.size() + flow.expressions.size()) {
  for (uint32_t position = 0; position < flow.size(); ++position) {
    const Step& step = flow.steps[position];
    if (step.kind == Kind::Assign || step.kind == Kind::Read) {
      uint32_t& first = firstWrites_[(*this)[step.target].value];
      first = std::min(first, position);
    } else if (step.kind == Kind::Test || step.kind == Kind::Jump) {
      Arrivals& arrivals = arrivals_[step.jump];
      if (step.jump <= position) arrivals.lastBackward = position;
      if (step.jump > position) arrivals.firstForward = std::min(arrivals.firstForward, position);
    } else if (step.kind == Kind::JumpAnywhere) {
      reducibleUpTo_ = 0;
    }
  }
  findIrreducibleLoop();
}

void Survey::findIrreducibleLoop() {
  std::vector<Loop> open;
  for (uint32_t step = 0; step < reducibleUpTo_; ++step) {
    while (!open.empty() && open.back().last < step) open.pop_back();
    const std::optional<Loop> loop = loopAt(step);
    if (!open.empty() && (firstJumpTo(step) < open.back().first || (loop && loop->last > open.back().last))) {
      reducibleUpTo_ = open.front().first;
    }
    if (loop) open.push_back(*loop);
  }
}

bool Survey::leaves(uint32_t step, Loop loop) const {
  return !loop.contains(step) || ((*this)[step].kind == Kind::Jump && !loop.contains((*this)[step].jump));
}

std::optional<bool> Survey::exitOf(uint32_t test, Loop loop) const {
  const bool whenItHolds = leaves(test + 1, loop);
  if (whenItHolds == leaves((*this)[test].jump, loop)) return std::nullopt;
  return whenItHolds;
}

bool Survey::escapes(uint32_t step, Loop loop) const {
  switch ((*this)[step].kind) {
    case Kind::JumpAnywhere: return true;
    case Kind::Test: return leaves(step + 1, loop) && leaves((*this)[step].jump, loop);
    case Kind::Jump:
      // A jump out that directly follows a test is that test's exit.
      if (loop.contains((*this)[step].jump)) return leaves((*this)[step].jump, loop);
      return step == loop.first || (*this)[step - 1].kind != Kind::Test;
    default: return false;
  }
}

bool Survey::mayMention(Expression root, uint32_t variable) {
  if (!root) return false;
  if (!afford()) return true;
  const IndexRange<Expression> nodes = flow_.expressions.nodesOf(root);
  afford(nodes.last.number - nodes.first.number);
  for (const Expression node : nodes) {
    if ((*this)[node].form == Form::Variable && (*this)[node].value == variable) return true;
  }
  return false;
}

bool Survey::mayUse(uint32_t variable, uint32_t first, uint32_t end) {
  for (uint32_t step = first; step < end; ++step) {
    if (!afford() || mayMention((*this)[step].value, variable)) return true;
  }
  return false;
}

bool Survey::mayWrite(uint32_t variable, uint32_t first, uint32_t end) {
  for (uint32_t step = first; step < end; ++step) {
    if (!afford() || writes(step, variable)) return true;
  }
  return false;
}

int Survey::directionOf(const Step& assignment) const {
  if (!isSum(assignment)) return 0;
  const Expression sum = flow_.expressions.insideBrackets(assignment.value);
  const Expression right = Expressions::right(sum);
  const syntax::Node& amount =
      (*this)[(*this)[right].form == Form::Number ? right : flow_.expressions.left(sum)];
  if (amount.form != Form::Number || !(flow_.numberOf(amount) > 0)) return 0;
  return (*this)[sum].form == Form::Add ? 1 : -1;
}

bool Survey::isSum(const Step& assignment) const {
  if (assignment.kind != Kind::Assign || assignment.isOpaque) return false;
  const uint32_t variable = (*this)[assignment.target].value;
  const Expression sum = flow_.expressions.insideBrackets(assignment.value);
  const Form form = (*this)[sum].form;
  if (form != Form::Add && form != Form::Subtract) return false;
  return isVariable(flow_.expressions.left(sum), variable) ||
         (form == Form::Add && isVariable(Expressions::right(sum), variable));
}

bool Survey::isProduct(const Step& assignment) const {
  return assignment.kind == Kind::Assign && !assignment.isOpaque &&
         hasFactor(assignment.value, (*this)[assignment.target].value, false);
}

bool Survey::hasFactor(Expression product, uint32_t variable, bool isMultiplied) const {
  for (;; product = flow_.expressions.left(product)) {
    product = flow_.expressions.insideBrackets(product);
    const Form form = (*this)[product].form;
    if (form == Form::Multiply && hasFactor(Expressions::right(product), variable, true)) return true;
    if (form != Form::Multiply && !isDivision(form)) return isMultiplied && isVariable(product, variable);
    isMultiplied |= form == Form::Multiply;
  }
}

}  // namespace whilec::lang::flow
