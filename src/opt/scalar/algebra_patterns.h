// The notation of algebra_rules.h: C++ expressions that build small trees while whilec itself is compiled.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>

#include "ir/instruction.h"

namespace whilec::opt::algebra {

constexpr ir::Op kAnyOp = ir::Op::Parameter;

struct Term {
  enum class Kind : uint8_t {
    Number,
    Width,  // the bits in the type
    // A letter stands for the same value wherever it comes in a rule.
    AnyValue,
    AnyConstant,
    AnyTruth,  // a test, or an `or` of tests
    AnyBit,    // that, or a value's lowest bit
    Operation,
    Logarithm,  // of a constant power of two
  };
  Kind kind = Kind::Number;
  int8_t number = 0;  // or the letter's place in the alphabet below
  ir::Op op = ir::Op::Constant;
  ir::Relation relation = ir::Relation::Equal;
  bool isTemporary = false;

  constexpr bool isLetter() const { return kind >= Kind::AnyValue && kind <= Kind::AnyBit; }
};

// A tree in prefix order: each term is followed by its operands.
struct Pattern {
  std::array<Term, 11> terms{};
  size_t size = 0;
  std::array<ir::Op, 2>
      operandOps{};  // of the root's first two, which rule out most instructions at a glance

  constexpr Pattern(int number) : Pattern(Term{.number = static_cast<int8_t>(number)}, {}) {}
  constexpr Pattern(Term root, std::initializer_list<Pattern> operands) {
    terms[size++] = root;
    size_t count = 0;
    for (const Pattern& operand : operands) {
      if (count < operandOps.size()) operandOps[count++] = operand.terms[0].op;
      for (size_t i = 0; i < operand.size; ++i) terms.at(size++) = operand.terms[i];
    }
  }
};

// The result is a letter, a constant, or one operation on those. The condition is about constants alone.
struct Identity {
  Pattern shape = 0;
  Pattern result = 0;
  Pattern condition = 1;
};

constexpr Pattern letter(Term::Kind kind, int8_t number) {
  return {{.kind = kind, .number = number, .op = kind == Term::Kind::AnyConstant ? ir::Op::Constant : kAnyOp},
          {}};
}
constexpr Pattern x = letter(Term::Kind::AnyValue, 0);
constexpr Pattern y = letter(Term::Kind::AnyValue, 1);
constexpr Pattern z = letter(Term::Kind::AnyValue, 2);
constexpr Pattern a = letter(Term::Kind::AnyConstant, 3);
constexpr Pattern b = letter(Term::Kind::AnyConstant, 4);
constexpr Pattern truth = letter(Term::Kind::AnyTruth, 5);
constexpr Pattern bit = letter(Term::Kind::AnyBit, 6);
constexpr size_t kLetterCount = 7;

constexpr Pattern width{{.kind = Term::Kind::Width}, {}};

template <ir::Op kOp, ir::Relation kRelation = ir::Relation::Equal>
constexpr Pattern binary(const Pattern& left, const Pattern& right) {
  return {{.kind = Term::Kind::Operation, .op = kOp, .relation = kRelation}, {left, right}};
}

// The signs are those of naturals. The other operations have the names that the IR prints.
// clang-format off
constexpr Pattern operator+(const Pattern& l, const Pattern& r) { return binary<ir::Op::Add>(l, r); }
constexpr Pattern operator-(const Pattern& l, const Pattern& r) { return binary<ir::Op::Sub>(l, r); }
constexpr Pattern operator*(const Pattern& l, const Pattern& r) { return binary<ir::Op::Mul>(l, r); }
constexpr Pattern operator/(const Pattern& l, const Pattern& r) { return binary<ir::Op::UnsignedDiv>(l, r); }
constexpr Pattern operator%(const Pattern& l, const Pattern& r) { return binary<ir::Op::UnsignedRem>(l, r); }
constexpr Pattern operator&(const Pattern& l, const Pattern& r) { return binary<ir::Op::And>(l, r); }
constexpr Pattern operator|(const Pattern& l, const Pattern& r) { return binary<ir::Op::Or>(l, r); }
constexpr Pattern operator^(const Pattern& l, const Pattern& r) { return binary<ir::Op::Xor>(l, r); }
constexpr Pattern operator<<(const Pattern& l, const Pattern& r) { return binary<ir::Op::ShiftLeft>(l, r); }
constexpr Pattern operator>>(const Pattern& l, const Pattern& r) { return binary<ir::Op::ShiftRight>(l, r); }
// clang-format on
constexpr Pattern operator-(const Pattern& operand) { return 0 - operand; }
constexpr auto sdiv = binary<ir::Op::SignedDiv>;
constexpr auto srem = binary<ir::Op::SignedRem>;
constexpr auto sar = binary<ir::Op::ShiftRightSigned>;
constexpr auto ror = binary<ir::Op::RotateRight>;
constexpr auto shlBy = binary<ir::Op::ShiftLeftBy>;
constexpr auto shrBy = binary<ir::Op::ShiftRightBy>;
constexpr auto eq = binary<ir::Op::Compare, ir::Relation::Equal>;
constexpr auto ne = binary<ir::Op::Compare, ir::Relation::NotEqual>;
constexpr auto lt = binary<ir::Op::Compare, ir::Relation::Less>;
constexpr auto le = binary<ir::Op::Compare, ir::Relation::LessEqual>;
constexpr auto gt = binary<ir::Op::Compare, ir::Relation::Greater>;
constexpr auto ge = binary<ir::Op::Compare, ir::Relation::GreaterEqual>;
constexpr auto ult = binary<ir::Op::Compare, ir::Relation::Below>;
constexpr auto ule = binary<ir::Op::Compare, ir::Relation::BelowEqual>;
constexpr auto ugt = binary<ir::Op::Compare, ir::Relation::Above>;
constexpr auto uge = binary<ir::Op::Compare, ir::Relation::AboveEqual>;

constexpr Pattern choose(const Pattern& condition, const Pattern& yes, const Pattern& no) {
  return {{.kind = Term::Kind::Operation, .op = ir::Op::Select}, {condition, yes, no}};
}
constexpr Pattern exponentOf(const Pattern& power) { return {{.kind = Term::Kind::Logarithm}, {power}}; }
constexpr Pattern isPowerOfTwo(const Pattern& number) { return ne(number, 0) & eq(number & (number - 1), 0); }

// An operation whose result no variable takes. To reach past a variable's new value would keep its old one
// live.
constexpr Pattern temporary(Pattern operation) {
  operation.terms[0].isTemporary = true;
  return operation;
}

}  // namespace whilec::opt::algebra
