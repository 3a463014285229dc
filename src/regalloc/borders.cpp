#include "regalloc/borders.h"

#include <algorithm>

namespace whilec::regalloc {

void Context::flushMoves(std::vector<Move>& ordered, Registers busy) {
  parallel.flush(ordered, [this, busy](Virtual value) {
    const Registers free = classOf(value) & ~busy;
    if (free == 0) return slots.scratch(program.virtuals[value].type);
    program.used |= only(lowest(free));
    return Location{lowest(free)};
  });
}

Borders::Borders(Context& context)
    : context_(context),
      program_(context.program),
      surveyor_(context.program, context.flow, context.liveness, context.machine),
      entries_(program_.blocks.keys()),
      exits_(program_.blocks.keys()),
      carried_(program_.blocks.keys()) {}

Borders::Snapshot Borders::keep(const RegisterFile& registers, uint32_t edges) {
  if (edges == 0) return {};
  if (unused_.empty()) return snapshots_.add({registers, edges});
  const Snapshot snapshot = unused_.back();
  unused_.pop_back();
  snapshots_[snapshot] = {registers, edges};
  return snapshot;
}

void Borders::release(Snapshot snapshot) {
  if (--snapshots_[snapshot].edgesLeft == 0) unused_.push_back(snapshot);
}

Registers Borders::carriedAround(Block block) const {
  const ir::Loop loop = context_.flow.loopOf[block];
  const Block header = loop ? context_.flow.loops[loop].header : Block();
  return carried_.contains(header) ? carried_[header] : 0;
}

uint32_t Borders::nextUse(Virtual value, Block block) const {
  if (context_.isRematerialised(value)) return context_.nextUseOfConstant(value, block);
  if (!context_.flow.dominators.dominates(context_.liveness.definedIn(value), block)) return Liveness::kDead;
  return context_.liveness.nextUse(value, block, program_.blocks[block].instructions.start);
}

// The fullest registers are those of a path without calls, which should not pay for the others.
ir::Arc Borders::bestPredecessor(Block block) const {
  const auto arcs = program_.arcsInto(block, context_.flow);
  ir::Arc best = arcs.front();
  const auto merit = [&](ir::Arc arc) {
    return std::pair(!program_.blocks[arc.from].cold, std::popcount(exitOf(arc).occupied));
  };
  for (const ir::Arc arc : arcs.subspan(1)) {
    if (arc.from < block && merit(arc) >= merit(best)) best = arc;
  }
  return best;
}

void Borders::placeParameters(Block block, ir::Arc arc, RegisterFile& registers) {
  const auto parameters = program_.list(program_.blocks[block].parameters);
  const auto arguments = program_.list(program_.blocks[arc.from].edges[arc.slot].arguments);
  // One that goes on round the loop is best where the next round wants it, so that only some arms need a
  // move.
  const Registers carried = context_.flow.isHeader(block) ? 0 : carriedAround(block);
  for (size_t i = 0; carried != 0 && i < parameters.size(); ++i) {
    const Registers wanted = context_.coalescer.wanted(parameters[i]) & carried & ~registers.occupied &
                             context_.classOf(parameters[i]);
    if (wanted != 0 && nextUse(parameters[i], block) != Liveness::kDead)
      registers.put(lowest(wanted), parameters[i], true);
  }
  // Then those that can stay where their argument is, so that no other takes that register.
  for (const bool inPlace : {true, false}) {
    for (size_t i = 0; i < parameters.size(); ++i) {
      const Virtual parameter = parameters[i];
      const Registers source = exitOf(arc).find(arguments[i]);
      const Registers free =
          context_.classOf(parameter) & ~registers.occupied & (inPlace ? source : ~Registers{0});
      if (free == 0 || (source == 0 && !context_.isRematerialised(arguments[i]))) continue;
      if (registers.find(parameter) != 0 || nextUse(parameter, block) == Liveness::kDead) continue;
      registers.put(choose(free, {context_.coalescer.wanted(parameter), context_.machine.widest,
                                  context_.machine.preferred}),
                    parameter, true);
    }
  }
}

void Borders::prepareLoop(const ir::LoopInfo& loop, RegisterFile& registers) {
  const RegisterBanks& machine = context_.machine;
  const LoopNeeds& needs = surveyor_.survey(loop);
  const bool hasCall = (needs.clobbers & machine.preferred) != 0;
  Registers atRisk = hasCall ? needs.clobbers : 0;

  for (const Registers all : {machine.integers, machine.reals | (needs.usable & machine.widest)}) {
    const int fixed = hasCall ? 0 : std::popcount(needs.clobbers & all);
    const int peak = all == machine.integers ? needs.integerPeak : needs.realPeak;
    const int room = std::popcount(all) - peak - std::max(fixed, 1);
    if (room < 0) atRisk |= all;

    // Values that the loop does not use may keep only what room is left.
    Registers idle = 0;
    for (const uint32_t number : Each{registers.occupied & all}) {
      if (!surveyor_.isInput(registers.holds[number])) idle |= only(number);
    }
    while (std::popcount(idle) > std::max(room, 0)) {
      const Registers dropped = only(choose(idle, {needs.clobbers, ~registers.dirty}));
      registers.clear(dropped);
      idle &= ~dropped;
    }

    const int headroom = room < 0 ? std::max(fixed, 2) : 0;
    for (const LoopNeeds::LoopValue& input : needs.inputs) {
      const Registers allowed = context_.classOf(input.value) & all;
      if (allowed == 0) continue;
      const Registers free = allowed & ~registers.occupied;
      if (const Registers held = registers.find(input.value); held != 0) {
        const Registers safe = free & ~needs.clobbers;
        if ((held & needs.clobbers) != 0 && safe != 0) registers.relocate(lowest(held), lowest(safe));
      } else if (std::popcount(free) > headroom && nextUse(input.value, loop.header) != Liveness::kDead) {
        registers.put(choose(free, {~needs.clobbers, context_.coalescer.wanted(input.value), machine.widest,
                                    machine.preferred}),
                      input.value, context_.liveness.definedIn(input.value) == loop.header);
      }
    }
    for (const uint32_t number : Each{idle & needs.clobbers}) registers.clear(only(number));
    if (!hasCall) keepConstants(loop, needs, all & ~needs.clobbers, room - std::popcount(idle), registers);
  }

  // What may be spilled in the loop, but does not change there, is better stored once, before it.
  for (const uint32_t number : Each{registers.dirty & atRisk}) {
    if (context_.liveness.definedIn(registers.holds[number]) != loop.header) registers.dirty &= ~only(number);
  }
  carried_[loop.header] = registers.occupied;
}

void Borders::keepConstants(const ir::LoopInfo& loop, const LoopNeeds& needs, Registers choices, int room,
                            RegisterFile& registers) {
  for (const LoopNeeds::LoopValue& constant : needs.constants) {
    const Registers free = choices & context_.classOf(constant.value) & ~registers.occupied;
    if (free == 0 || room-- <= 0) continue;
    registers.put(choose(free, {context_.machine.widest, context_.machine.preferred}), constant.value, false);
    context_.keptIn[constant.value] = context_.flow.loopOf[loop.header];
  }
}

RegisterFile Borders::enter(Block block, std::array<uint32_t, kRegisterCount>& nextUses) {
  const auto arcs = program_.arcsInto(block, context_.flow);
  const auto forward = static_cast<size_t>(
      std::partition_point(arcs.begin(), arcs.end(), [&](ir::Arc arc) { return arc.from < block; }) -
      arcs.begin());
  if (forward == 0) {
    entries_[block] = keep({}, static_cast<uint32_t>(arcs.size()));
    return {};
  }
  const ir::Arc best = bestPredecessor(block);

  RegisterFile registers = exitOf(best);
  for (const uint32_t number : Each{registers.occupied}) {
    nextUses[number] = nextUse(registers.holds[number], block);
    if (nextUses[number] == Liveness::kDead) registers.clear(only(number));
  }
  const Range parameters = program_.blocks[block].parameters;
  if (arcs.size() == 1 && parameters.start == parameters.end) {
    release(exits_[best.from]);
    return registers;
  }

  const RegisterFile inherited = registers;
  placeParameters(block, best, registers);
  for (const ir::Arc arc : arcs.first(forward)) {
    const RegisterFile& other = exitOf(arc);
    for (const uint32_t number : Each{inherited.occupied & ~registers.dirty & other.dirty}) {
      if (other.holds[number] == registers.holds[number]) registers.dirty |= only(number);
    }
  }
  if (context_.flow.isHeader(block)) prepareLoop(context_.flow.loops[context_.flow.loopOf[block]], registers);

  for (const uint32_t number : Each{registers.occupied}) {
    const Virtual value = registers.holds[number];
    const bool unmoved = (inherited.occupied & only(number)) != 0 && inherited.holds[number] == value;
    if (!unmoved) nextUses[number] = nextUse(value, block);
    if (context_.isRematerialised(value)) continue;
    if (!unmoved || forward < arcs.size()) context_.coalescer.settle(value, number);
  }
  program_.used |= registers.occupied;
  for (const ir::Arc arc : arcs.first(forward)) {
    connect(arc, exitOf(arc), registers);
    release(exits_[arc.from]);
  }
  entries_[block] = keep(registers, static_cast<uint32_t>(arcs.size() - forward));
  return registers;
}

void Borders::leave(Block block, const RegisterFile& registers) {
  uint32_t forward = 0;
  for (uint32_t slot = 0; slot < program_.blocks[block].edgeCount; ++slot) {
    const Block target = program_.blocks[block].edges[slot].target;
    if (!program_.blocks.contains(target)) continue;
    if (target > block) {
      ++forward;
    } else {
      connect({block, slot}, registers, snapshots_[entries_[target]].registers);
      release(entries_[target]);
    }
  }
  exits_[block] = keep(registers, forward);
}

void Borders::connect(ir::Arc arc, const RegisterFile& from, const RegisterFile& to) {
  VirtualEdge& edge = program_.blocks[arc.from].edges[arc.slot];
  const auto source = [&](Virtual value) {
    if (context_.isRematerialised(value)) return Location();
    const Registers held = from.find(value);
    return held != 0 ? Location{lowest(held)} : context_.slots.of(value);
  };
  const auto isParameter = [&](Virtual value) {
    return !context_.isRematerialised(value) && context_.liveness.definedIn(value) == edge.target;
  };

  Registers inPlace = 0;
  for (const uint32_t number : Each{to.occupied}) {
    const Virtual value = to.holds[number];
    if (isParameter(value)) continue;
    if ((from.occupied & only(number)) != 0 && from.holds[number] == value) {
      inPlace |= only(number);
    } else {
      context_.parallel.add({value, source(value), Location{number}});
    }
  }
  for (const uint32_t number : Each{from.dirty & ~(inPlace & to.dirty)}) {
    const Virtual value = from.holds[number];
    // Along a backward edge, what the target or a later block defined belongs to the round that ends.
    if (context_.liveness.definedIn(value) >= edge.target || (to.find(value) & to.dirty) != 0) continue;
    if (nextUse(value, edge.target) == Liveness::kDead) continue;
    context_.parallel.add({value, Location{number}, context_.slots.of(value)});
  }

  const auto parameters = program_.list(program_.blocks[edge.target].parameters);
  const auto arguments = program_.list(edge.arguments);
  for (size_t i = 0; i < parameters.size(); ++i) {
    const Registers held = to.find(parameters[i]);
    if (held == 0 && nextUse(parameters[i], edge.target) == Liveness::kDead) continue;
    const Location destination = held != 0 ? Location{lowest(held)} : context_.slots.of(parameters[i]);
    context_.parallel.add({arguments[i], source(arguments[i]), destination, 0, parameters[i]});
  }

  edge.moves.start = static_cast<uint32_t>(program_.edgeMoves.size());
  context_.flushMoves(program_.edgeMoves, from.occupied | to.occupied);
  edge.moves.end = static_cast<uint32_t>(program_.edgeMoves.size());
}

}  // namespace whilec::regalloc
