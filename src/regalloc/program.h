// What the register allocator works on: selected instructions over any number of virtual registers,
// still in SSA form and in the IR's blocks. It fills in a location for each operand, and adds moves.
//
// A Program may be a mere segment of the function: a run of blocks that no value enters or leaves. The
// allocator ignores the edges that join it to the rest.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "ir/flow.h"

namespace whilec::regalloc {

using ir::Block;
using Virtual = Index<struct VirtualTag>;

// An item for each block of a segment.
template <typename Item>
class PerBlock {
 public:
  PerBlock() = default;
  explicit PerBlock(IndexRange<Block> blocks, const Item& item = Item())
      : first_(blocks.first), items_(blocks.last.number - blocks.first.number, item) {}

  decltype(auto) operator[](Block block) { return items_[block.number - first_.number]; }
  decltype(auto) operator[](Block block) const { return items_[block.number - first_.number]; }
  bool contains(Block block) const { return block.number - first_.number < items_.size(); }
  IndexRange<Block> keys() const {
    return {first_, Block(first_.number + static_cast<uint32_t>(items_.size()))};
  }

  void add(const Item& item) { items_.push_back(item); }
  void reserve(size_t count) { items_.reserve(count); }
  // Empties it, for the segment that follows.
  void advance() {
    first_ = keys().last;
    items_.clear();
  }

 private:
  Block first_ = ir::kEntry;
  std::vector<Item> items_;
};

// One bit for each of the machine's registers.
using Registers = uint64_t;
constexpr uint32_t kRegisterCount = 48;
constexpr Registers only(uint32_t number) { return Registers{1} << number; }

struct RegisterBanks {
  Registers integers = 0;
  Registers reals = 0;      // these hold vectors too
  Registers widest = 0;     // more for vectors, which only the widest can use...
  int widestBits = 0;       // ...and those have so many bits
  Registers bytes = 0;      // those whose lowest byte has a name
  Registers preferred = 0;  // those that no instruction but a call needs for itself

  Registers classOf(ir::Type type) const {
    if (ir::isInteger(type)) return integers;
    return ir::bitsOf(type) == widestBits ? reals | widest : reals;
  }
};

// A register, a stack slot of 8 bytes, or nowhere: the operand is rematerialised from its IR value.
struct Location {
  static constexpr uint32_t kNowhere = UINT32_MAX;
  uint32_t number = kNowhere;

  static Location ofSlot(uint32_t slot) { return {kRegisterCount + slot}; }
  bool isRegister() const { return number < kRegisterCount; }
  bool isNowhere() const { return number == kNowhere; }
  uint32_t slot() const { return number - kRegisterCount; }
  bool operator==(const Location&) const = default;
};

struct VirtualInfo {
  ir::Type type = ir::Type::Void;
  // A constant, or the like: it is made afresh wherever it is needed, and never spilled (Briggs, Cooper and
  // Torczon, "Rematerialization", 1992). No instruction defines it.
  bool rematerialised = false;
  bool isConstant = false;  // such a value that never changes, so that a loop may keep it in a register
  ir::Value origin{};
  // The versions of one variable share a stack slot where they can.
  ir::Variable variable{};
};

enum class Policy : uint8_t {
  Anywhere,
  Register,  // a result may take the register of an input that is not needed again
  Byte,      // likewise, from RegisterBanks::bytes
  Fixed,     // the instruction must clobber that register
  Tied,      // a result that starts as a copy of the first input, so it shares with no other input
};

struct VirtualOperand {
  Virtual value{};
  Policy policy = Policy::Anywhere;
  uint8_t fixed = 0;
  uint8_t size = 0;  // for the target
  Location location{};
};

// What an instruction does is the target's business. The allocator sees only its operands.
struct VirtualInstruction {
  uint32_t firstOperand = 0;
  uint8_t operandCount = 0;
  uint8_t clobberSet = 0;        // in VirtualCode::clobberSets
  bool hasResult : 1 = false;    // the first operand
  bool commutative : 1 = false;  // the allocator may exchange the two inputs...
  bool exchanged : 1 = false;    // ...and says so here
};

struct Move {
  Virtual value;
  Location from;
  Location to;
  uint32_t before = 0;  // the instruction that it precedes, unless it is on an edge
  Virtual parameter{};  // the one that it passes the value to, if any
};

struct Range {
  uint32_t start = 0;
  uint32_t end = 0;
};

struct VirtualEdge {
  Block target{};
  Range arguments{};  // in VirtualCode::lists
  Range moves{};      // in VirtualCode::edgeMoves
};

struct VirtualBlock {
  Range instructions{};  // the last one leaves the block, and has no operands
  Range parameters{};    // in VirtualCode::lists
  std::array<VirtualEdge, 2> edges{};
  uint8_t edgeCount = 0;
  bool cold = false;

  std::span<const VirtualEdge> successors() const { return {edges.data(), edgeCount}; }
};

struct VirtualCode {
  Table<Virtual, VirtualInfo> virtuals;
  PerBlock<VirtualBlock> blocks;
  std::vector<VirtualInstruction> instructions;
  std::vector<VirtualOperand> operands;
  std::vector<Virtual> lists;
  std::vector<Registers> clobberSets{0};
  uint32_t variableCount = 0;  // or 0 if no slots are shared, as in a segment

  // What allocation adds.
  std::vector<Move> moves;  // in the order of their instructions
  std::vector<Move> edgeMoves;
  uint32_t slotCount = 0;
  uint32_t slotAlignment = 1;  // slot 0 must lie at a multiple of so many slots
  Registers used = 0;

  // The edges into the block from within the segment.
  std::span<const ir::Arc> arcsInto(Block block, const ir::Flow& flow) const {
    const std::span<const ir::Arc> all = flow.predecessors[block];
    const auto [first, last] = blocks.keys();
    if (all.empty() || (all.front().from >= first && all.back().from < last)) return all;
    return {std::ranges::lower_bound(all, first, {}, &ir::Arc::from),
            std::ranges::lower_bound(all, last, {}, &ir::Arc::from)};
  }
  std::span<const Virtual> list(Range range) const {
    return {lists.data() + range.start, range.end - range.start};
  }
  std::span<const Move> movesOn(const VirtualEdge& edge) const {
    return {edgeMoves.data() + edge.moves.start, edge.moves.end - edge.moves.start};
  }
  std::span<const VirtualOperand> operandsOf(const VirtualInstruction& instruction) const {
    return {operands.data() + instruction.firstOperand, instruction.operandCount};
  }
  std::span<const VirtualOperand> inputsOf(const VirtualInstruction& instruction) const {
    return operandsOf(instruction).subspan(instruction.hasResult ? 1 : 0);
  }
  // The registers that it overwrites. Inputs that are not Fixed stay out of these.
  Registers clobbersOf(const VirtualInstruction& instruction) const {
    return clobberSets[instruction.clobberSet];
  }
  Virtual resultOf(const VirtualInstruction& instruction) const {
    return instruction.hasResult ? operands[instruction.firstOperand].value : Virtual();
  }
};

}  // namespace whilec::regalloc
