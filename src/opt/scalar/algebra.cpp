// Applies the table in algebra_rules.h. What a table of one integer type cannot say follows it here: the
// order of operands, conversions, and doubles.
#include "opt/scalar/algebra.h"

#include <bit>
#include <cmath>
#include <span>
#include <stdexcept>

#include "ir/evaluate.h"
#include "opt/edit.h"
#include "opt/scalar/algebra_rules.h"
#include "opt/scalar/fold.h"

namespace whilec::opt {
namespace {

using algebra::Term;

// The rules of one operation and relation, which stand together.
struct RuleGroup {
  const algebra::Identity* first = nullptr;
  size_t count = 0;
};

constexpr auto kGroups = [] {
  constexpr size_t kRelations = static_cast<size_t>(Relation::BelowEqual) + 1;
  std::array<std::array<RuleGroup, kRelations>, kOperations.size()> groups{};
  for (const algebra::Identity& rule : algebra::kIdentities) {
    const Term& root = rule.shape.terms[0];
    RuleGroup& group = groups[static_cast<size_t>(root.op)][static_cast<size_t>(root.relation)];
    if (group.count == 0) group.first = &rule;
    if (group.first + group.count++ != &rule) throw std::logic_error("an operation's rules stand apart");
  }
  return groups;
}();

// Tries one rule on one instruction. Each function takes the terms of one subtree from `next_`.
class RuleMatch {
 public:
  RuleMatch(Function& function, Value value) : function_(function), value_(value) {}

  // What the instruction equals, or itself once it is changed, or nothing.
  Value apply(const algebra::Identity& rule) {
    next_ = rule.shape.terms.data() + 1;
    if (!matchesOperands(function_[value_])) return {};
    type_ = function_[function_[value_].args[0]].type;
    next_ = rule.condition.terms.data();
    if (computeConstant() == 0) return {};

    next_ = rule.result.terms.data();
    const Term& root = *next_;
    const Type type = function_[value_].type;
    if (root.kind != Term::Kind::Operation) return buildOperand(type);
    if (root.op == Op::Compare && type != Type::I32) return {};
    ++next_;
    const Value left = buildOperand(type_);
    const Value right = buildOperand(isShift(root.op) ? Type::I32 : type_);
    Instruction& instruction = function_[value_];
    instruction.op = root.op;
    instruction.relation = root.relation;
    instruction.args = {left, right};
    return value_;
  }

 private:
  bool matchesOperands(const Instruction& instruction) {
    for (size_t i = 0; i < describe(instruction.op).operands; ++i) {
      if (!matches(instruction.args[i])) return false;
    }
    return true;
  }

  bool matches(Value value) {
    const Term& term = *next_++;
    const Instruction& found = function_[value];
    switch (term.kind) {
      case Term::Kind::Operation:
        return found.op == term.op && !(term.isTemporary && found.variable) &&
               (found.op != Op::Compare || found.relation == term.relation) && matchesOperands(found);
      case Term::Kind::Number:
        return found.op == Op::Constant && isInteger(found.type) && found.integer() == term.number;
      case Term::Kind::AnyConstant: return found.op == Op::Constant && bind(term, value);
      case Term::Kind::AnyTruth: return isTruth(function_, value) && bind(term, value);
      case Term::Kind::AnyBit: return (isLowestBit(found) || isTruth(function_, value)) && bind(term, value);
      default: return bind(term, value);
    }
  }

  bool isLowestBit(const Instruction& mask) const {
    return mask.op == Op::And && function_.isConstant(mask.args[1]) && function_[mask.args[1]].integer() == 1;
  }

  Value& valueOf(const Term& letter) { return letters_[static_cast<size_t>(letter.number)]; }
  bool bind(const Term& letter, Value value) {
    Value& bound = valueOf(letter);
    if (!bound) bound = value;
    return bound == value;
  }

  Value buildOperand(Type type) {
    return next_->isLetter() ? valueOf(*next_++) : function_.constant(type, computeConstant());
  }

  int64_t computeConstant() {
    const Term& term = *next_++;
    switch (term.kind) {
      case Term::Kind::Number: return term.number;
      case Term::Kind::Width: return bitsOf(type_);
      case Term::Kind::Logarithm: return std::countr_zero(static_cast<uint64_t>(computeConstant()));
      case Term::Kind::Operation: {
        const int64_t left = computeConstant();
        return ir::evaluate({term.op, type_, type_, term.relation}, left, computeConstant());
      }
      default: return function_[valueOf(term)].integer();
    }
  }

  Function& function_;
  Value value_;
  Type type_ = Type::I32;  // of the first operand, and so of the rule's constants
  const Term* next_ = nullptr;
  std::array<Value, algebra::kLetterCount> letters_{};
};

// One step on one instruction. Each function returns what the instruction equals, or the instruction itself
// after changing it, or nothing if it does not apply.
class Rewriter {
 public:
  Rewriter(Function& function, Value value)
      : function_(function),
        value_(value),
        self_(function[value]),
        left_(self_.args[0]),
        right_(self_.args[1]) {}

  Value apply() {
    if (const Value constant = fold(function_, self_)) return constant;
    const Op op = self_.op;
    if (describe(op).operands == 1) return conversion();
    if (function_.isConstant(left_) && !function_.isConstant(right_)) {
      if (isCommutative(op)) return become(op, right_, left_);
      if (op == Op::Compare) return compareAs(mirrored(self_.relation), right_, left_);
    }
    if (function_[left_].type == Type::F64) return op == Op::Compare ? realComparison() : realByConstant();
    const Relation relation = op == Op::Compare ? self_.relation : Relation::Equal;
    const RuleGroup& group = kGroups[static_cast<size_t>(op)][static_cast<size_t>(relation)];
    for (const algebra::Identity& rule : std::span(group.first, group.count)) {
      const auto [leftOp, rightOp] = rule.shape.operandOps;
      if (!mayBe(left_, leftOp) || !mayBe(right_, rightOp)) continue;
      if (const Value result = RuleMatch(function_, value_).apply(rule)) return result;
    }
    return op == Op::Compare ? negatedComparison() : Value();
  }

 private:
  bool mayBe(Value value, Op op) const { return op == algebra::kAnyOp || function_[value].op == op; }
  Value become(Op op, Value first, Value second) {
    function_[value_].op = op;
    function_[value_].args = {first, second};
    return value_;
  }
  Value compareAs(Relation relation, Value first, Value second) {
    function_[value_].relation = relation;
    return become(Op::Compare, first, second);
  }

  // A NaN is neither less nor greater-or-equal.
  Value negatedComparison() {
    const Instruction inner = function_[left_];
    const bool negates = inner.op == Op::Compare && self_.relation == Relation::Equal &&
                         function_.isConstant(right_) && function_[right_].integer() == 0;
    if (!negates || (function_[inner.args[0]].type == Type::F64 && isOrdering(inner.relation))) return {};
    return compareAs(negated(inner.relation), inner.args[0], inner.args[1]);
  }

  // Only what gives the very same double for every operand.
  Value realByConstant() {
    if (!function_.isConstant(right_)) return {};
    const double constant = function_[right_].real();
    if (self_.op == Op::RealMul && constant == 1) return left_;
    if (self_.op == Op::RealMul && constant == 2) return become(Op::RealAdd, left_, left_);
    int exponent = 0;
    if (self_.op == Op::RealDiv && std::abs(std::frexp(constant, &exponent)) == 0.5 &&
        std::isnormal(1 / constant)) {
      return become(Op::RealMul, left_, function_.constant(Type::F64, std::bit_cast<int64_t>(1 / constant)));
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
    const Value result = Rewriter(function, value).apply();
    if (result != value) return result ? result : value;
  }
}

}  // namespace whilec::opt
