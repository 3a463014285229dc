// The instructions of the IR. Each is also the value that it computes, and is defined exactly once.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "ir/operations.h"
#include "ir/routines.h"
#include "support/index.h"
#include "support/source.h"

namespace whilec::ir {

using Value = Index<struct ValueTag>;
using Block = Index<struct BlockTag>;
using Variable = Index<struct VariableTag>;
using TextId = Index<struct TextTag>;

// Addresses are I32 or I64, as Function::word says. A vector is 256 or 512 bits wide.
enum class Type : uint8_t { Void, I32, I64, F64, I32x8, F64x4, I32x16, F64x8 };

constexpr int bitsOf(Type type) {
  switch (type) {
    case Type::I32: return 32;
    case Type::I32x8:
    case Type::F64x4: return 256;
    case Type::I32x16:
    case Type::F64x8: return 512;
    default: return 64;
  }
}
constexpr bool isInteger(Type type) { return type == Type::I32 || type == Type::I64; }
constexpr bool isVector(Type type) { return bitsOf(type) > 64; }
constexpr Type laneOf(Type type) {
  if (!isVector(type)) return type;
  return type == Type::F64x4 || type == Type::F64x8 ? Type::F64 : Type::I32;
}
constexpr Type vectorOf(Type lane, int bits) {
  if (lane == Type::F64) return bits == 256 ? Type::F64x4 : Type::F64x8;
  return bits == 256 ? Type::I32x8 : Type::I32x16;
}

// The size of the memory that LoadScratch and StoreScratch reach.
constexpr int32_t kScratchBytes = 8192;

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

struct RelationInfo {
  Relation negated;   // holds of two integers when this one does not
  Relation mirrored;  // with the operands exchanged
  bool isSigned = false;
  bool isUnsigned = false;
};

constexpr RelationInfo describe(Relation relation) {
  using enum Relation;
  constexpr std::array kRelations{
      RelationInfo{NotEqual, Equal},                 // Equal
      RelationInfo{Equal, NotEqual},                 // NotEqual
      RelationInfo{GreaterEqual, Greater, true},     // Less
      RelationInfo{Less, LessEqual, true},           // GreaterEqual
      RelationInfo{LessEqual, Less, true},           // Greater
      RelationInfo{Greater, GreaterEqual, true},     // LessEqual
      RelationInfo{AboveEqual, Above, false, true},  // Below
      RelationInfo{Below, BelowEqual, false, true},  // AboveEqual
      RelationInfo{BelowEqual, Below, false, true},  // Above
      RelationInfo{Above, AboveEqual, false, true},  // BelowEqual
  };
  return kRelations[static_cast<size_t>(relation)];
}

constexpr Relation negated(Relation relation) { return describe(relation).negated; }
constexpr Relation mirrored(Relation relation) { return describe(relation).mirrored; }
constexpr bool isSigned(Relation relation) { return describe(relation).isSigned; }
constexpr bool isUnsigned(Relation relation) { return describe(relation).isUnsigned; }
// Whether it asks which operand is the greater, not whether they are equal.
constexpr bool isOrdering(Relation relation) { return isSigned(relation) || isUnsigned(relation); }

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
  TextId text() const { return TextId(args[0].number); }
};

// Whether the result depends on the operands alone, and nothing else happens.
constexpr bool isPure(const Instruction& instruction) {
  return instruction.op == Op::Call ? describe(instruction.routine).pure : has(instruction.op, trait::kPure);
}

// Whether the instruction must run even if its result is not used.
constexpr bool hasEffect(const Instruction& instruction) {
  return instruction.op == Op::Call ? !isPure(instruction) : has(instruction.op, trait::kEffect);
}

}  // namespace whilec::ir
