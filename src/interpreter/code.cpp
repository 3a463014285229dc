#include "interpreter/code.h"

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include "interpreter/vectors.h"

namespace whilec::interpreter {
namespace {

using ir::Op;
using ir::Type;
using ir::Value;

uint32_t slotsFor(Type type) { return isVector(type) ? bitsOf(type) / 64 : 1; }

struct ValueUses {
  uint32_t count = 0;
  uint32_t stretch = 0;  // numbers the part of a block, between two Sets, that defines the value
  bool beyondStretch = false;
};

Table<Value, ValueUses> findUses(const ir::Function& function) {
  Table<Value, ValueUses> usages(function.values.size());
  uint32_t stretch = 0;
  const auto use = [&](Value operand) {
    ValueUses& usage = usages[function.resolve(operand)];
    ++usage.count;
    usage.beyondStretch = usage.beyondStretch || usage.stretch != stretch;
  };
  for (const ir::Block block : function.blocks.keys()) {
    ++stretch;
    for (const Value value : function.body(block)) {
      for (const Value operand : function.operands(value)) use(operand);
      if (function[value].op == Op::Set) ++stretch;
      usages[value].stretch = stretch;
    }
    const ir::BlockInfo& info = function[block];
    if (info.exit == ir::Exit::Branch) use(info.condition);
    ++stretch;  // An edge's moves overwrite slots too.
    for (const ir::Edge& edge : info.successors()) {
      for (const Value argument : function[edge.arguments]) use(argument);
    }
  }
  return usages;
}

bool isBranch(StepAction action) {
  return action == StepAction::BranchOnEqual || action == StepAction::BranchOnLess ||
         action == StepAction::BranchOnBelow || action == StepAction::BranchOnReals;
}

// The branch that does the work of a comparison too.
Step branchFor(Step comparison) {
  using ir::Relation;
  Relation& relation = comparison.computation.relation;
  comparison.result = kNoSlot;
  comparison.action = StepAction::BranchOnReals;
  if (comparison.computation.operand == Type::F64) return comparison;
  const auto isBasic = [](Relation which) {
    return which == Relation::Equal || which == Relation::Less || which == Relation::Below;
  };
  if (!isBasic(relation) && !isBasic(negated(relation))) {
    relation = mirrored(relation);
    std::swap(comparison.operands[0], comparison.operands[1]);
  }
  comparison.jumpsIf = isBasic(relation);
  comparison.action = isSigned(relation)     ? StepAction::BranchOnLess
                      : isUnsigned(relation) ? StepAction::BranchOnBelow
                                             : StepAction::BranchOnEqual;
  return comparison;
}

class StepWriter {
 public:
  StepWriter(const ir::Function& function, Address dataAddress, int vectorBits)
      : function_(function),
        dataAddress_(dataAddress),
        vectorBits_(vectorBits),
        usages_(findUses(function)),
        slots_(function.values.size(), kNoSlot),
        texts_(function.texts.size()),
        buffers_(function.variables.size()),
        starts_(function.blocks.size()),
        marks_(function.blocks.size()) {}

  StepCode run() {
    code_.slots.resize(function_.variables.size());
    zero_ = addSlots(1);
    placeData();
    for (const ir::StatementMark& mark : function_.statementMarks) marks_[mark.block].push_back(mark);
    follow({ir::kEntry});
    while (!waiting_.empty()) {
      const auto [branch, edge] = waiting_.back();
      waiting_.pop_back();
      const bool isDirect = edge.arguments.count == 0 && starts_[edge.target];
      code_.steps[branch].target = isDirect ? *starts_[edge.target] : here();
      if (!isDirect) follow(edge);
    }
    for (const auto& [jump, branch] : twins_) code_.steps[jump].target = code_.steps[branch].target;
    return std::move(code_);
  }

 private:
  Address place(std::string_view bytes) {
    const Address address = dataAddress_ + code_.data.size();
    code_.data.append(bytes) += '\0';
    return address;
  }

  void placeData() {
    scratch_ = place(std::string(ir::kScratchBytes, 0));
    for (const ir::TextId text : function_.texts.keys()) texts_[text] = place(function_.texts[text]);
    for (const ir::Variable variable : function_.variables.keys()) {
      if (function_.variables[variable].kind != ir::VariableKind::Buffer) continue;
      buffers_[variable] = place(std::string(2 * sizeof(Address), 0));
    }
  }

  ValueSlot addSlots(uint32_t count, int64_t bits = 0) {
    code_.slots.insert(code_.slots.end(), count, bits);
    return static_cast<ValueSlot>(code_.slots.size() - count);
  }

  int64_t firstBits(const ir::Instruction& instruction) const {
    switch (instruction.op) {
      case Op::Constant: return inEachLane(instruction.type, instruction.integer());
      case Op::TextAddress: return wrapped(function_.word, texts_[instruction.text()]);
      case Op::VariableAddress:
        if (function_.variables[instruction.variable].kind == ir::VariableKind::Array)
          return instruction.variable.number;
        return wrapped(function_.word, buffers_[instruction.variable]);
      case Op::HasVectors: return vectorBits_;
      default: return 0;
    }
  }

  ValueSlot slotOf(Value value) {
    value = function_.resolve(value);
    if (slots_[value] == kNoSlot) {
      slots_[value] = addSlots(slotsFor(function_[value].type), firstBits(function_[value]));
    }
    return slots_[value];
  }

  uint32_t here() const { return static_cast<uint32_t>(code_.steps.size()); }

  void add(Step step) {
    if (statement_) {
      step.startsStatement = true;
      step.offset = *statement_;
      statement_.reset();
    }
    code_.steps.push_back(step);
    computed_ = Value();
  }

  // A statement that has had no step gets an empty one.
  void endStatement() {
    if (statement_) add({});
  }

  // Lays out blocks one after another, until the way leads to one that has its place already.
  void follow(ir::Edge edge) {
    for (addMoves(edge); !starts_[edge.target]; addMoves(edge)) {
      endStatement();
      addBody(edge.target);
      const ir::BlockInfo& info = function_[edge.target];
      if (info.edgeCount() == 0)
        return add({.action = info.exit == ir::Exit::Return ? StepAction::Return : StepAction::Unreachable});
      edge = info.exit == ir::Exit::Branch ? addBranch(info) : info.edges[0];
    }
    addJump(*starts_[edge.target]);
  }

  // A jump to a loop's test repeats that test instead, which saves a step in each round (loop inversion).
  void addJump(uint32_t target) {
    if (!statement_ && target < here() && isBranch(code_.steps[target].action)) {
      Step inverted = code_.steps[target];
      inverted.jumpsIf = !inverted.jumpsIf;
      inverted.target = target + 1;
      add(inverted);
      twins_.emplace_back(here(), target);
    }
    add({.action = StepAction::Jump, .target = target});
  }

  void addBody(ir::Block block) {
    starts_[block] = here();
    computed_ = Value();
    auto mark = marks_[block].begin();
    const auto passMarksAfter = [&](Value previous) {
      for (; mark != marks_[block].end() && mark->previous == previous; ++mark) {
        endStatement();
        statement_ = mark->offset;
      }
    };
    passMarksAfter(Value());
    for (const Value value : function_.body(block)) {
      addInstruction(value);
      passMarksAfter(value);
    }
  }

  // Whether the last step computes this value, and only the next instruction wants it.
  bool isJustComputed(Value value) const {
    return function_.resolve(value) == computed_ && usages_[computed_].count == 1 && !statement_;
  }

  void addInstruction(Value value) {
    const ir::Instruction& instruction = function_[value];
    switch (instruction.op) {
      case Op::Copy:
      case Op::HasVectors:
      case Op::LeaveVectors: return;
      case Op::Get: return addAlias(value, instruction.variable.number);
      case Op::Set: return assign(instruction.variable.number, instruction.args[0]);
      case Op::SignExtend:  // Slots hold integers so already.
        if (isInteger(instruction.type)) return addAlias(value, slotOf(instruction.args[0]));
        [[fallthrough]];
      default: return compute(value, stepFor(value));
    }
  }

  void compute(Value value, Step step) {
    add(step);
    if (!isVector(function_[value].type)) computed_ = value;
  }

  // The value is what the slot holds now. It needs its own only if that may change before its last use.
  void addAlias(Value value, ValueSlot source) {
    if (usages_[value].beyondStretch) {
      compute(value, {.action = StepAction::Move, .result = slotOf(value), .operands = {source}});
    } else {
      slots_[value] = source;
    }
  }

  void assign(ValueSlot target, Value value) {
    if (!isJustComputed(value))
      return add({.action = StepAction::Move, .result = target, .operands = {slotOf(value)}});
    code_.steps.back().result = target;
    computed_ = Value();
  }

  Step stepFor(Value value) {
    const ir::Instruction& instruction = function_[value];
    const Op op = instruction.op;
    const auto operands = function_.operands(value);
    const Type first = operands.empty() ? Type::Void : function_[operands[0]].type;
    Step step{.computation = {op, instruction.type, first, instruction.relation},
              .result = slotOf(value),
              .offset = instruction.offset};
    if (op == Op::Call && instruction.routine == ir::Routine::WholeRemainder) {
      step.action = StepAction::WholeRemainder;
      step.operands = {slotOf(operands[0]), slotOf(operands[1])};
      return step;
    }
    if (op == Op::Call) {
      step.action = StepAction::Call;
      step.routine = instruction.routine;
      step.count = static_cast<uint8_t>(operands.size());
      step.passesLiterals = std::ranges::all_of(operands, [this](Value argument) {
        const Op source = function_[function_.resolve(argument)].op;
        return source == Op::Constant || source == Op::TextAddress;
      });
      step.target = static_cast<uint32_t>(code_.arguments.size());
      for (const Value argument : operands) code_.arguments.push_back(slotOf(argument));
      return step;
    }
    for (size_t i = 0; i < operands.size(); ++i) step.operands[i] = slotOf(operands[i]);
    if (familyOf(op) == ir::Family::Memory) return accessFor(instruction, step);
    if (op == Op::Check) {
      step.action = StepAction::Check;
      step.count = static_cast<uint8_t>(operands.size() - 1);
      step.routine = step.count == 1 ? ir::Routine::Fail : ir::Routine::FailWithNumber;
      return step;
    }
    step.action = isVector(instruction.type) || isVector(first) ? StepAction::Vector
                  : op == Op::Select                            ? StepAction::Select
                  : isDivision(op)                              ? StepAction::Divide
                                                                : static_cast<StepAction>(op);
    return step;
  }

  Step accessFor(const ir::Instruction& instruction, Step step) {
    const Op op = instruction.op;
    const bool stores = hasEffect(instruction);
    const Type type = stores ? function_[instruction.args[2]].type : instruction.type;
    const auto lanes = static_cast<uint8_t>(bitsOf(type) / bitsOf(laneOf(type)));
    if (op == Op::LoadElement || op == Op::StoreElement) {
      step.action = stores ? StepAction::StoreElement : StepAction::LoadElement;
      step.count = lanes;
      return step;
    }
    step.action = stores                            ? StepAction::Store
                  : op == Op::LoadByte && lanes > 1 ? StepAction::LoadBytes
                                                    : StepAction::Load;
    step.count = op == Op::LoadByte || op == Op::StoreByte ? lanes : bitsOf(type) / 8;
    if (op == Op::LoadScratch || op == Op::StoreScratch) {
      step.operands[1] = addSlots(1, static_cast<int64_t>(scratch_) + code_.slots[step.operands[1]]);
    }
    return step;
  }

  // Gives the edge that the steps run on into, and leaves the other for later.
  ir::Edge addBranch(const ir::BlockInfo& info) {
    if (isJustComputed(info.condition) && code_.steps.back().action == static_cast<StepAction>(Op::Compare)) {
      code_.steps.back() = branchFor(code_.steps.back());
    } else {
      add({.action = StepAction::BranchOnEqual,
           .jumpsIf = false,
           .operands = {slotOf(info.condition), zero_}});
    }
    const ir::Block yes = info.edges[0].target;
    const bool jumpsToYes = starts_[yes] || function_[yes].cold;
    code_.steps.back().jumpsIf = code_.steps.back().jumpsIf == jumpsToYes;
    waiting_.emplace_back(here() - 1, info.edges[jumpsToYes ? 0 : 1]);
    return info.edges[jumpsToYes ? 1 : 0];
  }

  void addMove(ValueSlot target, ValueSlot source, Type type) {
    if (target == source) return;
    for (uint32_t i = 0; i < slotsFor(type); ++i) {
      add({.action = StepAction::Move, .result = target + i, .operands = {source + i}});
    }
  }

  // The parameters are set all at once, so one that is also an argument is first saved.
  void addMoves(const ir::Edge& edge) {
    const auto parameters = function_[function_[edge.target].parameters];
    if (parameters.size() == 1 && isJustComputed(function_[edge.arguments][0]))
      return assign(slotOf(parameters[0]), computed_);
    std::vector<ValueSlot> sources;
    for (const Value argument : function_[edge.arguments]) {
      const ir::Instruction& source = function_[function_.resolve(argument)];
      sources.push_back(slotOf(argument));
      if (source.op != Op::Parameter || source.block != edge.target) continue;
      sources.back() = addSlots(slotsFor(source.type));
      addMove(sources.back(), slotOf(argument), source.type);
    }
    for (size_t i = 0; i < sources.size(); ++i) {
      addMove(slotOf(parameters[i]), sources[i], function_[parameters[i]].type);
    }
  }

  const ir::Function& function_;
  Address dataAddress_;
  int vectorBits_;
  StepCode code_;
  Table<Value, ValueUses> usages_;
  Table<Value, ValueSlot> slots_;
  ValueSlot zero_ = 0;  // the first after the variables
  Address scratch_ = 0;
  Table<ir::TextId, Address> texts_;
  Table<ir::Variable, Address> buffers_;
  Table<ir::Block, std::optional<uint32_t>> starts_;  // of those that were reached
  Table<ir::Block, std::vector<ir::StatementMark>> marks_;
  std::vector<std::pair<uint32_t, ir::Edge>> waiting_;  // branches, and where they jump
  std::vector<std::pair<uint32_t, uint32_t>> twins_;    // jumps, and the branches whose targets they share
  Value computed_;                     // the scalar that the last step gives, if that is in this block
  std::optional<uint32_t> statement_;  // the offset of a mark that waits for its first step
};

}  // namespace

StepCode layOut(const ir::Function& function, Address dataAddress, int vectorBits) {
  return StepWriter(function, dataAddress, vectorBits).run();
}

}  // namespace whilec::interpreter
