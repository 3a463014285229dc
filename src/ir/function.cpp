#include "ir/function.h"

#include <algorithm>
#include <utility>

namespace whilec::ir {

ValueList Function::addList(std::span<const Value> items) {
  const ValueList list{static_cast<uint32_t>(lists.size()), static_cast<uint32_t>(items.size())};
  lists.insert(lists.end(), items.begin(), items.end());
  return list;
}

Type Function::typeOf(Variable variable) const {
  switch (variables[variable].kind) {
    case VariableKind::Real: return Type::F64;
    case VariableKind::Word:
    case VariableKind::String:
    case VariableKind::Buffer: return word;
    case VariableKind::Array: return Type::Void;
    default: return Type::I32;
  }
}

uint32_t Function::originOf(Value parameter, Value argument) const {
  const auto found = std::ranges::lower_bound(assignments, Assignment{parameter, argument});
  const bool known =
      found != assignments.end() && found->parameter == parameter && found->argument == argument;
  return known ? found->offset : kNoOffset;
}

Value& Function::constantSlot(Type type, int64_t bits) {
  const auto folded = static_cast<uint64_t>(bits) ^ (static_cast<uint64_t>(bits) >> 32U);
  for (size_t place = (folded * 0x9E3779B97F4A7C15U) >> 32U;; ++place) {
    Value& slot = constants_[place & (constants_.size() - 1)];
    if (!slot || (values[slot].integer() == bits && values[slot].type == type)) return slot;
  }
}

Value Function::constant(Type type, int64_t bits) {
  if (type == Type::I32 || type == Type::I32x8) bits = static_cast<int32_t>(bits);
  if (size_t{constantCount_} * 2 >= constants_.size()) {
    const size_t size = std::max<size_t>(64, constants_.size() * 4);
    for (const Value old : std::exchange(constants_, std::vector<Value>(size))) {
      if (old) constantSlot(values[old].type, values[old].integer()) = old;
    }
  }
  Value& slot = constantSlot(type, bits);
  if (!slot) {
    const auto word64 = static_cast<uint64_t>(bits);
    const Value low(static_cast<uint32_t>(word64));
    const Value high(static_cast<uint32_t>(word64 >> 32U));
    slot = values.add({.op = Op::Constant, .type = type, .args = {low, high}});
    ++constantCount_;
  }
  return slot;
}

void Function::compact() {
  const Table<Value, Instruction> old = std::exchange(values, {});
  values.reserve(old.size());
  constants_.clear();
  constantCount_ = 0;
  Table<Value, Value> numbers(old.size());
  const auto renumber = [&](Value& value) {
    if (!numbers[value]) {
      const Instruction& instruction = old[value];
      numbers[value] = instruction.op == Op::Constant ? constant(instruction.type, instruction.integer())
                                                      : values.add(instruction);
    }
    value = numbers[value];
  };

  for (const Block block : blocks.keys()) {
    BlockInfo& info = blocks[block];
    std::ranges::for_each((*this)[info.parameters], renumber);
    info.last = Value();
    for (Value value : Body(old, std::exchange(info.first, Value()))) {
      renumber(value);
      for (size_t i = 0; i < operands(value).size(); ++i) {
        Value operand = operands(value)[i];
        renumber(operand);
        operands(value)[i] = operand;
      }
      append(block, value);
    }
    if (info.exit == Exit::Branch) renumber(info.condition);
    for (const Edge& edge : info.successors()) std::ranges::for_each((*this)[edge.arguments], renumber);
  }
  for (Assignment& assignment : assignments)
    assignment = {numbers[assignment.parameter], numbers[assignment.argument], assignment.offset};
  std::ranges::sort(assignments);
}

}  // namespace whilec::ir
