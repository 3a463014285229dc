// Strength reduction (Cocke and Kennedy, 1977): a polynomial of the round that takes multiplications
// becomes an induction variable of its own, which takes one addition for each degree.
#include <algorithm>

#include "opt/analysis/evolution.h"

namespace whilec::opt {
namespace {

class Reducer {
 public:
  explicit Reducer(Unit& unit)
      : unit_(unit),
        function_(unit.function),
        flow_(addPreheaders(unit)),
        formulas_(function_),
        builder_(function_) {}

  void run() {
    for (const Loop loop : flow_.loops.keys()) {
      // Each new variable takes a register all through the loop.
      int room = (function_.target.wideIntegers ? 8 : 3) -
                 static_cast<int>(function_[flow_.loops[loop].header].parameters.count);
      if (!flow_.loops[loop].innermost || room <= 0 ||
          flow_.predecessors[flow_.loops[loop].header].size() != 2)
        continue;
      for (const auto& [value, candidate] : findCandidates(loop)) {
        const int degree = degreeOf(candidate.chain);
        if (candidate.saving <= degree || degree > room) continue;
        room -= degree;
        function_.replace(value, addVariable(loop, candidate.chain, function_[value]));
        unit_.changed = true;
      }
    }
  }

 private:
  struct CostlyPolynomial {
    Chain chain;
    int saving = 0;  // in additions
  };

  // The largest polynomials that have a multiplication in them.
  std::map<Value, CostlyPolynomial> findCandidates(Loop loop) {
    constexpr int kMultiplication = 2;
    constexpr uint32_t kMostBlocks = 8;
    constexpr int kLongestBlock = 200;
    std::map<Value, CostlyPolynomial> candidates;
    Evolution evolution(formulas_, flow_, loop);
    for (const Block block : flow_.loops[loop].blocks()) {
      if (block.number - flow_.loops[loop].header.number > kMostBlocks ||
          !isShorterThan(function_, block, kLongestBlock) || !runsInEveryRound(flow_, loop, block))
        continue;
      for (const Value value : function_.body(block)) {
        const Instruction instruction = function_[value];
        const auto isCandidate = [&](Value operand) { return candidates.contains(operand); };
        if (!isInteger(instruction.type) || !isComputation(instruction.op) ||
            (instruction.op != Op::Mul && std::ranges::none_of(function_.operands(value), isCandidate)))
          continue;
        const Recurrence* recurrence = evolution.of(value);
        if (recurrence == nullptr || recurrence->assumptions != 0 || degreeOf(recurrence->chain) == 0)
          continue;
        if (usedOnce_.empty()) usedOnce_ = valuesUsedOnce(function_);
        CostlyPolynomial whole{recurrence->chain, instruction.op == Op::Mul ? kMultiplication : 1};
        if (isWorseThanItsParts(value, whole, candidates)) continue;
        for (const Value operand : function_.operands(value)) {
          if (!isCandidate(operand) || !usedOnce_[operand]) continue;
          whole.saving += candidates[operand].saving;
          candidates.erase(operand);
        }
        candidates[value] = whole;
      }
    }
    return candidates;
  }

  // As with a running total, which is an induction variable already.
  bool isWorseThanItsParts(Value value, const CostlyPolynomial& whole,
                           const std::map<Value, CostlyPolynomial>& candidates) {
    return function_[value].op != Op::Mul &&
           std::ranges::none_of(function_.operands(value), [&](Value operand) {
             const auto part = candidates.find(operand);
             return part != candidates.end() && degreeOf(part->second.chain) >= degreeOf(whole.chain);
           });
  }

  // Each term but the last becomes a parameter of the header, and grows by the term after it.
  Value addVariable(Loop loop, const Chain& chain, Instruction replaced) {
    const Block header = flow_.loops[loop].header;
    const Arc entry = flow_.predecessors[header].front();
    const Arc back = flow_.predecessors[header].back();
    builder_.at(replaced.offset);
    builder_.enter(entry.from);
    Value step = formulas_.materialise(builder_, chain.back());
    for (size_t term = chain.size() - 1; term-- > 0;) {
      builder_.enter(entry.from);
      addArgument(entry, formulas_.materialise(builder_, chain[term]));
      const Value parameter = builder_.addParameter(header, replaced.type);
      builder_.enter(back.from);
      addArgument(back, builder_.binary(Op::Add, parameter, step));
      step = parameter;
    }
    return step;
  }

  void addArgument(Arc arc, Value argument) {
    std::vector<Value> arguments = valuesOf(function_, edgeOf(function_, arc).arguments);
    arguments.push_back(argument);
    edgeOf(function_, arc).arguments = function_.addList(arguments);
  }

  Unit& unit_;
  Function& function_;
  const Flow& flow_;
  Formulas formulas_;
  Builder builder_;
  Table<Value, bool> usedOnce_;
};

}  // namespace

void reduceStrength(Unit& unit) {
  if (!unit.isLong()) Reducer(unit).run();
}

}  // namespace whilec::opt
