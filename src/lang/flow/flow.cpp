#include "lang/flow/flow.h"

#include "lang/flow/checks.h"

namespace whilec::lang::flow {

void Flow::openLoop(Expression condition) {
  openChoice(condition);
  open_.back().isLoop = true;
}

void Flow::openChoice(Expression condition) {
  open_.push_back({.test = size(), .firstExit = exits_.size()});
  add({.kind = Step::Kind::Test, .value = condition});
}

void Flow::nextArm(Expression condition) {
  exits_.push_back(size());
  add({.kind = Step::Kind::Jump});
  steps[open_.back().test].jump = size();
  open_.back().test = condition ? size() : UINT32_MAX;
  if (condition) add({.kind = Step::Kind::Test, .value = condition});
}

void Flow::close() {
  const Block block = open_.back();
  open_.pop_back();
  if (block.isLoop) add({.kind = Step::Kind::Jump, .jump = block.test});
  if (block.test != UINT32_MAX) steps[block.test].jump = size();
  for (; exits_.size() > block.firstExit; exits_.pop_back()) steps[exits_.back()].jump = size();
}

void warn(const Flow& flow, const Source& source, Diagnostics& diagnostics) {
  Context context{flow, source, diagnostics};
  warnOfValues(context);
  warnOfLoops(context);
  warnOfConditions(context);
}

}  // namespace whilec::lang::flow
