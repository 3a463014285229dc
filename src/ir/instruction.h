// The instructions of the IR. Each is also the value that it computes, and is defined exactly once.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

#include "ir/routines.h"
#include "support/index.h"
#include "support/source.h"

namespace whilec::ir {

using Value = Index<struct ValueTag>;
using Block = Index<struct BlockTag>;
using Variable = Index<struct VariableTag>;
using Text = Index<struct TextTag>;

// Addresses are I32 or I64, as Function::word says. A vector is 256 bits wide.
enum class Type : uint8_t { Void, I32, I64, F64, I32x8, F64x4 };

constexpr bool isInteger(Type type) { return type == Type::I32 || type == Type::I64; }
constexpr bool isVector(Type type) { return type == Type::I32x8 || type == Type::F64x4; }
constexpr int bitsOf(Type type) { return type == Type::I32 ? 32 : isVector(type) ? 256 : 64; }

enum class Op : uint8_t {
  // These stand in no block, and may be used anywhere.
  Constant,
  TextAddress,      // of read-only bytes, which a zero byte follows
  VariableAddress,  // of a variable of kind Buffer

  Parameter,  // of a block: each edge into the block passes an argument for it
  Copy,       // what a pass leaves of a replaced instruction; `simplify` removes it

  // Memory. A load or store is at the sum of its first two operands.
  Get,
  Set,
  LoadByte,  // extends the sign
  LoadWord,
  StoreByte,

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

  // Vectors. Arithmetic, Compare and Select work on each lane; there a Compare gives all ones for true.
  HasVectors,   // whether this processor can run the instructions below
  Splat,        // the operand in every lane
  LaneNumbers,  // 0, 1, 2...
  ShiftLanes,   // down by a constant power of two, leaving anything in the lanes that it empties
  FirstLane,
  LaneBits,  // four bits for each lane of a comparison's outcome, as an I32

  Call,
  LeaveVectors,  // no vector is used after this
  Check,         // if the first operand is 0, fails with the message that the second, a TextAddress, names
};

// Less to GreaterEqual are signed, Below to AboveEqual unsigned. Doubles take the first six, and with
// a NaN only NotEqual holds.
enum class Relation : uint8_t {
  Equal,
  NotEqual,
  Less,
  GreaterEqual,
  Greater,
  LessEqual,
  Below,
  AboveEqual,
  Above,
  BelowEqual,
};

// The relation that holds of two integers when this one does not.
constexpr Relation negated(Relation relation) { return Relation(static_cast<uint8_t>(relation) ^ 1U); }

// The relation with its operands exchanged.
constexpr Relation mirrored(Relation relation) {
  using enum Relation;
  constexpr std::array kMirrors{Equal,        NotEqual, Greater,    LessEqual, Less,
                                GreaterEqual, Above,    BelowEqual, Below,     AboveEqual};
  return kMirrors[static_cast<size_t>(relation)];
}

struct Instruction {
  Op op = Op::Constant;
  Type type = Type::Void;
  Relation relation = Relation::Equal;  // of a Compare
  Routine routine = Routine::Fail;      // of a Call
  uint32_t offset = kNoOffset;          // in the source
  // Read these through Function::operands. A Constant, TextAddress or Call keeps other numbers here.
  std::array<Value, 3> args{};
  Variable variable{};  // the one that is accessed, or else the one whose value this is
  Block block{};
  Value next{};  // in the block

  // A Constant's bits. An I32 is kept with its sign extended.
  int64_t integer() const { return static_cast<int64_t>(uint64_t{args[1].number} << 32U | args[0].number); }
  double real() const { return std::bit_cast<double>(integer()); }
  Text text() const { return Text(args[0].number); }
};

struct OpInfo {
  std::string_view name;
  uint8_t operands = 0;
  bool commutative = false;
};

constexpr OpInfo infoOf(Op op) {
  switch (op) {
    case Op::Constant: return {"constant"};
    case Op::TextAddress: return {"text"};
    case Op::VariableAddress: return {"address"};
    case Op::Parameter: return {"parameter"};
    case Op::Copy: return {"copy", 1};
    case Op::Get: return {"get"};
    case Op::Set: return {"set", 1};
    case Op::LoadByte: return {"load_byte", 2};
    case Op::LoadWord: return {"load_word", 2};
    case Op::StoreByte: return {"store_byte", 3};
    case Op::Add: return {"add", 2, true};
    case Op::Sub: return {"sub", 2};
    case Op::Mul: return {"mul", 2, true};
    case Op::UnsignedDiv: return {"udiv", 2};
    case Op::UnsignedRem: return {"urem", 2};
    case Op::SignedDiv: return {"sdiv", 2};
    case Op::SignedRem: return {"srem", 2};
    case Op::UnsignedMulHigh: return {"umul_high", 2, true};
    case Op::SignedMulHigh: return {"smul_high", 2, true};
    case Op::And: return {"and", 2, true};
    case Op::Or: return {"or", 2, true};
    case Op::Xor: return {"xor", 2, true};
    case Op::ShiftLeft: return {"shl", 2};
    case Op::ShiftRight: return {"shr", 2};
    case Op::ShiftRightSigned: return {"sar", 2};
    case Op::RotateRight: return {"ror", 2};
    case Op::RealAdd: return {"fadd", 2, true};
    case Op::RealSub: return {"fsub", 2};
    case Op::RealMul: return {"fmul", 2, true};
    case Op::RealDiv: return {"fdiv", 2};
    case Op::RealNegate: return {"fneg", 1};
    case Op::RealAbs: return {"fabs", 1};
    case Op::ZeroExtend: return {"zext", 1};
    case Op::SignExtend: return {"sext", 1};
    case Op::Truncate: return {"trunc", 1};
    case Op::SignExtendByte: return {"sext_byte", 1};
    case Op::IntegerToReal: return {"to_real", 1};
    case Op::RealToInteger: return {"to_integer", 1};
    case Op::TestBit: return {"test_bit", 2};
    case Op::Compare: return {"compare", 2};
    case Op::Select: return {"select", 3};
    case Op::HasVectors: return {"has_vectors"};
    case Op::Splat: return {"splat", 1};
    case Op::LaneNumbers: return {"lane_numbers"};
    case Op::ShiftLanes: return {"shift_lanes", 2};
    case Op::FirstLane: return {"first_lane", 1};
    case Op::LaneBits: return {"lane_bits", 1};
    case Op::LeaveVectors: return {"leave_vectors"};
    case Op::Call: return {"call"};
    case Op::Check: return {"check", 2};
  }
  return {};
}

inline constexpr auto kOpInfos = [] {
  std::array<OpInfo, static_cast<size_t>(Op::Check) + 1> infos;
  for (size_t op = 0; op < infos.size(); ++op) infos[op] = infoOf(Op(op));
  return infos;
}();

constexpr const OpInfo& describe(Op op) { return kOpInfos[static_cast<size_t>(op)]; }

constexpr bool isFloating(Op op) { return op <= Op::VariableAddress; }
constexpr bool isDivision(Op op) { return op >= Op::UnsignedDiv && op <= Op::SignedRem; }

// Whether the result depends on the operands alone, and nothing else happens.
constexpr bool isPure(const Instruction& instruction) {
  if (instruction.op == Op::Call) return describe(instruction.routine).pure;
  return instruction.op >= Op::Add && instruction.op < Op::Call;
}

// Whether the instruction must run even if its result is not used.
constexpr bool hasEffect(const Instruction& instruction) {
  const Op op = instruction.op;
  return op == Op::Set || op == Op::StoreByte || op > Op::Call || (op == Op::Call && !isPure(instruction));
}

}  // namespace whilec::ir
