#include "report/live_ranges.h"

#include <unordered_map>

namespace whilec::report {
namespace {

using x86::Mnemonic;

x86::Label labelOf(const x86::MachineInstruction& instruction) {
  return x86::Label(static_cast<uint32_t>(instruction.operands[0].value));
}

bool fallsThrough(const x86::MachineInstruction& instruction) {
  const Mnemonic mnemonic = instruction.mnemonic;
  return mnemonic != Mnemonic::Jmp && mnemonic != Mnemonic::Ret && mnemonic != Mnemonic::Ud2;
}

}  // namespace

std::vector<Place> groupByPlace(std::span<const x86::Access> accesses) {
  std::vector<Place> places;
  for (uint8_t number = 0; x86::Register(number) != x86::Register::None; ++number) {
    places.push_back({x86::Register(number)});
  }
  std::unordered_map<int32_t, size_t> slots;
  for (const x86::Access& access : accesses) {
    if (access.place.kind == x86::Operand::Kind::Register) {
      places[static_cast<size_t>(access.place.base)].accesses.push_back(access);
      continue;
    }
    const auto [slot, isNew] = slots.try_emplace(access.place.value, places.size());
    if (isNew) places.push_back({.displacement = access.place.value});
    places[slot->second].accesses.push_back(access);
  }
  std::erase_if(places, [](const Place& place) { return place.accesses.empty(); });
  return places;
}

LiveRangeFinder::LiveRangeFinder(const ir::Function& function, const x86::Code& code)
    : function_(function), code_(code), jumpsTo_(code.labels.size()) {
  for (uint32_t position = 0; position < code.instructions.size(); ++position) {
    const x86::MachineInstruction& instruction = code.instructions[position];
    const bool jumps = instruction.mnemonic == Mnemonic::Jmp || instruction.mnemonic == Mnemonic::Jcc;
    if (jumps && instruction.operands[0].kind == x86::Operand::Kind::Label) {
      jumpsTo_[labelOf(instruction)].push_back(position);
    }
  }
}

void LiveRangeFinder::spreadBack(const x86::Access& read, const Holders& writes, Holders& holders) const {
  std::vector<uint32_t> waiting{read.instruction};
  const auto passBackThrough = [&](uint32_t position) {
    if (writes[position] == nullptr) waiting.push_back(position);
  };
  while (!waiting.empty()) {
    const uint32_t position = waiting.back();
    waiting.pop_back();
    if (holders[position] != nullptr) continue;
    holders[position] = &read;
    if (position > 0 && fallsThrough(code_.instructions[position - 1])) passBackThrough(position - 1);
    if (!isLabel(position)) continue;
    for (const uint32_t jump : jumpsTo_[labelOf(code_.instructions[position])]) passBackThrough(jump);
  }
}

std::vector<LiveRange> LiveRangeFinder::rangesOf(const Place& place) const {
  Holders writes(code_.instructions.size());
  for (const x86::Access& access : place.accesses) {
    if (access.written) writes[access.instruction] = &access;
  }
  Holders holders(writes.size());
  // A step that needed no code reads what the instruction before it has just written.
  std::vector<bool> isWritten(writes.size());
  for (const x86::Access& access : place.accesses) {
    if (access.written) isWritten[access.instruction] = true;
    if (!isWritten[access.instruction]) spreadBack(access, writes, holders);
  }

  // Readers know a value that crosses an edge by the parameter's name. Up to the next label the
  // writer's name is the better one, unless it wrote a mere constant.
  std::vector<LiveRange> ranges;
  for (uint32_t position = 1; position < holders.size(); ++position) {
    const x86::Access* write = writes[position - 1];
    if (holders[position] == nullptr) {
      if (write != nullptr) ranges.push_back({write->value, position, position});  // though nothing reads it
      continue;
    }
    ir::Value value = holders[position]->value;
    if (write != nullptr && write->value && !function_.isConstant(write->value)) value = write->value;

    const bool goesOn = write == nullptr && holders[position - 1] != nullptr && !ranges.empty();
    if (goesOn && (!isLabel(position) || value == ranges.back().value)) {
      ranges.back().last = position;
    } else {
      ranges.push_back({value, position, position});
    }
  }
  return ranges;
}

}  // namespace whilec::report
