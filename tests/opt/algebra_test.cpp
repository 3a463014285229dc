// Proves each identity on integers of a few bits, and tests their use on the real types.
#include "opt/scalar/algebra.h"

#include <bit>
#include <map>
#include <optional>
#include <random>

#include "catch.h"
#include "ir/builder.h"
#include "ir/evaluate.h"
#include "ir/verifier.h"
#include "opt/scalar/algebra_rules.h"

using namespace whilec;
using ir::Op;
using ir::Type;
using ir::Value;
using opt::algebra::Identity;
using opt::algebra::kIdentities;
using opt::algebra::kLetterCount;
using opt::algebra::Pattern;
using opt::algebra::Term;

namespace {

// Arithmetic on so many bits. A zero divisor, or too long a shift, has no result.
class NarrowIntegers {
 public:
  explicit NarrowIntegers(int bits) : bits_(bits) {}

  // How many values of the letters the rule applies to, or nothing if it is wrong for one.
  std::optional<int> prove(const Identity& rule) {
    std::array<int, kLetterCount> limits{};
    limits.fill(1);
    for (const Term& term : rule.shape.terms) {
      if (term.isLetter()) limits.at(term.number) = term.kind >= Term::Kind::AnyTruth ? 2 : 1 << bits_;
    }
    letters_ = {};
    int cases = 0;
    for (size_t carry = 0; carry < kLetterCount;) {
      const std::optional<int> before = valueOf(rule.shape);
      if (before && valueOf(rule.condition).value() != 0) {
        if (valueOf(rule.result) != before) return std::nullopt;
        ++cases;
      }
      for (carry = 0; carry < kLetterCount && ++letters_[carry] == limits[carry]; ++carry)
        letters_[carry] = 0;
    }
    return cases;
  }

 private:
  std::optional<int> valueOf(const Pattern& pattern) {
    next_ = pattern.terms.data();
    defined_ = true;
    const int value = take();
    return defined_ ? std::optional(value) : std::nullopt;
  }

  int take() { return compute(*next_++) & ((1 << bits_) - 1); }
  int withSign(int value) const { return value >= 1 << (bits_ - 1) ? value - (1 << bits_) : value; }

  int compute(const Term& term) {
    if (term.isLetter()) return letters_.at(term.number);
    if (term.kind == Term::Kind::Number) return term.number;
    if (term.kind == Term::Kind::Width) return bits_;
    const int left = take();
    if (term.kind == Term::Kind::Logarithm) return std::countr_zero(static_cast<unsigned>(left));
    const int right = take();
    if ((isDivision(term.op) && right == 0) || (isShift(term.op) && right >= bits_)) {
      defined_ = false;
      return 0;
    }
    switch (term.op) {
      case Op::Select: {
        const int otherwise = take();
        return left != 0 ? right : otherwise;
      }
      case Op::ShiftLeftBy: return right < bits_ ? left << right : 0;
      case Op::ShiftRightBy: return right < bits_ ? left >> right : 0;
      case Op::RotateRight: return left >> right | left << (bits_ - right);
      default: break;
    }
    // The rest do the same on a wider type, if the operands are extended as the operation reads them.
    const bool extends = isSigned(term.op) || isSigned(term.relation);
    return static_cast<int>(ir::evaluate({term.op, Type::I32, Type::I32, term.relation},
                                         extends ? withSign(left) : left,
                                         extends && !isShift(term.op) ? withSign(right) : right));
  }

  int bits_;
  std::array<int, kLetterCount> letters_{};
  const Term* next_ = nullptr;
  bool defined_ = true;
};

// A rule's shape as real instructions, over parameters that have known values.
class Instance {
 public:
  Instance(const Identity& rule, Type type, std::mt19937_64& random)
      : type_(type), random_(random), next_(rule.shape.terms.data()) {
    root = build(type);
    builder_.finish();
  }

  int64_t valueOf(Value value) const {
    const ir::Instruction& instruction = function[value];
    if (instruction.op == Op::Constant) return instruction.integer();
    if (instruction.op == Op::Parameter) return inputs_.at(value);
    const auto [first, second, third] = instruction.args;
    if (instruction.op == Op::Select) return valueOf(valueOf(first) != 0 ? second : third);
    return ir::evaluate({instruction.op, instruction.type, function[first].type, instruction.relation},
                        valueOf(first), valueOf(second));
  }

  ir::Function function{Type::I64};
  Value root;

 private:
  // Never 0, so that it may divide.
  int64_t someNumber(Type type) {
    const uint64_t power = uint64_t{1} << random_() % bitsOf(type);
    const std::array numbers{power, power | 1, 0 - power, random_() | 1, 1 + random_() % 40};
    return wrapped(type, numbers[random_() % numbers.size()]);
  }
  Value input(Type type) {
    const Value parameter = builder_.addParameter(ir::kEntry, type);
    inputs_[parameter] = someNumber(type);
    return parameter;
  }

  Value buildLetter(const Term& term, Type type, bool isCount) {
    if (term.kind == Term::Kind::AnyValue) return input(type);
    if (term.kind == Term::Kind::AnyConstant)
      return function.constant(type,
                               isCount ? static_cast<int64_t>(random_() % bitsOf(type_)) : someNumber(type));
    if (term.kind == Term::Kind::AnyBit) return builder_.binary(Op::And, input(type), 1);
    const Value left = input(type);
    return builder_.compare(ir::Relation::Less, left, input(type));
  }

  Value build(Type type, bool isCount = false) {
    const Term& term = *next_++;
    if (term.kind == Term::Kind::Number) return function.constant(type, term.number);
    if (term.isLetter()) {
      Value& letter = letters_.at(term.number);
      return letter = letter ? letter : buildLetter(term, type, isCount);
    }
    const bool isNarrow = term.op == Op::Select || term.op == Op::ShiftLeftBy || term.op == Op::ShiftRightBy;
    const Value left = build(isNarrow ? Type::I32 : type);
    const Value right = build(isShift(term.op)        ? Type::I32
                              : term.op == Op::Select ? type
                                                      : function[left].type,
                              isShift(term.op));
    if (term.op == Op::Select) return builder_.select(left, right, build(type));
    return term.op == Op::Compare ? builder_.compare(term.relation, left, right)
                                  : builder_.binary(term.op, left, right);
  }

  ir::Builder builder_{function};
  Type type_;
  std::mt19937_64& random_;
  const Term* next_;
  std::array<Value, kLetterCount> letters_{};
  std::map<Value, int64_t> inputs_;
};

}  // namespace

TEST_CASE("each identity holds of all narrow integers") {
  for (const Identity& rule : kIdentities) {
    for (const int bits : {3, 4}) {
      CAPTURE(&rule - kIdentities, bits);
      CHECK(NarrowIntegers(bits).prove(rule).value_or(0) > 0);
    }
  }
}

TEST_CASE("the proof refuses what is nearly true") {
  using namespace opt::algebra;
  for (const Identity& rule :
       {Identity{(x * a) / a, x}, Identity{sdiv(x, a), sar(x, exponentOf(a)), isPowerOfTwo(a)},
        Identity{(x << a) << b, x << (a + b)}, Identity{lt(x + 1, x), 0}}) {
    CHECK_FALSE(NarrowIntegers(4).prove(rule));
  }
}

TEST_CASE("each identity is applied, and keeps the value and the type") {
  std::mt19937_64 random(1);
  for (const Identity& rule : kIdentities) {
    CAPTURE(&rule - kIdentities);
    bool applied = false;
    for (int round = 0; round < 40; ++round) {
      Instance instance(rule, round % 2 == 0 ? Type::I32 : Type::I64, random);
      const ir::Instruction before = instance.function[instance.root];
      const int64_t expected = instance.valueOf(instance.root);
      const Value result = opt::applyIdentities(instance.function, instance.root);
      ir::verify(instance.function);
      REQUIRE(instance.function[result].type == before.type);
      REQUIRE(instance.valueOf(result) == expected);
      const ir::Instruction& after = instance.function[result];
      applied = applied || result != instance.root || after.args != before.args ||
                after.relation != before.relation;
    }
    CHECK(applied);
  }
}
