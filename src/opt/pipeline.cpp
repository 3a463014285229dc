#include "opt/pipeline.h"

#include "opt/passes.h"

namespace whilec::opt {
namespace {

struct Pass {
  std::string_view name;
  void (*run)(Unit&);
};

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
    Pass{"ssa", promoteVariables},
    Pass{"simplify", cleanUp},
    Pass{"ranges", useRanges},
    Pass{"simplify-again", cleanUp},
    Pass{"if-convert", convertBranches},
    Pass{"divisibility", testDivisibility},
    Pass{"hoist", hoistInvariants},
    Pass{"vectorise", vectoriseLoops},
    Pass{"divide", reduceDivisions},
    Pass{"simplify-last", simplify},
    Pass{"hoist-again", hoistInvariants},
    Pass{"prune", prune},
};

}  // namespace

std::vector<std::string_view> passNames() {
  std::vector<std::string_view> names;
  names.reserve(kPasses.size());
  for (const Pass& pass : kPasses) names.push_back(pass.name);
  return names;
}

void optimise(ir::Function& function, const Observer& observer) {
  Unit unit(function);
  for (const Pass& pass : kPasses) {
    pass.run(unit);
    if (observer) observer(pass.name, function);
  }
}

}  // namespace whilec::opt
