// .debug_frame tells, for each instruction, how far above the stack pointer the caller's stack begins, and
// where its registers were saved. We work that out from what the instructions do to the stack pointer.
#include <optional>

#include "elf/dwarf.h"

namespace whilec::elf::dwarf {
namespace {

using x86::Mnemonic;
using x86::Register;
using Kind = x86::Operand::Kind;

enum Rule : uint8_t {
  kAdvance = 0x04,
  kUndefined = 0x07,
  kDefineFrame = 0x0C,
  kFrameDepth = 0x0E,
  kSavedAt = 0x80
};

constexpr uint8_t returnAddressOf(x86::Target target) { return target == x86::Target::X86_64 ? 16 : 8; }

// How many bytes the instruction adds to the stack. Nothing, if that cannot be told.
std::optional<int32_t> growthOf(const x86::Instruction& instruction, int32_t word) {
  const auto& [destination, source, third] = instruction.operands;
  if (instruction.mnemonic == Mnemonic::Push) return word;
  if (instruction.mnemonic == Mnemonic::Pop) return -word;
  // A call to a label fetches an address, and never returns.
  if (instruction.mnemonic == Mnemonic::Call) return destination.kind == Kind::Label ? word : 0;
  if (destination.kind != Kind::Register || destination.base != Register::Sp) return 0;
  if (source.kind == Kind::Immediate && instruction.mnemonic == Mnemonic::Sub) return source.value;
  if (source.kind == Kind::Immediate && instruction.mnemonic == Mnemonic::Add) return -source.value;
  return std::nullopt;
}

// What holds as any function starts: the return address is on top of the stack.
void putCommonEntry(Part& part, x86::Target target) {
  const uint32_t entry = part.beginLength();
  part.put32(UINT32_MAX);                   // marks a common entry
  part.put8(1);                             // version
  part.putName("");                         // no extensions
  part.putUnsigned(1);                      // code is measured in bytes
  part.putSigned(-x86::wordBytes(target));  // and the stack in words, downwards
  part.put8(returnAddressOf(target));
  part.put8(kDefineFrame);
  part.putUnsigned(dwarfNumberOf(Register::Sp, target));
  part.putUnsigned(part.wordBytes());
  part.put8(kSavedAt | returnAddressOf(target));
  part.putUnsigned(1);
  part.padTo(part.wordBytes());
  part.endLength(entry);
}

// A saved register's slot keeps its value through the epilogue, so only the depth changes there.
void putRules(Part& part, const x86::Code& code, const x86::Encoding& encoding) {
  const int32_t word = x86::wordBytes(code.target);
  int32_t depth = word;
  int32_t bodyDepth = word;
  uint32_t described = 0;
  for (size_t number = 0; number + 1 < code.instructions.size(); ++number) {
    const x86::Instruction& instruction = code.instructions[number];
    if (number == code.prologueEnd) bodyDepth = depth;
    const bool leaves = instruction.mnemonic == Mnemonic::Ret || instruction.mnemonic == Mnemonic::Ud2;
    const std::optional<int32_t> growth = leaves ? bodyDepth - depth : growthOf(instruction, word);
    if (growth == 0) continue;

    part.put8(kAdvance);
    part.put32(encoding.addresses[number + 1] - described);
    described = encoding.addresses[number + 1];
    if (!growth) {
      part.put8(kUndefined);
      part.putUnsigned(returnAddressOf(code.target));
      return;
    }
    depth += *growth;
    part.put8(kFrameDepth);
    part.putUnsigned(static_cast<uint32_t>(depth));
    if (number < code.prologueEnd && instruction.mnemonic == Mnemonic::Push &&
        instruction.operands[0].kind == Kind::Register) {
      part.put8(kSavedAt | dwarfNumberOf(instruction.operands[0].base, code.target));
      part.putUnsigned(static_cast<uint32_t>(depth / word));
    }
  }
}

}  // namespace

void addCallFrames(Module& module, const Program& program) {
  Part part(program.code.target);
  putCommonEntry(part, program.code.target);
  const uint32_t entry = part.beginLength();
  part.putOffset(SymbolIndex(module.symbols.size()));  // the symbol that this section is about to get
  part.putAddress(program.start);
  part.putWord(program.encoding.bytes.size());
  putRules(part, program.code, program.encoding);
  part.padTo(part.wordBytes());
  part.endLength(entry);
  part.addTo(module, ".debug_frame", part.wordBytes());
}

}  // namespace whilec::elf::dwarf
