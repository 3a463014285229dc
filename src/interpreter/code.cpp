#include "interpreter/code.h"

#include <optional>
#include <string_view>
#include <utility>

#include "interpreter/vectors.h"

namespace whilec::interpreter {
namespace {

using ir::Op;
using ir::Type;
using ir::Value;

constexpr Slot kNoSlot = UINT32_MAX;

uint32_t slotsFor(Type type) { return isVector(type) ? bitsOf(type) / 64 : 1; }

class Layout {
 public:
  Layout(const ir::Function& function, Address dataAddress, int vectorBits)
      : function_(function),
        dataAddress_(dataAddress),
        vectorBits_(vectorBits),
        slots_(function.values.size(), kNoSlot),
        texts_(function.texts.size()),
        buffers_(function.variables.size()),
        starts_(function.blocks.size()),
        marks_(function.blocks.size()) {}

  Code run() {
    code_.slots.resize(function_.variables.size());
    placeData();
    for (const ir::StatementMark& mark : function_.statementMarks) marks_[mark.block].push_back(mark);
    // A block that nothing leads to may use values that are gone.
    for (reach(ir::kEntry); !waiting_.empty();) {
      const ir::Block block = waiting_.back();
      waiting_.pop_back();
      addBlock(block);
    }
    for (const auto& [step, operand, target] : jumps_) code_.steps[step].operands[operand] = *starts_[target];
    return std::move(code_);
  }

 private:
  struct PendingJump {
    size_t step;
    size_t operand;
    ir::Block target;
  };

  Address place(std::string_view bytes) {
    const Address address = dataAddress_ + code_.data.size();
    code_.data.append(bytes) += '\0';
    return address;
  }

  void placeData() {
    scratch_ = place(std::string(ir::kScratchBytes, 0));
    for (const ir::Text text : function_.texts.keys()) texts_[text] = place(function_.texts[text]);
    for (const ir::Variable variable : function_.variables.keys()) {
      if (function_.variables[variable].kind != ir::VariableKind::Buffer) continue;
      buffers_[variable] = place(std::string(2 * sizeof(Address), 0));
    }
  }

  Slot addSlots(uint32_t count, int64_t bits = 0) {
    code_.slots.insert(code_.slots.end(), count, bits);
    return static_cast<Slot>(code_.slots.size() - count);
  }

  int64_t firstBits(const ir::Instruction& instruction) const {
    switch (instruction.op) {
      case Op::Constant: return inEachLane(instruction.type, instruction.integer());
      case Op::TextAddress: return wrapped(function_.word, texts_[instruction.text()]);
      case Op::VariableAddress: return wrapped(function_.word, buffers_[instruction.variable]);
      case Op::HasVectors: return vectorBits_;
      default: return 0;
    }
  }

  Slot slotOf(Value value) {
    value = function_.resolve(value);
    if (slots_[value] == kNoSlot) {
      slots_[value] = addSlots(slotsFor(function_[value].type), firstBits(function_[value]));
    }
    return slots_[value];
  }

  void reach(ir::Block block) {
    if (starts_[block]) return;
    starts_[block] = 0;
    waiting_.push_back(block);
  }

  uint32_t here() const { return static_cast<uint32_t>(code_.steps.size()); }

  void addBlock(ir::Block block) {
    starts_[block] = here();
    auto mark = marks_[block].begin();
    const auto addMarksAfter = [&](Value previous) {
      for (; mark != marks_[block].end() && mark->previous == previous; ++mark) {
        code_.steps.push_back({.action = Action::Statement, .operands = {mark->offset}});
      }
    };
    addMarksAfter(Value());
    for (const Value value : function_.body(block)) {
      const Op op = function_[value].op;
      if (op != Op::Copy && op != Op::HasVectors && op != Op::LeaveVectors)
        code_.steps.push_back(stepFor(value));
      addMarksAfter(value);
    }
    addExit(function_[block]);
  }

  Step stepFor(Value value) {
    const ir::Instruction& instruction = function_[value];
    const auto operands = function_.operands(value);
    const Type first = operands.empty() ? Type::Void : function_[operands[0]].type;
    Step step{.computation = {instruction.op, instruction.type, first, instruction.relation},
              .result = slotOf(value)};
    if (instruction.op == Op::Call) {
      step.action = Action::Call;
      step.routine = instruction.routine;
      step.operands = {static_cast<uint32_t>(code_.arguments.size()), static_cast<uint32_t>(operands.size())};
      for (const Value argument : operands) code_.arguments.push_back(slotOf(argument));
      return step;
    }
    step.operands.fill(step.result);
    for (size_t i = 0; i < operands.size(); ++i) step.operands[i] = slotOf(operands[i]);
    if (familyOf(instruction.op) == ir::Family::Memory) return accessFor(instruction, step);
    step.action = isVector(instruction.type) || isVector(first) ? Action::Vector
                  : instruction.op == Op::Check                 ? Action::Check
                  : instruction.op == Op::Select                ? Action::Select
                  : isDivision(instruction.op)                  ? Action::Divide
                                                                : Action::Compute;
    return step;
  }

  Step accessFor(const ir::Instruction& instruction, Step step) {
    const Op op = instruction.op;
    if (op == Op::Get)
      return {.action = Action::Move, .result = step.result, .operands = {instruction.variable.number}};
    if (op == Op::Set)
      return {.action = Action::Set, .result = instruction.variable.number, .operands = step.operands};
    const bool stores = hasEffect(instruction);
    const Type type = stores ? function_[instruction.args[2]].type : instruction.type;
    step.action = stores ? Action::Store : Action::Load;
    step.bytes = op == Op::LoadByte || op == Op::StoreByte ? 1 : bitsOf(type) / 8;
    if (op == Op::LoadScratch || op == Op::StoreScratch) {
      step.operands[1] = addSlots(1, static_cast<int64_t>(scratch_) + code_.slots[step.operands[1]]);
    }
    return step;
  }

  void addExit(const ir::BlockInfo& info) {
    if (info.exit == ir::Exit::Jump) return addEdge(info.edges[0]);
    if (info.exit != ir::Exit::Branch) {
      return code_.steps.push_back(
          {.action = info.exit == ir::Exit::Return ? Action::Return : Action::Unreachable});
    }
    const size_t branch = here();
    code_.steps.push_back({.action = Action::Branch, .operands = {slotOf(info.condition)}});
    for (size_t operand = 1; operand <= 2; ++operand) {
      const ir::Edge& edge = info.edges[operand - 1];
      code_.steps[branch].operands[operand] = here();
      if (edge.arguments.count > 0) {
        addEdge(edge);
      } else {
        aim(branch, operand, edge.target);
      }
    }
  }

  void aim(size_t step, size_t operand, ir::Block target) {
    jumps_.push_back({step, operand, target});
    reach(target);
  }

  void addMove(Slot target, Slot source, Type type) {
    if (target == source) return;
    for (uint32_t i = 0; i < slotsFor(type); ++i) {
      code_.steps.push_back({.action = Action::Move, .result = target + i, .operands = {source + i}});
    }
  }

  // The parameters are set all at once, so one that is also an argument is first saved.
  void addEdge(const ir::Edge& edge) {
    const auto parameters = function_[function_[edge.target].parameters];
    std::vector<Slot> sources;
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
    aim(here(), 1, edge.target);
    code_.steps.push_back({.action = Action::Jump});
  }

  const ir::Function& function_;
  Address dataAddress_;
  int vectorBits_;
  Code code_;
  Table<Value, Slot> slots_;
  Address scratch_ = 0;
  Table<ir::Text, Address> texts_;
  Table<ir::Variable, Address> buffers_;
  Table<ir::Block, std::optional<uint32_t>> starts_;  // of those that were reached
  Table<ir::Block, std::vector<ir::StatementMark>> marks_;
  std::vector<ir::Block> waiting_;
  std::vector<PendingJump> jumps_;
};

}  // namespace

Code layOut(const ir::Function& function, Address dataAddress, int vectorBits) {
  return Layout(function, dataAddress, vectorBits).run();
}

}  // namespace whilec::interpreter
