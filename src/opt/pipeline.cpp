#include "opt/pipeline.h"

#include <algorithm>
#include <array>

#include "opt/passes.h"

namespace whilec::opt {
namespace {

using PassStep = void (*)(Unit&);

struct PassEntry {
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
    PassEntry{"tidy", {tidyBlocks}},
    PassEntry{"rotate", {rotateLoops}, {tidyBlocks}},
    PassEntry{"thread", {threadJumps}},
    PassEntry{"peel", {peelSearches}},
    PassEntry{"whole-numbers", {speculateOnWholeNumbers}, {prune}},
    PassEntry{"remainders", {inlineRemainders}},
    PassEntry{"ssa", {promoteVariables, compactIfLong}},
    PassEntry{"simplify", {simplify}},
    PassEntry{"ranges", {useRanges}},
    PassEntry{"clean-up", {simplify, tidyBlocks, prune}},
    PassEntry{"final-values", {replaceByFinalValues}, {simplify, tidyBlocks, prune}},
    PassEntry{"unroll-fully", {unrollFully}, {simplify, tidyBlocks, simplify, prune}},
    PassEntry{"divisibility", {testDivisibility}, {simplify, prune}},
    PassEntry{"sink", {sinkSums}, {prune}},
    PassEntry{"if-convert", {convertBranches}, {tidyBlocks, simplify, prune}},
    PassEntry{"hoist", {hoistInvariants}},
    PassEntry{"vectorise", {vectoriseLoops}, {simplify, tidyBlocks, prune}},
    PassEntry{"divisibility-wide", {testWideDivisibility}, {prune}},
    PassEntry{"strength", {reduceStrength}, {prune}},
    PassEntry{"modular", {shortenModularChains}, {prune}},
    PassEntry{"divide", {reduceDivisions}},
    PassEntry{"bit-tests", {testSetsByBits}},
    PassEntry{"simplify-again", {simplify}},
    PassEntry{"hoist-again", {hoistInvariants}},
    PassEntry{"prune", {prune}},
    PassEntry{"unroll-partly", {unrollPartly}, {tidyBlocks, simplify, prune}},
    PassEntry{"unroll", {unrollLoops}},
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
  for (const PassEntry& pass : kPasses) names.push_back(pass.name);
  return names;
}

void optimise(ir::Function& function, const Observer& observer, std::span<const std::string> skipped,
              const Inspection& inspection) {
  // Room that is never touched costs nothing, and saves copying the whole function when it grows.
  function.values.reserve(size_t{function.values.size()} * 2);
  Unit unit(function);
  unit.inspection = inspection;
  for (const PassEntry& pass : kPasses) {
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
