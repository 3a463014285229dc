// An instruction is: prefixes, an opcode, a ModRM byte with its SIB byte and displacement, and an immediate.
//
// One pass writes every instruction of fixed size, and notes a gap for each jump and padding. Once relaxation
// has sized the gaps, the bytes are moved apart, from the last to the first, and the gaps are filled.
#include "x86/encoder.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <bitset>
#include <cstring>
#include <stdexcept>

#include "x86/encoding/relaxation.h"
#include "x86/encoding/table.h"

namespace whilec::x86 {
namespace {

using Kind = Operand::Kind;
using namespace std::string_view_literals;

constexpr size_t kLongestInstruction = 16;
constexpr size_t kGrowth = 1 << 14;
constexpr Operand kNoOperand = Operand();

// The bits of a REX prefix. The low three each give a register field a fourth bit.
constexpr unsigned kRexIndex = 2, kRexReg = 4, kRexWide = 8, kRex = 0x40;

// The top two bits of ModRM, and the register numbers that mean something else in an address.
constexpr unsigned kNoDisplacement = 0x00, kByteDisplacement = 0x40, kDwordDisplacement = 0x80,
                   kDirect = 0xC0;
constexpr unsigned kSibFollows = 4, kNoIndex = 4, kNoBase = 5;

// The no-ops that Intel recommends, by length. nasm's `alignmode p6` pads with the same.
constexpr std::array kNoOps{""sv,
                            "\x90"sv,
                            "\x66\x90"sv,
                            "\x0F\x1F\x00"sv,
                            "\x0F\x1F\x40\x00"sv,
                            "\x0F\x1F\x44\x00\x00"sv,
                            "\x66\x0F\x1F\x44\x00\x00"sv,
                            "\x0F\x1F\x80\x00\x00\x00\x00"sv,
                            "\x0F\x1F\x84\x00\x00\x00\x00\x00"sv};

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
  return !form.evex ? 1 : size == Size::Zmm ? 64 : 8;
}

unsigned opcodeOf(const InstructionForm& form, const Instruction& instruction) {
  return form.opcode + (form.conditional ? static_cast<unsigned>(instruction.condition) : 0);
}

Reference::Kind referenceKindOf(const Operand& target) {
  switch (target.kind) {
    case Kind::Routine: return Reference::Kind::Routine;
    case Kind::Library: return Reference::Kind::Library;
    case Kind::TableDistance: return Reference::Kind::OffsetTable;
    default: return Reference::Kind::Data;
  }
}

void putPadding(char* out, size_t size) {
  while (size > 0) {
    const std::string_view noOp = kNoOps[std::min(size, kNoOps.size() - 1)];
    out = std::copy(noOp.begin(), noOp.end(), out);
    size -= noOp.size();
  }
}

class Encoder {
 public:
  explicit Encoder(const Code& code) : code_(code) {
    layout_.labels.resize(code.labels.size());
    layout_.gaps.reserve(code.instructions.size() / 4);
    result_.addresses.reserve(code.instructions.size() + 1);
    result_.bytes.reserve(code.instructions.size() * 8 + kLongestInstruction);
  }

  Encoding run() {
    const uint32_t fixedBytes = putFixedInstructions();
    for (const Gap& gap : layout_.gaps) {
      if (gap.target) checkDefined(gap.target, gap.instruction);
    }
    relax(layout_);
    openGaps(fixedBytes);
    finishReferences();
    placeData();
    return std::move(result_);
  }

 private:
  // Until the gaps are open, a reference's position counts from the start of its instruction.
  struct Origin {
    uint32_t instruction;
    Label anchor;  // where a Distance starts
  };

  [[noreturn]] static void reject(size_t instruction, std::string_view reason) {
    throw std::logic_error(fmt::format("cannot encode instruction {}: {}", instruction, reason));
  }
  [[noreturn]] void reject(std::string_view reason) const { reject(current(), reason); }
  uint32_t current() const { return static_cast<uint32_t>(result_.addresses.size() - 1); }

  void checkDefined(Label name, size_t user) const {
    if (name.number >= layout_.labels.size() || layout_.labels[name].gaps == Place().gaps) {
      reject(user, "its label is not defined");
    }
  }

  uint32_t putFixedInstructions() {
    std::string& bytes = result_.bytes;
    uint32_t size = 0;
    for (const Instruction& instruction : code_.instructions) {
      result_.addresses.push_back(size);
      if (instruction.operands[0].kind == Kind::Label || instruction.mnemonic == Mnemonic::Align) {
        noteLabelOrGap(instruction, size);
        continue;
      }
      if (size + kLongestInstruction > bytes.size()) bytes.resize(size + kGrowth);
      char* const start = bytes.data() + size;
      size += static_cast<uint32_t>(put(start, instruction) - start);
    }
    result_.addresses.push_back(size);
    return size;
  }

  void noteLabelOrGap(const Instruction& instruction, uint32_t fixedBytes) {
    const auto value = static_cast<uint32_t>(instruction.operands[0].value);
    if (instruction.mnemonic == Mnemonic::Label) {
      latestLabel_ = Label(value);
      Place& place = layout_.labels[latestLabel_];
      if (place.gaps != Place().gaps) reject("the label is defined already");
      place = {fixedBytes, static_cast<uint32_t>(layout_.gaps.size())};
    } else if (instruction.mnemonic == Mnemonic::Align) {
      if (!std::has_single_bit(value) || value > 4096) reject("the alignment is no small power of two");
      result_.alignment = std::max(result_.alignment, value);
      layout_.gaps.push_back({current(), fixedBytes, Label(), 0, static_cast<uint16_t>(value)});
    } else {
      const uint16_t nearBytes = formOf(instruction, code_.target).escape == Escape::None ? 5 : 6;
      const uint16_t size = instruction.mnemonic == Mnemonic::Call ? nearBytes : kShortJumpBytes;
      layout_.gaps.push_back({current(), fixedBytes, Label(value), size, nearBytes});
    }
  }

  char* put(char* const start, const Instruction& instruction) {
    const InstructionForm& form = formOf(instruction, code_.target);
    const auto field = [&](uint8_t position) -> const Operand& {
      return position == InstructionForm::kAbsent ? kNoOperand : instruction.operands[position];
    };
    const Operand& inReg = field(form.inReg);
    const Operand& inRm = field(form.hasModRm ? form.inRm : form.inOpcode);
    if (inRm.index != Register::None && inRm.base == Register::None && inRm.scale == 0) {
      Instruction shorter = instruction;  // such an index is a base in all but name
      shorter.operands[form.inRm] = memory(inRm.size, inRm.index, inRm.value);
      return put(start, shorter);
    }
    const unsigned regBits = numberOf(inReg.base) | form.digit;
    // With no index, its bit serves as the fifth of the base.
    unsigned rex = (form.wide ? kRexWide : 0) | (regBits >> 3 & 1U) * kRexReg |
                   (numberOf(inRm.index) >> 3) * kRexIndex | numberOf(inRm.base) >> 3;
    if (needsRexAsByte(inReg) || needsRexAsByte(inRm)) rex |= kRex;

    char* out = start;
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
    if (code_.target == Target::I386 && (rex != 0 || otherRegisters >= 8)) reject("i386 lacks its register");

    if (!form.hasModRm) {
      out = putByte(out, opcodeOf(form, instruction) + (numberOf(inRm.base) & 7U));
    } else {
      out = putByte(out, opcodeOf(form, instruction));
      const unsigned middle = (regBits & 7U) << 3;
      if (inRm.kind == Kind::Memory) {
        out = putAddress(out, middle, inRm, displacementUnit(form, inRm.size));
      } else if (inRm.kind == Kind::Datum) {
        if (code_.target == Target::I386) reject("i386 has no addresses relative to the instruction");
        // The processor counts from the end of the instruction.
        const int32_t toEnd = 4 + form.immediateBytes + (form.fourth == Fourth::None ? 0 : 1);
        out = putReference(start, putByte(out, middle | kNoBase), inRm, -toEnd);
      } else {
        out = putByte(out, kDirect | middle | (numberOf(inRm.base) & 7U));
      }
    }

    if (form.immediateBytes != 0) {
      const Operand& operand = instruction.operands[form.inImmediate];
      if (operand.kind != Kind::Immediate) return putReference(start, out, operand, -4);
      putDword(out, operand.value);
      return out + form.immediateBytes;
    }
    if (form.fourth == Fourth::None) return out;
    return putByte(out, form.fourth == Fourth::Register ? instruction.fourth << 4U : instruction.fourth);
  }

  // Writes ModRM, whose reg field is `middle`, and what follows it.
  char* putAddress(char* out, unsigned middle, const Operand& address, int32_t unit) const {
    const bool indexed = address.index != Register::None;
    const bool based = address.base != Register::None;
    if ((based ? isVector(address.base) : !indexed) ||
        (indexed && (address.index == Register::Sp || isVector(address.index) || address.scale > 3))) {
      reject("its address is impossible");
    }
    const unsigned index =
        indexed ? address.scale << 6U | (numberOf(address.index) & 7U) << 3 : kNoIndex << 3;
    if (!based) return putDword(putByte(putByte(out, middle | kSibFollows), index | kNoBase), address.value);

    const unsigned base = numberOf(address.base) & 7U;
    const int32_t units = unit == 1 ? address.value : address.value / unit;
    const bool fitsByte = address.value == static_cast<int8_t>(units) * unit;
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

  char* putReference(const char* start, char* out, const Operand& target, int32_t addend) {
    const bool isDistance = target.kind == Kind::Distance || target.kind == Kind::TableDistance;
    if (isDistance && (code_.target != Target::I386 || !latestLabel_)) reject("its distance has no start");
    if (target.kind == Kind::Library) result_.callsLibrary = true;
    result_.references.push_back({referenceKindOf(target), static_cast<uint32_t>(target.value),
                                  static_cast<uint32_t>(out - start), addend});
    origins_.push_back({current(), isDistance ? latestLabel_ : Label()});
    return putDword(out, 0);
  }

  void openGaps(uint32_t fixedBytes) {
    result_.bytes.resize(fixedBytes + layout_.gapBytes.back());
    char* const bytes = result_.bytes.data();
    size_t unmoved = result_.addresses.size();
    for (size_t number = layout_.gaps.size(); number-- > 0;) {
      const Gap& gap = layout_.gaps[number];
      const uint32_t shift = layout_.gapBytes[number + 1];
      std::memmove(bytes + gap.fixedBytes + shift, bytes + gap.fixedBytes, fixedBytes - gap.fixedBytes);
      fixedBytes = gap.fixedBytes;
      while (unmoved > gap.instruction + 1) result_.addresses[--unmoved] += shift;
      fill(gap, layout_.addressOfGap(number));
    }
  }

  void fill(const Gap& gap, uint32_t address) {
    char* const out = result_.bytes.data() + address;
    if (!gap.target) return putPadding(out, gap.size);
    const Instruction& jump = code_.instructions[gap.instruction];
    const auto distance = static_cast<int32_t>(layout_.addressOf(gap.target) - address - gap.size);
    if (gap.size == kShortJumpBytes) {
      const unsigned opcode =
          jump.mnemonic == Mnemonic::Jmp ? 0xEB : 0x70 + static_cast<unsigned>(jump.condition);
      putByte(putByte(out, opcode), static_cast<unsigned>(distance));
    } else {
      const InstructionForm& form = formOf(jump, code_.target);
      putDword(putByte(putLegacyPrefixes(out, form, 0), opcodeOf(form, jump)), distance);
    }
  }

  void finishReferences() {
    std::bitset<UINT8_MAX + 1> imported;
    for (size_t number = 0; number < origins_.size(); ++number) {
      Reference& reference = result_.references[number];
      const auto [instruction, anchor] = origins_[number];
      reference.position += result_.addresses[instruction];
      if (anchor) reference.addend = static_cast<int32_t>(reference.position - layout_.addressOf(anchor));
      if (reference.kind == Reference::Kind::Routine && !imported[reference.target]) {
        imported.set(reference.target);
        result_.imports.push_back(static_cast<ir::Routine>(reference.target));
      }
    }
  }

  void placeData() {
    Table<Datum, bool> used(code_.data.size());
    for (const Reference& reference : result_.references) {
      if (reference.kind == Reference::Kind::Data) used[Datum(reference.target)] = true;
    }
    result_.dataOffsets.resize(code_.data.size());
    for (const Datum datum : code_.data.keys()) {
      if (!used[datum]) continue;
      const DatumInfo& info = code_.data[datum];
      DataArea& area = info.kind == DatumInfo::Kind::Zeroed ? result_.zeroed : result_.constants;
      const uint32_t offset = alignUp(area.size, info.alignment);
      result_.dataOffsets[datum] = offset;
      area.members.push_back(datum);
      area.size = offset + sizeOf(info);
      area.alignment = std::max(area.alignment, info.alignment);
    }
  }

  const Code& code_;
  Encoding result_;
  Layout layout_;
  std::vector<Origin> origins_;  // one for each reference
  Label latestLabel_;
};

}  // namespace

Encoding encode(const Code& code) { return Encoder(code).run(); }

}  // namespace whilec::x86
