// One pass writes every instruction of fixed size, and notes a gap for each jump and padding. Once relaxation
// has sized the gaps, the bytes are moved apart, from the last to the first, and the gaps are filled.
#include "x86/encoder.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <bitset>
#include <cstring>
#include <stdexcept>

#include "x86/encoding/byte_cache.h"
#include "x86/encoding/instruction_bytes.h"
#include "x86/encoding/relaxation.h"
#include "x86/encoding/table.h"

namespace whilec::x86 {
namespace {

using Kind = Operand::Kind;
using namespace std::string_view_literals;

constexpr size_t kGrowth = 1 << 14;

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

bool isPackable(const MachineInstruction& instruction) {
  return instruction.operands[0].kind != Kind::Label && instruction.mnemonic != Mnemonic::Align;
}

class Encoder {
 public:
  explicit Encoder(const Code& code) : code_(code) {
    layout_.labels.resize(code.labels.size());
    layout_.gaps.reserve(code.instructions.size() / 4);
    result_.references.reserve(code.packedHoles.size() * 9 / 8);
    sites_.reserve(result_.references.capacity());
    result_.addresses.reserve(code.instructions.size() + 1);
    result_.bytes.reserve(code.packed.size() + code.instructions.size() * 8 + kLongestInstruction);
  }

  Encoding run() {
    const uint32_t fixedBytes = putFixedInstructions();
    for (const Gap& gap : layout_.gaps) {
      if (gap.target) checkDefined(gap.target, gap.instruction);
    }
    relax(layout_);
    openGaps(fixedBytes);
    result_.mainSize = code_.reporter ? layout_.addressOf(code_.reporter) : result_.addresses.back();
    finishReferences();
    placeData();
    return std::move(result_);
  }

 private:
  // Until the gaps are open, a reference's position counts from the start of its instruction.
  struct ReferenceSite {
    uint32_t instruction;
    Label anchor;  // from which it counts, if not from itself
  };

  [[noreturn]] static void reject(size_t instruction, std::string_view reason) {
    throw std::logic_error(fmt::format("cannot encode instruction {}: {}", instruction, reason));
  }
  [[noreturn]] void reject(std::string_view reason) const { reject(current(), reason); }
  uint32_t current() const { return static_cast<uint32_t>(result_.addresses.size() - 1); }

  void checkDefined(Label name, size_t user) const {
    if (name.number >= layout_.labels.size() || layout_.labels[name].gaps == LabelPlace().gaps) {
      reject(user, "its label is not defined");
    }
  }

  uint32_t putFixedInstructions() {
    std::string& bytes = result_.bytes;
    uint32_t size = 0;
    auto packedHole = code_.packedHoles.begin();
    for (const MachineInstruction& instruction : code_.instructions) {
      result_.addresses.push_back(size);
      if (instruction.operands[0].kind == Kind::Label || instruction.mnemonic == Mnemonic::Align) {
        noteLabelOrGap(instruction, size);
        continue;
      }
      const auto& [first, second, third] = instruction.operands;
      const bool isPacked = instruction.mnemonic == Mnemonic::Packed;
      const size_t room = isPacked ? static_cast<size_t>(second.value) : kLongestInstruction;
      if (size + room > bytes.size()) bytes.resize(size + room + kGrowth);
      if (isPacked) {
        const auto start = static_cast<uint32_t>(first.value);
        size += static_cast<uint32_t>(code_.packed.copy(&bytes[size], room, start));
        for (; packedHole != code_.packedHoles.end() && packedHole->position < start + room; ++packedHole)
          noteReference({packedHole->target, packedHole->position - start, packedHole->addend});
        continue;
      }
      Hole hole;
      size += putInstruction(&bytes[size], instruction, code_.target, hole);
      if (hole.target.kind != Kind::None) noteReference(hole);
    }
    result_.addresses.push_back(size);
    return size;
  }

  void noteLabelOrGap(const MachineInstruction& instruction, uint32_t fixedBytes) {
    const auto value = static_cast<uint32_t>(instruction.operands[0].value);
    if (instruction.mnemonic == Mnemonic::Label) {
      latestLabel_ = Label(value);
      LabelPlace& place = layout_.labels[latestLabel_];
      if (place.gaps != LabelPlace().gaps) reject("the label is defined already");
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

  void noteReference(const Hole& hole) {
    const Operand& target = hole.target;
    const bool isDistance =
        target.kind == Kind::TableDistance || (target.kind == Kind::Datum && code_.target == Target::I386);
    const Label start = target.kind == Kind::Datum ? code_.origin : latestLabel_;
    if (isDistance && (code_.target != Target::I386 || !start)) reject("its distance has no start");
    result_.references.push_back(
        {referenceKindOf(target), static_cast<uint32_t>(target.value), hole.position, hole.addend});
    sites_.push_back({current(), isDistance ? start : Label()});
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
    const MachineInstruction& jump = code_.instructions[gap.instruction];
    const auto distance = static_cast<int32_t>(layout_.addressOf(gap.target) - address - gap.size);
    putJump(out, jump, code_.target, distance, gap.size == kShortJumpBytes);
  }

  void finishReferences() {
    std::bitset<UINT8_MAX + 1> imported;
    for (size_t number = 0; number < sites_.size(); ++number) {
      Reference& reference = result_.references[number];
      const auto [instruction, anchor] = sites_[number];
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
    for (const PlacedVariable& variable : code_.variables) {
      if (variable.datum) used[variable.datum] = true;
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
  GapLayout layout_;
  std::vector<ReferenceSite> sites_;  // one for each reference
  Label latestLabel_;
};

}  // namespace

Encoding encode(const Code& code) { return Encoder(code).run(); }

void pack(Code& code, size_t first, ByteCache& cache) {
  std::vector<MachineInstruction>& instructions = code.instructions;
  size_t size = code.packed.size();
  code.packed.resize(size + (instructions.size() - first) * kLongestInstruction);
  size_t kept = first;
  for (size_t number = first; number < instructions.size();) {
    const size_t start = size;
    for (; number < instructions.size() && isPackable(instructions[number]); ++number) {
      Hole hole;
      const uint32_t length = cache.put(&code.packed[size], instructions[number], code.target, hole);
      hole.position += static_cast<uint32_t>(size);
      if (hole.target.kind != Kind::None) code.packedHoles.push_back(hole);
      size += length;
    }
    const Operand position = immediate(static_cast<int32_t>(start));
    const Operand count = immediate(static_cast<int32_t>(size - start));
    instructions[kept++] =
        size == start ? instructions[number++]
                      : MachineInstruction{.mnemonic = Mnemonic::Packed, .operands = {position, count}};
  }
  instructions.resize(kept);
  code.packed.resize(size);
}

}  // namespace whilec::x86
