#include "opt/vector/nest.h"

#include <algorithm>

namespace whilec::opt {

bool Nest::isRegular(const Function& function, const Flow& flow, Loop loop) {
  for (const Block block : flow.loops[loop].blocks()) {
    const auto arcs = flow.predecessors[block];
    if (flow.isHeader(block)) {
      if (arcs.size() != 2 || flow.loopOf[arcs.back().from] != flow.loopOf[block]) return false;
      const Block preheader = arcs.front().from;
      if (function[preheader].exit != Exit::Jump ||
          flow.loopOf[preheader] != flow.loops[flow.loopOf[block]].parent)
        return false;
    } else if (arcs.back().from >= block) {
      return false;
    }
  }
  return true;
}

Nest::Nest(const Function& code, const Flow& shape, Loop outermost)
    : function(&code), flow(&shape), loop(outermost) {
  for (const Block block : info().blocks()) {
    if (code[block].cold) exclude(block);
  }
}

bool Nest::settle() {
  for (size_t known = SIZE_MAX; known != excluded_.size();) {
    known = excluded_.size();
    findLiveBlocks();
    inner_.clear();
    for (const Block block : blocks_) {
      if (!flow->isHeader(block)) continue;
      if (!isLive(backArcOf(flow->loopOf[block]))) exclude(block);
      if (block != header()) inner_.push_back(flow->loopOf[block]);
    }
  }
  findJoins();
  return isLive(header());
}

// A block is live if it lies on a path from the header to the latch.
void Nest::findLiveBlocks() {
  const auto spread = [&](Block start, auto neighbours) {
    std::vector<bool> reached(live_.size());
    std::vector<Block> work;
    for (work.push_back(start); !work.empty();) {
      const Block block = work.back();
      work.pop_back();
      if (!isLive(block) || reached[place(block)]) continue;
      reached[place(block)] = true;
      neighbours(block, work);
    }
    live_ = std::move(reached);
  };
  live_.assign(place(info().end), true);
  for (const Block block : excluded_) live_[place(block)] = false;
  spread(header(), [&](Block block, std::vector<Block>& work) {
    for (const Arc arc : arcsFrom(block)) work.push_back(targetOf(arc));
  });
  spread(latchOf(loop), [&](Block block, std::vector<Block>& work) {
    for (const Arc arc : arcsInto(block)) work.push_back(arc.from);
  });
  blocks_.clear();
  for (const Block block : info().blocks()) {
    if (isLive(block)) blocks_.push_back(block);
  }
}

// Edges lead to higher numbers and "none" is the highest, so the lower of two candidates moves on.
void Nest::findJoins() {
  joins_.assign(live_.size(), Block());
  for (size_t i = blocks_.size(); i-- > 0;) {
    const Block block = blocks_[i];
    std::optional<Block> join;
    for (const Arc arc : arcsOnward(block)) {
      Block target = targetOf(arc);
      if (target <= block || flow->loopOf[target] != flow->loopOf[block]) target = Block();
      while (join && *join != target) {
        Block& lower = *join < target ? *join : target;
        lower = joinOf(lower);
      }
      join = target;
    }
    joins_[place(block)] = join.value_or(Block());
  }
}

bool Nest::alwaysRuns(Block block) const {
  const Loop own = flow->loopOf[block];
  if (flow->dominators.dominates(block, latchOf(own))) return true;
  Block step = flow->loops[own].header;
  while (step < block) step = joinOf(step);
  return step == block;
}

std::vector<Arc> Nest::arcsInto(Block block) const {
  std::vector<Arc> arcs;
  for (const Arc arc : flow->predecessors[block]) {
    if (isLive(arc)) arcs.push_back(arc);
  }
  return arcs;
}

std::vector<Arc> Nest::arcsFrom(Block block) const {
  std::vector<Arc> arcs;
  for (uint32_t slot = 0; slot < (*function)[block].edgeCount(); ++slot) {
    if (isLive(Arc{block, slot})) arcs.push_back({block, slot});
  }
  return arcs;
}

std::vector<Arc> Nest::exitsOf(Loop inner) const {
  std::vector<Arc> exits;
  for (const Block block : flow->loops[inner].blocks()) {
    for (const Arc arc : arcsFrom(block)) {
      if (!flow->loops[inner].contains(targetOf(arc))) exits.push_back(arc);
    }
  }
  return exits;
}

std::optional<Arc> Nest::strayArcOf(Block block) const {
  for (uint32_t slot = 0; slot < (*function)[block].edgeCount(); ++slot) {
    if (!isLive(Arc{block, slot})) return Arc{block, slot};
  }
  return std::nullopt;
}

Loop Nest::loopAfter(Block block) const {
  const BlockInfo& info = (*function)[block];
  const Block target = info.edges[0].target;
  const bool enters = info.exit == Exit::Jump && target > block && isLive(target) && flow->isHeader(target);
  return enters ? flow->loopOf[target] : Loop();
}

std::vector<Arc> Nest::arcsOnward(Block block) const {
  const Loop inner = loopAfter(block);
  return inner ? exitsOf(inner) : arcsFrom(block);
}

Value Nest::resolve(Value value) const {
  while (!isInvariant(value)) {
    const Instruction& instruction = (*function)[value];
    if (const auto found = assumed_.find(value); found != assumed_.end()) return found->second;
    if (instruction.op != Op::Parameter || flow->isHeader(instruction.block)) break;
    const std::vector<Arc> arcs = arcsInto(instruction.block);
    if (arcs.size() != 1) break;
    value = argumentOf(arcs.front(), value);
  }
  return value;
}

std::vector<Nest::InputUse> Nest::inputsOf(Value value) const {
  const Instruction& instruction = (*function)[value];
  std::vector<InputUse> inputs;
  const auto add = [&](Value input) {
    input = resolve(input);
    if (!isInvariant(input)) inputs.push_back({input, instruction.block});
  };
  if (instruction.op != Op::Parameter) {
    std::ranges::for_each(function->operands(value), add);
  } else if (instruction.block != header()) {
    for (const Arc arc : arcsInto(instruction.block)) add(argumentOf(arc, value));
  }
  return inputs;
}

std::vector<Value> Nest::valuesOf(Block block) const {
  std::vector<Value> values;
  const auto add = [&](Value value) {
    if (resolve(value) == value) values.push_back(value);
  };
  std::ranges::for_each((*function)[(*function)[block].parameters], add);
  for (const Value value : function->body(block)) add(value);
  return values;
}

void Nest::close(std::set<Value>& values, const std::set<Value>& leaves) const {
  std::erase_if(values, [&](Value value) { return isInvariant(value); });
  for (std::vector<Value> work(values.begin(), values.end()); !work.empty();) {
    const Value value = work.back();
    work.pop_back();
    if (leaves.contains(value)) continue;
    for (const InputUse input : inputsOf(value)) {
      if (values.insert(input.value).second) work.push_back(input.value);
    }
  }
}

}  // namespace whilec::opt
