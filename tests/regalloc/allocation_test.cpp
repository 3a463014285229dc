#include <algorithm>
#include <numeric>
#include <random>

#include "catch.h"
#include "ir/builder.h"
#include "regalloc/allocator.h"
#include "regalloc/checker.h"
#include "regalloc/parallel_move.h"

using namespace whilec;
using namespace whilec::regalloc;

TEST_CASE("ordered moves do what the parallel ones would") {
  constexpr uint32_t kPlaces = 40;
  std::mt19937 random(1);
  ParallelMove parallel;
  for (int round = 0; round < 2000; ++round) {
    std::vector<uint32_t> contents(kPlaces + 1);
    std::iota(contents.begin(), contents.end(), 0);
    std::vector<uint32_t> expected(contents.begin(), contents.end() - 1);
    std::shuffle(expected.begin(), expected.end(), random);  // cycles...
    for (uint32_t copies = random() % 8; copies > 0; --copies)
      expected[random() % kPlaces] = random() % kPlaces;  // ...with branches
    for (uint32_t to = 0; to < kPlaces; ++to) parallel.add({Virtual(expected[to]), {expected[to]}, {to}});

    std::vector<Move> ordered;
    parallel.flush(ordered, [](Virtual) { return Location{kPlaces}; });
    for (const Move& move : ordered) contents[move.to.number] = contents[move.from.number];
    contents.pop_back();
    REQUIRE(contents == expected);
  }
}

TEST_CASE("the checker accepts an allocation that spills, and no longer once any move is lost") {
  constexpr uint32_t kValues = 6;
  constexpr RegisterBanks kThreeRegisters{.integers = 7, .bytes = 7, .preferred = 7};
  ir::Function function(ir::Type::I64);
  ir::Builder(function).finish();
  const ir::Flow flow = ir::arrange(function);

  // Defines six values, and then reads each from a register.
  VirtualCode program;
  for (uint32_t i = 0; i < 2 * kValues; ++i) {
    if (i < kValues) program.virtuals.add({.type = ir::Type::I32});
    program.instructions.push_back(
        VirtualInstruction{.firstOperand = i, .operandCount = 1, .hasResult = i < kValues});
    program.operands.push_back({.value = Virtual(i % kValues), .policy = Policy::Register});
  }
  program.instructions.emplace_back();
  program.blocks.add({.instructions = {0, 2 * kValues + 1}});

  allocate(program, flow, kThreeRegisters);
  REQUIRE_NOTHROW(check(program, flow, kThreeRegisters));
  CHECK(program.moves.size() == 6);  // three stores and three loads are the fewest possible
  for (size_t lost = 0; lost < program.moves.size(); ++lost) {
    VirtualCode broken = program;
    broken.moves.erase(broken.moves.begin() + static_cast<ptrdiff_t>(lost));
    CHECK_THROWS_AS(check(broken, flow, kThreeRegisters), std::logic_error);
  }
}
