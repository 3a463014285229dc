#include <algorithm>
#include <random>

#include "catch.h"
#include "ir/evaluate.h"
#include "opt/analysis/trip_count.h"

using namespace whilec;
using namespace whilec::opt;

namespace {

// Near one of the places where numbers wrap.
int64_t nearAnEnd(std::mt19937_64& random, Type type) {
  const uint64_t end = random() % 2 == 0 ? 0 : uint64_t{1} << (bitsOf(type) - 1);
  return wrapped(type, end + random() % 61 - 30);
}

int64_t add(Type type, int64_t left, int64_t right) { return evaluate({Op::Add, type, type}, left, right); }

}  // namespace

TEST_CASE("a trip count is never too high, and is exact where its guard holds") {
  std::mt19937_64 random(1);
  int exact = 0;
  for (int trial = 0; trial < 20'000; ++trial) {
    const Type type = trial % 2 == 0 ? Type::I32 : Type::I64;
    Function function(Type::I64);
    function.target.wideIntegers = true;
    Formulas formulas(function);
    const auto relation = static_cast<Relation>(random() % 10);
    const int64_t start = nearAnEnd(random, type);
    const int64_t bound = nearAnEnd(random, type);
    const int64_t step = random() % 4 == 0 ? nearAnEnd(random, type) : static_cast<int64_t>(random() % 9) - 4;
    const TripCount count = solve(formulas, {formulas.number(type, start), formulas.number(type, step)},
                                  relation, formulas.number(type, bound));
    const auto rounds = static_cast<uint64_t>(function[count.rounds].integer());
    const auto passes = [&](uint64_t round) {
      const int64_t counter =
          wrapped(type, static_cast<uint64_t>(start) + round * static_cast<uint64_t>(step));
      return evaluate({Op::Compare, Type::I32, type, relation}, counter, bound) != 0;
    };
    bool isRight =
        function.isConstant(count.rounds) && (formulas.constantOf(count.guard) == 0 || !passes(rounds));
    for (uint64_t round = 0; round < rounds && round < 70; ++round)
      isRight = isRight && passes(round) && passes(rounds - 1 - round);
    CAPTURE(start, step, bound, relation, rounds);
    REQUIRE(isRight);
    exact += formulas.constantOf(count.guard) == 1 ? 1 : 0;
  }
  CHECK(exact > 6000);
}

TEST_CASE("a product of chains has the product of their values, in any round") {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Type type = trial % 2 == 0 ? Type::I32 : Type::I64;
    Function function(Type::I64);
    Formulas formulas(function);
    const auto any = [&] { return formulas.number(type, static_cast<int64_t>(random())); };
    std::array<Chain, 2> chains;
    for (Chain& chain : chains) std::generate_n(std::back_inserter(chain), 1 + random() % 6, any);
    const Value round = any();
    const Value first = valueInRound(formulas, chains[0], round);
    const Value second = valueInRound(formulas, chains[1], round);
    REQUIRE(function.isConstant(first));
    REQUIRE(valueInRound(formulas, product(formulas, chains[0], chains[1]), round) ==
            formulas.binary(Op::Mul, first, second));
  }
}

TEST_CASE("a chain's formula agrees with stepping through the rounds") {
  std::mt19937_64 random(3);
  for (const Type type : {Type::I32, Type::I64}) {
    Function function(Type::I64);
    Formulas formulas(function);
    std::vector<int64_t> terms;
    Chain chain;
    while (terms.size() < 11)
      chain.push_back(formulas.number(type, terms.emplace_back(wrapped(type, random()))));
    for (int64_t round = 0; round < 200; ++round) {
      REQUIRE(formulas.constantOf(valueInRound(formulas, chain, formulas.number(type, round))) == terms[0]);
      for (size_t i = 0; i + 1 < terms.size(); ++i) terms[i] = add(type, terms[i], terms[i + 1]);
    }
  }
}
