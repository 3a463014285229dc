#include "opt/analysis/ranges.h"

#include <algorithm>

namespace whilec::opt {

Ranges::Ranges(Unit& unit)
    : function_(unit.function),
      flow_(unit.flow()),
      intervals_(function_.values.size()),
      newestFacts_(function_.values.size()),
      formulas_(function_) {}

// What the instruction gives, if `of` tells the intervals of its operands.
template <typename Lookup>
Interval Ranges::transfer(const Instruction& instruction, Lookup of) const {
  const auto [first, second, third] = instruction.args;
  if (instruction.op == Op::LoadByte) return {INT8_MIN, INT8_MAX};
  if (!isComputation(instruction.op)) return everything(instruction.type);
  const Type type = function_[first].type;
  if (!isInteger(type)) return instruction.op == Op::Compare ? Interval{0, 1} : everything(instruction.type);
  if (instruction.op == Op::Select) return unite(of(second), of(third), instruction.type);
  const Interval left = of(first);
  const Interval right = second ? of(second) : left;
  if (instruction.op != Op::Compare) return evaluate(instruction.op, instruction.type, type, left, right);
  const auto isPossible = [&](Relation relation) { return !narrow(left, relation, right, type).isEmpty(); };
  return {isPossible(negated(instruction.relation)) ? 0 : 1, isPossible(instruction.relation) ? 1 : 0};
}

void Ranges::enter(Block block) {
  if (flow_.isHeader(block) && flow_.depthOf(block) == 1) settle(flow_.loops[flow_.loopOf[block]]);
  arrive(block);
  if (flow_.isHeader(block) && loopsLeft_-- > 0) boundInductionVariables(flow_.loopOf[block]);
}

// What starts in an interval and takes at most so many steps stays within their reach.
void Ranges::boundInductionVariables(Loop loop) {
  const Block header = flow_.loops[loop].header;
  const auto arcs = flow_.predecessors[header];
  const auto isEntry = [&](Arc arc) { return !flow_.loops[loop].contains(arc.from); };
  if (std::ranges::count_if(arcs, isEntry) != 1 || function_[header].parameters.count == 0) return;
  const Block before = arcs[0].from;
  Evolution evolution(formulas_, flow_, loop, valuesOf(function_, edgeOf(function_, arcs[0]).arguments));
  const std::optional<int64_t> rounds = mostRounds(loop, evolution, before);
  for (const Value parameter : valuesOf(function_, rounds ? function_[header].parameters : ValueList())) {
    const Type type = function_[parameter].type;
    const Recurrence* recurrence = isInteger(type) ? evolution.of(parameter) : nullptr;
    if (recurrence == nullptr || recurrence->assumptions != 0 || degreeOf(recurrence->chain) != 1) continue;
    const Interval step = asSigned(intervalOfFormula(before, recurrence->chain[1]), type);
    const Interval moved = evaluate(Op::Mul, type, type, step, {0, *rounds});
    const Interval reach =
        evaluate(Op::Add, type, type, intervalOfFormula(before, recurrence->chain[0]), moved);
    if (!reach.isEmpty()) intervals_[parameter] = tighter(intervals_[parameter], reach);
  }
}

// How often the loop can go back to its header, if an exit is sure to stop it.
std::optional<int64_t> Ranges::mostRounds(Loop loop, Evolution& evolution, Block before) const {
  const LoopInfo& info = flow_.loops[loop];
  for (const Block block : {info.header, flow_.predecessors[info.header].back().from}) {
    const BlockInfo test = function_[block];
    const bool staysIfTrue = info.contains(test.edges[0].target);
    if (test.exit != Exit::Branch || staysIfTrue == info.contains(test.edges[1].target) ||
        !runsInEveryRound(flow_, loop, block))
      continue;
    const std::optional<TripCount> count = evolution.countWhile(test.condition, staysIfTrue);
    if (!count || !intervalOfFormula(before, count->guard).excludesZero()) continue;
    const Interval rounds = intervalOfFormula(before, count->rounds);
    if (!rounds.isEmpty() && rounds.within(0, INT32_MAX)) return rounds.high;
  }
  return std::nullopt;
}

Interval Ranges::intervalOfFormula(Block block, Value formula, int depth) const {
  constexpr int kDeepest = 8;
  const Instruction& instruction = function_[formula];
  if (!formulas_.isFormula(formula)) return intervalIn(block, formula);
  if (depth > kDeepest) return everything(instruction.type);
  return transfer(instruction, [&](Value operand) { return intervalOfFormula(block, operand, depth + 1); });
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
  return transfer(function_[value], [&](Value operand) { return intervalIn(block, operand); });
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
