// The forms that each instruction can take, and how to find the one that fits given operands.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "x86/code.h"

namespace whilec::x86 {

// All that the choice of a form depends on. Each operand has exactly one shape.
// clang-format off
enum class OperandShape : uint8_t {
  None,
  Cl, OtherByte, Eax, OtherDword, Rax, OtherQword, Xmm, UpperXmm, Ymm, Zmm, Mask,
  Address, MemoryByte, MemoryDword, MemoryQword, MemoryXmm, MemoryYmm, MemoryZmm,
  One, SmallPositive, SmallNegative,  // these fit a signed byte
  HighByte,                           // 128 to 255
  LargePositive, LargeNegative, Distance,
  LocalLabel, Routine,
  Invalid,
};
// clang-format on

// A set of shapes, one bit for each.
using OperandShapes = uint32_t;

// The bytes between the prefixes and the opcode, numbered as a VEX prefix numbers them.
enum class Escape : uint8_t { None, X0F, X0F38, X0F3A };

// What MachineInstruction::fourth means.
enum class Fourth : uint8_t { None, Immediate, Register };

struct InstructionForm {
  static constexpr uint8_t kAbsent = 3;

  Mnemonic mnemonic = Mnemonic::Ud2;
  std::string_view name;
  std::array<OperandShapes, 3> operands{};
  bool onI386 = true;
  bool onX86_64 = true;

  uint8_t prefix = 0;  // 0x66, 0xF2, 0xF3 or none
  Escape escape = Escape::None;
  uint8_t opcode = 0;
  bool vex = false;
  bool evex = false;
  bool wide = false;         // REX.W or VEX.W: 64-bit integers
  bool longVector = false;   // ymm registers with VEX, or zmm with EVEX
  bool conditional = false;  // the condition is added to the opcode, and to the name
  bool hasModRm = false;
  uint8_t digit = 0;  // fills ModRM.reg where no operand does

  // Which operand goes into each field.
  uint8_t inReg = kAbsent;
  uint8_t inRm = kAbsent;
  uint8_t inVex = kAbsent;
  uint8_t inOpcode = kAbsent;
  uint8_t inImmediate = kAbsent;
  uint8_t immediateBytes = 0;
  Fourth fourth = Fourth::None;

  bool spellsSize = true;  // NASM text names the size of its memory operand
};

std::span<const InstructionForm> allForms();

// The first form that fits, which is the one that nasm picks. Throws std::logic_error if none does.
const InstructionForm& formOf(const MachineInstruction& instruction, Target target);

}  // namespace whilec::x86
