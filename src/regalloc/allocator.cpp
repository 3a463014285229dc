#include "regalloc/allocator.h"

#include <algorithm>
#include <utility>

#include "regalloc/borders.h"

namespace whilec::regalloc {
namespace {

class Allocator {
 public:
  Allocator(VirtualCode& program, const ir::Flow& flow, const RegisterBanks& machine)
      : context_(program, flow, machine),
        program_(program),
        borders_(context_),
        lastSeen_(program.virtuals.size()) {}

  void run() {
    for (const Block block : program_.blocks.keys()) {
      block_ = block;
      registers_ = borders_.enter(block, nextUses_);
      carried_ = borders_.carriedAround(block);
      for (const uint32_t number : Each{registers_.occupied}) lastSeen_[registers_.holds[number]] = number;
      const Range range = program_.blocks[block].instructions;
      for (position_ = range.start; position_ < range.end; ++position_)
        allocate(program_.instructions[position_]);
      borders_.leave(block, registers_);
    }
  }

 private:
  Registers find(Virtual value) const {
    const uint32_t number = lastSeen_[value];
    return registers_.holds[number] == value ? registers_.occupied & only(number) : 0;
  }
  uint32_t useAfterThis(Virtual value) const {
    if (context_.isRematerialised(value)) return context_.nextUseOfConstant(value, block_);
    return context_.liveness.nextUse(value, block_, position_ + 1);
  }
  Location locationOf(Virtual value) {
    if (const Registers held = find(value); held != 0) return {lowest(held)};
    return context_.isRematerialised(value) ? Location() : context_.slots.of(value);
  }
  Registers allowedFor(const VirtualOperand& operand) const {
    return operand.policy == Policy::Byte ? context_.machine.bytes : context_.classOf(operand.value);
  }

  void put(uint32_t number, Virtual value, bool dirty, uint32_t nextUse) {
    registers_.put(number, value, dirty);
    lastSeen_[value] = static_cast<uint8_t>(number);
    nextUses_[number] = nextUse;
    program_.used |= only(number);
  }

  void relocate(uint32_t from, uint32_t to) {
    program_.moves.push_back({registers_.holds[from], {from}, {to}, position_});
    put(to, registers_.holds[from], registers_.isDirty(from), nextUses_[from]);
    registers_.clear(only(from));
  }

  void store(uint32_t number) {
    if (!registers_.isDirty(number)) return;
    const Virtual value = registers_.holds[number];
    program_.moves.push_back({value, {number}, context_.slots.of(value), position_});
    registers_.dirty &= ~only(number);
  }

  void spill(uint32_t number) {
    store(number);
    registers_.clear(only(number));
  }

  uint32_t furthestUsed(Registers choices) const {
    uint32_t furthest = lowest(choices);
    for (const uint32_t number : Each{choices}) {
      if (nextUses_[number] > nextUses_[furthest]) furthest = number;
    }
    return furthest;
  }

  // An empty register for a value that is needed from `position` on. Spills another if it must.
  uint32_t obtain(Virtual value, Registers choices, uint32_t position, Registers cheapest = 0) {
    const Registers free = choices & ~registers_.occupied;
    if (free == 0) {
      const uint32_t victim = furthestUsed(choices);
      spill(victim);
      return victim;
    }
    if (std::has_single_bit(free)) return lowest(free);
    const Registers safe = ~context_.coalescer.endangered(value, position);
    const Registers wanted = context_.coalescer.wanted(value);
    const bool brief = context_.liveness.isLocal(value);
    return choose(free, {wanted & (safe | carried_), safe, cheapest, ~carried_, context_.machine.widest,
                         brief ? 0 : context_.machine.preferred});
  }

  // Gets out of the clobbered registers whatever outlives the instruction, or must be read during it.
  void saveFromClobbers(Registers clobbers, std::span<const VirtualOperand> inputs) {
    for (const uint32_t number : Each{registers_.occupied & clobbers}) {
      const Virtual value = registers_.holds[number];
      bool needed = useAfterThis(value) != Liveness::kDead;
      for (const VirtualOperand& input : inputs)
        needed = needed || (input.value == value && input.policy != Policy::Fixed);
      if (!needed) continue;
      const Registers refuges = context_.classOf(value) & ~clobbers;
      const bool hasFree = (refuges & ~registers_.occupied) != 0;
      if (refuges != 0 && !program_.blocks[block_].cold &&
          (hasFree || nextUses_[furthestUsed(refuges)] > nextUses_[number])) {
        relocate(number, obtain(value, refuges, position_ + 1));
      } else {
        store(number);
      }
    }
  }

  // Returns the register that the input now locks, if any.
  Registers placeInput(VirtualOperand& input, Registers clobbers, Registers locked, bool mayLoad) {
    const Virtual value = input.value;
    const Registers allowed = allowedFor(input) & ~clobbers;
    const Registers held = find(value);
    // An integer may have to be an immediate.
    if (input.policy == Policy::Anywhere && context_.isRematerialised(value) &&
        ((held & allowed) == 0 || ir::isInteger(program_.virtuals[value].type)))
      return 0;
    if ((held & allowed) != 0) {
      input.location = {lowest(held)};
      return held;
    }
    if (input.policy == Policy::Anywhere) {
      // Loading pays only if the value is used again, and no other has to make room.
      const bool worthLoading = mayLoad && held == 0 && std::popcount(allowed & ~registers_.occupied) > 1 &&
                                useAfterThis(value) != Liveness::kDead;
      if (!worthLoading) {
        input.location = context_.slots.of(value);
        return 0;
      }
    }
    const uint32_t number = obtain(value, allowed & ~locked, position_);
    if (held != 0) {
      relocate(lowest(held), number);
    } else {
      program_.moves.push_back({value, locationOf(value), {number}, position_});
      put(number, value, false, position_);
    }
    input.location = {number};
    return only(number);
  }

  void placeFixedInputs(std::span<VirtualOperand> inputs, Registers clobbers) {
    for (VirtualOperand& input : inputs) {
      if (input.policy != Policy::Fixed) continue;
      context_.parallel.add({input.value, locationOf(input.value), {input.fixed}, position_});
      input.location = {input.fixed};
    }
    context_.flushMoves(program_.moves, registers_.occupied | clobbers);
    registers_.clear(clobbers);
    program_.used |= clobbers;
  }

  // Frees the registers of the inputs that are not needed again.
  void retire(std::span<const VirtualOperand> inputs) {
    for (const VirtualOperand& input : inputs) {
      const Registers held = find(input.value);
      if (held == 0) continue;
      const uint32_t nextUse = useAfterThis(input.value);
      nextUses_[lowest(held)] = nextUse;
      if (nextUse == Liveness::kDead) registers_.clear(held);
    }
  }

  static Registers registerOf(const VirtualOperand& operand) {
    return operand.location.isRegister() ? only(operand.location.number) : 0;
  }

  // Two-address instructions overwrite their first input, so that should be one that is not needed again.
  void orderInputs(VirtualInstruction& instruction, Virtual result, std::span<VirtualOperand> inputs) {
    const Registers first = registerOf(inputs[0]) & ~registers_.occupied;
    const Registers second = registerOf(inputs[1]) & ~registers_.occupied;
    if (second == 0 || context_.isRematerialised(inputs[0].value)) return;
    if (first != 0 && second != context_.coalescer.wanted(result)) return;
    std::swap(inputs[0], inputs[1]);
    instruction.exchanged = true;
  }

  void placeResult(VirtualInstruction& instruction, VirtualOperand& result,
                   std::span<VirtualOperand> inputs) {
    uint32_t number = result.fixed;
    if (result.policy != Policy::Fixed) {
      Registers choices = allowedFor(result);
      if (instruction.commutative) orderInputs(instruction, result.value, inputs);
      const Registers first = inputs.empty() ? 0 : registerOf(inputs[0]);
      if (result.policy == Policy::Tied) {
        for (const VirtualOperand& other : inputs.subspan(1)) choices &= ~(registerOf(other) & ~first);
      }
      // The moves that make room come before the instruction, and leave its inputs where they are.
      number = obtain(result.value, choices, position_ + 1, first);
    }
    result.location = {number};
    context_.coalescer.settle(result.value, number);
    const uint32_t nextUse = useAfterThis(result.value);
    put(number, result.value, true, nextUse);
    if (nextUse == Liveness::kDead) registers_.clear(only(number));
  }

  void allocate(VirtualInstruction& instruction) {
    const std::span<VirtualOperand> operands(program_.operands.data() + instruction.firstOperand,
                                             instruction.operandCount);
    const std::span<VirtualOperand> inputs = operands.subspan(instruction.hasResult ? 1 : 0);
    const Registers clobbers = program_.clobbersOf(instruction);
    if (clobbers != 0) saveFromClobbers(clobbers, inputs);

    Registers locked = 0;
    for (const VirtualOperand& input : inputs) locked |= find(input.value);
    // A Byte input may move its value, so it goes before any other use of the same value.
    for (VirtualOperand& input : inputs) {
      if (input.policy == Policy::Byte) locked |= placeInput(input, clobbers, locked, true);
    }
    for (VirtualOperand& input : inputs) {
      if (input.policy == Policy::Fixed || input.policy == Policy::Byte) continue;
      locked |= placeInput(input, clobbers, locked, clobbers == 0);
    }
    if (clobbers != 0) placeFixedInputs(inputs, clobbers);
    retire(inputs);
    if (instruction.hasResult) placeResult(instruction, operands[0], inputs);

    if (program_.slotCount == 0) return;
    for (size_t i = 0; i < inputs.size(); ++i) {
      const Virtual value = inputs[i].value;
      const auto again = [&](const VirtualOperand& other) { return other.value == value; };
      if (context_.liveness.lastUse(value) != position_ || context_.isRematerialised(value)) continue;
      if (std::none_of(inputs.begin(), inputs.begin() + static_cast<ptrdiff_t>(i), again))
        context_.slots.release(value);
    }
  }

  Context context_;
  VirtualCode& program_;
  Borders borders_;
  Block block_;
  uint32_t position_ = 0;
  RegisterFile registers_;
  Registers carried_ = 0;
  std::array<uint32_t, kRegisterCount> nextUses_{};
  Table<Virtual, uint8_t> lastSeen_;  // the register that each value had last
};

}  // namespace

void allocate(VirtualCode& program, const ir::Flow& flow, const RegisterBanks& machine) {
  Allocator(program, flow, machine).run();
}

}  // namespace whilec::regalloc
