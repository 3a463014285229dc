// Instruction selection: from the IR to x86 instructions over virtual registers.
#pragma once

#include <functional>

#include "regalloc/program.h"
#include "x86/code.h"

namespace whilec::x86 {

// How a selected instruction expands into machine code, once its operands have places.
enum class Expansion : uint8_t {
  Direct,        // the mnemonic with the operands as they are
  TwoAddress,    // copy the first input to the result, then apply the mnemonic
  Retype,        // the same bits under another type: a 32-bit move, or nothing
  Address,       // lea of the first input + (the second << scale) + immediate
  Load,          // from the sum of the inputs
  StoreByte,     // the first input, at the sum of the others
  LoadElement,   // at the position in the first input; the array's address follows, unless the origin serves
  StoreElement,  // the first input, likewise
  LoadVariable,
  StoreVariable,
  VariableAddress,
  ArrayAddress,
  TextAddress,
  LoadScratch,   // at the last input plus the immediate
  StoreScratch,  // the first input, likewise
  ToMask,        // like Direct, with k1 as the first operand
  FromMask,      // like Direct, with k1 as the last
  HasVectors,
  DoubleWidth,  // a multiplication or division in dx:ax
  ShiftBy,      // ax by the count in cx
  Argument,     // to the stack, at the immediate
  Call,
  SetFlag,
  WithCarry,  // like TwoAddress
  Select,
  Check,
  Branch,
  Jump,
  Return,
  Trap,
};

// No move before such an instruction may change the flags.
constexpr bool readsFlags(Expansion expansion) {
  using enum Expansion;
  return expansion == SetFlag || expansion == WithCarry || expansion == Select || expansion == Check ||
         expansion == Branch;
}

constexpr bool namesVariable(Expansion expansion) {
  using enum Expansion;
  return expansion == LoadVariable || expansion == StoreVariable || expansion == VariableAddress;
}

// A question to the flags. After `ucomisd`, E also needs the parity flag clear: NaN equals nothing.
struct FlagTest {
  Condition condition : 4;
  bool mindsParity : 1;

  FlagTest(Condition asked = Condition::Ne, bool withParity = false)
      : condition(asked), mindsParity(withParity) {}
  FlagTest opposite() const { return {negated(condition), mindsParity}; }
};

// What a selected instruction does with its operands.
struct Operation {
  Expansion expansion = Expansion::Direct;
  Mnemonic mnemonic = Mnemonic::Mov;
  FlagTest test{};                // of one that reads the flags
  uint8_t scale : 2 = 0;          // of an Address
  bool secondWord : 1 = false;    // a LoadVariable reads a buffer's second word
  bool equalityOnly : 1 = false;  // nothing asks a Cmp which is the greater
  Masking masking : 2 = Masking::None;
  int32_t immediate = 0;        // a displacement, a fourth operand, or the number of one of the three below
  uint32_t offset = kNoOffset;  // in the source

  ir::Variable variable() const { return ir::Variable(static_cast<uint32_t>(immediate)); }
  ir::TextId text() const { return ir::TextId(static_cast<uint32_t>(immediate)); }
  ir::Routine routine() const { return static_cast<ir::Routine>(immediate); }
};

struct Selection {
  regalloc::VirtualCode program;
  std::vector<Operation> operations;  // one for each of the program's instructions
  bool hasVectors = false;
  bool hasScratch = false;
};

constexpr Size sizeOf(ir::Type type) {
  switch (ir::bitsOf(type)) {
    case 32: return Size::Dword;
    case 256: return Size::Ymm;
    case 512: return Size::Zmm;
    default: return Size::Qword;
  }
}

constexpr bool takesOneByte(ir::VariableKind kind) {
  return kind == ir::VariableKind::Boolean || kind == ir::VariableKind::Character;
}

inline bool fitsImmediate(const ir::Instruction& value) {
  return value.op == ir::Op::Constant && ir::isInteger(value.type) &&
         value.integer() == static_cast<int32_t>(value.integer());
}

// Fills `selection` with one segment after another, and calls `onSegment` for each. Optimised code is one
// segment. Other code has few values that outlive their block, so it goes in short ones, which stay in the
// cache. Adds to the function only the constants that the instructions need.
void select(ir::Function& function, const ir::Flow& flow, Target target, bool optimise, Selection& selection,
            const std::function<void()>& onSegment);

}  // namespace whilec::x86
