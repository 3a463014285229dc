#include "opt/scalar/algebra.h"

#include <cmath>
#include <optional>

#include "opt/edit.h"
#include "opt/scalar/fold.h"

namespace whilec::opt {
namespace {

// One attempt at one instruction. A rule returns what the instruction equals, or the instruction itself
// after changing it, or nothing if it does not apply.
class Rules {
 public:
  Rules(Function& function, Value value)
      : function_(function),
        value_(value),
        self_(function[value]),
        left_(self_.args[0]),
        right_(self_.args[1]) {}

  Value apply() {
    if (const Value constant = fold(function_, self_)) return constant;
    const Op op = self_.op;
    if (op == Op::Select) return choice();
    if (describe(op).operands == 1) return conversion();
    if (function_.isConstant(left_) && !function_.isConstant(right_)) {
      if (isCommutative(op)) return become(op, right_, left_);
      if (op == Op::Compare) return compareAs(mirrored(self_.relation), right_, left_);
    }
    if (op == Op::Compare) return function_[left_].type == Type::F64 ? realComparison() : comparison();
    if (self_.type == Type::F64) return function_.isConstant(right_) ? realByConstant() : Value();
    return function_.isConstant(right_) ? byConstant(function_[right_].integer()) : byValue();
  }

 private:
  Value number(uint64_t bits) {
    return function_.constant(function_[left_].type, static_cast<int64_t>(bits));
  }
  Value truth(bool holds) { return function_.constant(Type::I32, holds ? 1 : 0); }
  Value count(uint64_t bits) { return function_.constant(Type::I32, static_cast<int64_t>(bits)); }
  std::optional<int64_t> constantOf(Value value) const {
    return function_.isConstant(value) ? std::optional(function_[value].integer()) : std::nullopt;
  }
  Value become(Op op, Value first, Value second = {}) {
    function_[value_].op = op;
    function_[value_].args = {first, second};
    return value_;
  }
  Value compareAs(Relation relation, Value first, Value second) {
    function_[value_].relation = relation;
    return become(Op::Compare, first, second);
  }

  Value byValue() {
    const Instruction inner = function_[left_];
    if (self_.op == Op::Sub && inner.op == Op::Add && inner.args[0] == right_) return inner.args[1];
    if (self_.op == Op::Sub && inner.op == Op::Add && inner.args[1] == right_) return inner.args[0];
    if (left_ != right_) return {};
    if (self_.op == Op::Sub || self_.op == Op::Xor) return number(0);
    return self_.op == Op::And || self_.op == Op::Or ? left_ : Value();
  }

  Value byConstant(int64_t constant) {
    const uint64_t bits = unsignedBits(function_[right_]);
    const bool isPower = std::has_single_bit(bits);
    const auto exponent = static_cast<uint64_t>(std::countr_zero(bits));
    // (x op a) op b, for the same operation. Reaching past a variable's new value would keep its old one
    // live.
    const Instruction inner = function_[left_];
    const bool chained = inner.op == self_.op && !inner.variable && function_.isConstant(inner.args[1]);
    const uint64_t earlier = chained ? unsignedBits(function_[inner.args[1]]) : 0;
    switch (self_.op) {
      case Op::Add:
        if (constant == 0) return left_;
        return chained ? become(Op::Add, inner.args[0], number(earlier + bits)) : Value();
      case Op::Sub: return become(Op::Add, left_, number(0 - bits));
      case Op::Mul:
        if (constant == 0) return right_;
        if (constant == -1) return become(Op::Sub, number(0), left_);
        if (isPower) return become(Op::ShiftLeft, left_, count(exponent));
        return chained ? become(Op::Mul, inner.args[0], number(earlier * bits)) : Value();
      case Op::UnsignedDiv: return isPower ? become(Op::ShiftRight, left_, count(exponent)) : Value();
      case Op::UnsignedRem: return isPower ? become(Op::And, left_, number(bits - 1)) : Value();
      case Op::SignedDiv: return constant == 1 || constant == -1 ? become(Op::Mul, left_, right_) : Value();
      case Op::SignedRem: return constant == 1 || constant == -1 ? number(0) : Value();
      case Op::And:
        if (constant == 0 || constant == -1) return constant == 0 ? right_ : left_;
        return chained ? become(Op::And, inner.args[0], number(earlier & bits)) : Value();
      case Op::ShiftLeftBy: return bits < 32 ? become(Op::ShiftLeft, left_, right_) : number(0);
      case Op::ShiftRightBy: return bits < 32 ? become(Op::ShiftRight, left_, right_) : number(0);
      case Op::Xor:
        if (constant == 1 && inner.op == Op::Compare) return compareAs(Relation::Equal, left_, number(0));
        [[fallthrough]];
      case Op::Or:
      case Op::RotateRight: return constant == 0 ? left_ : Value();
      case Op::ShiftLeft:
      case Op::ShiftRight:
      case Op::ShiftRightSigned:
        if (constant == 0) return left_;
        if (!chained || earlier + bits >= static_cast<uint64_t>(bitsOf(self_.type))) return {};
        return become(self_.op, inner.args[0], count(earlier + bits));
      default: return {};
    }
  }

  // Only what gives the very same double for every operand.
  Value realByConstant() {
    const double constant = function_[right_].real();
    if (self_.op == Op::RealMul && constant == 1) return left_;
    if (self_.op == Op::RealMul && constant == 2) return become(Op::RealAdd, left_, left_);
    int exponent = 0;
    if (self_.op == Op::RealDiv && std::abs(std::frexp(constant, &exponent)) == 0.5 &&
        std::isnormal(1 / constant)) {
      return become(Op::RealMul, left_, number(std::bit_cast<uint64_t>(1 / constant)));
    }
    return {};
  }

  Value conversion() {
    const Instruction inner = function_[left_];
    const bool undone =
        (self_.op == Op::Truncate && (inner.op == Op::ZeroExtend || inner.op == Op::SignExtend)) ||
        (self_.op == Op::RealNegate && inner.op == Op::RealNegate) ||
        (self_.op == Op::RealToInteger && self_.type == Type::I32 && isFromI32(left_));
    if (undone) return inner.args[0];
    const bool isByte = inner.op == Op::LoadByte || inner.op == Op::SignExtendByte;
    return self_.op == Op::SignExtendByte && isByte ? left_ : Value();
  }

  bool isFromI32(Value real) const {
    return function_[real].op == Op::IntegerToReal && function_[function_[real].args[0]].type == Type::I32;
  }

  Value realComparison() {
    if (!isFromI32(left_)) return {};
    const Value integer = function_[left_].args[0];
    if (isFromI32(right_)) return compareAs(self_.relation, integer, function_[right_].args[0]);
    if (!function_.isConstant(right_)) return {};
    const double bound = function_[right_].real();
    if (!(std::abs(bound) < 0x1p31) || bound != std::trunc(bound)) return {};
    return compareAs(self_.relation, integer, function_.constant(Type::I32, static_cast<int64_t>(bound)));
  }

  Value comparison() {
    using enum Relation;
    const Relation relation = self_.relation;
    if (left_ == right_) {
      return truth(relation == Equal || relation == LessEqual || relation == GreaterEqual ||
                   relation == BelowEqual || relation == AboveEqual);
    }
    const std::optional<int64_t> bound = constantOf(right_);
    if ((bound == 0 && relation == Above) || (bound == 1 && relation == AboveEqual))
      return compareAs(NotEqual, left_, number(0));
    if ((bound == 0 && relation == BelowEqual) || (bound == 1 && relation == Below))
      return compareAs(Equal, left_, number(0));
    if (relation != Equal && relation != NotEqual) return {};

    const Instruction inner = function_[left_];
    const bool isBit = inner.op == Op::Compare || (inner.op == Op::And && constantOf(inner.args[1]) == 1);
    if (isBit && bound == 1) return compareAs(negated(relation), left_, number(0));
    if (bound == 0 && relation == NotEqual && isTruth(function_, left_)) return left_;
    if (inner.op != Op::Compare || bound != 0) return {};
    const bool negatable = function_[inner.args[0]].type != Type::F64 || !isOrdering(inner.relation);
    return negatable ? compareAs(negated(inner.relation), inner.args[0], inner.args[1]) : Value();
  }

  Value choice() {
    const auto [condition, yes, no] = self_.args;
    if (const std::optional<int64_t> known = constantOf(condition)) return *known != 0 ? yes : no;
    if (yes == no) return yes;
    if (self_.type != Type::I32) return {};
    if (constantOf(yes) == 1 && constantOf(no) == 0)
      return compareAs(Relation::NotEqual, condition, number(0));
    if (constantOf(yes) == 0 && constantOf(no) == 1) return compareAs(Relation::Equal, condition, number(0));
    return {};
  }

  Function& function_;
  Value value_;
  Instruction self_;
  Value left_;
  Value right_;
};

}  // namespace

bool isTruth(const Function& function, Value value) {
  constexpr int kLongestChain = 32;
  const auto isTest = [&](Value part) {
    return function[part].op == Op::Compare || function[part].op == Op::TestBit;
  };
  std::array<Value, kLongestChain> open{value};
  size_t count = 1;
  for (int fuel = 2 * kLongestChain; count > 0 && count < open.size() && fuel > 0; --fuel) {
    const Value part = function.resolve(open[--count]);
    if (isTest(part)) continue;
    if (function[part].op != Op::Or) return false;
    open[count++] = function[part].args[0];
    open[count++] = function[part].args[1];
  }
  return count == 0;
}

Value applyIdentities(Function& function, Value value) {
  const Instruction& instruction = function[value];
  if (!isComputation(instruction.op) || isVector(instruction.type)) return value;
  for (;;) {
    const Value result = Rules(function, value).apply();
    if (result != value) return result ? result : value;
  }
}

}  // namespace whilec::opt
