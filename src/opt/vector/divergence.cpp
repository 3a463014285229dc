// Divergence analysis (Karrenberg and Hack, 2011). A value that is the same in all the lanes that compute it
// is uniform, and stays a scalar. All start as uniform, until something shows that they vary.
#include <algorithm>

#include "opt/vector/plan.h"

namespace whilec::opt {
namespace {

// Lanes stay together in a loop that all of them leave at one place, on one uniform test.
bool diverges(const Plan& plan, Loop inner) {
  const std::vector<Arc> exits = plan.nest.exitsOf(inner);
  const Block block = exits.front().from;
  return exits.size() > 1 || plan.nest.flow->loopOf[block] != inner ||
         !plan.nest.flow->dominators.dominates(block, plan.nest.latchOf(inner)) ||
         plan.varies((*plan.nest.function)[block].condition, block);
}

bool comesToVary(const Plan& plan, Value value) {
  const Instruction& instruction = (*plan.nest.function)[value];
  if (instruction.op == Op::Parameter && !plan.nest.flow->isHeader(instruction.block)) return true;
  return std::ranges::any_of(plan.nest.inputsOf(value),
                             [&](Nest::InputUse use) { return plan.varies(use.value, use.block); });
}

void noteUse(Plan& plan, Value used, Block block) {
  const Value value = plan.nest.resolve(used);
  if (!plan.parallel.contains(value)) return;
  const Flow& flow = *plan.nest.flow;
  Loop loop = flow.loopOf[(*plan.nest.function)[value].block];
  for (; !flow.loops[loop].contains(block); loop = flow.loops[loop].parent) {
    if (std::ranges::count(plan.results[loop], value) == 0) plan.results[loop].push_back(value);
  }
}

void findResults(Plan& plan) {
  const Nest& nest = plan.nest;
  const Function& function = *nest.function;
  for (const Loop inner : nest.innerLoops()) plan.results[inner];
  for (const std::set<Value>* values : {&plan.parallel, &plan.serial}) {
    for (const Value value : *values) {
      for (const Nest::InputUse use : nest.inputsOf(value)) noteUse(plan, use.value, use.block);
    }
  }
  for (const Block block : nest.blocks()) {
    if (function[block].exit == Exit::Branch) noteUse(plan, function[block].condition, block);
  }
  for (const Bet& bet : plan.bets) noteUse(plan, bet.condition, function[bet.select].block);
  for (const Carried& carried : plan.carried) noteUse(plan, carried.next, nest.header());
}

}  // namespace

// Lanes that leave a loop in different rounds take different values out of it.
bool Plan::varies(Value value, Block block) const {
  value = nest.resolve(value);
  if (nest.isInvariant(value)) return false;
  Loop loop = nest.flow->loopOf[(*nest.function)[value].block];
  for (; !nest.flow->loops[loop].contains(block); loop = nest.flow->loops[loop].parent) {
    if (divergent.contains(loop)) return true;
  }
  return varying.contains(value);
}

void findDivergence(Plan& plan) {
  for (const Carried& carried : plan.carried) {
    if (carried.role != Role::Steady) plan.varying.insert(carried.parameter);
    if (carried.role == Role::Recurrence && plan.parallel.contains(carried.next))
      plan.varying.insert(carried.next);
  }
  for (const auto& [access, start] : plan.memory.starts) {
    if (!plan.memory.fixedLoads.contains(access)) plan.varying.insert(access);
  }
  plan.varying.insert(plan.serial.begin(), plan.serial.end());
  for (size_t known = SIZE_MAX; known != plan.varying.size() + plan.divergent.size();) {
    known = plan.varying.size() + plan.divergent.size();
    for (const Value value : plan.parallel) {
      if (comesToVary(plan, value)) plan.varying.insert(value);
    }
    for (const Loop inner : plan.nest.innerLoops()) {
      if (diverges(plan, inner)) plan.divergent.insert(inner);
    }
  }
  findResults(plan);
}

}  // namespace whilec::opt
