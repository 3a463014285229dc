#include "opt/pipeline.h"

#include <algorithm>
#include <array>

#include "opt/passes.h"

namespace whilec::opt {
namespace {

using PassStep = void (*)(Unit&);

struct Pass {
  std::string_view name;
  std::array<PassStep, 3> steps;
  std::array<PassStep, 4> ifChanged{};  // clear up after the steps, if those changed the program
};

// Half of the instructions were Gets and Sets. In a long program the gaps would waste the cache in every
// later pass; a short one keeps its numbers, so that a reader can follow a value from pass to pass.
void compactIfLong(Unit& unit) {
  if (unit.isLong()) unit.function.compact();
}

constexpr std::array kPasses{
    Pass{"tidy", {tidyBlocks}},
    Pass{"rotate", {rotateLoops}, {tidyBlocks}},
    Pass{"thread", {threadJumps}},
    Pass{"peel", {peelSearches}},
    Pass{"whole-numbers", {speculateOnWholeNumbers}, {prune}},
    Pass{"remainders", {inlineRemainders}},
    Pass{"ssa", {promoteVariables, compactIfLong}},
    Pass{"simplify", {simplify}},
    Pass{"ranges", {useRanges}},
    Pass{"clean-up", {simplify, tidyBlocks, prune}},
    Pass{"final-values", {replaceByFinalValues}, {simplify, tidyBlocks, prune}},
    Pass{"unroll-fully", {unrollFully}, {simplify, tidyBlocks, simplify, prune}},
    Pass{"divisibility", {testDivisibility}, {simplify, prune}},
    Pass{"sink", {sinkSums}, {prune}},
    Pass{"if-convert", {convertBranches}, {tidyBlocks, simplify, prune}},
    Pass{"hoist", {hoistInvariants}},
    Pass{"vectorise", {vectoriseLoops}, {simplify, tidyBlocks, prune}},
    Pass{"divisibility-wide", {testWideDivisibility}, {prune}},
    Pass{"strength", {reduceStrength}, {prune}},
    Pass{"modular", {shortenModularChains}, {prune}},
    Pass{"divide", {reduceDivisions}},
    Pass{"bit-tests", {testSetsByBits}},
    Pass{"simplify-again", {simplify}},
    Pass{"hoist-again", {hoistInvariants}},
    Pass{"prune", {prune}},
    Pass{"unroll-partly", {unrollPartly}, {tidyBlocks, simplify, prune}},
    Pass{"unroll", {unrollLoops}},
};

void run(Unit& unit, std::span<const PassStep> steps) {
  for (const PassStep step : steps) {
    if (step != nullptr) step(unit);
  }
}

}  // namespace

std::vector<std::string_view> passNames() {
  std::vector<std::string_view> names;
  names.reserve(kPasses.size());
  for (const Pass& pass : kPasses) names.push_back(pass.name);
  return names;
}

void optimise(ir::Function& function, const Observer& observer, std::span<const std::string> skipped,
              const Inspection& inspection) {
  // Room that is never touched costs nothing, and saves copying the whole function when it grows.
  function.values.reserve(size_t{function.values.size()} * 2);
  Unit unit(function);
  unit.inspection = inspection;
  for (const Pass& pass : kPasses) {
    unit.changed = false;
    if (std::ranges::find(skipped, pass.name) != skipped.end()) {
      removeCopies(unit);  // the next pass may count on this one for that
    } else {
      run(unit, pass.steps);
      if (unit.changed) run(unit, pass.ifChanged);
    }
    if (observer) observer(pass.name, function);
  }
}

}  // namespace whilec::opt
