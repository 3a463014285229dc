// Constant propagation, identities, value numbering and branch removal, in one walk.
//
// Blocks come after their dominators, so an instruction's operands are final when it is reached. It is
// folded if it can be, and dropped if an equal instruction dominates it. Edges that a constant branch
// never takes are left out of account, and a parameter that gets one value on all others is that value.
#include <algorithm>
#include <utility>

#include "opt/edit.h"
#include "opt/scalar/algebra.h"

namespace whilec::opt {
namespace {

// Remembers the latest instruction of each shape. A place has room for two shapes, and a third makes it
// forget the oldest: that loses only a chance, and keeps the table in the cache however long the program is.
class ValueNumbers {
 public:
  ValueNumbers(const Function& function, const DominatorTree& dominators)
      : function_(function),
        dominators_(dominators),
        table_(std::clamp(std::bit_ceil(function.values.size() * 4), 512U, 1U << 12U)) {}

  // An equal instruction that has always run before `block` gets here, or else this one. Loads are equal
  // only in the same state of memory.
  Value canonical(Value value, Block block, uint32_t memory = 0) {
    const ValueKey shape = shapeOf(function_[value]);
    uint64_t hash = 0;
    for (const uint32_t part : shape) hash = (hash + part) * 0x9E3779B97F4A7C15U;
    auto& [newer, older] = table_[(hash >> 40U) & (table_.size() - 1)];
    const auto digest = static_cast<uint32_t>(hash >> 8U);
    for (const Numbered& known : {newer, older}) {
      if (known.digest == digest && known.value && known.memory == memory &&
          shapeOf(function_[known.value]) == shape &&
          dominators_.dominates(function_[known.value].block, block))
        return known.value;
    }
    older = std::exchange(newer, {value, digest, memory});
    return value;
  }

 private:
  struct Numbered {
    Value value{};
    uint32_t digest = 0;  // saves a look at most instructions that differ
    uint32_t memory = 0;
  };

  const Function& function_;
  const DominatorTree& dominators_;
  std::vector<std::array<Numbered, 2>> table_;
};

class Simplifier {
 public:
  explicit Simplifier(Unit& unit)
      : unit_(unit),
        function_(unit.function),
        flow_(unit.flow()),
        numbers_(function_, flow_.dominators),
        reached_(function_.blocks.size()),
        memories_(function_.blocks.size()) {}

  void run() {
    for (const Block block : function_.blocks.keys()) {
      const auto arcs = flow_.predecessors[block];
      reached_[block] =
          block == kEntry || std::ranges::any_of(arcs, [&](Arc arc) { return mayEnterBy(arc, block); });
      if (!reached_[block]) continue;
      mergeParameters(block);
      inheritMemory(block);
      for (const Value value : function_.takeBody(block)) visit(value, block);
      resolveExit(block);
    }
    for (const Block block : function_.blocks.keys()) removeConstantBranch(function_[block]);
    dropReplacedParameters(function_);
  }

 private:
  bool mayBeTaken(Arc arc, Block target) const {
    if (arc.from >= target) return true;
    const BlockInfo& from = function_[arc.from];
    if (!reached_[arc.from]) return false;
    return from.exit != Exit::Branch || !function_.isConstant(from.condition) ||
           (function_[from.condition].integer() == 0) == (arc.slot == 1);
  }
  bool mayEnterBy(Arc arc, Block target) const {
    return mayBeTaken(arc, target) && (arc.from < target || !flow_.dominators.dominates(target, arc.from));
  }

  // Gives the name of the new state.
  uint32_t changeMemory(Value effect = {}, uint32_t before = 0) {
    changes_.push_back({effect, before});
    return static_cast<uint32_t>(changes_.size());
  }

  // What an equal load gave, or a store left. Only a store to the same array can change an element.
  Value earlierResult(Value load, Block block) {
    constexpr int kMostEffectsPassed = 8;
    const Instruction& access = function_[load];
    uint32_t memory = memories_[block];
    for (int passed = 0; access.op == Op::LoadElement && passed < kMostEffectsPassed; ++passed) {
      const auto [effect, before] = changes_[memory - 1];
      if (!effect) break;
      const Instruction& store = function_[effect];
      if (store.op == Op::StoreElement && function_.arrayOf(store) == function_.arrayOf(access)) {
        if (store.args[1] == access.args[1] && function_[store.args[2]].type == access.type)
          return store.args[2];
        break;
      }
      memory = before;
    }
    return numbers_.canonical(load, block, memory);
  }

  void inheritMemory(Block block) {
    uint32_t memory = 0;
    for (const Arc arc : flow_.predecessors[block]) {
      if (!mayBeTaken(arc, block)) continue;
      const bool agrees = arc.from < block && (memory == 0 || memory == memories_[arc.from]);
      memory = agrees ? memories_[arc.from] : changeMemory();
    }
    memories_[block] = memory == 0 ? changeMemory() : memory;
  }

  void mergeParameters(Block block) {
    const ValueList parameters = function_[block].parameters;
    for (uint32_t i = 0; i < parameters.count; ++i) {
      const Value parameter = function_[parameters][i];
      Value only;
      const bool alwaysSame = std::ranges::all_of(flow_.predecessors[block], [&](Arc arc) {
        if (!mayBeTaken(arc, block)) return true;
        const Value argument = function_.resolve(function_[edgeOf(function_, arc).arguments][i]);
        if (!only && argument != parameter) only = argument;
        return argument == only || argument == parameter;
      });
      // A value from further on can only come round a cycle that is never entered.
      if (alwaysSame && only && (!function_[only].block || function_[only].block < block))
        function_.replace(parameter, only);
    }
  }

  void visit(Value value, Block block) {
    if (function_[value].op == Op::Copy) return;
    for (Value& operand : function_.operands(value)) operand = function_.resolve(operand);
    Value same = applyIdentities(function_, value);
    const Instruction& instruction = function_[value];
    if (instruction.op == Op::Check) {
      const Instruction& condition = function_[instruction.args[0]];
      if ((condition.op == Op::Constant && condition.integer() != 0) ||
          numbers_.canonical(value, block) != value)
        return;
    } else if (same == value && instruction.op != Op::Call && isPure(instruction)) {
      same = numbers_.canonical(value, block);
    } else if (isLoad(instruction.op)) {
      same = earlierResult(value, block);
    } else if (hasEffect(instruction)) {
      memories_[block] = changeMemory(value, memories_[block]);
    }
    same == value ? function_.append(block, value) : function_.replace(value, same);
  }

  void resolveExit(Block block) {
    forEachExitOperand(function_, block, [&](Value& operand) { operand = function_.resolve(operand); });
  }

  void removeConstantBranch(BlockInfo& info) {
    if (info.exit != Exit::Branch || !function_.isConstant(info.condition)) return;
    jumpAlong(info, function_[info.condition].integer() == 0 ? 1 : 0);
    unit_.reshaped();
  }

  Unit& unit_;
  Function& function_;
  const Flow& flow_;
  ValueNumbers numbers_;
  Table<Block, bool> reached_;
  Table<Block, uint32_t> memories_;  // names the state of memory, as far as the block has been walked
  struct MemoryChange {
    Value effect;  // none where paths join
    uint32_t before;
  };
  std::vector<MemoryChange> changes_;  // what led to each state, from 1 on
};

}  // namespace

void simplify(Unit& unit) { Simplifier(unit).run(); }

}  // namespace whilec::opt
