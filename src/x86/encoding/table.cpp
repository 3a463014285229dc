// The instruction table, which is built and indexed while whilec itself is compiled.
#include "x86/encoding/table.h"

#include <fmt/format.h>

#include <bit>
#include <stdexcept>

#include "x86/encoding/scalar_rows.h"
#include "x86/encoding/vector_rows.h"

namespace whilec::x86 {
namespace {

using Kind = Operand::Kind;

constexpr rows::FormTable kForms = [] {
  rows::FormTable table;
  rows::addScalarRows(table);
  rows::addVectorRows(table);
  return table;
}();

constexpr size_t kShapeCount = static_cast<size_t>(OperandShape::Invalid) + 1;

// The table turned on its side, so that finding a form needs no search. Bit n stands for the mnemonic's
// nth form, and the forms that fit are those in the sets of the target and of all three operands.
struct FormIndex {
  uint16_t first = 0;
  uint16_t count = 0;
  std::array<uint16_t, 2> byTarget{};
  std::array<std::array<uint16_t, kShapeCount>, 3> byOperand{};
};

constexpr auto kChoices = [] {
  std::array<FormIndex, static_cast<size_t>(kLastMnemonic) + 1> index{};
  uint16_t number = 0;
  for (const InstructionForm& form : kForms.all()) {
    FormIndex& choices = index[static_cast<size_t>(form.mnemonic)];
    if (choices.count == 0) choices.first = number;
    if (choices.first + choices.count != number++) throw std::logic_error("a mnemonic's rows stand apart");
    if (choices.count == 16) throw std::logic_error("a mnemonic has too many forms");
    const auto bit = static_cast<uint16_t>(1U << choices.count++);
    if (form.onX86_64) choices.byTarget[static_cast<size_t>(Target::X86_64)] |= bit;
    if (form.onI386) choices.byTarget[static_cast<size_t>(Target::I386)] |= bit;
    for (size_t position = 0; position < form.operands.size(); ++position) {
      for (OperandShapes rest = form.operands[position]; rest != 0; rest &= rest - 1) {
        choices.byOperand[position][std::countr_zero(rest)] |= bit;
      }
    }
  }
  return index;
}();

constexpr OperandShape shapeOfRegister(Register name, Size size) {
  if (name == Register::K1) return OperandShape::Mask;
  if (name == Register::None || isVector(name) != isVector(size)) return OperandShape::Invalid;
  const bool accumulator = name == Register::Ax;
  const bool upper = numberOf(name) >= 16;
  switch (size) {
    case Size::Byte: return name == Register::Cx ? OperandShape::Cl : OperandShape::OtherByte;
    case Size::Dword: return accumulator ? OperandShape::Eax : OperandShape::OtherDword;
    case Size::Qword: return accumulator ? OperandShape::Rax : OperandShape::OtherQword;
    case Size::Xmm: return upper ? OperandShape::UpperXmm : OperandShape::Xmm;
    case Size::Ymm: return upper ? OperandShape::Invalid : OperandShape::Ymm;
    case Size::Zmm: return OperandShape::Zmm;
    case Size::None: break;
  }
  return OperandShape::Invalid;
}

constexpr OperandShape shapeOfMemory(Size size) {
  switch (size) {
    case Size::Byte: return OperandShape::MemoryByte;
    case Size::Dword: return OperandShape::MemoryDword;
    case Size::Qword: return OperandShape::MemoryQword;
    case Size::Xmm: return OperandShape::MemoryXmm;
    case Size::Ymm: return OperandShape::MemoryYmm;
    case Size::Zmm: return OperandShape::MemoryZmm;
    case Size::None: break;
  }
  return OperandShape::Address;
}

constexpr OperandShape shapeOfPlace(Kind kind, Size size, Register base) {
  switch (kind) {
    case Kind::None: return OperandShape::None;
    case Kind::Register: return shapeOfRegister(base, size);
    case Kind::Memory:
    case Kind::Datum: return shapeOfMemory(size);
    case Kind::TableDistance: return OperandShape::Distance;
    case Kind::Label: return OperandShape::LocalLabel;
    case Kind::Library:
    case Kind::Routine: return OperandShape::Routine;
    case Kind::Immediate: break;
  }
  return OperandShape::Invalid;
}

template <auto kLast, typename Item>
using ArrayUpTo = std::array<Item, static_cast<size_t>(kLast) + 1>;

// Looking a shape up is quicker than the branches that decide it, which no processor can predict.
constexpr auto kPlaceShapes = [] {
  ArrayUpTo<Kind::Routine, ArrayUpTo<Size::Zmm, ArrayUpTo<Register::K1, OperandShape>>> shapes{};
  for (size_t kind = 0; kind < shapes.size(); ++kind) {
    for (size_t size = 0; size < shapes[kind].size(); ++size) {
      for (size_t base = 0; base < shapes[kind][size].size(); ++base) {
        shapes[kind][size][base] = shapeOfPlace(Kind(kind), Size(size), Register(base));
      }
    }
  }
  return shapes;
}();

constexpr OperandShape shapeOfImmediate(int32_t value) {
  if (value < 0) return value >= INT8_MIN ? OperandShape::SmallNegative : OperandShape::LargeNegative;
  if (value <= INT8_MAX) return value == 1 ? OperandShape::One : OperandShape::SmallPositive;
  return value <= UINT8_MAX ? OperandShape::HighByte : OperandShape::LargePositive;
}

inline OperandShape shapeOf(const Operand& operand) {
  if (operand.kind == Kind::Immediate) return shapeOfImmediate(operand.value);
  return kPlaceShapes[static_cast<size_t>(operand.kind)][static_cast<size_t>(operand.size)]
                     [static_cast<size_t>(operand.base)];
}

[[noreturn]] void reportNoForm(const MachineInstruction& instruction, const FormIndex& choices) {
  const auto number = [&](size_t position) {
    return static_cast<int>(shapeOf(instruction.operands[position]));
  };
  throw std::logic_error(fmt::format("no form of '{}' takes operands of the shapes {}, {} and {}",
                                     choices.count == 0 ? "?" : kForms.all()[choices.first].name, number(0),
                                     number(1), number(2)));
}

}  // namespace

std::span<const InstructionForm> allForms() { return kForms.all(); }

const InstructionForm& formOf(const MachineInstruction& instruction, Target target) {
  const FormIndex& choices = kChoices[static_cast<size_t>(instruction.mnemonic)];
  const auto fitting = [&](size_t position) {
    return choices.byOperand[position][static_cast<size_t>(shapeOf(instruction.operands[position]))];
  };
  const unsigned forms = choices.byTarget[static_cast<size_t>(target)] & fitting(0) & fitting(1) & fitting(2);
  if (forms == 0) reportNoForm(instruction, choices);
  return kForms.all()[choices.first + std::countr_zero(forms)];
}

}  // namespace whilec::x86
