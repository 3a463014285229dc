// The instruction table. To add an instruction, give it a Mnemonic and a row; rows.h explains the columns.
//
// The rows of one mnemonic stand together, with the shortest encoding first, since the first that fits wins.
// The table is built, and indexed, while whilec itself is compiled.
#include "x86/table.h"

#include <fmt/format.h>

#include <bit>
#include <stdexcept>

#include "x86/rows.h"

namespace whilec::x86 {
namespace {

using namespace rows;
using enum Mnemonic;
using Kind = Operand::Kind;

// The eight operations of the 8086's arithmetic unit differ only in a number.
constexpr void addArithmetic(Forms& table, Mnemonic mnemonic, std::string_view name, unsigned number) {
  const unsigned base = number * 8;
  table.row(mnemonic, name, {kRegMem8, kReg8}, "mr", base);
  table.row(mnemonic, name, {kRegMem, kReg}, "mr", base + 1);
  table.row(mnemonic, name, {kReg8, kMem8}, "rm", base + 2);
  table.row(mnemonic, name, {kReg, kMem}, "rm", base + 3);
  table.row(mnemonic, name, {kAl, kImm8}, "-b", base + 4);
  table.row(mnemonic, name, {kRegMem8, kImm8}, "mb", 0x80, digit(number));
  table.row(mnemonic, name, {kRegMem, kSigned8}, "mb", 0x83, digit(number));
  table.row(mnemonic, name, {kAccumulator, kImm32}, "-d", base + 5);
  table.row(mnemonic, name, {kRegMem, kImm32}, "md", 0x81, digit(number));
}

constexpr void addUnary(Forms& table, Mnemonic mnemonic, std::string_view name, unsigned number) {
  table.row(mnemonic, name, {kRegMem8}, "m", 0xF6, digit(number));
  table.row(mnemonic, name, {kRegMem}, "m", 0xF7, digit(number));
}

constexpr void addShift(Forms& table, Mnemonic mnemonic, std::string_view name, unsigned number) {
  table.row(mnemonic, name, {kRegMem8, kOne}, "m-", 0xD0, digit(number));
  table.row(mnemonic, name, {kRegMem, kOne}, "m-", 0xD1, digit(number));
  table.row(mnemonic, name, {kRegMem8, kCl}, "m-", 0xD2, digit(number));
  table.row(mnemonic, name, {kRegMem, kCl}, "m-", 0xD3, digit(number));
  table.row(mnemonic, name, {kRegMem8, kUnsigned8}, "mb", 0xC0, digit(number));
  table.row(mnemonic, name, {kRegMem, kUnsigned8}, "mb", 0xC1, digit(number));
}

constexpr void addMoves(Forms& table) {
  table.row(Mov, "mov", {kRegMem8, kReg8}, "mr", 0x88);
  table.row(Mov, "mov", {kRegMem, kReg}, "mr", 0x89);
  table.row(Mov, "mov", {kReg8, kMem8}, "rm", 0x8A);
  table.row(Mov, "mov", {kReg, kMem}, "rm", 0x8B);
  table.row(Mov, "mov", {kReg8, kImm8}, "ob", 0xB0);
  table.row(Mov, "mov", {kReg32, kImm32}, "od", 0xB8);
  table.row(Mov, "mov", {kReg64, kPositive}, "od", 0xB8);  // writing the low half clears the high one
  table.row(Mov, "mov", {kMem8, kImm8}, "mb", 0xC6, digit(0));
  table.row(Mov, "mov", {bySize(kMem32, kRegMem), kImm32}, "md", 0xC7, digit(0));
  table.row(Movzx, "movzx", {kReg, kRegMem8}, "rm", 0x0FB6);
  table.row(Movsx, "movsx", {kReg, kRegMem8}, "rm", 0x0FBE);
  table.row(Movsxd, "movsxd", {kReg64, kReg32 | kMem32}, "rm", 0x63, kWide);
  table.row(Lea, "lea", {kReg, kAddress}, "rm", 0x8D);
  table.row(Xchg, "xchg", {kAccumulator, kOtherReg}, "-o", 0x90);
  table.row(Xchg, "xchg", {kOtherReg, kAccumulator}, "o-", 0x90);
  table.row(Xchg, "xchg", {kReg8, kRegMem8}, "rm", 0x86);
  table.row(Xchg, "xchg", {kMem8, kReg8}, "mr", 0x86);
  table.row(Xchg, "xchg", {kOtherReg, kOtherReg}, "rm", 0x87);
  table.row(Xchg, "xchg", {kReg, kMem}, "rm", 0x87);
  table.row(Xchg, "xchg", {kMem, kReg}, "mr", 0x87);
  table.row(Push, "push", {kReg}, "o", 0x50, kWordSized);
  table.row(Push, "push", {kMem}, "m", 0xFF, digit(6) | kWordSized);
  table.row(Push, "push", {kSigned8}, "b", 0x6A);
  table.row(Push, "push", {kImm32}, "d", 0x68);
  table.row(Pop, "pop", {kReg}, "o", 0x58, kWordSized);
  table.row(Pop, "pop", {kMem}, "m", 0x8F, digit(0) | kWordSized);
  table.row(Setcc, "set", {kRegMem8}, "m", 0x0F90, digit(0) | kConditional);
  table.row(Cmovcc, "cmov", {kReg, kRegMem}, "rm", 0x0F40, kConditional);
}

constexpr void addIntegers(Forms& table) {
  addArithmetic(table, Add, "add", 0);
  addArithmetic(table, Or, "or", 1);
  addArithmetic(table, Adc, "adc", 2);
  addArithmetic(table, Sbb, "sbb", 3);
  addArithmetic(table, And, "and", 4);
  addArithmetic(table, Sub, "sub", 5);
  addArithmetic(table, Xor, "xor", 6);
  addArithmetic(table, Cmp, "cmp", 7);
  table.row(Test, "test", {kRegMem8, kReg8}, "mr", 0x84);
  table.row(Test, "test", {kRegMem, kReg}, "mr", 0x85);
  table.row(Test, "test", {kReg8, kMem8}, "rm", 0x84);
  table.row(Test, "test", {kReg, kMem}, "rm", 0x85);
  table.row(Test, "test", {kAl, kImm8}, "-b", 0xA8);
  table.row(Test, "test", {kAccumulator, kImm32}, "-d", 0xA9);
  table.row(Test, "test", {kRegMem8, kImm8}, "mb", 0xF6, digit(0));
  table.row(Test, "test", {kRegMem, kImm32}, "md", 0xF7, digit(0));
  addUnary(table, Not, "not", 2);
  addUnary(table, Neg, "neg", 3);
  addUnary(table, Mul, "mul", 4);
  addUnary(table, Imul, "imul", 5);
  table.row(Imul, "imul", {kReg, kRegMem}, "rm", 0x0FAF);
  table.row(Imul, "imul", {kReg, kSigned8}, "xb", 0x6B);
  table.row(Imul, "imul", {kReg, kImm32}, "xd", 0x69);
  table.row(Imul, "imul", {kReg, kRegMem, kSigned8}, "rmb", 0x6B);
  table.row(Imul, "imul", {kReg, kRegMem, kImm32}, "rmd", 0x69);
  addUnary(table, Div, "div", 6);
  addUnary(table, Idiv, "idiv", 7);
  table.row(Cdq, "cdq", {}, "", 0x99);
  table.row(Cqo, "cqo", {}, "", 0x99, kWide);
  addShift(table, Ror, "ror", 1);
  addShift(table, Shl, "shl", 4);
  addShift(table, Shr, "shr", 5);
  addShift(table, Sar, "sar", 7);
  table.row(Bt, "bt", {kRegMem, kReg}, "mr", 0x0FA3);
}

// A jump's row gives its near form. The encoder knows the short one.
constexpr void addControl(Forms& table) {
  table.row(Jmp, "jmp", {kLabel}, "d", 0xE9);
  table.row(Jmp, "jmp", {kRegMem}, "m", 0xFF, digit(4) | kWordSized);
  table.row(Jcc, "j", {kLabel}, "d", 0x0F80, kConditional);
  table.row(Call, "call", {kLabel | kRoutine}, "d", 0xE8);
  table.row(Call, "call", {kRegMem}, "m", 0xFF, digit(2) | kWordSized);
  table.row(Ret, "ret", {}, "", 0xC3);
  table.row(Ud2, "ud2", {}, "", 0x0F0B);
  table.row(Syscall, "syscall", {}, "", 0x0F05);
  table.row(Int, "int", {kUnsigned8}, "b", 0xCD);
  table.row(Cpuid, "cpuid", {}, "", 0x0FA2);
  table.row(Xgetbv, "xgetbv", {}, "", 0x0F01, digit(2));
}

constexpr void addDoubles(Forms& table) {
  constexpr Pattern kDouble = kXmm | kMem64;
  constexpr Pattern kPacked = kXmm | kMem128;
  table.row(Fstp, "fstp", {kMem64}, "m", 0xDD, digit(3));
  table.row(Movd, "movd", {kXmm, kReg32 | kMem32}, "rm", 0x660F6E);
  table.row(Movd, "movd", {kReg32 | kMem32, kXmm}, "mr", 0x660F7E);
  table.row(Movq, "movq", {kXmm, kDouble}, "rm", 0xF30F7E);
  table.row(Movq, "movq", {kMem64, kXmm}, "mr", 0x660FD6);
  table.row(Movq, "movq", {kXmm, kReg64}, "rm", 0x660F6E, kWide);
  table.row(Movq, "movq", {kReg64, kXmm}, "mr", 0x660F7E, kWide);
  table.row(Movsd, "movsd", {kXmm, kDouble}, "rm", 0xF20F10);
  table.row(Movsd, "movsd", {kMem64, kXmm}, "mr", 0xF20F11);
  table.row(Movaps, "movaps", {kXmm, kPacked}, "rm", 0x0F28);
  table.row(Movaps, "movaps", {kMem128, kXmm}, "mr", 0x0F29);
  table.row(Addsd, "addsd", {kXmm, kDouble}, "rm", 0xF20F58);
  table.row(Subsd, "subsd", {kXmm, kDouble}, "rm", 0xF20F5C);
  table.row(Mulsd, "mulsd", {kXmm, kDouble}, "rm", 0xF20F59);
  table.row(Divsd, "divsd", {kXmm, kDouble}, "rm", 0xF20F5E);
  table.row(Minsd, "minsd", {kXmm, kDouble}, "rm", 0xF20F5D);
  table.row(Maxsd, "maxsd", {kXmm, kDouble}, "rm", 0xF20F5F);
  table.row(Ucomisd, "ucomisd", {kXmm, kDouble}, "rm", 0x660F2E);
  table.row(Cmpsd, "cmpsd", {kXmm, kDouble, kUnsigned8}, "rmb", 0xF20FC2);
  table.row(Andps, "andps", {kXmm, kPacked}, "rm", 0x0F54);
  table.row(Andnps, "andnps", {kXmm, kPacked}, "rm", 0x0F55);
  table.row(Orps, "orps", {kXmm, kPacked}, "rm", 0x0F56);
  table.row(Xorps, "xorps", {kXmm, kPacked}, "rm", 0x0F57);
  table.row(Cvtsi2sd, "cvtsi2sd", {kXmm, kRegMem}, "rm", 0xF20F2A, kSpellsSize);
  table.row(Cvttsd2si, "cvttsd2si", {kReg, kDouble}, "rm", 0xF20F2C);
}

constexpr void addVectorMoves(Forms& table) {
  table.row(Vmovd, "vmovd", {kXmm, kReg32 | kMem32}, "rm", 0x660F6E, kVex);
  table.row(Vmovd, "vmovd", {kReg32 | kMem32, kXmm}, "mr", 0x660F7E, kVex);
  table.row(Vmovq, "vmovq", {kXmm, kXmm | kMem64}, "rm", 0xF30F7E, kVex);
  table.row(Vmovq, "vmovq", {kMem64, kXmm}, "mr", 0x660FD6, kVex);
  table.row(Vmovq, "vmovq", {kXmm, kReg64}, "rm", 0x660F6E, kVex | kWide);
  table.row(Vmovq, "vmovq", {kReg64, kXmm}, "mr", 0x660F7E, kVex | kWide);
  table.row(Vmovdqu, "vmovdqu", {kVector, kVectorMem}, "rm", 0xF30F6F, kVex);
  table.row(Vmovdqu, "vmovdqu", {bySize(kMem128, kMem256), kVector}, "mr", 0xF30F7F, kVex);
  table.row(Vpbroadcastd, "vpbroadcastd", {kVector, kXmm | kMem32}, "rm", 0x660F3858, kVex);
  table.row(Vbroadcastsd, "vbroadcastsd", {kYmm, kXmm | kMem64}, "rm", 0x660F3819, kVex | kLong);
  table.row(Vextracti128, "vextracti128", {kXmm | kMem128, kYmm, kUnsigned8}, "mrb", 0x660F3A39,
            kVex | kLong);
  table.row(Vinserti128, "vinserti128", {kYmm, kYmm, kXmm | kMem128}, "rvmb", 0x660F3A38, kVex | kLong);
  table.row(Vpshufd, "vpshufd", {kVector, kVectorMem, kUnsigned8}, "rmb", 0x660F70, kVex);
  table.row(Vpmovmskb, "vpmovmskb", {kReg32, kVector}, "rm", 0x660FD7, kVex);
  table.row(Vzeroupper, "vzeroupper", {}, "", 0x0F77, kVex);
}

constexpr void addVectorShift(Forms& table, Mnemonic mnemonic, std::string_view name, uint32_t byRegister,
                              uint32_t byImmediate, unsigned number) {
  table.row(mnemonic, name, {kVector, kVector, kXmm | kMem128}, "rvm", byRegister, kVex);
  table.row(mnemonic, name, {kVector, kVector, kUnsigned8}, "vmb", byImmediate, kVex | digit(number));
}

constexpr void addVectorArithmetic(Forms& table) {
  constexpr std::array kThree{kVector, kVector, kVectorMem};
  table.row(Vpaddd, "vpaddd", kThree, "rvm", 0x660FFE, kVex);
  table.row(Vpsubd, "vpsubd", kThree, "rvm", 0x660FFA, kVex);
  table.row(Vpmulld, "vpmulld", kThree, "rvm", 0x660F3840, kVex);
  table.row(Vpmuludq, "vpmuludq", kThree, "rvm", 0x660FF4, kVex);
  table.row(Vpmuldq, "vpmuldq", kThree, "rvm", 0x660F3828, kVex);
  table.row(Vpand, "vpand", kThree, "rvm", 0x660FDB, kVex);
  table.row(Vpandn, "vpandn", kThree, "rvm", 0x660FDF, kVex);
  table.row(Vpor, "vpor", kThree, "rvm", 0x660FEB, kVex);
  table.row(Vpxor, "vpxor", kThree, "rvm", 0x660FEF, kVex);
  table.row(Vpcmpeqd, "vpcmpeqd", kThree, "rvm", 0x660F76, kVex);
  table.row(Vpcmpgtd, "vpcmpgtd", kThree, "rvm", 0x660F66, kVex);
  table.row(Vpminud, "vpminud", kThree, "rvm", 0x660F383B, kVex);
  table.row(Vpmaxud, "vpmaxud", kThree, "rvm", 0x660F383F, kVex);
  table.row(Vpminsd, "vpminsd", kThree, "rvm", 0x660F3839, kVex);
  table.row(Vpmaxsd, "vpmaxsd", kThree, "rvm", 0x660F383D, kVex);
  addVectorShift(table, Vpslld, "vpslld", 0x660FF2, 0x660F72, 6);
  addVectorShift(table, Vpsrld, "vpsrld", 0x660FD2, 0x660F72, 2);
  addVectorShift(table, Vpsrad, "vpsrad", 0x660FE2, 0x660F72, 4);
  addVectorShift(table, Vpsrlq, "vpsrlq", 0x660FD3, 0x660F73, 2);
  table.row(Vpblendd, "vpblendd", kThree, "rvmb", 0x660F3A02, kVex);
  table.row(Vpblendvb, "vpblendvb", kThree, "rvmr", 0x660F3A4C, kVex);
  table.row(Vaddpd, "vaddpd", kThree, "rvm", 0x660F58, kVex);
  table.row(Vsubpd, "vsubpd", kThree, "rvm", 0x660F5C, kVex);
  table.row(Vmulpd, "vmulpd", kThree, "rvm", 0x660F59, kVex);
  table.row(Vdivpd, "vdivpd", kThree, "rvm", 0x660F5E, kVex);
  table.row(Vcmppd, "vcmppd", kThree, "rvmb", 0x660FC2, kVex);
  table.row(Vroundpd, "vroundpd", {kVector, kVectorMem, kUnsigned8}, "rmb", 0x660F3A09, kVex);
  table.row(Vcvtdq2pd, "vcvtdq2pd", {kVector, kXmm | bySize(kMem64, kMem128)}, "rm", 0xF30FE6, kVex);
  table.row(Vcvttpd2dq, "vcvttpd2dq", {kXmm, kVectorMem}, "rm", 0x660FE6, kVex | kSpellsSize);
}

constexpr Forms kForms = [] {
  Forms table;
  addMoves(table);
  addIntegers(table);
  addControl(table);
  addDoubles(table);
  addVectorMoves(table);
  addVectorArithmetic(table);
  return table;
}();

constexpr size_t kShapeCount = static_cast<size_t>(Shape::Invalid) + 1;

// The table turned on its side, so that finding a form needs no search. Bit n stands for the mnemonic's
// nth form, and the forms that fit are those in the sets of the target and of all three operands.
struct Choices {
  uint16_t first = 0;
  uint16_t count = 0;
  std::array<uint16_t, 2> byTarget{};
  std::array<std::array<uint16_t, kShapeCount>, 3> byOperand{};
};

constexpr auto kChoices = [] {
  std::array<Choices, UINT8_MAX + 1> index{};
  uint16_t number = 0;
  for (const InstructionForm& form : kForms.all()) {
    Choices& choices = index[static_cast<size_t>(form.mnemonic)];
    if (choices.count == 0) choices.first = number;
    if (choices.first + choices.count != number++) throw std::logic_error("a mnemonic's rows stand apart");
    if (choices.count == 16) throw std::logic_error("a mnemonic has too many forms");
    const auto bit = static_cast<uint16_t>(1U << choices.count++);
    if (form.onX86_64) choices.byTarget[static_cast<size_t>(Target::X86_64)] |= bit;
    if (form.onI386) choices.byTarget[static_cast<size_t>(Target::I386)] |= bit;
    for (size_t position = 0; position < form.operands.size(); ++position) {
      for (Shapes rest = form.operands[position]; rest != 0; rest &= rest - 1) {
        choices.byOperand[position][std::countr_zero(rest)] |= bit;
      }
    }
  }
  return index;
}();

constexpr Shape shapeOfRegister(Register name, Size size) {
  if (name == Register::None || (name >= Register::Xmm0) != (size >= Size::Xmm)) return Shape::Invalid;
  const bool accumulator = name == Register::Ax;
  switch (size) {
    case Size::Byte: return accumulator ? Shape::Al : name == Register::Cx ? Shape::Cl : Shape::OtherByte;
    case Size::Dword: return accumulator ? Shape::Eax : Shape::OtherDword;
    case Size::Qword: return accumulator ? Shape::Rax : Shape::OtherQword;
    case Size::Xmm: return Shape::Xmm;
    case Size::Ymm: return Shape::Ymm;
    case Size::None: break;
  }
  return Shape::Invalid;
}

constexpr Shape shapeOfPlace(Kind kind, Size size, Register base) {
  switch (kind) {
    case Kind::None: return Shape::None;
    case Kind::Register: return shapeOfRegister(base, size);
    case Kind::Memory:
    case Kind::Datum:
      return static_cast<Shape>(static_cast<size_t>(Shape::Address) + static_cast<size_t>(size));
    case Kind::Distance: return Shape::Distance;
    case Kind::Label: return Shape::LocalLabel;
    case Kind::Routine: return Shape::Routine;
    case Kind::Immediate: break;
  }
  return Shape::Invalid;
}

template <auto kLast, typename Item>
using ArrayUpTo = std::array<Item, static_cast<size_t>(kLast) + 1>;

// Looking a shape up is quicker than the branches that decide it, which no processor can predict.
constexpr auto kPlaceShapes = [] {
  ArrayUpTo<Kind::Routine, ArrayUpTo<Size::Ymm, ArrayUpTo<Register::None, Shape>>> shapes{};
  for (size_t kind = 0; kind < shapes.size(); ++kind) {
    for (size_t size = 0; size < shapes[kind].size(); ++size) {
      for (size_t base = 0; base < shapes[kind][size].size(); ++base) {
        shapes[kind][size][base] = shapeOfPlace(Kind(kind), Size(size), Register(base));
      }
    }
  }
  return shapes;
}();

constexpr Shape shapeOfImmediate(int32_t value) {
  if (value < 0) return value >= INT8_MIN ? Shape::SmallNegative : Shape::LargeNegative;
  if (value <= INT8_MAX) return value == 1 ? Shape::One : Shape::SmallPositive;
  return value <= UINT8_MAX ? Shape::HighByte : Shape::LargePositive;
}

inline Shape shapeOf(const Operand& operand) {
  if (operand.kind == Kind::Immediate) return shapeOfImmediate(operand.value);
  return kPlaceShapes[static_cast<size_t>(operand.kind)][static_cast<size_t>(operand.size)]
                     [static_cast<size_t>(operand.base)];
}

[[noreturn]] void reportNoForm(const Instruction& instruction, const Choices& choices) {
  const auto number = [&](size_t position) {
    return static_cast<int>(shapeOf(instruction.operands[position]));
  };
  throw std::logic_error(fmt::format("no form of '{}' takes operands of the shapes {}, {} and {}",
                                     choices.count == 0 ? "?" : kForms.all()[choices.first].name, number(0),
                                     number(1), number(2)));
}

}  // namespace

std::span<const InstructionForm> allForms() { return kForms.all(); }

const InstructionForm& formOf(const Instruction& instruction, Target target) {
  const Choices& choices = kChoices[static_cast<size_t>(instruction.mnemonic)];
  const auto fitting = [&](size_t position) {
    return choices.byOperand[position][static_cast<size_t>(shapeOf(instruction.operands[position]))];
  };
  const unsigned forms = choices.byTarget[static_cast<size_t>(target)] & fitting(0) & fitting(1) & fitting(2);
  if (forms == 0) reportNoForm(instruction, choices);
  return kForms.all()[choices.first + std::countr_zero(forms)];
}

}  // namespace whilec::x86
