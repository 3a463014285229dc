#include <algorithm>
#include <utility>

#include "x86/selection/selector.h"

namespace whilec::x86 {

using ir::Op;
using ir::Type;

Selector::Selector(ir::Function& function, const ir::Flow& flow, Target target, bool optimise,
                   Selection& selection)
    : function_(function),
      flow_(flow),
      target_(target),
      optimise_(optimise),
      program_(selection.program),
      operations_(selection.operations),
      reach_(function.blocks.size(), ir::kEntry),
      hasVectors_(selection.hasVectors),
      hasScratch_(selection.hasScratch) {
  usages_.reserve(size_t{function.values.size()} * 65 / 64);  // with room for more constants
  usages_.resize(function.values.size());
}

void Selector::run(const std::function<void()>& onSegment) {
  constexpr size_t kShortestSegment = 2048;
  surveyUses();
  if (optimise_) {
    const size_t estimate = size_t{function_.values.size()} + function_.blocks.size();
    program_.variableCount = function_.variables.size();
    program_.blocks.reserve(function_.blocks.size());
    program_.virtuals.reserve(estimate);
    program_.instructions.reserve(estimate);
    operations_.reserve(estimate);
    program_.operands.reserve(estimate * 3);
  }
  ir::Block open = ir::kEntry;  // up to which some value is live
  for (const ir::Block block : function_.blocks.keys()) {
    if (block > open && !optimise_ && operations_.size() >= kShortestSegment) {
      onSegment();
      startSegment();
    }
    // What is live here is also live on a backward edge that leads here.
    if (block <= open && block != ir::kEntry) open = std::max(open, flow_.predecessors[block].back().from);
    open = std::max(open, reach_[block]);
    selectBlock(block);
  }
  onSegment();
}

void Selector::startSegment() {
  for (; !floating_.empty(); floating_.pop_back()) usages_[floating_.back()].selected = Virtual();
  program_.blocks.advance();
  program_.virtuals.resize(0);
  program_.instructions.clear();
  program_.operands.clear();
  program_.lists.clear();
  program_.moves.clear();
  program_.edgeMoves.clear();
  program_.slotCount = 0;
  operations_.clear();
}

// Also looks through copies, so that the rest of selection never meets one.
void Selector::surveyUses() {
  uint32_t stretch = 0;
  const auto count = [&](Value& operand, bool asNumber) {
    operand = function_.resolve(operand);
    UseSummary usage = usages_[operand];
    usage.count = usage.count == 0 ? 1 : 2;
    usage.beyondStretch = usage.beyondStretch || usage.stretch != stretch;
    usage.asNumber = usage.asNumber || asNumber;
    usages_[operand] = usage;
    if (const ir::Block home = function_[operand].block) reach_[home] = std::max(reach_[home], block_);
  };
  for (const ir::Block block : function_.blocks.keys()) {
    block_ = block;
    for (const Value value : function_.body(block)) {
      const ir::Instruction& instruction = function_[value];
      if (instruction.op == Op::Copy) continue;
      bool isCondition = instruction.op == Op::Select || instruction.op == Op::Check ||
                         (instruction.op == Op::Compare && isZeroTest(instruction));
      for (Value& operand : function_.operands(value)) count(operand, !std::exchange(isCondition, false));
      if (instruction.op == Op::Set) ++stretch;
      usages_[value].stretch = stretch;
    }
    ir::BlockInfo& info = function_[block];
    if (info.exit == ir::Exit::Branch) count(info.condition, false);
    ++stretch;
    for (const ir::Edge& edge : info.successors()) {
      for (Value& argument : function_[edge.arguments]) count(argument, true);
      if (edge.arguments.count > 0) reach_[block] = std::max(reach_[block], edge.target);
    }
  }
}

regalloc::Virtual Selector::define(Value value) {
  const ir::Instruction& instruction = function_[value];
  const ir::Variable variable = instruction.op == Op::Get ? ir::Variable() : instruction.variable;
  return usages_[value].selected =
             program_.virtuals.add({.type = instruction.type, .origin = value, .variable = variable});
}

regalloc::Virtual Selector::selectDeferred(Value value) {
  const ir::Instruction& instruction = function_[value];
  if (instruction.op == Op::Constant || instruction.op == Op::Get || instruction.op == Op::LaneNumbers) {
    if (instruction.op != Op::Get) floating_.push_back(value);
    hasVectors_ = hasVectors_ || ir::isVector(instruction.type);
    return usages_[value].selected =
               program_.virtuals.add({.type = instruction.type,
                                      .rematerialised = true,
                                      .isConstant = optimise_ && instruction.op != Op::Get,
                                      .origin = value});
  }
  if (!ir::isFloating(instruction.op)) {
    usages_[value].deferred = false;
    ir::isVector(instruction.type) ? selectVector(value) : selectArithmetic(value);
    return usages_[value].selected;
  }
  // An address is cheaper to make again at each use than to keep.
  const Virtual address = temporary(instruction.type);
  const bool isText = instruction.op == Op::TextAddress;
  const bool isArray = !isText && function_.variables[instruction.variable].kind == ir::VariableKind::Array;
  const Expansion expansion = isText    ? Expansion::TextAddress
                              : isArray ? Expansion::ArrayAddress
                                        : Expansion::VariableAddress;
  compute(expansion, Mnemonic::Lea, {use(address)}).immediate =
      static_cast<int32_t>(isText ? instruction.text().number : instruction.variable.number);
  return address;
}

regalloc::VirtualOperand Selector::constant(Type type, int64_t bits, Policy policy) {
  const Value value = function_.constant(type, bits);
  usages_.resize(function_.values.size());
  return use(virtualOf(value), policy);
}

regalloc::VirtualOperand Selector::number(int32_t bits) {
  return constant(Type::I32, bits, Policy::Anywhere);
}

Operation& Selector::add(Expansion expansion, Mnemonic mnemonic,
                         std::initializer_list<VirtualOperand> operands, bool hasResult) {
  if (expansion != Expansion::SetFlag && expansion != Expansion::Select) flagsCondition_ = Value();
  append(program_.instructions,
         regalloc::VirtualInstruction{.firstOperand = static_cast<uint32_t>(program_.operands.size()),
                                      .operandCount = static_cast<uint8_t>(operands.size()),
                                      .hasResult = hasResult});
  for (const VirtualOperand& operand : operands)
    append(program_.operands, {operand.value, operand.policy, operand.fixed, operand.size});
  return append(operations_, Operation{.expansion = expansion, .mnemonic = mnemonic, .offset = offset_});
}

void Selector::clobber(Registers registers) {
  std::vector<Registers>& sets = program_.clobberSets;
  latest().clobberSet = static_cast<uint8_t>(std::ranges::find(sets, registers) - sets.begin());
  if (latest().clobberSet == sets.size()) sets.push_back(registers);
}

void Selector::selectBlock(ir::Block block) {
  block_ = block;
  mask_ = {Value(), false};
  for (; block == tablesEnd_ && !tables_.empty(); tables_.pop_back())
    usages_[tables_.back()].selected = Virtual();
  program_.blocks.add({});
  regalloc::VirtualBlock& selected = program_.blocks[block];
  // A block is cold too if only cold ones lead to it, unless a cycle starts there.
  selected.cold = block != ir::kEntry;
  for (const ir::Arc arc : flow_.predecessors[block]) {
    selected.cold = selected.cold && arc.from < block && program_.blocks.contains(arc.from) &&
                    program_.blocks[arc.from].cold;
  }
  selected.cold = selected.cold || (function_[block].cold && block != ir::kEntry);

  selected.parameters.start = static_cast<uint32_t>(program_.lists.size());
  for (const Value parameter : function_[function_[block].parameters])
    program_.lists.push_back(define(parameter));
  selected.parameters.end = static_cast<uint32_t>(program_.lists.size());

  selected.instructions.start = static_cast<uint32_t>(program_.instructions.size());
  for (const Value value : function_.body(block)) {
    if (optimise_ && gatherChoice(value)) continue;
    offset_ = function_[value].offset;
    selectInstruction(value);
  }
  selectChoices();
  selectExit(block);
  selected.instructions.end = static_cast<uint32_t>(program_.instructions.size());
}

// Before an inner loop, takes the addresses of the texts and arrays that it indexes. They stand until it
// ends.
void Selector::loadTablesFor(const ir::BlockInfo& before) {
  if (before.exit != ir::Exit::Jump || !optimise_) return;
  const ir::Block header = before.edges[0].target;
  if (header <= block_ || !flow_.isHeader(header) || flow_.dominators.parent(header) != block_) return;
  const ir::LoopInfo& loop = flow_.loops[flow_.loopOf[header]];
  if (!loop.innermost || header.number != block_.number + 1) return;
  for (const ir::Block block : loop.blocks()) {
    for (const Value value : function_.body(block)) {
      const Op op = function_[value].op;
      const Value base = function_[value].args[0];
      const bool indexes = op == Op::LoadElement || op == Op::StoreElement ||
                           (op == Op::LoadByte && function_[base].op == Op::TextAddress);
      if (!indexes || usages_[base].selected) continue;
      const Virtual address = selectDeferred(base);
      usages_[base].selected = address;
      tables_.push_back(base);
    }
  }
  tablesEnd_ = loop.end;
}

void Selector::selectExit(ir::Block block) {
  const ir::BlockInfo& info = function_[block];
  regalloc::VirtualBlock& selected = program_.blocks[block];
  offset_ = info.exitOffset;
  loadTablesFor(info);
  for (const ir::Edge& edge : info.successors()) {
    const auto start = static_cast<uint32_t>(program_.lists.size());
    for (const Value argument : function_[edge.arguments]) program_.lists.push_back(virtualOf(argument));
    selected.edges[selected.edgeCount++] = {edge.target, {start, start + edge.arguments.count}};
  }
  if (info.exit == ir::Exit::Branch) {
    const FlagTest test = setFlags(info.condition, true);
    act(Expansion::Branch).test = test;
  } else {
    act(info.exit == ir::Exit::Jump     ? Expansion::Jump
        : info.exit == ir::Exit::Return ? Expansion::Return
                                        : Expansion::Trap);
  }
}

// Whether the value's one user might fold it into an address or a `test`.
bool Selector::mayDefer(Value value) const {
  const ir::Instruction& instruction = function_[value];
  const bool foldable =
      instruction.op == Op::ShiftLeft || instruction.op == Op::Mul || instruction.op == Op::And;
  if (!optimise_ || !foldable || usages_[value].count != 1 || usages_[value].beyondStretch) return false;
  if (!fitsImmediate(function_[instruction.args[1]])) return false;
  const int64_t right = function_[instruction.args[1]].integer();
  if (instruction.op == Op::And) return !usages_[value].asNumber;
  if (instruction.op == Op::ShiftLeft) return right <= 3;
  const int64_t odd = right >> std::min(std::countr_zero(static_cast<uint64_t>(right)), 3);
  return odd == 3 || odd == 5 || odd == 9;
}

void Selector::selectInstruction(Value value) {
  const Op op = function_[value].op;
  if (op == Op::Copy) return;
  if (familyOf(op) == ir::Family::Memory) return selectMemory(value);
  const ir::Instruction instruction = function_[value];
  if (op == Op::Call) return selectCall(value);
  if (op == Op::Check) {
    const Value shown = instruction.args[2];
    if (shown) virtualOf(shown);  // while the flags are free
    const FlagTest test = setFlags(instruction.args[0], true);
    Operation& check =
        shown ? act(Expansion::Check, Mnemonic::Mov, {anywhere(shown)}) : act(Expansion::Check);
    check.test = test;
    check.immediate = static_cast<int32_t>(function_[instruction.args[1]].text().number);
    return;
  }
  if (familyOf(op) == ir::Family::Lanes || ir::isVector(instruction.type)) {
    usages_[value].deferred = op == Op::Compare && isPredicate(value);
    if (!usages_[value].deferred) selectVector(value);
    return;
  }

  // A TestBit that is only asked once can give its answer in the flags.
  if (op == Op::TestBit && usages_[value].count == 1 && !usages_[value].beyondStretch) {
    virtualOf(instruction.args[1]);
    usages_[value].deferred = true;
    return;
  }
  const bool fused = fuses(value) && !usages_[value].asNumber;
  if (op == Op::Compare || mayDefer(value)) {
    // Whoever uses it later may stand in another block, so its own operands cannot wait.
    for (const Value operand : {instruction.args[0], instruction.args[1]}) {
      const bool absorbed = op == Op::Compare && isZeroTest(instruction) && function_[operand].op == Op::And;
      if (usages_[operand].deferred && !absorbed) selectDeferred(operand);
    }
    if (fused) return;
    const bool usedOnce = optimise_ && usages_[value].count == 1 && !usages_[value].beyondStretch;
    usages_[value].deferred =
        op != Op::Compare || (usedOnce && function_[instruction.args[0]].op != Op::Compare);
    if (usages_[value].deferred) return;
  }
  selectArithmetic(value);
}

void select(ir::Function& function, const ir::Flow& flow, Target target, bool optimise, Selection& selection,
            const std::function<void()>& onSegment) {
  Selector(function, flow, target, optimise, selection).run(onSegment);
}

}  // namespace whilec::x86
