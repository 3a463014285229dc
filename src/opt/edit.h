// Changes to the graph that several passes make.
#pragma once

#include "opt/passes.h"

namespace whilec::opt {

using namespace ir;  // NOLINT(google-build-using-namespace): the passes speak of nothing else

// Calls `visit` with a reference to each value that the block's exit reads.
template <typename Visit>
void forEachExitOperand(Function& function, Block block, Visit visit) {
  BlockInfo& info = function[block];
  if (info.exit == Exit::Branch) visit(info.condition);
  for (const Edge& edge : info.successors()) {
    for (Value& argument : function[edge.arguments]) visit(argument);
  }
}

// Calls `visit` with each value that is read, and the block that reads it.
template <typename Visit>
void forEachUse(Function& function, Visit visit) {
  for (const Block block : function.blocks.keys()) {
    for (const Value value : function.body(block)) {
      for (const Value operand : function.operands(value)) visit(operand, block);
    }
    forEachExitOperand(function, block, [&](Value operand) { visit(operand, block); });
  }
}

// A copy of the list, which stays good when the function grows.
inline std::vector<Value> valuesOf(const Function& function, ValueList list) {
  return {function[list].begin(), function[list].end()};
}

// What the edge passes for a parameter, or none if a pass has meanwhile turned the edge elsewhere.
Value argumentOf(const Function& function, Arc arc, Value parameter);

Table<Value, bool> valuesUsedOnce(Function& function);

// Instructions of the same shape compute the same value.
using ValueKey = std::array<uint32_t, 4>;
inline ValueKey shapeOf(const Instruction& instruction) {
  const Relation relation = instruction.op == Op::Compare ? instruction.relation : Relation::Equal;
  const uint32_t kind = static_cast<uint32_t>(instruction.op) << 16U |
                        static_cast<uint32_t>(instruction.type) << 8U | static_cast<uint32_t>(relation);
  auto [first, second, third] = instruction.args;
  if (instruction.op == Op::Check) second = Value();  // the earlier check's message is the one to give
  if (isCommutative(instruction.op) && second < first) std::swap(first, second);
  return {kind, first.number, second.number, third.number};
}

// The blocks that have no parameters, and whose values no other block uses.
Table<Block, bool> selfContainedBlocks(Function& function);

// The blocks that a backward edge spans: all that can run more than once, and maybe a few more.
Table<Block, bool> blocksOnCycles(const Flow& flow);

bool isShorterThan(const Function& function, Block block, int limit);

// Gives `to` the exit of `from`, argument lists and all.
void takeExit(BlockInfo& to, const BlockInfo& from);

// Turns a branch into a jump along one of its edges.
void jumpAlong(BlockInfo& info, size_t slot);

// Ends the builder's block with a branch whose edges pass arguments.
void branch(Builder& builder, Value condition, Block yes, std::span<const Value> yesArguments, Block no,
            std::span<const Value> noArguments);

// Gives the block a parameter for each of the values, with its type and variable.
std::vector<Value> addParametersLike(Builder& builder, Block block, std::span<const Value> values);

// Moves the body of `from` to the end of `to`.
void moveBody(Function& function, Block from, Block to);

// Appends to `into` the block that it jumps to, which no other edge may enter.
void absorbSuccessor(Function& function, Block into);

// Removes the parameters that have been replaced, and the arguments for them.
void dropReplacedParameters(Function& function);

// Gives each loop a block that runs just before it: the only one outside that leads to its header.
constexpr std::string_view kPreheader = "before_loop";
const Flow& addPreheaders(Unit& unit);
inline Block preheaderOf(const Flow& flow, Loop loop) {
  return flow.predecessors[flow.loops[loop].header].front().from;
}

// Whether no round of the loop goes on to the next without passing the block.
bool runsInEveryRound(const Flow& flow, Loop loop, Block block);

// Makes such a block always take its exit, so that the loop is one no longer.
void leaveInFirstRound(Function& function, const Flow& flow, Loop loop, Block exiting);

inline bool isInvariant(const Function& function, const LoopInfo& loop, Value value) {
  return !function[value].block || !loop.contains(function[value].block);
}

// Changes a division so that it cannot trap, wherever it is moved to. Adds its code through `builder`.
void makeSafeToSpeculate(Builder& builder, Value division);
// The divisor that a division had before that.
Value originalDivisor(const Function& function, Value division);

// Copies instructions. A copy uses the copies of its operands, where they have any.
class Copier {
 public:
  explicit Copier(Function& function) : function_(function) {}

  Value operator[](Value original) const {
    return original.number < copies_.size() && copies_[original] ? copies_[original] : original;
  }
  void map(Value original, Value copy);
  void forget();
  Value copy(Value original, Block into);
  void copyExit(Block from, Block into);
  // The copy has no parameters, so any that the original has must be mapped first.
  Block copyBlock(Block original);
  // Copies all the loop's blocks, in their order, and returns the first. The back edges lead to `next`. The
  // header's parameters must be mapped first.
  Block copyRound(const LoopInfo& loop, Block next);

 private:
  ValueList copyList(std::span<const Value> originals);

  Function& function_;
  Table<Value, Value> copies_;
  std::vector<Value> originals_;
};

}  // namespace whilec::opt
