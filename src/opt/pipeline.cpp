#include "opt/pipeline.h"

#include "opt/passes.h"

namespace whilec::opt {
namespace {

struct Pass {
  std::string_view name;
  void (*run)(Unit&);
};

// Half of the instructions were Gets and Sets. In a long program the gaps would waste the cache in every
// later pass; a short one keeps its numbers, so that a reader can follow a value from pass to pass.
void buildSsa(Unit& unit) {
  constexpr uint32_t kLong = 100'000;
  promoteVariables(unit);
  if (unit.function.values.size() > kLong) unit.function.compact();
}

void cleanUp(Unit& unit) {
  simplify(unit);
  tidyBlocks(unit);
  prune(unit);
}

constexpr std::array kPasses{
    Pass{"tidy", tidyBlocks},
    Pass{"rotate", rotateLoops},
    Pass{"thread", threadJumps},
    Pass{"whole-numbers", keepWholeNumbers},
    Pass{"remainders", inlineRemainders},
    Pass{"ssa", buildSsa},
    Pass{"simplify", simplify},
    Pass{"ranges", useRanges},
    Pass{"clean-up", cleanUp},
    Pass{"divisibility", testDivisibility},
    Pass{"if-convert", convertBranches},
    Pass{"hoist", hoistInvariants},
    Pass{"vectorise", vectoriseLoops},
    Pass{"divide", reduceDivisions},
    Pass{"bit-tests", testSetsByBits},
    Pass{"simplify-again", simplify},
    Pass{"hoist-again", hoistInvariants},
    Pass{"prune", prune},
    Pass{"unroll", unrollLoops},
};

}  // namespace

std::vector<std::string_view> passNames() {
  std::vector<std::string_view> names;
  names.reserve(kPasses.size());
  for (const Pass& pass : kPasses) names.push_back(pass.name);
  return names;
}

void optimise(ir::Function& function, const Observer& observer) {
  // Room that is never touched costs nothing, and saves copying the whole function when it grows.
  function.values.reserve(size_t{function.values.size()} * 2);
  Unit unit(function);
  for (const Pass& pass : kPasses) {
    pass.run(unit);
    if (observer) observer(pass.name, function);
  }
}

}  // namespace whilec::opt
