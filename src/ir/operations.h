// The operations of the IR, and one table of their properties. Nothing depends on their order.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace whilec::ir {

enum class Op : uint8_t {
  // These stand in no block, and may be used anywhere.
  Constant,
  TextAddress,      // of read-only bytes, which a zero byte follows
  VariableAddress,  // of a variable of kind Buffer or Array

  Parameter,  // of a block: each edge into the block passes an argument for it
  Copy,       // what a pass leaves of a replaced instruction; `simplify` removes it

  // Memory. A load or store is at the sum of its first two operands.
  Get,
  Set,
  LoadByte,  // extends the sign; a vector takes a byte for each lane
  LoadWord,
  StoreByte,
  // These take an array's address and a position within it, an I32. A vector is a run of elements.
  LoadElement,
  StoreElement,

  // Integers, which wrap. A divisor must not be zero; the lowest number over -1 wraps.
  Add,
  Sub,
  Mul,
  UnsignedDiv,
  UnsignedRem,
  SignedDiv,
  SignedRem,
  UnsignedMulHigh,  // the upper half of the double-width product
  SignedMulHigh,
  And,
  Or,
  Xor,
  ShiftLeftBy,  // an I32 by any count; 32 or more gives 0
  ShiftRightBy,
  ShiftLeft,  // the count is a constant I32, less than the width
  ShiftRight,
  ShiftRightSigned,
  RotateRight,

  // IEEE doubles.
  RealAdd,
  RealSub,
  RealMul,
  RealDiv,
  RealNegate,
  RealAbs,

  // Conversions. The instruction's type is the result's.
  ZeroExtend,
  SignExtend,
  Truncate,
  SignExtendByte,
  IntegerToReal,  // signed
  RealToInteger,  // drops the fraction; NaN or a value out of range gives the lowest integer

  TestBit,  // the bit of a constant I32 that the second operand numbers, or 0 if there is none
  Compare,  // gives 1 or 0
  Select,   // the second operand if the first is not 0, otherwise the third

  // Vectors. Arithmetic, Compare and Select work on each lane. There a Compare gives a mask: a vector of
  // I32 with all ones where it holds. Integers in 256 bits can be compared only as Equal and Greater.
  HasVectors,   // the bits in the widest vector that this processor has: 512, 256 or 0
  Splat,        // the operand in every lane
  LaneNumbers,  // 0, 1, 2...
  Reinterpret,  // the same bits as another type of vector
  AndNot,       // the bits of the second operand that the first lacks
  SignedMin,
  SignedMax,
  UnsignedMin,
  UnsignedMax,
  SmallQuotient,  // of numbers below 2^24, by way of floats; anything for others, and for a zero divisor
  RealTruncate,   // rounds to a whole number, toward zero
  RealFloor,
  CopyEvenLanes,  // each odd lane gets the value of the one before it
  CopyOddLanes,   // each even lane gets the value of the one after it
  Interleave,     // the even lanes of the first operand, and the odd lanes of the second
  ShiftLanes,     // by a constant n, a power of two: lanes n to 2n-1 go first, and the rest is anything
  FirstLane,
  AnyLane,  // an I32 that is 0 if a mask is all zeros, and anything else otherwise

  // Memory through which vectors and scalars pass lanes to each other, in any type. The place is so many
  // bytes in: the sum of the first operand, a word, and the second, a constant I32.
  LoadScratch,
  StoreScratch,

  Call,
  LeaveVectors,  // no vector is used after this
  // If the first operand is 0, fails with the message that the second, a TextAddress, names. There may be a
  // third, an I32 for the message to show, as Routine::FailWithNumber does.
  Check,
};

// The operations of a family take and give their types by one rule.
enum class Family : uint8_t {
  Floating,
  Alias,
  Memory,
  IntegerArithmetic,
  Shift,
  RealArithmetic,
  RealSign,
  Conversion,
  Condition,
  Lanes,
  Control,
};

namespace trait {
constexpr unsigned kPure = 1;    // the result depends on the operands alone, and nothing else happens
constexpr unsigned kEffect = 2;  // it must run even if its result is not used
constexpr unsigned kCommutative = 4;
constexpr unsigned kSigned = 8;  // it reads an integer's top bit as a sign
constexpr unsigned kQuotient = 16;
constexpr unsigned kRemainder = 32;
constexpr unsigned kHighHalf = 64;
}  // namespace trait

struct OpInfo {
  Op op;
  std::string_view name;
  uint8_t operands;
  Family family;
  unsigned traits = 0;
};

inline constexpr auto kOperations = [] {
  using enum Family;
  using namespace trait;
  constexpr std::array kRows{
      OpInfo{Op::Constant, "constant", 0, Floating},
      OpInfo{Op::TextAddress, "text", 0, Floating},
      OpInfo{Op::VariableAddress, "address", 0, Floating},
      OpInfo{Op::Parameter, "parameter", 0, Alias},
      OpInfo{Op::Copy, "copy", 1, Alias},
      OpInfo{Op::Get, "get", 0, Memory},
      OpInfo{Op::Set, "set", 1, Memory, kEffect},
      OpInfo{Op::LoadByte, "load_byte", 2, Memory},
      OpInfo{Op::LoadWord, "load_word", 2, Memory},
      OpInfo{Op::StoreByte, "store_byte", 3, Memory, kEffect},
      OpInfo{Op::LoadElement, "load_element", 2, Memory},
      OpInfo{Op::StoreElement, "store_element", 3, Memory, kEffect},
      OpInfo{Op::Add, "add", 2, IntegerArithmetic, kPure | kCommutative},
      OpInfo{Op::Sub, "sub", 2, IntegerArithmetic, kPure},
      OpInfo{Op::Mul, "mul", 2, IntegerArithmetic, kPure | kCommutative},
      OpInfo{Op::UnsignedDiv, "udiv", 2, IntegerArithmetic, kPure | kQuotient},
      OpInfo{Op::UnsignedRem, "urem", 2, IntegerArithmetic, kPure | kRemainder},
      OpInfo{Op::SignedDiv, "sdiv", 2, IntegerArithmetic, kPure | kQuotient | kSigned},
      OpInfo{Op::SignedRem, "srem", 2, IntegerArithmetic, kPure | kRemainder | kSigned},
      OpInfo{Op::UnsignedMulHigh, "umul_high", 2, IntegerArithmetic, kPure | kCommutative | kHighHalf},
      OpInfo{Op::SignedMulHigh, "smul_high", 2, IntegerArithmetic,
             kPure | kCommutative | kHighHalf | kSigned},
      OpInfo{Op::And, "and", 2, IntegerArithmetic, kPure | kCommutative},
      OpInfo{Op::Or, "or", 2, IntegerArithmetic, kPure | kCommutative},
      OpInfo{Op::Xor, "xor", 2, IntegerArithmetic, kPure | kCommutative},
      OpInfo{Op::ShiftLeftBy, "shl_by", 2, IntegerArithmetic, kPure},
      OpInfo{Op::ShiftRightBy, "shr_by", 2, IntegerArithmetic, kPure},
      OpInfo{Op::ShiftLeft, "shl", 2, Shift, kPure},
      OpInfo{Op::ShiftRight, "shr", 2, Shift, kPure},
      OpInfo{Op::ShiftRightSigned, "sar", 2, Shift, kPure | kSigned},
      OpInfo{Op::RotateRight, "ror", 2, Shift, kPure},
      OpInfo{Op::RealAdd, "fadd", 2, RealArithmetic, kPure | kCommutative},
      OpInfo{Op::RealSub, "fsub", 2, RealArithmetic, kPure},
      OpInfo{Op::RealMul, "fmul", 2, RealArithmetic, kPure | kCommutative},
      OpInfo{Op::RealDiv, "fdiv", 2, RealArithmetic, kPure},
      OpInfo{Op::RealNegate, "fneg", 1, RealSign, kPure},
      OpInfo{Op::RealAbs, "fabs", 1, RealSign, kPure},
      OpInfo{Op::ZeroExtend, "zext", 1, Conversion, kPure},
      OpInfo{Op::SignExtend, "sext", 1, Conversion, kPure | kSigned},
      OpInfo{Op::Truncate, "trunc", 1, Conversion, kPure},
      OpInfo{Op::SignExtendByte, "sext_byte", 1, Conversion, kPure | kSigned},
      OpInfo{Op::IntegerToReal, "to_real", 1, Conversion, kPure},
      OpInfo{Op::RealToInteger, "to_integer", 1, Conversion, kPure},
      OpInfo{Op::TestBit, "test_bit", 2, Condition, kPure},
      OpInfo{Op::Compare, "compare", 2, Condition, kPure},
      OpInfo{Op::Select, "select", 3, Condition, kPure},
      OpInfo{Op::HasVectors, "has_vectors", 0, Lanes, kPure},
      OpInfo{Op::Splat, "splat", 1, Lanes, kPure},
      OpInfo{Op::LaneNumbers, "lane_numbers", 0, Lanes, kPure},
      OpInfo{Op::ShiftLanes, "shift_lanes", 2, Lanes, kPure},
      OpInfo{Op::FirstLane, "first_lane", 1, Lanes, kPure},
      OpInfo{Op::LeaveVectors, "leave_vectors", 0, Lanes, kEffect},
      OpInfo{Op::Reinterpret, "reinterpret", 1, Lanes, kPure},
      OpInfo{Op::AndNot, "and_not", 2, Lanes, kPure},
      OpInfo{Op::SignedMin, "smin", 2, Lanes, kPure | kCommutative | kSigned},
      OpInfo{Op::SignedMax, "smax", 2, Lanes, kPure | kCommutative | kSigned},
      OpInfo{Op::UnsignedMin, "umin", 2, Lanes, kPure | kCommutative},
      OpInfo{Op::UnsignedMax, "umax", 2, Lanes, kPure | kCommutative},
      OpInfo{Op::SmallQuotient, "small_quotient", 2, Lanes, kPure},
      OpInfo{Op::RealTruncate, "ftrunc", 1, Lanes, kPure},
      OpInfo{Op::RealFloor, "ffloor", 1, Lanes, kPure},
      OpInfo{Op::CopyEvenLanes, "copy_even_lanes", 1, Lanes, kPure},
      OpInfo{Op::CopyOddLanes, "copy_odd_lanes", 1, Lanes, kPure},
      OpInfo{Op::Interleave, "interleave", 2, Lanes, kPure},
      OpInfo{Op::AnyLane, "any_lane", 1, Lanes, kPure},
      OpInfo{Op::LoadScratch, "load_scratch", 2, Memory},
      OpInfo{Op::StoreScratch, "store_scratch", 3, Memory, kEffect},
      OpInfo{Op::Call, "call", 0, Control},
      OpInfo{Op::Check, "check", 2, Control, kEffect},
  };
  auto byOp = kRows;
  for (const OpInfo& row : kRows) byOp.at(static_cast<size_t>(row.op)) = row;
  return byOp;
}();

constexpr const OpInfo& describe(Op op) { return kOperations[static_cast<size_t>(op)]; }
constexpr Family familyOf(Op op) { return describe(op).family; }
constexpr bool has(Op op, unsigned traits) { return (describe(op).traits & traits) != 0; }

constexpr bool isFloating(Op op) { return familyOf(op) == Family::Floating; }
constexpr bool isShift(Op op) { return familyOf(op) == Family::Shift; }
constexpr bool isConversion(Op op) { return familyOf(op) == Family::Conversion; }
constexpr bool isCommutative(Op op) { return has(op, trait::kCommutative); }
constexpr bool isSigned(Op op) { return has(op, trait::kSigned); }
constexpr bool isDivision(Op op) { return has(op, trait::kQuotient | trait::kRemainder); }
constexpr bool isRemainder(Op op) { return has(op, trait::kRemainder); }
constexpr bool isMulHigh(Op op) { return has(op, trait::kHighHalf); }
// Its result depends on the state of memory, and it changes nothing.
constexpr bool isLoad(Op op) { return op == Op::LoadByte || op == Op::LoadWord || op == Op::LoadElement; }
// Arithmetic, a conversion, a comparison or a choice: what can be folded when its operands are constants.
constexpr bool isComputation(Op op) { return has(op, trait::kPure) && familyOf(op) != Family::Lanes; }

}  // namespace whilec::ir
