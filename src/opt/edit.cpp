#include "opt/edit.h"

#include <algorithm>

namespace whilec::opt {

Value argumentOf(const Function& function, Arc arc, Value parameter) {
  const Edge& edge = edgeOf(function, arc);
  const auto parameters = function[function[edge.target].parameters];
  const auto position =
      static_cast<size_t>(std::ranges::find(parameters, function.resolve(parameter)) - parameters.begin());
  return position < edge.arguments.count ? function[edge.arguments][position] : Value();
}

Table<Value, bool> valuesUsedOnce(Function& function) {
  Table<Value, bool> used(function.values.size());
  Table<Value, bool> once(function.values.size());
  forEachUse(function, [&](Value value, Block) {
    once[value] = !used[value];
    used[value] = true;
  });
  return once;
}

Table<Block, bool> selfContainedBlocks(Function& function) {
  Table<Block, bool> contained(function.blocks.size());
  for (const Block block : function.blocks.keys()) contained[block] = function[block].parameters.count == 0;
  forEachUse(function, [&](Value value, Block user) {
    if (const Block home = function[value].block; home && home != user) contained[home] = false;
  });
  return contained;
}

Table<Block, bool> blocksOnCycles(const Flow& flow) {
  Table<Block, bool> spanned(flow.loopOf.size());
  uint32_t end = 0;
  for (const Block block : flow.loopOf.keys()) {
    for (const Arc arc : flow.predecessors[block]) {
      if (arc.from >= block && arc.from.number >= end) end = arc.from.number + 1;
    }
    spanned[block] = block.number < end;
  }
  return spanned;
}

bool isShorterThan(const Function& function, Block block, int limit) {
  for (Value value = function[block].first; value && limit > 0; value = function[value].next) --limit;
  return limit > 0;
}

void takeExit(BlockInfo& to, const BlockInfo& from) {
  to.exit = from.exit;
  to.condition = from.condition;
  to.edges = from.edges;
  to.exitOffset = from.exitOffset;
}

void jumpAlong(BlockInfo& info, size_t slot) {
  info.edges[1 - slot] = info.edges[slot];
  info.exit = Exit::Jump;
}

void branch(Builder& builder, Value condition, Block yes, std::span<const Value> yesArguments, Block no,
            std::span<const Value> noArguments) {
  Function& function = builder.function();
  builder.branch(condition, yes, no);
  function[builder.block()].edges[0].arguments = function.addList(yesArguments);
  function[builder.block()].edges[1].arguments = function.addList(noArguments);
}

std::vector<Value> addParametersLike(Builder& builder, Block block, std::span<const Value> values) {
  const Function& function = builder.function();
  std::vector<Value> parameters;
  for (const Value value : values)
    parameters.push_back(builder.addParameter(block, function[value].type, function[value].variable));
  return parameters;
}

void moveBody(Function& function, Block from, Block to) {
  for (const Value value : function.takeBody(from)) function.append(to, value);
}

void absorbSuccessor(Function& function, Block into) {
  const Edge edge = function[into].edges[0];
  BlockInfo& absorbed = function[edge.target];
  for (uint32_t i = 0; i < edge.arguments.count; ++i) {
    const Value parameter = function[absorbed.parameters][i];
    function.replace(parameter, function.resolve(function[edge.arguments][i]));
    function.append(into, parameter);
  }
  moveBody(function, edge.target, into);
  takeExit(function[into], absorbed);
  absorbed.exit = Exit::Unreachable;
  absorbed.parameters = {};
}

void dropReplacedParameters(Function& function) {
  const auto keepLive = [&](ValueList& list, ValueList parameters) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list.count; ++i) {
      if (function[function[parameters][i]].op == Op::Parameter) function[list][kept++] = function[list][i];
    }
    list.count = kept;
  };
  for (BlockInfo& info : function.blocks) {
    for (Edge& edge : info.successors()) keepLive(edge.arguments, function[edge.target].parameters);
  }
  for (BlockInfo& info : function.blocks) keepLive(info.parameters, info.parameters);
}

const Flow& addPreheaders(Unit& unit) {
  Function& function = unit.function;
  const Flow& flow = unit.flow();
  const bool changed = unit.changed;  // preheaders leave nothing to clear up
  Builder builder(function);
  for (const LoopInfo& loop : flow.loops) {
    std::vector<Arc> entries;
    for (const Arc arc : flow.predecessors[loop.header]) {
      if (!loop.contains(arc.from)) entries.push_back(arc);
    }
    const Block only = entries.front().from;
    if (entries.size() == 1 && function[only].exit == Exit::Jump && only < loop.header) continue;

    const Block preheader = builder.addBlock(kPreheader);
    builder.enter(preheader);
    builder.at(function[only].exitOffset);
    std::vector<Value> arguments;
    for (uint32_t i = 0; i < function[loop.header].parameters.count; ++i) {
      const Instruction parameter = function[function[function[loop.header].parameters][i]];
      arguments.push_back(entries.size() == 1
                              ? function[edgeOf(function, entries.front()).arguments][i]
                              : builder.addParameter(preheader, parameter.type, parameter.variable));
    }
    builder.jump(loop.header, arguments);
    for (const Arc arc : entries) {
      Edge& edge = edgeOf(function, arc);
      edge = {preheader, entries.size() == 1 ? ValueList() : edge.arguments};
    }
    unit.reshaped();
  }
  unit.changed = changed;
  return unit.flow();
}

bool runsInEveryRound(const Flow& flow, Loop loop, Block block) {
  constexpr size_t kMostEdges = 16;
  const auto arcs = flow.predecessors[flow.loops[loop].header];
  return arcs.size() <= kMostEdges && std::ranges::all_of(arcs, [&](Arc arc) {
           return !flow.loops[loop].contains(arc.from) || flow.dominators.dominates(block, arc.from);
         });
}

void leaveInFirstRound(Function& function, const Flow& flow, Loop loop, Block exiting) {
  const LoopInfo& info = flow.loops[loop];
  jumpAlong(function[exiting], info.contains(function[exiting].edges[0].target) ? 1 : 0);
  for (const Arc arc : flow.predecessors[info.header]) {
    if (info.contains(arc.from) && arc.from != exiting) function[arc.from].exit = Exit::Unreachable;
  }
}

void makeSafeToSpeculate(Builder& builder, Value division) {
  Function& function = builder.function();
  const Value divisor = function[division].args[1];
  const Type type = function[divisor].type;
  if ((function.isConstant(divisor) && function[divisor].integer() != 0) ||
      originalDivisor(function, division) != divisor)
    return;
  const Value isZero = builder.compare(Relation::Equal, divisor, function.constant(type, 0));
  const Value harmless = builder.select(isZero, function.constant(type, 1), divisor);
  function[division].args[1] = harmless;
}

Value originalDivisor(const Function& function, Value division) {
  const Value divisor = function[division].args[1];
  if (function[divisor].op != Op::Select) return divisor;
  const auto is = [&](Value value, int64_t number) {
    return function.isConstant(value) && function[value].integer() == number;
  };
  const auto [condition, ifZero, otherwise] = function[divisor].args;
  const Instruction& test = function[condition];
  const bool isReplaced = test.op == Op::Compare && test.relation == Relation::Equal &&
                          test.args[0] == otherwise && is(test.args[1], 0) && is(ifZero, 1);
  return isReplaced ? otherwise : divisor;
}

void Copier::map(Value original, Value copy) {
  if (original.number >= copies_.size()) copies_.resize(function_.values.size());
  if (!copies_[original]) originals_.push_back(original);
  copies_[original] = copy;
}

void Copier::forget() {
  for (const Value original : originals_) copies_[original] = Value();
  originals_.clear();
}

ValueList Copier::copyList(std::span<const Value> originals) {
  std::vector<Value> copies;
  copies.reserve(originals.size());
  for (const Value original : originals) copies.push_back((*this)[original]);
  return function_.addList(copies);
}

Value Copier::copy(Value original, Block into) {
  const Value value = function_.values.add(Instruction(function_[original]));
  if (function_[value].op == Op::Call) {
    function_[value].args[0] = Value(copyList(function_.operands(original)).start);
  } else {
    for (Value& operand : function_.operands(value)) operand = (*this)[operand];
  }
  function_.append(into, value);
  map(original, value);
  return value;
}

void Copier::copyExit(Block from, Block into) {
  BlockInfo& info = function_[into];
  takeExit(info, function_[from]);
  if (info.exit == Exit::Branch) info.condition = (*this)[info.condition];
  for (Edge& edge : info.successors()) edge.arguments = copyList(function_[edge.arguments]);
}

Block Copier::copyBlock(Block original) {
  const Block block = function_.addBlock(function_[original].purpose, function_[original].cold);
  for (const Value value : function_.body(original)) copy(value, block);
  copyExit(original, block);
  return block;
}

Block Copier::copyRound(const LoopInfo& loop, Block next) {
  const Block first(function_.blocks.size());
  Builder builder(function_);
  for (const Block block : loop.blocks()) {
    const Block made = function_.addBlock(function_[block].purpose, function_[block].cold);
    for (const Value parameter :
         valuesOf(function_, block == loop.header ? ValueList() : function_[block].parameters))
      map(parameter, builder.addParameter(made, function_[parameter].type, function_[parameter].variable));
    for (const Value value : function_.body(block)) copy(value, made);
    copyExit(block, made);
    for (Edge& edge : function_[made].successors()) {
      if (!loop.contains(edge.target)) continue;
      edge.target =
          edge.target == loop.header ? next : Block(first.number + edge.target.number - loop.header.number);
    }
  }
  return first;
}

}  // namespace whilec::opt
