#include "exercise/step_counter.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "ir/builder.h"

namespace whilec::exercise {
namespace {

using ir::Op;
using ir::Value;

// Which argument is the count of the bytes that a routine goes through.
std::optional<size_t> lengthArgument(ir::Routine routine) {
  using ir::Routine;
  switch (routine) {
    case Routine::CompareTexts:
    case Routine::ContainsText:
    case Routine::ContainsCharacter: return 1;
    case Routine::AssignString:
    case Routine::EqualBytes: return 2;
    case Routine::AppendString:
    case Routine::PrependString: return 4;
    default: return std::nullopt;
  }
}

// Every loop has a block that leads back to one that is no later than itself.
bool leadsBack(const ir::Function& function, ir::Block block) {
  return std::ranges::any_of(function[block].successors(),
                             [block](const ir::Edge& edge) { return edge.target.number <= block.number; });
}

}  // namespace

void addStepCounter(ir::Function& function, uint64_t limit) {
  constexpr int kLogOfBytesInStep = 3;
  ir::Builder builder(function);
  const ir::Variable counter = function.variables.add({.name = {}, .kind = ir::VariableKind::Word});
  const Value most = builder.word(static_cast<int64_t>(limit));
  const Value message = builder.text(std::string(kOutOfSteps));
  for (const ir::Block block : function.blocks.keys()) {
    int64_t steps = 1;
    std::vector<Value> lengths;
    for (const Value value : function.body(block)) {
      const ir::Instruction& instruction = function[value];
      if (instruction.op != Op::Get) ++steps;
      if (instruction.op != Op::Call) continue;
      if (const auto argument = lengthArgument(instruction.routine))
        lengths.push_back(function.operands(value)[*argument]);
    }
    const bool checks = leadsBack(function, block) || function[block].exit == ir::Exit::Return;
    if (steps == 1 && !checks) continue;

    builder.enter(block);
    Value count = builder.binary(Op::Add, builder.get(counter), steps);
    for (const Value length : lengths)
      count = builder.binary(Op::Add, count, builder.binary(Op::ShiftRight, length, kLogOfBytesInStep));
    builder.set(counter, count);
    if (checks) builder.check(builder.compare(ir::Relation::LessEqual, builder.get(counter), most), message);
  }
}

}  // namespace whilec::exercise
