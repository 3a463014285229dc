#include "opt/analysis/ranges.h"

namespace whilec::opt {

Ranges::Ranges(Unit& unit)
    : function_(unit.function),
      flow_(unit.flow()),
      intervals_(function_.values.size()),
      newestFacts_(function_.values.size()) {}

void Ranges::enter(Block block) {
  if (flow_.isHeader(block) && flow_.depthOf(block) == 1) settle(flow_.loops[flow_.loopOf[block]]);
  arrive(block);
}

void Ranges::step(Block block, Value value) {
  const Instruction& instruction = function_[value];
  if (instruction.op == Op::Check) learn(block, assume(block, instruction.args[0], true));
  if (isInteger(instruction.type)) intervals_[value] = intervalOf(block, value);
}

Interval Ranges::intervalIn(Block block, Value value) const {
  constexpr int kFactsTried = 6;
  const Instruction& instruction = function_[value];
  if (instruction.op == Op::Constant) return {instruction.integer(), instruction.integer()};
  if (!instruction.block || value.number >= intervals_.size()) return everything(instruction.type);
  Fact fact = newestFacts_[value];
  for (int tried = 0; fact && tried < kFactsTried; ++tried, fact = facts_[fact].older) {
    if (flow_.dominators.dominates(facts_[fact].block, block)) return facts_[fact].interval;
  }
  return intervals_[value];
}

// What follows for the values in a condition, once it is known to be true or false.
Ranges::Narrowed Ranges::assume(Block block, Value condition, bool holds) const {
  const Instruction& compare = function_[condition];
  if (compare.op != Op::Compare || !isInteger(function_[compare.args[0]].type)) {
    return {{{condition, narrow(intervalIn(block, condition), holds ? Relation::NotEqual : Relation::Equal,
                                {0, 0}, Type::I32)},
             {}}};
  }
  const auto [left, right, unused] = compare.args;
  const Type type = function_[left].type;
  const Relation relation = holds ? compare.relation : negated(compare.relation);
  const Interval first = intervalIn(block, left);
  const Interval second = intervalIn(block, right);
  return {{{left, narrow(first, relation, second, type)},
           {right, narrow(second, mirrored(relation), first, type)}}};
}

Ranges::Narrowed Ranges::assumeTaken(Arc arc) const {
  const BlockInfo& from = function_[arc.from];
  return from.exit == Exit::Branch ? assume(arc.from, from.condition, arc.slot == 0) : Narrowed();
}

void Ranges::learn(Block block, const Narrowed& narrowed) {
  for (const auto& [value, interval] : narrowed) {
    if (!value || !function_[value].block || value.number >= intervals_.size() ||
        interval == intervalIn(block, value))
      continue;
    newestFacts_[value] = facts_.add({interval, value, block, newestFacts_[value]});
  }
}

// Adds what the edge passes to its target's parameters. Returns whether any grew.
bool Ranges::pass(Arc arc, bool widening) {
  const Edge edge = edgeOf(function_, arc);
  if (edge.arguments.count == 0) return false;
  const Narrowed narrowed = assumeTaken(arc);
  bool grew = false;
  for (uint32_t i = 0; i < edge.arguments.count; ++i) {
    const Value argument = function_[edge.arguments][i];
    const Type type = function_[argument].type;
    if (!isInteger(type)) continue;
    const Interval passed = argument == narrowed[0].first   ? narrowed[0].second
                            : argument == narrowed[1].first ? narrowed[1].second
                                                            : intervalIn(arc.from, argument);
    Interval& interval = intervals_[function_[function_[edge.target].parameters][i]];
    const Interval united = unite(interval, passed, type);
    if (united == interval) continue;
    interval = widening ? widen(interval, united, type) : united;
    grew = true;
  }
  return grew;
}

void Ranges::assumeNothing(Block block) {
  for (const Value parameter : function_[function_[block].parameters])
    intervals_[parameter] = everything(function_[parameter].type);
}

void Ranges::settle(const LoopInfo& loop) {
  constexpr int kExactRounds = 1;
  constexpr int kMostRounds = 14;
  const uint32_t factsBefore = facts_.size();
  for (int round = 0; round < kMostRounds; ++round) {
    bool grew = false;
    for (const Block block : loop.blocks()) {
      arrive(block);
      for (const Value value : function_.body(block)) step(block, value);
      for (uint32_t slot = 0; slot < function_[block].edgeCount(); ++slot) {
        const Block target = function_[block].edges[slot].target;
        if (target <= block && loop.contains(target))
          grew = pass({block, slot}, round >= kExactRounds) || grew;
      }
    }
    for (uint32_t count = facts_.size(); count > factsBefore; facts_.resize(--count)) {
      newestFacts_[facts_[Fact(count - 1)].value] = facts_[Fact(count - 1)].older;
    }
    if (!grew) return;
  }
  for (const Block block : loop.blocks()) {
    if (flow_.isHeader(block)) assumeNothing(block);
  }
}

void Ranges::arrive(Block block) {
  const auto arcs = flow_.predecessors[block];
  for (const Arc arc : arcs) {
    if (arc.from < block) {
      pass(arc, false);
    } else if (!flow_.dominators.dominates(block, arc.from)) {
      assumeNothing(block);
      break;
    }
  }
  if (arcs.size() == 1 && function_[arcs.front().from].exit == Exit::Branch) {
    const Value condition = function_[arcs.front().from].condition;
    const int64_t outcome = arcs.front().slot == 0 ? 1 : 0;
    learn(block, assumeTaken(arcs.front()));
    if (function_[condition].op == Op::Compare) learn(block, {{{condition, {outcome, outcome}}, {}}});
  }
}

Interval Ranges::intervalOf(Block block, Value value) const {
  const Instruction& instruction = function_[value];
  const auto [first, second, third] = instruction.args;
  if (instruction.op == Op::LoadByte) return {INT8_MIN, INT8_MAX};
  if (instruction.op == Op::Compare) {
    if (!isInteger(function_[first].type)) return {0, 1};
    const auto possible = [&](bool holds) { return !assume(block, value, holds)[0].second.isEmpty(); };
    return {possible(false) ? 0 : 1, possible(true) ? 1 : 0};
  }
  if (instruction.op == Op::Select)
    return unite(intervalIn(block, second), intervalIn(block, third), instruction.type);
  if (!isComputation(instruction.op) || !isInteger(function_[first].type))
    return everything(instruction.type);
  const Interval left = intervalIn(block, first);
  return evaluate(instruction.op, instruction.type, function_[first].type, left,
                  second ? intervalIn(block, second) : left);
}

Table<Value, Interval> findIntervals(Unit& unit) {
  Ranges ranges(unit);
  for (const Block block : unit.function.blocks.keys()) {
    ranges.enter(block);
    for (const Value value : unit.function.body(block)) ranges.step(block, value);
  }
  return std::move(ranges).intervals();
}

}  // namespace whilec::opt
