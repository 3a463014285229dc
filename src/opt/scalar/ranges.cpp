// Range analysis: finds an interval for each integer, and uses it to drop checks, decide comparisons and
// make divisions unsigned.
//
// A branch narrows the values that it compares, for the blocks that its edge dominates. A loop starts from
// what enters it, and is walked again until its headers' intervals stop growing.
#include "opt/analysis/interval.h"
#include "opt/edit.h"

namespace whilec::opt {
namespace {

class Ranges {
 public:
  explicit Ranges(Unit& unit)
      : function_(unit.function),
        flow_(unit.flow()),
        builder_(function_),
        intervals_(function_.values.size()),
        newestFacts_(function_.values.size()) {}

  void run() {
    for (Block block = kEntry; block.number < function_.blocks.size(); ++block.number) {
      if (flow_.isHeader(block) && flow_.depthOf(block) == 1) settle(flow_.loops[flow_.loopOf[block]]);
      visit(block, true);
    }
  }

 private:
  using Fact = Index<struct FactTag>;
  struct FactInfo {
    Interval interval;
    Value value;
    Block block;  // it holds in the blocks that this one dominates
    Fact older;
  };
  using Narrowed = std::array<std::pair<Value, Interval>, 2>;

  Interval intervalIn(Block block, Value value) const {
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
  Narrowed assume(Block block, Value condition, bool holds) const {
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

  Narrowed assumeTaken(Arc arc) const {
    const BlockInfo& from = function_[arc.from];
    return from.exit == Exit::Branch ? assume(arc.from, from.condition, arc.slot == 0) : Narrowed();
  }

  void learn(Block block, const Narrowed& narrowed) {
    for (const auto& [value, interval] : narrowed) {
      if (!value || !function_[value].block || value.number >= intervals_.size() ||
          interval == intervalIn(block, value))
        continue;
      newestFacts_[value] = facts_.add({interval, value, block, newestFacts_[value]});
    }
  }

  // Adds what the edge passes to its target's parameters. Returns whether any grew.
  bool pass(Arc arc, bool widening) {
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

  void assumeNothing(Block block) {
    for (const Value parameter : function_[function_[block].parameters])
      intervals_[parameter] = everything(function_[parameter].type);
  }

  void settle(const LoopInfo& loop) {
    constexpr int kExactRounds = 1;
    constexpr int kMostRounds = 14;
    const uint32_t factsBefore = facts_.size();
    for (int round = 0; round < kMostRounds; ++round) {
      bool grew = false;
      for (const Block block : loop.blocks()) {
        visit(block, false);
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

  void visit(Block block, bool final) {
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

    builder_.enter(block);
    for (const Value value : final ? function_.takeBody(block) : function_.body(block)) {
      const Instruction instruction = function_[value];
      if (instruction.op == Op::Check) {
        if (final && !intervalIn(block, instruction.args[0]).excludesZero()) function_.append(block, value);
        learn(block, assume(block, instruction.args[0], true));
        continue;
      }
      if (isInteger(instruction.type)) intervals_[value] = intervalOf(block, value);
      if (!final) continue;
      if (isInteger(instruction.type) && isPure(instruction) && instruction.op != Op::Call)
        improve(block, value);
      function_.append(block, value);
    }
    if (final && function_[block].exit == Exit::Branch) {
      const Interval outcome = intervalIn(block, function_[block].condition);
      if (outcome.isEmpty() || !(outcome.excludesZero() || outcome.isPoint())) return;
      function_[block].condition = builder_.integer(outcome.excludesZero() ? 1 : 0);
    }
  }

  Interval intervalOf(Block block, Value value) const {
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

  void improve(Block block, Value value) {
    const Instruction instruction = function_[value];
    const auto [first, second, third] = instruction.args;
    const Type type = instruction.type;
    if (intervals_[value].isPoint())
      return function_.replace(value, function_.constant(type, intervals_[value].low));
    if (!isDivision(instruction.op) && instruction.op != Op::SignExtend &&
        instruction.op != Op::SignExtendByte)
      return;

    const Interval left = intervalIn(block, first);
    const Interval right = second ? intervalIn(block, second) : left;
    const Type operandType = function_[first].type;
    if (instruction.op == Op::SignExtendByte && left.within(INT8_MIN, INT8_MAX))
      return function_.replace(value, first);
    const auto isNatural = [&](Interval interval) {
      return (isSigned(instruction.op) ? asSigned(interval, operandType) : interval).low >= 0;
    };
    if (instruction.op == Op::SignExtendByte || !isNatural(left) || !isNatural(right)) return;
    if (instruction.op == Op::SignExtend) {
      function_[value].op = Op::ZeroExtend;
      return;
    }

    const Op op = isRemainder(instruction.op) ? Op::UnsignedRem : Op::UnsignedDiv;
    builder_.at(instruction.offset);
    if (isRemainder(instruction.op) && left.high < right.low) {
      function_.replace(value, first);
    } else if (isRemainder(instruction.op) && left.high / 2 < right.low &&
               !(right.isPoint() && std::has_single_bit(static_cast<uint64_t>(right.low)))) {
      const Value reduced = builder_.binary(Op::Sub, first, second);
      function_.replace(value,
                        builder_.select(builder_.compare(Relation::Below, first, second), first, reduced));
    } else if (type == Type::I64 && left.high <= UINT32_MAX && right.high <= UINT32_MAX) {
      const Value dividend = builder_.unary(Op::Truncate, Type::I32, first);
      const Value result = builder_.binary(op, dividend, builder_.unary(Op::Truncate, Type::I32, second));
      function_.replace(value, builder_.unary(Op::ZeroExtend, type, result));
    } else {
      function_[value].op = op;
    }
  }

  Function& function_;
  const Flow& flow_;
  Builder builder_;
  Table<Value, Interval> intervals_;
  Table<Fact, FactInfo> facts_;
  Table<Value, Fact> newestFacts_;
};

}  // namespace

void useRanges(Unit& unit) { Ranges(unit).run(); }

}  // namespace whilec::opt
