#include "x86/encoding/instruction_bytes.h"

#include <bit>
#include <cstring>
#include <stdexcept>

#include "x86/encoding/table.h"

namespace whilec::x86 {
namespace {

using Kind = Operand::Kind;

constexpr Operand kNoOperand = Operand();

// The bits of a REX prefix. The low three each give a register field a fourth bit.
constexpr unsigned kRexIndex = 2, kRexReg = 4, kRexWide = 8, kRex = 0x40;

// The top two bits of ModRM, and the register numbers that mean something else in an address.
constexpr unsigned kNoDisplacement = 0x00, kByteDisplacement = 0x40, kDwordDisplacement = 0x80,
                   kDirect = 0xC0;
constexpr unsigned kSibFollows = 4, kNoIndex = 4, kNoBase = 5;

[[noreturn]] void reject(const char* reason) {
  throw std::logic_error(std::string("cannot encode an instruction: ") + reason);
}

// Without a REX prefix, the numbers of spl, bpl, sil and dil mean ah, ch, dh and bh.
constexpr bool needsRexAsByte(const Operand& operand) {
  return operand.size == Size::Byte && operand.kind == Kind::Register && numberOf(operand.base) >= 4;
}

char* putByte(char* out, unsigned byte) {
  *out = static_cast<char>(byte);
  return out + 1;
}

char* putDword(char* out, int32_t value) {
  static_assert(std::endian::native == std::endian::little);
  std::memcpy(out, &value, sizeof value);
  return out + sizeof value;
}

char* putLegacyPrefixes(char* out, const InstructionForm& form, unsigned rex) {
  if (form.prefix != 0) out = putByte(out, form.prefix);
  if (rex != 0) out = putByte(out, kRex | rex);
  if (form.escape != Escape::None) out = putByte(out, 0x0F);
  if (form.escape == Escape::X0F38 || form.escape == Escape::X0F3A)
    out = putByte(out, form.escape == Escape::X0F38 ? 0x38 : 0x3A);
  return out;
}

constexpr unsigned packedPrefix(const InstructionForm& form) {
  return form.prefix == 0x66 ? 1 : form.prefix == 0xF3 ? 2 : form.prefix == 0xF2 ? 3 : 0;
}

// VEX packs the prefix, REX, the escape and one more register into two or three bytes, partly inverted.
char* putVex(char* out, const InstructionForm& form, unsigned rex, unsigned extraRegister) {
  const unsigned last = (~extraRegister & 15U) << 3 | (form.longVector ? 4U : 0U) | packedPrefix(form);
  if ((rex & ~kRexReg) == 0 && form.escape == Escape::X0F) {
    return putByte(putByte(out, 0xC5), (~rex & kRexReg) << 5 | last);
  }
  out = putByte(putByte(out, 0xC4), (~rex & 7U) << 5 | static_cast<unsigned>(form.escape));
  return putByte(out, (rex & kRexWide) << 4 | last);
}

// EVEX takes four bytes, and adds a fifth bit for each register, and the masking.
char* putEvex(char* out, const InstructionForm& form, unsigned rex, unsigned inReg, unsigned extraRegister,
              Masking masking) {
  out = putByte(putByte(out, 0x62), (~rex & 7U) << 5 | (~inReg & 16U) | static_cast<unsigned>(form.escape));
  out = putByte(out, (rex & kRexWide) << 4 | (~extraRegister & 15U) << 3 | 4U | packedPrefix(form));
  return putByte(out, (masking == Masking::Zero ? 0x80U : 0U) | (form.longVector ? 0x40U : 0U) |
                          (~extraRegister & 16U) >> 1 |
                          (masking == Masking::None ? 0U : numberOf(Register::K1)));
}

// EVEX counts a displacement of one byte in units of the operand's size.
constexpr int32_t displacementUnit(const InstructionForm& form, Size size) {
  return !form.evex ? 1 : size == Size::Zmm ? 64 : size == Size::Xmm ? 16 : 8;
}

unsigned opcodeOf(const InstructionForm& form, const MachineInstruction& instruction) {
  return form.opcode + (form.conditional ? static_cast<unsigned>(instruction.condition) : 0);
}

// Writes ModRM, whose reg field is `middle`, and what follows it.
char* putAddress(char* out, unsigned middle, const Operand& address, int32_t unit) {
  const bool indexed = address.index != Register::None;
  const bool based = address.base != Register::None;
  if ((based ? isVector(address.base) : !indexed) ||
      (indexed && (address.index == Register::Sp || isVector(address.index) || address.scale > 3))) {
    reject("its address is impossible");
  }
  const unsigned index = indexed ? address.scale << 6U | (numberOf(address.index) & 7U) << 3 : kNoIndex << 3;
  if (!based) return putDword(putByte(putByte(out, middle | kSibFollows), index | kNoBase), address.value);

  const unsigned base = numberOf(address.base) & 7U;
  const int32_t units = unit == 1 ? address.value : address.value / unit;
  const bool fitsByte = units == static_cast<int8_t>(units) && (unit == 1 || address.value == units * unit);
  const unsigned mode = address.value == 0 && base != kNoBase ? kNoDisplacement
                        : fitsByte                            ? kByteDisplacement
                                                              : kDwordDisplacement;
  if (indexed || base == kSibFollows) {
    out = putByte(putByte(out, mode | middle | kSibFollows), index | base);
  } else {
    out = putByte(out, mode | middle | base);
  }
  putDword(out, fitsByte ? units : address.value);
  return out + (mode == kNoDisplacement ? 0 : fitsByte ? 1 : 4);
}

}  // namespace

uint32_t putInstruction(char* const start, const MachineInstruction& instruction, Target target, Hole& hole) {
  const InstructionForm& form = formOf(instruction, target);
  const auto field = [&](uint8_t position) -> const Operand& {
    return position == InstructionForm::kAbsent ? kNoOperand : instruction.operands[position];
  };
  const Operand& inReg = field(form.inReg);
  const Operand& inRm = field(form.hasModRm ? form.inRm : form.inOpcode);
  if (inRm.index != Register::None && inRm.base == Register::None && inRm.scale == 0) {
    MachineInstruction shorter = instruction;  // such an index is a base in all but name
    shorter.operands[form.inRm] = memory(inRm.size, inRm.index, inRm.value);
    return putInstruction(start, shorter, target, hole);
  }
  const unsigned regBits = numberOf(inReg.base) | form.digit;
  // With no index, its bit serves as the fifth of the base.
  unsigned rex = (form.wide ? kRexWide : 0) | (regBits >> 3 & 1U) * kRexReg |
                 (numberOf(inRm.index) >> 3) * kRexIndex | numberOf(inRm.base) >> 3;
  if (needsRexAsByte(inReg) || needsRexAsByte(inRm)) rex |= kRex;

  char* out = start;
  const auto leaveHole = [&](const Operand& operand, int32_t addend) {
    hole = {operand, static_cast<uint32_t>(out - start), addend};
    out = putDword(out, 0);
  };
  unsigned otherRegisters = 0;
  if (form.vex) {
    otherRegisters = numberOf(field(form.inVex).base);
    out = putVex(out, form, rex, otherRegisters);
    if (form.fourth == Fourth::Register) otherRegisters |= instruction.fourth & 15U;
  } else if (form.evex) {
    out = putEvex(out, form, rex, regBits, numberOf(field(form.inVex).base), instruction.masking);
  } else {
    out = putLegacyPrefixes(out, form, rex);
  }
  if (target == Target::I386 && (rex != 0 || otherRegisters >= 8)) reject("i386 lacks its register");

  if (!form.hasModRm) {
    out = putByte(out, opcodeOf(form, instruction) + (numberOf(inRm.base) & 7U));
  } else {
    out = putByte(out, opcodeOf(form, instruction));
    const unsigned middle = (regBits & 7U) << 3;
    if (inRm.kind == Kind::Memory) {
      out = putAddress(out, middle, inRm, displacementUnit(form, inRm.size));
    } else if (inRm.kind == Kind::Datum && target == Target::I386) {
      if (inRm.base == Register::None) reject("i386 has no addresses relative to the instruction");
      // Any displacement will do that takes all four bytes.
      out = putAddress(out, middle, memory(inRm.size, inRm.base, INT32_MAX, inRm.index, inRm.scale), 1) - 4;
      leaveHole(inRm, 0);
    } else if (inRm.kind == Kind::Datum) {
      // The processor counts from the end of the instruction.
      const int32_t toEnd = 4 + form.immediateBytes + (form.fourth == Fourth::None ? 0 : 1);
      out = putByte(out, middle | kNoBase);
      leaveHole(inRm, -toEnd);
    } else {
      out = putByte(out, kDirect | middle | (numberOf(inRm.base) & 7U));
    }
  }

  if (form.immediateBytes != 0 && field(form.inImmediate).kind != Kind::Immediate) {
    leaveHole(field(form.inImmediate), -4);
  } else if (form.immediateBytes != 0) {
    putDword(out, field(form.inImmediate).value);
    out += form.immediateBytes;
  } else if (form.fourth != Fourth::None) {
    out = putByte(out, form.fourth == Fourth::Register ? instruction.fourth << 4U : instruction.fourth);
  }
  return static_cast<uint32_t>(out - start);
}

void putJump(char* out, const MachineInstruction& jump, Target target, int32_t distance, bool isShort) {
  if (isShort) {
    const unsigned opcode =
        jump.mnemonic == Mnemonic::Jmp ? 0xEB : 0x70 + static_cast<unsigned>(jump.condition);
    putByte(putByte(out, opcode), static_cast<unsigned>(distance));
  } else {
    const InstructionForm& form = formOf(jump, target);
    putDword(putByte(putLegacyPrefixes(out, form, 0), opcodeOf(form, jump)), distance);
  }
}

}  // namespace whilec::x86
