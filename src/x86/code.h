// Finished machine code: what the encoder turns into bytes, and the NASM printer into text.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ir/function.h"
#include "x86/mnemonic.h"
#include "x86/target.h"

namespace whilec::x86 {

// clang-format off
// Numbered as the processor numbers them, so the lowest bit negates.
enum class Condition : uint8_t { O, No, B, Ae, E, Ne, Be, A, S, Ns, P, Np, L, Ge, Le, G };
// clang-format on

constexpr Condition negated(Condition condition) { return Condition(static_cast<uint8_t>(condition) ^ 1U); }

// Of a register or a memory access. The operand of `lea` has none.
enum class Size : uint8_t { None, Byte, Dword, Qword, Xmm, Ymm, Zmm };

constexpr bool isVector(Size size) { return size == Size::Xmm || size == Size::Ymm || size == Size::Zmm; }

// What an AVX-512 instruction does in the lanes whose bit in k1 is clear.
enum class Masking : uint8_t { None, Merge, Zero };

// What a program without our runtime needs of the C library, to report a failure.
enum class LibraryFunction : uint8_t { Fflush, Dprintf, Signal, Raise, Exit };
constexpr std::array<std::string_view, 5> kLibrarySymbols{"fflush", "dprintf", "signal", "raise", "exit"};
constexpr std::string_view kOffsetTableSymbol = "_GLOBAL_OFFSET_TABLE_";

struct Operand {
  enum class Kind : uint8_t {
    None,
    Register,   // base
    Immediate,  // value; its sign is extended to 64 bits
    Memory,     // [base + (index << scale) + value], with registers as wide as the target's word
    // Memory at the datum `value`. The x86-64 counts from the instruction pointer. On the i386, `base` holds
    // the address of Code::origin, and there may be an index.
    Datum,
    TableDistance,  // an immediate: from the latest label to the linker's global offset table; i386 only
    Library,        // the imported LibraryFunction `value`
    Label,          // the label `value`
    Routine,        // the imported ir::Routine `value`
  };
  Kind kind : 4 = Kind::None;
  uint8_t scale : 4 = 0;
  Size size = Size::None;
  Register base = Register::None;
  Register index = Register::None;
  int32_t value = 0;

  bool operator==(const Operand&) const = default;
};

using Label = Index<struct LabelTag>;
using Datum = Index<struct DatumTag>;

constexpr Operand reg(Register name, Size size) {
  return Operand{.kind = Operand::Kind::Register, .size = size, .base = name};
}
constexpr Operand immediate(int32_t value) {
  return Operand{.kind = Operand::Kind::Immediate, .value = value};
}
constexpr Operand memory(Size size, Register base, int32_t displacement, Register index = Register::None,
                         uint8_t scale = 0) {
  return Operand{Operand::Kind::Memory, scale, size, base, index, displacement};
}
constexpr Operand memory(Size size, Datum datum, Register origin = Register::None,
                         Register index = Register::None, uint8_t scale = 0) {
  return Operand{Operand::Kind::Datum, scale, size, origin, index, static_cast<int32_t>(datum.number)};
}
constexpr Operand distanceToOffsetTable() { return Operand{.kind = Operand::Kind::TableDistance}; }
constexpr Operand library(LibraryFunction name) {
  return Operand{.kind = Operand::Kind::Library, .value = static_cast<int32_t>(name)};
}
constexpr Operand label(Label name) {
  return Operand{.kind = Operand::Kind::Label, .value = static_cast<int32_t>(name.number)};
}
constexpr Operand routine(ir::Routine name) {
  return Operand{.kind = Operand::Kind::Routine, .value = static_cast<int32_t>(name)};
}

struct MachineInstruction {
  Mnemonic mnemonic = Mnemonic::Ud2;
  Condition condition = Condition::O;  // of Jcc, Setcc and Cmovcc
  // A fourth operand: the mask register of Vpblendvb, or the immediate of Vpblendd, Vcmppd and the like.
  uint8_t fourth = 0;
  Masking masking = Masking::None;
  uint32_t offset = kNoOffset;        // in the source
  std::array<Operand, 3> operands{};  // in Intel order
};

// Four bytes of an instruction that wait for the address of `target`.
struct Hole {
  Operand target{};
  uint32_t position = 0;  // from the instruction's start, or in Code::packed
  int32_t addend = 0;
};

struct DatumInfo {
  enum class Kind : uint8_t { Text, Integer, Real, Vector, Zeroed };
  Kind kind = Kind::Text;
  uint32_t alignment = 1;
  std::string bytes{};       // read-only
  uint32_t zeroedSize = 0;   // a Zeroed datum is writable, and takes no room in the file
  std::string_view array{};  // its name, if it is one of the program's
};

// At this instruction, this register or stack slot holds this variable.
struct PlaceNote {
  uint32_t instruction = 0;
  Operand place{};
  std::string_view variable;
};

struct PlacedVariable {
  ir::VariableInfo info;
  int32_t displacement = 0;  // from the stack pointer, after the prologue
  Datum datum{};             // where an array lies instead
};

// What the text calls a variable's place in the frame.
struct SlotName {
  int32_t displacement = 0;
  std::string_view variable;
};

// The function `main`. Its prologue pushes registers and then lowers the stack pointer, which stays put
// until the one epilogue undoes both and returns. Seldom-run code follows the epilogue.
struct Code {
  Target target = Target::X86_64;
  std::vector<MachineInstruction> instructions;
  Table<Label, std::string_view> labels;  // the purpose of each, such as "while_body"
  std::vector<uint32_t> blockSerials;     // the first labels are those of the IR's blocks
  Table<Datum, DatumInfo> data;
  std::string packed;  // see `pack`
  std::vector<Hole> packedHoles;

  // The i386 has no addresses relative to the instruction pointer, so the prologue fetches this label's.
  Label origin{};
  // A second function, after `main`, which reports failures if there is no runtime to do so.
  Label reporter{};

  uint32_t prologueEnd = 0;  // indices into `instructions`
  uint32_t epilogueStart = 0;
  // A frame that is aligned for vectors, or too big for the stack, lies at no fixed distance from the pushed
  // registers. Then the prologue copies their address to ax, moves the stack pointer, and stores ax here.
  std::optional<int32_t> oldStackSlot;
  std::vector<PlacedVariable> variables;  // the named ones that live in memory
  std::vector<PlaceNote> notes;           // in order; filled on request
  std::vector<SlotName> slotNames;        // likewise

  bool startsReporter(size_t number) const {
    return instructions[number].mnemonic == Mnemonic::Label &&
           instructions[number].operands[0] == label(reporter);
  }
  // Empty unless the operand is a named place in the frame.
  std::string_view variableAt(const Operand& place) const {
    const auto slot = std::ranges::lower_bound(slotNames, place.value, {}, &SlotName::displacement);
    const bool isNamed =
        slot != slotNames.end() && place == memory(place.size, Register::Sp, slot->displacement);
    return isNamed ? slot->variable : "";
  }
};

}  // namespace whilec::x86
