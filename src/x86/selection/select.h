// Instruction selection: from the IR to x86 instructions over virtual registers.
#pragma once

#include "regalloc/program.h"
#include "x86/code.h"

namespace whilec::x86 {

// How a selected instruction becomes machine code once its operands have places.
enum class Form : uint8_t {
  Direct,      // the mnemonic with the operands as they are; `detail` is the fourth, or for Cmp whether only
               // equality is asked
  TwoAddress,  // copy the first input to the result, then apply the mnemonic; `detail` is Cmpsd's predicate
  Retype,      // the same bits under another type: a 32-bit move, or nothing
  Address,     // lea of the first input + (the second << `detail`) + `immediate`
  Load,        // from the sum of the inputs
  StoreByte,   // the first input, at the sum of the others
  LoadVariable,     // `immediate` is the variable, `detail` a displacement in it
  StoreVariable,    //
  VariableAddress,  //
  TextAddress,      // `immediate` is the text
  LaneNumbers,      //
  HasVectors,       //
  Wide,             // a multiplication or division in dx:ax
  Argument,         // to the stack, at `immediate`
  Call,             // `immediate` is the routine

  // These read the flags, so no move before them may change any. `detail` holds a Test.
  SetFlag,
  WithCarry,  // like TwoAddress
  Select,
  Check,  // `immediate` is the message
  Branch,

  Jump,
  Return,
  Trap,
};

// A question to the flags. After `ucomisd`, E also needs the parity flag clear: NaN equals nothing.
struct Test {
  Condition condition = Condition::Ne;
  bool mindsParity = false;

  Test opposite() const { return {negated(condition), mindsParity}; }
  uint8_t packed() const {
    return static_cast<uint8_t>(static_cast<unsigned>(condition) | (mindsParity ? 16U : 0U));
  }
  static Test unpack(uint8_t bits) { return {Condition(bits & 15U), bits >= 16}; }
};

constexpr Size sizeOf(ir::Type type) {
  return type == ir::Type::I32 ? Size::Dword : ir::isVector(type) ? Size::Ymm : Size::Qword;
}

constexpr bool takesOneByte(ir::VariableKind kind) {
  return kind == ir::VariableKind::Boolean || kind == ir::VariableKind::Character;
}

inline bool fitsImmediate(const ir::Instruction& value) {
  return value.op == ir::Op::Constant && ir::isInteger(value.type) &&
         value.integer() == static_cast<int32_t>(value.integer());
}

// Adds to the function only the constants that the instructions need.
regalloc::Program select(ir::Function& function, const ir::Flow& flow, Target target, bool optimise);

}  // namespace whilec::x86
