#include "regalloc/loop_needs.h"

#include <algorithm>

namespace whilec::regalloc {

// A register saves an instruction where no other operand will do, and otherwise at most a load.
void LoopSurveyor::countConstant(const VirtualOperand& input, bool carriesVectors) {
  constexpr size_t kMostConstants = kRegisterCount;
  const VirtualInfo& info = program_.virtuals[input.value];
  const uint32_t weight = input.policy == Policy::Register ? 2 : ir::isInteger(info.type) ? 0 : 1;
  if (!info.isConstant || input.policy == Policy::Fixed || weight == 0) return;
  // Any other loop may run where the processor has no such vectors, or may stop using them.
  if (ir::isVector(info.type) && !carriesVectors) return;
  const auto known = std::ranges::find(needs_.constants, input.value, &LoopNeeds::LoopValue::value);
  if (known != needs_.constants.end()) {
    known->weight += weight;
  } else if (needs_.constants.size() < kMostConstants) {
    needs_.constants.push_back({input.value, weight});
  }
}

const LoopNeeds& LoopSurveyor::survey(const ir::LoopInfo& loop) {
  constexpr uint32_t kLongestSurvey = 1000;
  constexpr uint32_t kDeepestSurvey = 16;
  places_.resize(program_.virtuals.size());
  needs_.inputs.clear();
  needs_.constants.clear();
  needs_.clobbers = needs_.usable = 0;

  // By class. Outside values live all through the loop; the others come and go.
  std::array<int, 2> outside{};
  std::array<int, 2> inside{};
  std::array<int, 2> peak{};
  const auto classOf = [&](Virtual value) { return ir::isInteger(program_.virtuals[value].type) ? 0U : 1U; };
  const auto addInput = [&](Virtual value) {
    places_[value] = static_cast<uint32_t>(needs_.inputs.size());
    needs_.inputs.push_back({value, 0});
  };
  const auto define = [&](Virtual value) {
    const size_t which = classOf(value);
    peak[which] = std::max(peak[which], ++inside[which]);
  };
  const auto use = [&](Virtual value, uint32_t position, uint32_t weight) {
    needs_.usable |= machine_.classOf(program_.virtuals[value].type);
    if (program_.virtuals[value].rematerialised) return;
    if (liveness_.definedIn(value) >= loop.header) {
      if (liveness_.lastUse(value) == position) --inside[classOf(value)];
    } else if (!isInput(value) && weight > 0) {
      addInput(value);
      ++outside[classOf(value)];
    }
    if (isInput(value)) needs_.inputs[places_[value]].weight += weight;
  };

  for (const Virtual parameter : program_.list(program_.blocks[loop.header].parameters)) addInput(parameter);
  const bool carriesVectors = std::ranges::any_of(needs_.inputs, [&](const LoopNeeds::LoopValue& parameter) {
    return ir::isVector(program_.virtuals[parameter.value].type);
  });
  const uint32_t limit = program_.blocks[loop.header].instructions.start + kLongestSurvey;
  for (const Block block : loop.blocks()) {
    if (!program_.blocks.contains(block) || program_.blocks[block].instructions.start >= limit) break;
    const uint32_t depth = flow_.depthOf(block) - loop.depth;
    if (depth > kDeepestSurvey) break;
    const VirtualBlock& info = program_.blocks[block];
    const uint32_t weight = info.cold ? 0 : 1U << (3 * std::min(depth, 5U));
    for (const Virtual parameter : program_.list(info.parameters)) define(parameter);
    for (uint32_t position = info.instructions.start; position < std::min(info.instructions.end, limit);
         ++position) {
      const VirtualInstruction& instruction = program_.instructions[position];
      Virtual previous;
      for (const VirtualOperand& input : program_.inputsOf(instruction)) {
        if (input.value != previous) use(input.value, position, weight);
        if (loop.innermost && !info.cold) countConstant(input, carriesVectors);
        previous = input.value;
      }
      if (instruction.hasResult) define(program_.resultOf(instruction));
      if (!info.cold) needs_.clobbers |= program_.clobbersOf(instruction);
    }
    for (const VirtualEdge& edge : info.successors()) {
      if (!loop.contains(edge.target)) continue;
      for (const Virtual argument : program_.list(edge.arguments))
        use(argument, info.instructions.end - 1, weight);
    }
  }

  needs_.integerPeak = outside[0] + peak[0];
  needs_.realPeak = outside[1] + peak[1];
  const auto isHeavier = [](const LoopNeeds::LoopValue& left, const LoopNeeds::LoopValue& right) {
    return left.weight != right.weight ? left.weight > right.weight : left.value < right.value;
  };
  std::ranges::sort(needs_.inputs, isHeavier);
  std::ranges::sort(needs_.constants, isHeavier);
  for (uint32_t i = 0; i < needs_.inputs.size(); ++i) places_[needs_.inputs[i].value] = i;
  return needs_;
}

}  // namespace whilec::regalloc
