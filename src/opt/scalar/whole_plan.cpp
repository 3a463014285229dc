#include "opt/scalar/whole_plan.h"

#include <algorithm>
#include <set>

namespace whilec::opt {
namespace {

// The program is copied, and each guard may save every variable, so only small ones are tried.
constexpr uint32_t kMostValues = 10'000;
constexpr int kMostVariables = 32;  // also bounds the sweeps, each of which may settle only one

class WholeNumberPlanner {
 public:
  WholeNumberPlanner(Function& function, const Flow& flow)
      : function_(function),
        flow_(flow),
        plan_{Table<Variable, bool>(function.variables.size()), Table<Value, bool>(function.values.size()),
              Table<Value, bool>(function.values.size())},
        wholeVariables_(function.variables.size(), true),
        wholeValues_(function.values.size()),
        resumable_(function.values.size()) {}

  std::optional<WholePlan> run() {
    const Table<Block, bool> contained = selfContainedBlocks(function_);
    if (!std::all_of(contained.begin(), contained.end(), std::identity())) return std::nullopt;
    for (const Block block : function_.blocks.keys()) survey(block);
    for (int sweeps = 0; guessAgain(); ++sweeps) {
      if (sweeps == kMostVariables) return std::nullopt;
    }
    const Table<Block, bool> repeats = blocksOnCycles(flow_);
    for (const Value value : code_) {
      const bool isRemainder = isCallOf(function_[value], Routine::WholeRemainder);
      if (isRemainder && operandsAreWhole(value) && isWhole(value) && repeats[function_[value].block])
        plan_.values[value] = true;
    }
    for (int sweeps = 0; spreadDemand(); ++sweeps) {
      if (sweeps == kMostVariables) return std::nullopt;
    }
    const auto count = std::count(plan_.variables.begin(), plan_.variables.end(), true);
    return count > 0 && count <= kMostVariables ? std::optional(plan_) : std::nullopt;
  }

 private:
  // Finds the statements, and the instructions that may start theirs again because it has had no effect yet.
  void survey(Block block) {
    const size_t first = code_.size();
    for (const Value value : function_.body(block)) code_.push_back(value);
    std::set<Value> awaited;
    const auto await = [&](Value operand) {
      if (function_[operand].block) awaited.insert(operand);
    };
    forEachExitOperand(function_, block, await);
    for (size_t i = code_.size(); i-- > first;) {
      awaited.erase(code_[i]);
      std::ranges::for_each(function_.operands(code_[i]), await);
      plan_.startsStatement[code_[i]] = awaited.empty();
    }
    bool untouched = true;
    for (const Value value : function_.body(block)) {
      const Instruction& instruction = function_[value];
      untouched = untouched || plan_.startsStatement[value];
      resumable_[value] = untouched;
      untouched = untouched && (instruction.op == Op::Check || !hasEffect(instruction));
      if (isCallOf(instruction, Routine::WholeRemainder)) tested_.insert(divisionKey(value));
    }
  }

  std::pair<Variable, Value> divisionKey(Value division) const {
    const Instruction& dividend = function_[function_.operands(division)[0]];
    return {dividend.op == Op::Get ? dividend.variable : Variable(), function_.operands(division)[1]};
  }

  bool isWhole(Value value) const { return wholeValues_[value] || isWholeConstant(function_[value]); }
  bool operandsAreWhole(Value value) const {
    return std::ranges::all_of(function_.operands(value), [&](Value operand) { return isWhole(operand); });
  }

  // A statement that is only `read x`, and so can be tested when it is over.
  bool isPlainRead(Value value) const {
    const Value store = function_[value].next;
    if (!store || function_[store].op != Op::Set || function_[store].args[0] != value) return false;
    const Value after = function_[store].next;
    return after ? plan_.startsStatement[after] : function_[function_[value].block].condition != value;
  }

  bool guess(Value value) const {
    const Instruction& instruction = function_[value];
    if (instruction.type != Type::F64) return false;
    if (instruction.op == Op::Get) return wholeVariables_[instruction.variable];
    if (isCallOf(instruction, Routine::ReadReal)) return isPlainRead(value);
    if (!resumable_[value]) return false;
    switch (instruction.op) {
      case Op::IntegerToReal: return true;
      case Op::Call: return instruction.routine == Routine::WholeRemainder;
      case Op::RealAdd:
      case Op::RealSub:
      case Op::RealMul:
      case Op::RealNegate: return operandsAreWhole(value);
      case Op::RealDiv: {  // (x - x % 10) / 10, or x / 2 in a program that asks for x % 2
        const bool seemsExact = function_[instruction.args[0]].op == Op::RealSub ||
                                (divisionKey(value).first && tested_.contains(divisionKey(value)));
        return seemsExact && operandsAreWhole(value);
      }
      default: return false;
    }
  }

  // Every variable is taken to be whole until something else is stored in it.
  bool guessAgain() {
    bool changed = false;
    for (const Value value : code_) {
      wholeValues_[value] = guess(value);
      const Instruction& store = function_[value];
      if (store.op == Op::Set && wholeVariables_[store.variable] && !isWhole(store.args[0])) {
        wholeVariables_[store.variable] = false;
        changed = true;
      }
    }
    return changed;
  }

  bool spreadDemand() {
    bool changed = false;
    for (size_t i = code_.size(); i-- > 0;) {
      const Value value = code_[i];
      const Instruction& instruction = function_[value];
      if (instruction.op == Op::Set) plan_.values[value] = plan_.variables[instruction.variable];
      if (!plan_.values[value]) continue;
      if (instruction.op == Op::Get && !plan_.variables[instruction.variable])
        changed = plan_.variables[instruction.variable] = true;
      if (!operandsAreWhole(value)) continue;
      for (const Value operand : function_.operands(value)) plan_.values[operand] = true;
    }
    return changed;
  }

  Function& function_;
  const Flow& flow_;
  WholePlan plan_;
  std::vector<Value> code_;
  Table<Variable, bool> wholeVariables_;
  Table<Value, bool> wholeValues_;
  Table<Value, bool> resumable_;
  std::set<std::pair<Variable, Value>> tested_;  // the operands of remainders
};

}  // namespace

std::optional<WholePlan> planWholeNumbers(Function& function, const Flow& flow) {
  if (!function.ignoresSignOfZero || !function.target.wideIntegers || function.values.size() > kMostValues)
    return std::nullopt;
  return WholeNumberPlanner(function, flow).run();
}

}  // namespace whilec::opt
