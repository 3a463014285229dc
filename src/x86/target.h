// The two machines, as far as they differ.
#pragma once

#include <array>
#include <cstdint>

#include "ir/capabilities.h"
#include "ir/instruction.h"

namespace whilec::x86 {

enum class Target : uint8_t { X86_64, I386 };

constexpr ir::Type wordOf(Target target) { return target == Target::X86_64 ? ir::Type::I64 : ir::Type::I32; }
constexpr int32_t wordBytes(Target target) { return target == Target::X86_64 ? 8 : 4; }

constexpr ir::VectorUnit kAvx2{.bits = 256, .registers = 16};
constexpr ir::VectorUnit kAvx512{
    .bits = 512, .registers = 32, .hasMaskRegisters = true, .comparesByAnyRelation = true};
inline constexpr std::array kVectorUnits{kAvx512, kAvx2};

constexpr ir::Capabilities capabilitiesOf(Target target) {
  if (target == Target::I386) return {};
  return {.wideIntegers = true, .vectorBits = kAvx512.bits, .vectorUnits = kVectorUnits};
}

// Numbered as the processor numbers them, with the vector registers from 16.
// clang-format off
enum class Register : uint8_t {
  Ax, Cx, Dx, Bx, Sp, Bp, Si, Di, R8, R9, R10, R11, R12, R13, R14, R15,
  Xmm0, Xmm1, Xmm2, Xmm3, Xmm4, Xmm5, Xmm6, Xmm7, Xmm8, Xmm9, Xmm10, Xmm11, Xmm12, Xmm13, Xmm14, Xmm15,
  Xmm16, Xmm31 = Xmm16 + 15,  // only AVX-512 has these
  None,
  K1,  // the one mask register that we use, and never allocate
};
// clang-format on

constexpr bool isVector(Register name) {
  return static_cast<unsigned>(name) - static_cast<unsigned>(Register::Xmm0) < 32;
}

// The number that stands for it in an instruction, and 0 for no register.
constexpr unsigned numberOf(Register name) {
  const auto position = static_cast<unsigned>(name);
  return isVector(name) ? position - 16 : position % 16;
}

}  // namespace whilec::x86
