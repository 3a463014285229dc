#include "regalloc/local.h"

#include <utility>

#include "regalloc/register_file.h"

namespace whilec::regalloc {
namespace {

class LocalAllocator {
 public:
  LocalAllocator(VirtualCode& program, const RegisterBanks& machine)
      : program_(program), machine_(machine), lives_(program.virtuals.size()) {}

  bool run() {
    for (const Block block : program_.blocks.keys()) {
      const VirtualBlock& info = program_.blocks[block];
      if (info.parameters.start != info.parameters.end || !findLastUses(info)) return false;
    }
    for (const VirtualInstruction& instruction : program_.instructions) {
      allocate(instruction);
      ++position_;
    }
    return !hasFailed_;
  }

 private:
  struct LocalLife {
    uint32_t start = UINT32_MAX;  // so a value that is rematerialised counts as local
    uint32_t lastUse = 0;
    Location place{};  // nowhere for such a value
  };

  bool findLastUses(const VirtualBlock& block) {
    bool isLocal = true;
    for (uint32_t position = block.instructions.start; position < block.instructions.end; ++position) {
      const VirtualInstruction& instruction = program_.instructions[position];
      for (const VirtualOperand& input : program_.inputsOf(instruction)) {
        lives_[input.value].lastUse = position;
        isLocal &= lives_[input.value].start >= block.instructions.start;
      }
      if (instruction.hasResult) lives_[program_.resultOf(instruction)].start = position;
    }
    for (const VirtualEdge& edge : block.successors()) isLocal &= edge.arguments.start == edge.arguments.end;
    return isLocal;
  }

  Registers allowedFor(const VirtualOperand& operand) const {
    return operand.policy == Policy::Byte ? machine_.bytes
                                          : machine_.classOf(program_.virtuals[operand.value].type);
  }

  Location take(Registers choices) {
    const Registers free = choices & ~occupied_;
    hasFailed_ |= free == 0;
    const uint32_t number = free == 0 ? 0 : lowest(free);
    occupied_ |= only(number);
    program_.used |= only(number);
    return {number};
  }

  void move(Virtual value, Location from, Location to) {
    append(program_.moves, {value, from, to, position_});
  }

  // Gets out of the clobbered registers whatever outlives the instruction, or must be read during it.
  void saveFromClobbers(Registers clobbers, std::span<const VirtualOperand> inputs) {
    for (const uint32_t number : Each{occupied_ & clobbers}) {
      const Virtual value = holds_[number];
      bool needed = lives_[value].lastUse > position_;
      for (const VirtualOperand& input : inputs)
        needed |= input.value == value && input.policy != Policy::Fixed;
      if (!needed) continue;
      const Location refuge = take(machine_.classOf(program_.virtuals[value].type) & ~clobbers);
      move(value, std::exchange(lives_[value].place, refuge), refuge);
      holds_[refuge.number] = value;
    }
  }

  // One after another. That is a parallel move only if none overwrites what a later one reads.
  void placeFixedInputs(std::span<VirtualOperand> inputs) {
    Registers written = 0;
    for (VirtualOperand& input : inputs) {
      if (input.policy != Policy::Fixed) continue;
      const Location from = lives_[input.value].place;
      hasFailed_ |= from.isRegister() && (written & only(from.number)) != 0;
      input.location = {input.fixed};
      if (from != input.location) move(input.value, from, input.location);
      written |= only(input.fixed);
    }
  }

  static Registers registerOf(Location location) { return location.isRegister() ? only(location.number) : 0; }

  void placeResult(VirtualOperand& result, std::span<const VirtualOperand> inputs) {
    Registers choices = result.policy == Policy::Fixed ? only(result.fixed) : allowedFor(result);
    if (result.policy == Policy::Tied) {
      const Registers first = registerOf(inputs[0].location);
      for (const VirtualOperand& other : inputs.subspan(1)) choices &= ~(registerOf(other.location) & ~first);
      if ((choices & first & ~occupied_) != 0) choices = first;
    }
    LocalLife& life = lives_[result.value];
    result.location = life.place = take(choices);
    holds_[life.place.number] = result.value;
    if (life.lastUse <= position_) occupied_ &= ~only(life.place.number);
  }

  void allocate(const VirtualInstruction& instruction) {
    const std::span<VirtualOperand> operands(program_.operands.data() + instruction.firstOperand,
                                             instruction.operandCount);
    const std::span<VirtualOperand> inputs = operands.subspan(instruction.hasResult ? 1 : 0);
    const Registers clobbers = program_.clobbersOf(instruction);
    if (clobbers != 0) saveFromClobbers(clobbers, inputs);

    Registers freed = clobbers;
    for (VirtualOperand& input : inputs) {
      const LocalLife& life = lives_[input.value];
      input.location = life.place;
      if (life.place.isRegister()) {
        hasFailed_ |= input.policy == Policy::Byte && (machine_.bytes & only(life.place.number)) == 0;
        if (life.lastUse == position_) freed |= only(life.place.number);
      } else if (input.policy != Policy::Anywhere && input.policy != Policy::Fixed) {
        input.location = take(allowedFor(input) & ~clobbers);
        move(input.value, {}, input.location);
        freed |= only(input.location.number);
      }
    }
    if (clobbers != 0) placeFixedInputs(inputs);
    program_.used |= clobbers;
    occupied_ &= ~freed;
    if (instruction.hasResult) placeResult(operands[0], inputs);
  }

  VirtualCode& program_;
  const RegisterBanks& machine_;
  Table<Virtual, LocalLife> lives_;
  std::array<Virtual, kRegisterCount> holds_{};
  Registers occupied_ = 0;
  uint32_t position_ = 0;
  bool hasFailed_ = false;
};

}  // namespace

bool allocateLocally(VirtualCode& program, const RegisterBanks& machine) {
  const Registers used = program.used;
  if (LocalAllocator(program, machine).run()) return true;
  program.moves.clear();
  program.used = used;
  return false;
}

}  // namespace whilec::regalloc
