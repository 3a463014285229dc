#include "ir/flow.h"

#include <algorithm>
#include <random>
#include <set>

#include "catch.h"
#include "ir/builder.h"
#include "ir/frontiers.h"
#include "ir/printer.h"
#include "ir/verifier.h"

using namespace whilec;
using namespace whilec::ir;

namespace {

// Any shape at all: several entries to a cycle, edges to self, blocks that nothing reaches.
Function randomGraph(std::mt19937& random) {
  Function function(Type::I64);
  Builder builder(function);
  const uint32_t count = 2 + random() % 14;
  for (uint32_t i = 1; i < count; ++i) builder.addBlock("block");
  const auto target = [&] { return Block(1 + random() % (count - 1)); };
  for (const Block block : function.blocks.keys()) {
    builder.enter(block);
    const Block first = target();
    random() % 3 == 0 ? builder.jump(first) : builder.branch(builder.integer(1), first, target());
  }
  return function;
}

bool reaches(const Function& function, Block from, Block to, Block avoiding) {
  Table<Block, bool> seen(function.blocks.size());
  std::vector<Block> work{from};
  while (!work.empty()) {
    const Block block = work.back();
    work.pop_back();
    if (block == avoiding || seen[block]) continue;
    seen[block] = true;
    for (const Edge& edge : function[block].successors()) work.push_back(edge.target);
  }
  return seen[to];
}

// A block's frontier is where it dominates a predecessor, but does not strictly dominate the target.
std::set<Block> iteratedFrontierOf(const Function& function, const Flow& flow, std::vector<Block> work) {
  std::set<Block> joins;
  while (!work.empty()) {
    const Block block = work.back();
    work.pop_back();
    for (const Block join : function.blocks.keys()) {
      if (join != block && flow.dominators.dominates(block, join)) continue;
      for (const Arc arc : flow.predecessors[join]) {
        if (flow.dominators.dominates(block, arc.from) && joins.insert(join).second) work.push_back(join);
      }
    }
  }
  return joins;
}

}  // namespace

TEST_CASE("dominators and loops agree with their definitions on random graphs") {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    Function function = randomGraph(random);
    const Flow flow = arrange(function);
    INFO(print(function));
    for (const Block above : function.blocks.keys()) {
      for (const Block below : function.blocks.keys()) {
        const bool dominates = !reaches(function, kEntry, below, above);
        REQUIRE(flow.dominators.dominates(above, below) == dominates);
        if (dominates) REQUIRE(above <= below);
      }
    }
    for (const LoopInfo& loop : flow.loops) {
      for (const Block block : function.blocks.keys()) {
        bool inside = block == loop.header;
        for (const Arc arc : flow.predecessors[loop.header]) {
          inside = inside || (flow.dominators.dominates(loop.header, arc.from) &&
                              reaches(function, block, arc.from, loop.header));
        }
        REQUIRE(loop.contains(block) == inside);
      }
    }
  }
}

TEST_CASE("iterated frontiers agree with their definition on random graphs") {
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    Function function = randomGraph(random);
    const Flow flow = arrange(function);
    INFO(print(function));
    IteratedFrontiers frontiers(function, flow);
    for (int variable = 0; variable < 5; ++variable) {
      std::vector<Block> assigning;
      for (const Block block : function.blocks.keys()) {
        if (random() % 4 == 0) assigning.push_back(block);
      }
      std::vector<Block> joins = frontiers.of(assigning);
      std::ranges::sort(joins);
      REQUIRE(std::ranges::equal(joins, iteratedFrontierOf(function, flow, assigning)));
    }
  }
}

TEST_CASE("the verifier names what is broken") {
  Function function(Type::I64);
  Builder builder(function);
  const Block arm = builder.addBlock("arm");
  const Block join = builder.addBlock("join");
  const Value input = builder.call(Routine::ReadNatural, Type::I32);
  builder.branch(input, arm, join);
  builder.enter(arm);
  const Value doubled = builder.binary(Op::Add, input, input);
  builder.jump(join);
  builder.enter(join);
  builder.finish();
  REQUIRE_NOTHROW(verify(function));

  std::string expected;
  SECTION("a use that its definition does not dominate") {
    builder.call(Routine::WriteNatural, Type::Void, {doubled});
    expected = "does not dominate";
  }
  SECTION("operands of two types") {
    builder.binary(Op::Add, input, builder.real(1));
    expected = "wrong types";
  }
  SECTION("a parameter with no argument") {
    builder.addParameter(join, Type::I32);
    expected = "wrong number of arguments";
  }
  std::string complaint;
  try {
    verify(function);
  } catch (const std::logic_error& fault) {
    complaint = fault.what();
  }
  INFO(complaint);
  CHECK(complaint.find(expected) != std::string::npos);
}
