// Each target's registers and its System V calling convention.
#pragma once

#include <span>

#include "regalloc/program.h"
#include "x86/target.h"

namespace whilec::x86 {

using regalloc::Registers;

template <typename... Names>
constexpr Registers setOf(Names... names) {
  return (regalloc::only(static_cast<uint32_t>(names)) | ...);
}

struct Convention {
  regalloc::Machine machine;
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

}  // namespace whilec::x86
