// Each target's registers and its System V calling convention.
#pragma once

#include <span>

#include "regalloc/program.h"
#include "x86/code.h"

namespace whilec::x86 {

using regalloc::Registers;

template <typename... Names>
constexpr Registers setOf(Names... names) {
  return (regalloc::only(static_cast<uint32_t>(names)) | ...);
}

constexpr int32_t kCallAlignment = 16;

struct Convention {
  regalloc::RegisterBanks machine;
  Registers calleeSaved;
  Register scratch;  // a vector register that is never allocated, for copies in memory
  std::span<const Register> integerArguments;  // with none, all arguments go on the stack
};

inline const Convention& conventionOf(Target target) {
  using enum Register;
  static constexpr std::array kArguments{Di, Si, Dx, Cx, R8, R9};
  static constexpr Registers kAll64 = 0xFFFFU & ~setOf(Sp);
  static constexpr Registers kAll32 = 0xFFU & ~setOf(Sp);
  static constexpr Convention k64{{.integers = kAll64,
                                   .reals = 0x7FFF0000U,
                                   .widest = 0xFFFF00000000U,
                                   .widestBits = kAvx512.bits,
                                   .bytes = kAll64,
                                   .preferred = ~setOf(Ax, Dx)},
                                  setOf(Bx, Bp, R12, R13, R14, R15),
                                  Xmm15,
                                  kArguments};
  static constexpr Convention k32{
      {.integers = kAll32, .reals = 0x7F0000U, .bytes = setOf(Ax, Cx, Dx, Bx), .preferred = ~setOf(Ax, Dx)},
      setOf(Bx, Bp, Si, Di),
      Xmm7,
      {}};
  return target == Target::X86_64 ? k64 : k32;
}

// Where a caller puts an argument, if none of them is a double.
inline Operand argumentAt(Target target, size_t position, Size size) {
  const std::span<const Register> registers = conventionOf(target).integerArguments;
  return registers.empty() ? memory(size, Register::Sp, static_cast<int32_t>(position) * wordBytes(target))
                           : reg(registers[position], size);
}

// The i386 reaches data by way of the address of Code::origin. Optimised code has no register to spare for
// that, and keeps it in the frame.
constexpr Register kOriginRegister = Register::Bp;
constexpr bool keepsOriginInRegister(Target target, bool optimise) {
  return target == Target::I386 && !optimise;
}

}  // namespace whilec::x86
