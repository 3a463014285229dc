#include <algorithm>
#include <random>

#include "catch.h"
#include "opt/analysis/interval.h"
#include "opt/edit.h"
#include "opt/scalar/algebra.h"
#include "opt/scalar/fold.h"
#include "opt/scalar/magic.h"

using namespace whilec;
using namespace whilec::opt;

namespace {

// Near a power of two, or anything of a random length; of either sign.
int64_t edgyNumber(std::mt19937_64& random, Type type) {
  const uint64_t shift = random() % static_cast<uint64_t>(bitsOf(type));
  const uint64_t size =
      random() % 2 == 0 ? (uint64_t{1} << shift) + random() % 5 - 2 : random() >> (63 - shift);
  const uint64_t bits = random() % 3 == 0 ? 0 - size : size;
  return type == Type::I32 ? static_cast<int32_t>(bits) : static_cast<int64_t>(bits);
}

uint64_t unsignedOf(int64_t number, Type type) {
  return type == Type::I32 ? static_cast<uint32_t>(number) : static_cast<uint64_t>(number);
}

// What the code that `quotient` writes comes to for a constant dividend.
template <typename Quotient>
int64_t outcome(Type word, Type type, int64_t dividend, Quotient quotient) {
  Function function(word);
  function.target.wideIntegers = word == Type::I64;
  Builder builder(function);
  const Value result = quotient(builder, function.constant(type, dividend));
  for (const Value value : function.body(kEntry)) {
    for (Value& operand : function.operands(value)) operand = function.resolve(operand);
    function.replace(value, applyIdentities(function, value));
  }
  return function[function.resolve(result)].integer();
}

bool contains(Interval interval, int64_t number, Type type) {
  if (interval.isEmpty()) return false;
  const uint64_t above = unsignedOf(
      static_cast<int64_t>(static_cast<uint64_t>(number) - static_cast<uint64_t>(interval.low)), type);
  return above <= static_cast<uint64_t>(interval.high) - static_cast<uint64_t>(interval.low);
}

Interval around(std::mt19937_64& random, int64_t number, Type type) {
  const int64_t other = random() % 4 == 0 ? number : edgyNumber(random, type);
  if (type == Type::I64 || random() % 2 == 0) return {std::min(number, other), std::max(number, other)};
  const int64_t first = static_cast<uint32_t>(number);
  const int64_t second = static_cast<uint32_t>(other);
  return {std::min(first, second), std::max(first, second)};
}

}  // namespace

TEST_CASE("a reciprocal gives the quotient") {
  std::mt19937_64 random(1);
  for (const auto& types :
       {std::pair(Type::I32, Type::I32), {Type::I64, Type::I32}, {Type::I64, Type::I64}}) {
    const Type type = types.second;
    for (int round = 0; round < 10'000; ++round) {
      const int64_t divisor = edgyNumber(random, type);
      if (divisor >= -1 && divisor <= 1) continue;
      // Errors show first just below a multiple of the divisor.
      const uint64_t any = unsignedOf(edgyNumber(random, type), type);
      const uint64_t bits = round % 2 == 0 ? any : any - any % unsignedOf(divisor, type) - 1;
      const int64_t dividend = type == Type::I32 ? static_cast<int32_t>(bits) : static_cast<int64_t>(bits);
      const int64_t plain = outcome(types.first, type, dividend, [&](Builder& builder, Value value) {
        return unsignedQuotient(builder, value, unsignedOf(divisor, type));
      });
      const int64_t withSign = outcome(types.first, type, dividend, [&](Builder& builder, Value value) {
        return signedQuotient(builder, value, divisor);
      });
      INFO(dividend << " / " << divisor << " in " << bitsOf(type) << " bits");
      REQUIRE(unsignedOf(plain, type) == unsignedOf(dividend, type) / unsignedOf(divisor, type));
      REQUIRE(withSign == dividend / divisor);
    }
  }
}

TEST_CASE("an interval holds every value that its operands can give") {
  std::mt19937_64 random(2);
  Function function(Type::I64);
  for (int round = 0; round < 50'000; ++round) {
    const Type type = round % 2 == 0 ? Type::I32 : Type::I64;
    const auto op = Op(static_cast<int>(Op::Add) +
                       random() % (static_cast<int>(Op::RotateRight) - static_cast<int>(Op::Add) + 1));
    const bool shifts = op >= Op::ShiftLeft;
    const int64_t left = edgyNumber(random, type);
    const int64_t right = shifts ? static_cast<int64_t>(random() % bitsOf(type)) : edgyNumber(random, type);
    const Interval lefts = around(random, left, type);
    const Interval rights = shifts ? Interval{right, right} : around(random, right, type);
    const auto relation = Relation(random() % 10);
    const std::array<Value, 3> operands{function.constant(type, left), function.constant(type, right)};
    INFO(describe(op).name << " or relation " << static_cast<int>(relation) << " of " << left << " and "
                           << right);

    if (const Value result = fold(function, {.op = op, .type = type, .args = operands})) {
      REQUIRE(contains(evaluate(op, type, type, lefts, rights), function[result].integer(), type));
    }
    const Value holds =
        fold(function, {.op = Op::Compare, .type = Type::I32, .relation = relation, .args = operands});
    REQUIRE(
        contains(narrow(lefts, function[holds].integer() != 0 ? relation : negated(relation), rights, type),
                 left, type));
    REQUIRE(contains(widen(rights, unite(lefts, rights, type), type), left, type));
  }
}
