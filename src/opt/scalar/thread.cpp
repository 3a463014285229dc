// Jump threading: a block that sets a flag, and then goes to a test of that flag, gets a copy of the
// testing block that jumps straight on. So `found := true` leaves a search loop at once.
#include <algorithm>

#include "opt/edit.h"
#include "opt/scalar/fold.h"

namespace whilec::opt {
namespace {

constexpr int kLongestCopy = 24;

// The constants that variables and values are known to hold along one path.
class Knowledge {
 public:
  explicit Knowledge(Function& function) : function_(function) {}

  void startAfter(Block block) {
    variables_.clear();
    values_.clear();
    for (const Value value : function_.body(block)) {
      if (function_[value].op == Op::Set) learn(function_[value].variable, function_[value].args[0]);
    }
  }
  bool isEmpty() const { return variables_.empty(); }

  // The constant that the block's condition comes to, if it does.
  Value conditionAfter(Block block) {
    for (const Value value : function_.body(block)) {
      Instruction instruction = function_[value];
      if (instruction.op == Op::Call) continue;
      for (size_t i = 0; i < describe(instruction.op).operands; ++i)
        instruction.args[i] = of(instruction.args[i]);
      if (instruction.op == Op::Set) learn(instruction.variable, instruction.args[0]);
      const Value known =
          instruction.op == Op::Get ? find(variables_, instruction.variable) : fold(function_, instruction);
      if (known) values_.emplace_back(value, known);
    }
    const Value condition = of(function_[block].condition);
    return function_.isConstant(condition) ? condition : Value();
  }

 private:
  template <typename Key>
  static Value find(const std::vector<std::pair<Key, Value>>& known, Key key) {
    const auto found = std::ranges::find(known, key, &std::pair<Key, Value>::first);
    return found == known.end() ? Value() : found->second;
  }
  Value of(Value value) const {
    const Value known = find(values_, value);
    return known ? known : value;
  }
  void learn(Variable variable, Value value) {
    constexpr size_t kMostVariables = 16;
    std::erase_if(variables_, [&](const auto& known) { return known.first == variable; });
    if (function_.isConstant(value) && variables_.size() < kMostVariables)
      variables_.emplace_back(variable, value);
  }

  Function& function_;
  std::vector<std::pair<Variable, Value>> variables_;
  std::vector<std::pair<Value, Value>> values_;
};

}  // namespace

void threadJumps(Unit& unit) {
  Function& function = unit.function;
  const Flow& flow = unit.flow();
  Table<Block, bool> contained;
  Knowledge knowledge(function);
  Copier copier(function);
  for (const Block block : function.blocks.keys()) {
    if (function[block].exit != Exit::Jump) continue;
    const Block test = function[block].edges[0].target;
    // Passing over a header would give its loop a second entry.
    if (function[test].exit != Exit::Branch || flow.isHeader(test) ||
        !isShorterThan(function, test, kLongestCopy))
      continue;
    knowledge.startAfter(block);
    const Value outcome = knowledge.isEmpty() ? Value() : knowledge.conditionAfter(test);
    if (!outcome) continue;
    if (contained.empty()) contained = selfContainedBlocks(function);
    if (!contained[test]) continue;

    const Block copy = copier.copyBlock(test);
    jumpAlong(function[copy], function[outcome].integer() == 0 ? 1 : 0);
    function[block].edges[0].target = copy;
    unit.reshaped();
  }
}

}  // namespace whilec::opt
