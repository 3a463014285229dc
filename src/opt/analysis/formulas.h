// Formulas: instructions that stand in no block yet. An analysis calculates with them freely, since the
// program does not change until a pass materialises one. They are simplified as they are made, equal ones
// are one value, and none can trap.
#pragma once

#include <map>
#include <optional>

#include "opt/edit.h"

namespace whilec::opt {

class Formulas {
 public:
  explicit Formulas(Function& function) : function_(function) {}

  Function& function() { return function_; }
  size_t count() const { return known_.size(); }
  Type typeOf(Value value) const { return function_[value].type; }
  bool isFormula(Value value) const { return !function_[value].block && !isFloating(function_[value].op); }
  std::optional<int64_t> constantOf(Value value) const {
    return function_.isConstant(value) ? std::optional(function_[value].integer()) : std::nullopt;
  }

  // For an F64, the double that is nearest to the number.
  Value number(Type type, int64_t number);
  Value make(Instruction instruction);
  Value binary(Op op, Value left, Value right) {
    return make({.op = op, .type = typeOf(left), .args = {left, right}});
  }
  Value binary(Op op, Value left, int64_t right) {
    return binary(op, left, number(isShift(op) ? Type::I32 : typeOf(left), right));
  }
  // Gives the operand itself for a conversion to the type that it has.
  Value unary(Op op, Type type, Value operand);
  Value compare(Relation relation, Value left, Value right) {
    return make({.op = Op::Compare, .type = Type::I32, .relation = relation, .args = {left, right}});
  }
  Value compare(Relation relation, Value left, int64_t right) {
    return compare(relation, left, number(typeOf(left), right));
  }
  Value select(Value condition, Value yes, Value no) {
    return make({.op = Op::Select, .type = typeOf(yes), .args = {condition, yes, no}});
  }
  Value unsignedMinimum(Value left, Value right);

  // The binomial coefficient "n choose k" of an unsigned n, right in every bit of n's type.
  Value binomial(Value n, int k);
  // The n and k of an instruction that was materialised from such a formula.
  std::optional<std::pair<Value, int>> asBinomial(Value value) const;

  // Adds the formula's code to the builder's block. Any other value is returned as it is.
  Value materialise(Builder& builder, Value formula);

 private:
  Value oddlyScaledBinomial(Value n, int k);

  Function& function_;
  std::map<std::array<uint32_t, 4>, Value> known_;
  std::map<Value, Value> materialised_;
  std::map<Value, std::pair<Value, int>> binomials_;
};

}  // namespace whilec::opt
