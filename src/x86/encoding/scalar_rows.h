// The rows of the instruction table for integers, control and doubles. rows.h explains the columns.
#pragma once

#include "x86/encoding/rows.h"

namespace whilec::x86::rows {

// The eight operations of the 8086's arithmetic unit differ only in a number.
constexpr void addArithmetic(FormTable& table, Mnemonic mnemonic, std::string_view name, unsigned number) {
  const unsigned base = number * 8;
  table.row(mnemonic, name, {kRegMem, kReg}, "mr", base + 1);
  table.row(mnemonic, name, {kReg, kMem}, "rm", base + 3);
  table.row(mnemonic, name, {kRegMem, kSigned8}, "mb", 0x83, digit(number));
  table.row(mnemonic, name, {kAccumulator, kImm32}, "-d", base + 5);
  table.row(mnemonic, name, {kRegMem, kImm32}, "md", 0x81, digit(number));
}

constexpr void addUnary(FormTable& table, Mnemonic mnemonic, std::string_view name, unsigned number) {
  table.row(mnemonic, name, {kRegMem}, "m", 0xF7, digit(number));
}

constexpr void addShift(FormTable& table, Mnemonic mnemonic, std::string_view name, unsigned number) {
  table.row(mnemonic, name, {kRegMem, kOne}, "m-", 0xD1, digit(number));
  table.row(mnemonic, name, {kRegMem, kUnsigned8}, "mb", 0xC1, digit(number));
  table.row(mnemonic, name, {kRegMem, only(OperandShape::Cl)}, "m-", 0xD3, digit(number));
}

constexpr void addMoves(FormTable& table) {
  table.row(Mov, "mov", {kRegMem8, kReg8}, "mr", 0x88);
  table.row(Mov, "mov", {kRegMem, kReg}, "mr", 0x89);
  table.row(Mov, "mov", {kReg, kMem}, "rm", 0x8B);
  table.row(Mov, "mov", {kReg32, kImm32}, "od", 0xB8);
  table.row(Mov, "mov", {kReg64, kPositive}, "od", 0xB8);  // writing the low half clears the high one
  table.row(Mov, "mov", {kMem8, kImm8}, "mb", 0xC6, digit(0));
  table.row(Mov, "mov", {bySize(kMem32, kRegMem), kImm32}, "md", 0xC7, digit(0));
  table.row(Movzx, "movzx", {kReg, kRegMem8}, "rm", 0x0FB6);
  table.row(Movsx, "movsx", {kReg, kRegMem8}, "rm", 0x0FBE);
  table.row(Movsxd, "movsxd", {kReg64, kReg32 | kMem32}, "rm", 0x63, kWide);
  table.row(Lea, "lea", {kReg, kAddress}, "rm", 0x8D);
  table.row(Push, "push", {kReg}, "o", 0x50, kWordSized);
  table.row(Pop, "pop", {kReg}, "o", 0x58, kWordSized);
  table.row(Setcc, "set", {kRegMem8}, "m", 0x0F90, digit(0) | kConditional);
  table.row(Cmovcc, "cmov", {kReg, kRegMem}, "rm", 0x0F40, kConditional);
}

constexpr void addIntegers(FormTable& table) {
  addArithmetic(table, Add, "add", 0);
  addArithmetic(table, Or, "or", 1);
  addArithmetic(table, Adc, "adc", 2);
  addArithmetic(table, Sbb, "sbb", 3);
  addArithmetic(table, And, "and", 4);
  addArithmetic(table, Sub, "sub", 5);
  addArithmetic(table, Xor, "xor", 6);
  addArithmetic(table, Cmp, "cmp", 7);
  table.row(Test, "test", {kRegMem, kReg}, "mr", 0x85);
  table.row(Test, "test", {kAccumulator, kImm32}, "-d", 0xA9);
  table.row(Test, "test", {kRegMem, kImm32}, "md", 0xF7, digit(0));
  addUnary(table, Not, "not", 2);
  addUnary(table, Neg, "neg", 3);
  addUnary(table, Mul, "mul", 4);
  addUnary(table, Imul, "imul", 5);
  table.row(Imul, "imul", {kReg, kRegMem}, "rm", 0x0FAF);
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
constexpr void addControl(FormTable& table) {
  table.row(Jmp, "jmp", {kLabel}, "d", 0xE9);
  table.row(Jcc, "j", {kLabel}, "d", 0x0F80, kConditional);
  table.row(Call, "call", {kLabel | kRoutine}, "d", 0xE8);
  table.row(Ret, "ret", {}, "", 0xC3);
  table.row(Ud2, "ud2", {}, "", 0x0F0B);
  table.row(Syscall, "syscall", {}, "", 0x0F05);
  table.row(Int, "int", {kUnsigned8}, "b", 0xCD);
  table.row(Cpuid, "cpuid", {}, "", 0x0FA2);
  table.row(Xgetbv, "xgetbv", {}, "", 0x0F01, digit(2));
}

constexpr void addDoubles(FormTable& table) {
  table.row(Fstp, "fstp", {kMem64}, "m", 0xDD, digit(3));
  table.row(Movd, "movd", {kXmm, kReg32 | kMem32}, "rm", 0x660F6E);
  table.row(Movd, "movd", {kReg32 | kMem32, kXmm}, "mr", 0x660F7E);
  table.row(Movsd, "movsd", {kXmm, kDouble}, "rm", 0xF20F10);
  table.row(Movsd, "movsd", {kMem64, kXmm}, "mr", 0xF20F11);
  table.row(Movaps, "movaps", {kXmm, kXmmMem}, "rm", 0x0F28);
  table.row(Addsd, "addsd", {kXmm, kDouble}, "rm", 0xF20F58);
  table.row(Subsd, "subsd", {kXmm, kDouble}, "rm", 0xF20F5C);
  table.row(Mulsd, "mulsd", {kXmm, kDouble}, "rm", 0xF20F59);
  table.row(Divsd, "divsd", {kXmm, kDouble}, "rm", 0xF20F5E);
  table.row(Minsd, "minsd", {kXmm, kDouble}, "rm", 0xF20F5D);
  table.row(Maxsd, "maxsd", {kXmm, kDouble}, "rm", 0xF20F5F);
  table.row(Ucomisd, "ucomisd", {kXmm, kDouble}, "rm", 0x660F2E);
  table.row(Cmpsd, "cmpsd", {kXmm, kDouble, kUnsigned8}, "rmb", 0xF20FC2);
  table.row(Andps, "andps", {kXmm, kXmmMem}, "rm", 0x0F54);
  table.row(Andnps, "andnps", {kXmm, kXmmMem}, "rm", 0x0F55);
  table.row(Orps, "orps", {kXmm, kXmmMem}, "rm", 0x0F56);
  table.row(Xorps, "xorps", {kXmm, kXmmMem}, "rm", 0x0F57);
  table.row(Cvtsi2sd, "cvtsi2sd", {kXmm, kRegMem}, "rm", 0xF20F2A, kSpellsSize);
  table.row(Cvttsd2si, "cvttsd2si", {kReg, kDouble}, "rm", 0xF20F2C);
}

constexpr void addScalarRows(FormTable& table) {
  addMoves(table);
  addIntegers(table);
  addControl(table);
  addDoubles(table);
}

}  // namespace whilec::x86::rows
