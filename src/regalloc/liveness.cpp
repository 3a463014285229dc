#include "regalloc/liveness.h"

#include <algorithm>

namespace whilec::regalloc {
namespace {

constexpr uint32_t kWindow = 64;
constexpr uint32_t kOutsideLoop = 1U << 30U;  // more than any position
constexpr int kDeepestSearch = 32;

}  // namespace

Liveness::Liveness(const VirtualCode& program, const ir::Flow& flow)
    : program_(program),
      lives_(program.virtuals.size()),
      cycleOf_(program.blocks.keys()),
      reachedFrom_(program.blocks.keys(), 1) {
  collectUses();
  findCycles(flow);
}

void Liveness::collectUses() {
  const auto forEachUse = [&](auto onDefinition, auto onUse) {
    for (const Block block : program_.blocks.keys()) {
      const VirtualBlock& info = program_.blocks[block];
      for (const Virtual parameter : program_.list(info.parameters)) onDefinition(parameter, block);
      for (uint32_t position = info.instructions.start; position < info.instructions.end; ++position) {
        const VirtualInstruction& instruction = program_.instructions[position];
        if (instruction.hasResult) onDefinition(program_.resultOf(instruction), block);
        for (const VirtualOperand& input : program_.inputsOf(instruction))
          onUse(input.value, UseSite{position, block}, false);
      }
      for (const VirtualEdge& edge : info.successors()) {
        for (const Virtual argument : program_.list(edge.arguments)) {
          onUse(argument, UseSite{info.instructions.end - 1, block}, true);
        }
      }
    }
  };

  // A rematerialised value has no defining block, and its uses are not kept.
  forEachUse([&](Virtual value, Block block) { lives_[value].block = block; },
             [&](Virtual value, UseSite use, bool onEdge) {
               Life& life = lives_[value];
               if (!life.block) return;
               ++life.uses.end;
               life.lastUse = use.position;
               life.local = life.local && !onEdge && use.block == life.block;
             });
  uint32_t total = 0;
  for (Life& life : lives_) {
    const uint32_t count = life.uses.end;
    life.uses = {total, total};
    total += count;
  }
  uses_.resize(total);
  forEachUse([](Virtual, Block) {},
             [&](Virtual value, UseSite use, bool) {
               if (lives_[value].block) uses_[lives_[value].uses.end++] = use;
             });
}

void Liveness::findCycles(const ir::Flow& flow) {
  const IndexRange<Block> blocks = program_.blocks.keys();
  std::vector<Cycle> open;
  for (Block first = blocks.last; first.number-- > blocks.first.number;) {
    const auto arcs = program_.arcsInto(first, flow);
    if (arcs.empty() || arcs.back().from < first) continue;
    const Cycle cycle = cycles_.add({first, arcs.back().from});
    for (; !open.empty() && cycles_[open.back()].first <= cycles_[cycle].last; open.pop_back()) {
      cycles_[open.back()].parent = cycle;
      cycles_[cycle].last = std::max(cycles_[cycle].last, cycles_[open.back()].last);
    }
    open.push_back(cycle);
    cycleOf_[first] = cycle;
  }

  Cycle current;
  uint32_t irreducibleUntil = 0;  // where a cycle has several entries, anything may lead anywhere
  for (const Block block : program_.blocks.keys()) {
    while (current && cycles_[current].last < block) current = cycles_[current].parent;
    if (cycleOf_[block]) current = cycleOf_[block];
    cycleOf_[block] = current;
    for (const ir::Arc arc : program_.arcsInto(block, flow)) {
      if (arc.from < block) {
        const uint32_t distance = block.number - arc.from.number;
        if (distance < kWindow) reachedFrom_[block] |= reachedFrom_[arc.from] << distance;
      } else if (!flow.dominators.dominates(block, arc.from)) {
        irreducibleUntil = std::max(irreducibleUntil, cycles_[current].last.number + 1);
      }
    }
    if (block.number < irreducibleUntil) reachedFrom_[block] = ~uint64_t{0};
  }
}

uint32_t Liveness::firstUseAhead(const Life& life, Block block, uint32_t position) const {
  const UseSite* use = uses_.data() + life.uses.start;
  const UseSite* const end = uses_.data() + life.uses.end;
  while (position <= life.lastUse) {
    use = std::partition_point(use, end, [&](const UseSite& each) { return each.position < position; });
    if (use == end) break;
    const uint32_t distance = use->block.number - block.number;
    if (distance >= kWindow || (reachedFrom_[use->block] >> distance & 1U) != 0) return use->position;
    position = program_.blocks[use->block].instructions.end;
  }
  return kDead;
}

uint32_t Liveness::searchUses(Virtual value, Block block, uint32_t position) const {
  const Life& life = lives_[value];
  const uint32_t ahead = firstUseAhead(life, block, position);
  Cycle cycle = cycleOf_[block];
  if (!cycle) return ahead;
  const uint32_t end = program_.blocks[cycles_[cycle].last].instructions.end;
  if (ahead < end) return ahead;

  uint32_t best = ahead == kDead ? kDead : ahead + kOutsideLoop;
  for (int level = 0; cycle && cycles_[cycle].first > life.block; cycle = cycles_[cycle].parent, ++level) {
    if (level > 0 && best != kDead) break;
    if (level == kDeepestSearch) return kDead - 1;
    const Block first = cycles_[cycle].first;
    const uint32_t start = program_.blocks[first].instructions.start;
    const uint32_t again = firstUseAhead(life, first, start);
    if (again == kDead) continue;
    const bool nextRound = level == 0 && again < end;
    best = std::min(best, nextRound ? end + (again - start) : kOutsideLoop + std::max(again, end));
  }
  return best;
}

}  // namespace whilec::regalloc
