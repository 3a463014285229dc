// Replaces divisions, which are slow, by multiplications.
//
// A constant divisor has a constant reciprocal. One that does not change in a loop gets a 64-bit
// reciprocal, worked out once before the loop (Lemire, Kaser and Kurz, 2019). Of the other divisions, a
// quotient and a remainder of the same operands share one.
#include <algorithm>

#include "opt/edit.h"
#include "opt/scalar/fold.h"
#include "opt/scalar/magic.h"

namespace whilec::opt {
namespace {

class Divider {
 public:
  explicit Divider(Unit& unit) : function_(unit.function), flow_(addPreheaders(unit)), builder_(function_) {}

  void run() {
    for (const Block block : function_.blocks.keys()) {
      builder_.enter(block);
      quotients_.clear();
      for (const Value value : function_.body(block)) {
        if (function_[value].op == Op::Compare) testDividendInstead(value);
        const Instruction& instruction = function_[value];
        const bool isQuotient = isDivision(instruction.op) && !isRemainder(instruction.op);
        if (isQuotient && !function_.isConstant(instruction.args[1]) && quotients_.size() < kMostQuotients)
          quotients_.push_back(instruction);
      }
      for (const Value value : function_.takeBody(block)) {
        if (isDivision(function_[value].op)) reduce(value);
        function_.append(block, value);
      }
    }
  }

 private:
  static constexpr size_t kMostQuotients = 16;

  // `x div 10 > 0` is `x > 9`, which is known sooner: a loop over digits learns early that it ends.
  void testDividendInstead(Value value) {
    const Instruction test = function_[value];
    const Instruction quotient = function_[test.args[0]];
    if (isVector(test.type) || !has(quotient.op, trait::kQuotient) ||
        !function_.isConstant(quotient.args[1]) || !function_.isConstant(test.args[1]) ||
        function_[test.args[1]].integer() != 0 || function_[quotient.args[1]].integer() <= 1)
      return;
    using enum Relation;
    if (test.relation != Greater && (test.relation != NotEqual || isSigned(quotient.op))) return;
    function_[value].relation = isSigned(quotient.op) ? GreaterEqual : AboveEqual;
    function_[value].args = quotient.args;
  }

  void reduce(Value value) {
    const Instruction division = function_[value];
    builder_.at(division.offset);
    const Value result = function_.isConstant(division.args[1]) ? byConstant(division) : byVariable(value);
    if (!result) return;
    if (!function_[result].variable) function_[result].variable = division.variable;
    function_.replace(value, result);
  }

  Value finish(const Instruction& division, Value quotient) {
    if (!isRemainder(division.op)) return quotient;
    return builder_.binary(Op::Sub, division.args[0], builder_.binary(Op::Mul, quotient, division.args[1]));
  }

  Value byConstant(const Instruction& division) {
    const Instruction divisor = function_[division.args[1]];
    if (divisor.integer() == 0 || divisor.integer() == 1 ||
        (isSigned(division.op) && divisor.integer() == -1))
      return {};
    return finish(division, isSigned(division.op)
                                ? signedQuotient(builder_, division.args[0], divisor.integer())
                                : unsignedQuotient(builder_, division.args[0], unsignedBits(divisor)));
  }

  Value byVariable(Value value) {
    const Instruction division = function_[value];
    const Loop loop = flow_.loopOf[division.block];
    const Value divisor = originalDivisor(function_, value);
    if (loop && !function_[division.block].cold && division.type == Type::I32 &&
        function_.target.wideIntegers && isInvariant(function_, flow_.loops[loop], divisor)) {
      return byInvariant(division, divisor);
    }
    // Value numbering merges this quotient with the program's own.
    const Op op = isSigned(division.op) ? Op::SignedDiv : Op::UnsignedDiv;
    const auto isPartner = [&](const Instruction& other) {
      return other.op == op && other.args == division.args;
    };
    if (!isRemainder(division.op) || std::ranges::none_of(quotients_, isPartner)) return {};
    return finish(division, builder_.binary(op, division.args[0], division.args[1]));
  }

  Value wide(int64_t number) { return function_.constant(Type::I64, number); }

  // x with its sign changed where `sign` is -1.
  Value withSign(Value number, Value sign) {
    return builder_.binary(Op::Sub, builder_.binary(Op::Xor, number, sign), sign);
  }

  // The code for the reciprocal stands in the loop until the next hoisting moves it out.
  Value byInvariant(const Instruction& division, Value divisor) {
    Value dividend = division.args[0];
    Value sign;
    if (isSigned(division.op)) {
      const Value divisorSign = builder_.binary(Op::ShiftRightSigned, divisor, 31);
      sign = builder_.binary(Op::ShiftRightSigned, dividend, 31);
      dividend = withSign(dividend, sign);
      divisor = withSign(divisor, divisorSign);
      if (!isRemainder(division.op)) sign = builder_.binary(Op::Xor, sign, divisorSign);
    }
    const Value wideDivisor = builder_.unary(Op::ZeroExtend, Type::I64, divisor);
    const Value wideDividend = builder_.unary(Op::ZeroExtend, Type::I64, dividend);
    const Value isZero = builder_.compare(Relation::Equal, wideDivisor, wide(0));
    const Value safeDivisor = builder_.select(isZero, wide(1), wideDivisor);
    const Value reciprocal = builder_.binary(Op::UnsignedDiv, wide(-1), safeDivisor);

    Value high;
    if (isRemainder(division.op)) {  // the fraction of n / d, times d
      const Value fraction = builder_.binary(Op::Mul, wideDividend, builder_.binary(Op::Add, reciprocal, 1));
      high = builder_.binary(Op::UnsignedMulHigh, fraction, wideDivisor);
    } else {
      high = builder_.binary(Op::UnsignedMulHigh, builder_.binary(Op::Add, wideDividend, 1), reciprocal);
    }
    const Value result = builder_.unary(Op::Truncate, Type::I32, high);
    return sign ? withSign(result, sign) : result;
  }

  Function& function_;
  const Flow& flow_;
  Builder builder_;
  std::vector<Instruction> quotients_;  // of the present block
};

}  // namespace

void reduceDivisions(Unit& unit) { Divider(unit).run(); }

}  // namespace whilec::opt
