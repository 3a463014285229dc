// One instruction in NASM's syntax. Where nasm has a choice of encodings, the text leaves it only ours.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "x86/encoding/table.h"
#include "x86/nasm.h"

namespace whilec::x86 {
namespace {

using Kind = Operand::Kind;

constexpr size_t kOperandColumn = 8;

// clang-format off
constexpr std::array<std::string_view, 16> kConditions{
    "o", "no", "b", "ae", "e", "ne", "be", "a", "s", "ns", "p", "np", "l", "ge", "le", "g"};
constexpr std::array<std::string_view, 8> kByteRegisters{"al", "cl", "dl", "bl", "spl", "bpl", "sil", "dil"};
constexpr std::array<std::string_view, 8> kWordRegisters{"ax", "cx", "dx", "bx", "sp", "bp", "si", "di"};
constexpr std::array<std::string_view, 7> kSizes{
    "", "byte ", "dword ", "qword ", "oword ", "yword ", "zword "};
constexpr std::array<std::string_view, 5> kDatumKinds{"text", "integer", "real", "vector", "zeroed"};
// clang-format on

void appendNumber(std::string& text, int64_t number) {
  std::array<char, 24> digits{};
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
}

void appendRegister(std::string& text, Register name, Size size) {
  const unsigned number = numberOf(name);
  if (name == Register::K1) {
    text += "k1";
  } else if (isVector(size)) {
    text += size == Size::Xmm ? "xmm" : size == Size::Ymm ? "ymm" : "zmm";
    appendNumber(text, number);
  } else if (number >= 8) {
    text += 'r';
    appendNumber(text, number);
    text += size == Size::Byte ? "b" : size == Size::Dword ? "d" : "";
  } else if (size == Size::Byte) {
    text += kByteRegisters[number];
  } else {
    text += size == Size::Dword ? 'e' : 'r';
    text += kWordRegisters[number];
  }
}

void appendBaseAndIndex(std::string& text, Target target, const Operand& address) {
  const Size word = target == Target::X86_64 ? Size::Qword : Size::Dword;
  const bool based = address.base != Register::None;
  if (!based && address.scale == 1) text += "nosplit ";  // or nasm would turn eax*2 into eax+eax
  if (based) appendRegister(text, address.base, word);
  if (address.index == Register::None) return;
  if (based) text += '+';
  appendRegister(text, address.index, word);
  if (address.scale == 0) return;
  text += '*';
  appendNumber(text, 1 << address.scale);
}

void appendAddress(std::string& text, Target target, const Operand& address) {
  text += '[';
  appendBaseAndIndex(text, target, address);
  if (address.value > 0) text += '+';
  if (address.value != 0) appendNumber(text, address.value);
  text += ']';
}

// A block keeps the name that it has in the IR. The first dot makes a label local to `main`.
void appendLabel(std::string& text, const Code& code, const Operand& operand) {
  const std::string_view purpose = code.labels[Label(static_cast<uint32_t>(operand.value))];
  if (operand == label(code.reporter)) {
    text += purpose;
    return;
  }
  text += '.';
  text += purpose.empty() ? "block" : purpose;
  if (operand == label(code.origin)) return;
  const auto number = static_cast<uint32_t>(operand.value);
  const bool isBlock = number < code.blockSerials.size();
  text += isBlock ? '.' : '_';
  appendNumber(text, isBlock ? code.blockSerials[number] : number);
}

void appendDatum(std::string& text, const Code& code, const Operand& address) {
  const std::string name = nameOf(code, Datum(static_cast<uint32_t>(address.value)));
  if (code.target == Target::X86_64) {
    text += "[rel " + name + "]";
    return;
  }
  text += "[" + name + "-";
  appendLabel(text, code, label(code.origin));
  text += '+';
  appendBaseAndIndex(text, code.target, address);
  text += ']';
}

// A large 32-bit value with its top bit set is a mask or a multiplier more often than a negative number.
void appendImmediate(std::string& text, int32_t value, Size destination) {
  if (value < -0xFFFF && destination == Size::Dword) {
    text += fmt::format("0x{:08X}", static_cast<uint32_t>(value));
  } else {
    appendNumber(text, value);
  }
}

void appendOperand(std::string& text, const Code& code, const Encoding& encoding, size_t number,
                   const Operand& operand, const InstructionForm& form) {
  const MachineInstruction& instruction = code.instructions[number];
  if ((operand.kind == Kind::Memory || operand.kind == Kind::Datum) && form.spellsSize) {
    text += kSizes[static_cast<size_t>(operand.size)];
  }
  switch (operand.kind) {
    case Kind::None: break;
    case Kind::Register: appendRegister(text, operand.base, operand.size); break;
    case Kind::Immediate: appendImmediate(text, operand.value, instruction.operands[0].size); break;
    case Kind::Memory:
      if (const std::string_view variable = code.variableAt(operand); !variable.empty()) {
        text += fmt::format("[{}{}]", kSlotPrefix, variable);
      } else {
        appendAddress(text, code.target, operand);
      }
      break;
    case Kind::Datum: appendDatum(text, code, operand); break;
    case Kind::TableDistance: {
      size_t anchor = number;
      while (code.instructions[anchor].mnemonic != Mnemonic::Label) --anchor;
      text += fmt::format("{} + $$ - ", kOffsetTableSymbol);
      appendLabel(text, code, code.instructions[anchor].operands[0]);
      text += " wrt ..gotpc";
      break;
    }
    case Kind::Label:
      if (instruction.mnemonic != Mnemonic::Call)
        text += encoding.bytesOf(number).size() == 2 ? "short " : "near ";
      appendLabel(text, code, operand);
      break;
    case Kind::Library:
      text.append(kLibrarySymbols[static_cast<size_t>(operand.value)]) += " wrt ..plt";
      break;
    case Kind::Routine:
      text += describe(static_cast<ir::Routine>(operand.value)).symbol;
      if (code.target == Target::X86_64) text += " wrt ..plt";
      break;
  }
}

}  // namespace

bool fitsSymbol(std::string_view name) {
  constexpr size_t kLongestName = 100;
  const auto isPlain = [](char byte) { return byte == '_' || (byte > 0 && std::isalnum(byte) != 0); };
  return !name.empty() && name.size() <= kLongestName && std::ranges::all_of(name, isPlain);
}

std::string nameOf(Register name, Size size) {
  std::string text;
  appendRegister(text, name, size);
  return text;
}

std::string nameOf(const Code& code, Datum datum) {
  const std::string_view array = code.data[datum].array;
  if (fitsSymbol(array)) return "array_" + std::string(array);
  std::string name(kDatumKinds[static_cast<size_t>(code.data[datum].kind)]);
  name += '_';
  appendNumber(name, datum.number);
  return name;
}

void appendInstruction(std::string& text, const Code& code, const Encoding& encoding, size_t instruction) {
  const auto& [mnemonic, condition, fourth, masking, offset, operands] = code.instructions[instruction];
  if (mnemonic == Mnemonic::Label) {
    appendLabel(text, code, operands[0]);
    text += ':';
    return;
  }
  if (mnemonic == Mnemonic::Align) {
    text += "align   ";
    appendNumber(text, operands[0].value);
    return;
  }

  const InstructionForm& form = formOf(code.instructions[instruction], code.target);
  const size_t start = text.size();
  text += form.name;
  if (form.conditional) text += kConditions[static_cast<size_t>(condition)];
  for (const Operand& operand : operands) {
    if (operand.kind == Kind::None) break;
    if (&operand == operands.data()) {
      text.resize(std::max(text.size() + 1, start + kOperandColumn), ' ');
    } else {
      text += ", ";
    }
    appendOperand(text, code, encoding, instruction, operand, form);
    if (&operand == operands.data() && masking != Masking::None)
      text += masking == Masking::Zero ? "{k1}{z}" : "{k1}";
  }
  if (form.fourth != Fourth::None) text += ", ";
  if (form.fourth == Fourth::Register)
    appendRegister(text, static_cast<Register>(fourth | 16U), operands[0].size);
  if (form.fourth == Fourth::Immediate) appendNumber(text, fourth);
}

void appendNote(std::string& text, Target target, const PlaceNote& note) {
  if (note.place.kind == Kind::Register) {
    appendRegister(text, note.place.base, note.place.size);
  } else {
    appendAddress(text, target, note.place);
  }
  text += " = ";
  text += note.variable;
}

}  // namespace whilec::x86
