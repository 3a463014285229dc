// Unrolling of loops whose trip count is known. Rounds that are sure to be followed by another need no test,
// so copies of the body without it go before the loop, and the loop itself runs the rest.
#include <algorithm>

#include "opt/analysis/evolution.h"

namespace whilec::opt {
namespace {

// A loop with no loop or call in it, and one exit, whose test is made in every round.
struct SimpleLoop {
  Block exiting{};
  size_t onward = 0;  // the slot of the edge that stays in the loop
  int64_t size = 0;   // in instructions
};

std::optional<SimpleLoop> asSimpleLoop(const Function& function, const Flow& flow, Loop loop,
                                       int64_t largest) {
  const LoopInfo& info = flow.loops[loop];
  if (!info.innermost || function[info.header].cold) return std::nullopt;
  SimpleLoop simple;
  for (const Block block : info.blocks()) {
    for (const Value value : function.body(block)) {
      if (function[value].op == Op::Call || isVector(function[value].type) || ++simple.size > largest)
        return std::nullopt;
    }
    simple.size += 1 + function[block].parameters.count / 4;
    for (size_t slot = 0; slot < function[block].edgeCount(); ++slot) {
      if (info.contains(function[block].edges[slot].target)) continue;
      if (simple.exiting) return std::nullopt;
      simple.exiting = block;
      simple.onward = 1 - slot;
    }
  }
  if (!simple.exiting || simple.size > largest || !runsInEveryRound(flow, loop, simple.exiting))
    return std::nullopt;
  return simple;
}

class Unroller {
 public:
  explicit Unroller(Unit& unit)
      : unit_(unit),
        function_(unit.function),
        flow_(addPreheaders(unit)),
        formulas_(function_),
        builder_(function_),
        copier_(function_) {}

  // Only in an outer loop can a short one run often enough to matter.
  void unrollFully() {
    constexpr int64_t kMostRounds = 20;
    constexpr int64_t kLargest = 200;
    for (const Loop loop : flow_.loops.keys()) {
      const std::optional<TripCount> count =
          flow_.loops[loop].parent ? choose(loop, kLargest / 2) : std::nullopt;
      if (!count || formulas_.constantOf(count->guard) != 1) continue;
      const int64_t rounds = formulas_.constantOf(count->rounds).value_or(-1);
      if (rounds < 0 || rounds >= kMostRounds || rounds * simple_.size > kLargest || !afford(rounds))
        continue;
      builder_.jump(flow_.loops[loop].header, copyRounds(rounds, starts_));
      leaveInFirstRound(function_, flow_, loop, simple_.exiting);
    }
  }

  void unrollPartly() {
    constexpr int64_t kLargest = 10;
    constexpr int64_t kFactor = 4;
    constexpr int64_t kFewestRounds = 32;
    for (const Loop loop : flow_.loops.keys()) {
      const Block header = flow_.loops[loop].header;
      const bool isOneBlock = flow_.loops[loop].end.number == header.number + 1;
      const std::optional<TripCount> count = isOneBlock ? choose(loop, kLargest) : std::nullopt;
      if (!count || !isQuick(count->rounds) || isSlowAnyway(header)) continue;
      const Value isLong = formulas_.compare(Relation::AboveEqual, count->rounds, kFewestRounds);
      if (formulas_.constantOf(isLong) == 0 || !afford(kFactor)) continue;

      const Block unrolled = builder_.addBlock("unrolled");
      const Value groups = formulas_.binary(Op::UnsignedDiv, count->rounds, kFactor);
      std::vector<Value> entering = starts_;
      entering.push_back(formulas_.materialise(builder_, groups));
      branch(builder_, formulas_.materialise(builder_, isLong), unrolled, entering, header, starts_);

      const std::vector<Value> current =
          addParametersLike(builder_, unrolled, valuesOf(function_, function_[header].parameters));
      const Value left = builder_.addParameter(unrolled, formulas_.typeOf(groups));
      builder_.enter(unrolled);
      const std::vector<Value> next = copyRounds(kFactor, current);
      std::vector<Value> again = next;
      again.push_back(builder_.binary(Op::Sub, left, 1));
      const Value goesOn =
          builder_.compare(Relation::NotEqual, again.back(), formulas_.number(formulas_.typeOf(groups), 0));
      branch(builder_, goesOn, unrolled, again, header, next);
    }
  }

 private:
  // Makes this the loop that is worked on, with the builder in its preheader.
  std::optional<TripCount> choose(Loop loop, int64_t largest) {
    const std::optional<SimpleLoop> simple =
        budget_ > 0 ? asSimpleLoop(function_, flow_, loop, largest) : std::nullopt;
    if (!simple) return std::nullopt;
    simple_ = *simple;
    loop_ = flow_.loops[loop];
    builder_.enter(preheaderOf(flow_, loop));
    builder_.at(function_[simple_.exiting].exitOffset);
    starts_ = valuesOf(function_, function_[builder_.block()].edges[0].arguments);
    return Evolution(formulas_, flow_, loop)
        .countWhile(function_[simple_.exiting].condition, simple_.onward == 0);
  }

  bool afford(int64_t copies) {
    budget_ -= copies * simple_.size;
    if (budget_ >= 0) unit_.reshaped();
    return budget_ >= 0;
  }

  // A loop may be entered often and end soon, so counting its rounds must cost next to nothing.
  bool isQuick(Value formula) {
    int fuel = 24;
    std::vector<Value> work{formula};
    while (!work.empty() && fuel > 0) {
      const Value part = work.back();
      work.pop_back();
      if (!formulas_.isFormula(part)) continue;
      fuel -= isDivision(function_[part].op) && !function_.isConstant(function_[part].args[1]) ? fuel : 1;
      for (const Value operand : function_.operands(part)) work.push_back(operand);
    }
    return fuel > 0;
  }

  // The test costs nothing while the processor waits for a division, or for the last round's product.
  bool isSlowAnyway(Block block) const {
    const auto parameters = function_[function_[block].parameters];
    const auto passed = function_[function_[block].edges[simple_.onward].arguments];
    for (size_t i = 0; i < parameters.size(); ++i) {
      if (isSlow(passed[i], parameters[i], false)) return true;
    }
    for (const Value value : function_.body(block)) {
      if (isDivision(function_[value].op) || function_[value].op == Op::RealDiv) return true;
    }
    return false;
  }

  // Whether a slow instruction lies on the way from the parameter to the value. The loop is small.
  bool isSlow(Value value, Value parameter, bool sawOne) const {
    const Instruction& instruction = function_[value];
    if (value == parameter) return sawOne;
    sawOne =
        sawOne || instruction.op == Op::Mul || isMulHigh(instruction.op) || instruction.type == Type::F64;
    return !isInvariant(function_, loop_, value) &&
           std::ranges::any_of(function_.operands(value),
                               [&](Value operand) { return isSlow(operand, parameter, sawOne); });
  }

  // Goes on from the builder's block. Returns the header's arguments for the round after these.
  std::vector<Value> copyRounds(int64_t rounds, std::vector<Value> arguments) {
    const std::vector<Value> parameters = valuesOf(function_, function_[loop_.header].parameters);
    for (int64_t round = 0; round < rounds; ++round) {
      for (size_t i = 0; i < parameters.size(); ++i) copier_.map(parameters[i], arguments[i]);
      const Block next = builder_.addBlock("unrolled");
      builder_.jump(copyBody(next));
      arguments = addParametersLike(builder_, next, parameters);
      builder_.enter(next);
    }
    copier_.forget();
    return arguments;
  }

  // Returns the copy of the header. The back edges lead to `next`.
  Block copyBody(Block next) {
    const Block first = copier_.copyRound(loop_, next);
    jumpAlong(function_[Block(first.number + simple_.exiting.number - loop_.header.number)], simple_.onward);
    for (const Block block : IndexRange<Block>{first, Block(function_.blocks.size())}) {
      // Without their variable, the steps of an induction variable are free to merge into one.
      for (const Value value : function_.body(block)) {
        Instruction& made = function_[value];
        if (made.op == Op::Add && function_.isConstant(made.args[1])) made.variable = {};
      }
    }
    return first;
  }

  Unit& unit_;
  Function& function_;
  const Flow& flow_;
  Formulas formulas_;
  Builder builder_;
  Copier copier_;
  int64_t budget_ = 4000;  // instructions that may still be copied: beyond that a program is long, not hot
  LoopInfo loop_;
  SimpleLoop simple_;
  std::vector<Value> starts_;
};

}  // namespace

void unrollFully(Unit& unit) { Unroller(unit).unrollFully(); }
void unrollPartly(Unit& unit) {
  if (!unit.isLong()) Unroller(unit).unrollPartly();
}

}  // namespace whilec::opt
