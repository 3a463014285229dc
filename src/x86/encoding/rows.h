// The notation of the instruction table, and how a row in it becomes forms.
//
// The rows of one mnemonic stand together, with the shortest encoding first, since the first that fits wins.
#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "x86/encoding/table.h"

namespace whilec::x86::rows {

using enum Mnemonic;

// The shapes that an operand may have. Where the two sets differ, the row stands for two forms: for 32
// and 64 bits.
struct OperandPattern {
  OperandShapes narrow = 1U << static_cast<unsigned>(OperandShape::None);
  OperandShapes wide = narrow;
};

constexpr OperandPattern only(OperandShape shape) { return {1U << static_cast<unsigned>(shape)}; }
constexpr OperandPattern operator|(OperandPattern left, OperandPattern right) {
  return {left.narrow | right.narrow, left.wide | right.wide};
}
constexpr OperandPattern bySize(OperandPattern narrow, OperandPattern wide) {
  return {narrow.narrow, wide.wide};
}

constexpr OperandPattern kReg8 = only(OperandShape::Cl) | only(OperandShape::OtherByte);
constexpr OperandPattern kReg32 = only(OperandShape::Eax) | only(OperandShape::OtherDword);
constexpr OperandPattern kReg64 = only(OperandShape::Rax) | only(OperandShape::OtherQword);
constexpr OperandPattern kXmm = only(OperandShape::Xmm);
constexpr OperandPattern kYmm = only(OperandShape::Ymm);
constexpr OperandPattern kUpperXmm = only(OperandShape::UpperXmm);
constexpr OperandPattern kZmm = only(OperandShape::Zmm);
constexpr OperandPattern kMask = only(OperandShape::Mask);
constexpr OperandPattern kMem8 = only(OperandShape::MemoryByte);
constexpr OperandPattern kMem32 = only(OperandShape::MemoryDword);
constexpr OperandPattern kMem64 = only(OperandShape::MemoryQword);
constexpr OperandPattern kMem128 = only(OperandShape::MemoryXmm);
constexpr OperandPattern kMem256 = only(OperandShape::MemoryYmm);
constexpr OperandPattern kMem512 = only(OperandShape::MemoryZmm);
constexpr OperandPattern kAddress = only(OperandShape::Address);
constexpr OperandPattern kRegMem8 = kReg8 | kMem8;

constexpr OperandPattern kAccumulator = bySize(only(OperandShape::Eax), only(OperandShape::Rax));
constexpr OperandPattern kReg = bySize(kReg32, kReg64);
constexpr OperandPattern kMem = bySize(kMem32, kMem64);
constexpr OperandPattern kRegMem = kReg | kMem;
constexpr OperandPattern kDouble = kXmm | kMem64;
constexpr OperandPattern kXmmMem = kXmm | kMem128;
constexpr OperandPattern kYmmMem = kYmm | kMem256;
constexpr OperandPattern kZmmMem = kZmm | kMem512;

constexpr OperandPattern kOne = only(OperandShape::One);
constexpr OperandPattern kUnsigned8 = kOne | only(OperandShape::SmallPositive) | only(OperandShape::HighByte);
constexpr OperandPattern kSigned8 =
    kOne | only(OperandShape::SmallPositive) | only(OperandShape::SmallNegative);
constexpr OperandPattern kImm8 = kUnsigned8 | kSigned8;
constexpr OperandPattern kPositive = kUnsigned8 | only(OperandShape::LargePositive);
constexpr OperandPattern kImm32 =
    kImm8 | kPositive | only(OperandShape::LargeNegative) | only(OperandShape::Distance);
constexpr OperandPattern kLabel = only(OperandShape::LocalLabel);
constexpr OperandPattern kRoutine = only(OperandShape::Routine);

// The "/digit" of Intel's manual. It shares a word with the flags below.
constexpr unsigned kHasDigit = 1U << 3;
constexpr unsigned digit(unsigned value) { return kHasDigit | value; }

constexpr unsigned kVex = 1U << 4;
constexpr unsigned kWide = 1U << 5;
constexpr unsigned kEvex = 1U << 6;
constexpr unsigned kConditional = 1U << 7;
constexpr unsigned kWordSized = 1U << 8;   // 32 bits on i386, 64 on x86-64, and never REX.W
constexpr unsigned kSpellsSize = 1U << 9;  // although it has a vector register, which mostly tells nasm

class FormTable {
 public:
  // `opcode` is written as in Intel's manual, with its prefix and escape: 0x660F3840.
  // `fields` has a letter for each operand, which says where it goes:
  //   r  ModRM.reg     m  ModRM.rm     v  VEX.vvvv     o  the opcode's low bits
  //   b  a byte        d  four bytes   -  nowhere: the opcode implies it
  // A fourth letter is b for an immediate, or r for a register.
  constexpr void row(Mnemonic mnemonic, std::string_view name, std::array<OperandPattern, 3> operands,
                     std::string_view fields, uint32_t opcode, unsigned flags = 0) {
    InstructionForm form;
    form.mnemonic = mnemonic;
    form.name = name;
    form.vex = (flags & kVex) != 0;
    form.evex = (flags & kEvex) != 0;
    form.wide = (flags & kWide) != 0;
    form.conditional = (flags & kConditional) != 0;
    form.digit = flags & 7U;
    setOpcode(form, opcode);
    setFields(form, fields);
    form.hasModRm = form.inRm != InstructionForm::kAbsent || (flags & kHasDigit) != 0;

    InstructionForm larger = form;
    OperandShapes all = 0;
    for (size_t position = 0; position < operands.size(); ++position) {
      form.operands[position] = operands[position].narrow;
      larger.operands[position] = operands[position].wide;
      all |= operands[position].narrow;
    }
    const bool hasVector = (all & (kXmm | kUpperXmm | kYmm | kZmm).narrow) != 0;
    form.longVector = (all & (kYmmMem | kZmm).narrow) != 0;
    form.spellsSize = larger.spellsSize = !hasVector || (flags & kSpellsSize) != 0;
    if ((flags & kWordSized) != 0) {
      form.onX86_64 = larger.onI386 = false;
    } else {
      larger.wide = true;
    }
    add(form);
    if (larger.operands != form.operands) add(larger);
  }

  constexpr std::span<const InstructionForm> all() const { return {forms_.data(), count_}; }

 private:
  constexpr void add(InstructionForm form) {
    const OperandShapes needsRex = kReg64.narrow;
    for (const OperandShapes shapes : form.operands) {
      if (form.wide || form.evex || (shapes & needsRex) != 0) form.onI386 = false;
    }
    forms_.at(count_++) = form;
  }

  static constexpr void setOpcode(InstructionForm& form, uint32_t opcode) {
    form.opcode = static_cast<uint8_t>(opcode);
    uint32_t before = opcode >> 8;
    if ((before & 0xFF) == 0x0F) {
      form.escape = Escape::X0F;
      before >>= 8;
    } else if (before != 0) {
      form.escape = (before & 0xFFFF) == 0x0F38 ? Escape::X0F38 : Escape::X0F3A;
      before >>= 16;
    }
    form.prefix = static_cast<uint8_t>(before);
  }

  static constexpr void setFields(InstructionForm& form, std::string_view fields) {
    if (fields.size() == 4) {
      form.fourth = fields.back() == 'r' ? Fourth::Register : Fourth::Immediate;
      fields.remove_suffix(1);
    }
    uint8_t position = 0;
    for (const char field : fields) {
      switch (field) {
        case 'r': form.inReg = position; break;
        case 'm': form.inRm = position; break;
        case 'v': form.inVex = position; break;
        case 'o': form.inOpcode = position; break;
        case 'b':
        case 'd':
          form.inImmediate = position;
          form.immediateBytes = field == 'b' ? 1 : 4;
          break;
        case '-': break;
        default: throw std::logic_error("unknown field");
      }
      ++position;
    }
  }

  std::array<InstructionForm, 400> forms_{};
  size_t count_ = 0;
};

}  // namespace whilec::x86::rows
