#include "opt/vector/carried.h"

#include <algorithm>
#include <utility>

#include "opt/vector/whole_lanes.h"

namespace whilec::opt {
namespace {

// The values through which `from` may pass unchanged on its way to `to`.
std::set<Value> passageOf(const Nest& nest, Value from, Value to) {
  const auto sources = [&](Value value) {
    const Instruction& instruction = (*nest.function)[value];
    if (instruction.op == Op::Select)
      return std::vector{nest.resolve(instruction.args[1]), nest.resolve(instruction.args[2])};
    std::vector<Value> arguments;
    if (instruction.op != Op::Parameter) return arguments;
    for (const Nest::InputUse input : nest.inputsOf(value)) arguments.push_back(input.value);
    return arguments;
  };
  std::set<Value> behind;
  for (std::vector<Value> work{to}; !work.empty();) {
    const Value value = work.back();
    work.pop_back();
    if (nest.isInvariant(value) || !behind.insert(value).second) continue;
    for (const Value source : sources(value)) work.push_back(source);
  }
  std::set<Value> passage;
  if (behind.contains(from)) passage.insert(from);
  for (size_t known = 0; known != passage.size();) {
    known = passage.size();
    for (const Value value : behind) {
      if (std::ranges::any_of(sources(value), [&](Value source) { return passage.contains(source); }))
        passage.insert(value);
    }
  }
  return passage;
}

// A division of doubles is too slow for a formula: it is what the vectors are wanted for.
bool isFormula(const Nest& nest, Value value) {
  const Instruction& instruction = (*nest.function)[value];
  return instruction.op == Op::Parameter ? instruction.block == nest.header()
                                         : isComputation(instruction.op) && instruction.op != Op::RealDiv &&
                                               nest.flow->loopOf[instruction.block] == nest.loop;
}

}  // namespace

std::set<Value> neededValues(const Nest& nest, std::span<const Bet> bets) {
  const Function& function = *nest.function;
  std::set<Value> needed;
  for (const Block block : nest.blocks()) {
    for (const Value value : function.body(block)) {
      if (hasEffect(function[value])) needed.insert(value);
    }
    if (function[block].exit == Exit::Branch) needed.insert(nest.resolve(function[block].condition));
  }
  for (const Value next : function[edgeOf(function, nest.backArcOf(nest.loop)).arguments])
    needed.insert(nest.resolve(next));
  for (const Bet& bet : bets) needed.insert(nest.resolve(bet.condition));
  nest.close(needed);
  return needed;
}

Users usersAmong(const Nest& nest, const std::set<Value>& values) {
  Users users;
  for (const Value value : values) {
    users.try_emplace(value);
    for (const Nest::InputUse input : nest.inputsOf(value)) users[input.value].push_back(value);
  }
  return users;
}

Value stepBetween(const Nest& nest, Value parameter, Value next) {
  const Instruction& sum = (*nest.function)[next];
  if (nest.isInvariant(next) ||
      (sum.op != Op::Add && sum.op != Op::Sub && sum.op != Op::RealAdd && sum.op != Op::RealSub))
    return {};
  Value moving = nest.resolve(sum.args[0]);
  Value step = nest.resolve(sum.args[1]);
  if (isCommutative(sum.op) && step == parameter) std::swap(moving, step);
  return moving == parameter && nest.isInvariant(step) ? step : Value();
}

// Scalar evolution knows nothing of the plan's bets, nor of doubles that have a negative zero. A plain step
// is taken all the same, since the lanes test for themselves that doubles are whole.
bool findInduction(const Nest& nest, Evolution& evolution, Carried& carried) {
  const Recurrence* recurrence = evolution.of(carried.parameter);
  const bool isLinear = recurrence != nullptr && degreeOf(recurrence->chain) == 1;
  const Function& function = *nest.function;
  const bool isReal = function[carried.parameter].type == Type::F64;
  if (isLinear && recurrence->assumptions == 0 && !isReal) {
    carried.op = Op::Add;
    carried.step = recurrence->chain[1];
  } else {
    carried.step = stepBetween(nest, carried.parameter, carried.next);
    if (!carried.step || (isReal && !isLinear && !isSmallWhole(function[carried.step]))) return false;
    carried.op = function[carried.next].op;
  }
  carried.role = Role::Induction;
  return true;
}

void findRecurrences(const Nest& nest, const std::set<Value>& needed, std::span<Carried> carried) {
  std::vector<Carried*> candidates;
  for (Carried& one : carried) {
    if (one.role != Role::Serial) continue;
    one.chain = {one.parameter, one.next};
    nest.close(one.chain);
    if (std::ranges::all_of(one.chain, [&](Value value) { return isFormula(nest, value); }))
      candidates.push_back(&one);
  }
  // A formula may use induction variables and other recurrences, but nothing else that is carried.
  const auto usesOthers = [&](const Carried* one) {
    return std::ranges::any_of(carried, [&](const Carried& other) {
      return one->chain.contains(other.parameter) && other.role != Role::Induction &&
             other.role != Role::Steady && std::ranges::count(candidates, &other) == 0;
    });
  };
  for (auto found = candidates.begin();
       (found = std::ranges::find_if(candidates, usesOthers)) != candidates.end();)
    candidates.erase(found);

  // Running ahead is worth it only for a value that the rest of the round waits for.
  std::set<Value> awaited;
  for (const Carried* one : candidates) {
    std::set<Value> rest;
    for (const Value value : needed) {
      const Instruction& instruction = (*nest.function)[value];
      if (!one->chain.contains(value) && (isPure(instruction) || instruction.op == Op::Parameter))
        rest.insert(value);
    }
    nest.close(rest);
    if (rest.contains(one->parameter)) awaited.insert(one->parameter);
  }
  for (bool grown = true; std::exchange(grown, false);) {
    for (Carried* one : candidates) {
      if (one->role == Role::Recurrence || !awaited.contains(one->parameter)) continue;
      one->role = Role::Recurrence;
      awaited.insert(one->chain.begin(), one->chain.end());
      grown = true;
    }
  }
}

bool betOnSteady(Nest& nest, Carried& carried, std::vector<Bet>& bets) {
  const Function& function = *nest.function;
  const std::set<Value> passage = passageOf(nest, carried.parameter, carried.next);
  if (!passage.contains(carried.next)) return false;
  const auto keeps = [&](Value value) { return passage.contains(nest.resolve(value)); };
  std::vector<Arc> changing;
  for (const Value value : passage) {
    const Instruction& instruction = function[value];
    if (instruction.op == Op::Select) {
      const auto [condition, yes, no] = instruction.args;
      if (keeps(yes) != keeps(no)) bets.push_back({value, condition, keeps(no), keeps(no) ? yes : no});
    } else if (value != carried.parameter) {
      for (const Arc arc : nest.arcsInto(instruction.block)) {
        if (!keeps(nest.argumentOf(arc, value))) changing.push_back(arc);
      }
    }
  }
  for (const Arc arc : changing) nest.exclude(arc);
  for (const Value value : passage) nest.assume(value, carried.parameter);
  carried.role = Role::Steady;
  return true;
}

}  // namespace whilec::opt
