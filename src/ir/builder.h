// Appends instructions to a function. Lowering and the optimiser's passes both write through it.
#pragma once

#include <initializer_list>

#include "ir/function.h"
#include "support/locale.h"

namespace whilec::ir {

class Builder {
 public:
  // Starts at the entry block, which it makes if the function is empty.
  explicit Builder(Function& function);

  Function& function() { return function_; }
  Block block() const { return block_; }
  Block addBlock(std::string_view purpose, bool cold = false) { return function_.addBlock(purpose, cold); }
  Value addParameter(Block block, Type type, Variable variable = {});
  void enter(Block block) { block_ = block; }
  // The source offset that the following instructions come from.
  void at(uint32_t offset) { offset_ = offset; }
  // The statement at this source offset starts here, each time that it runs.
  void markStatement(uint32_t offset, uint32_t end = kNoOffset) {
    if (function_.marksStatements)
      function_.statementMarks.push_back({offset, end, block_, function_[block_].last});
  }
  // Where a statement's condition should branch to reach `target`. If statements are marked, that is a new
  // block, which sets Function::outcome on the way.
  Block noteOutcome(Block target, bool holds);

  Value integer(int64_t number) { return function_.constant(Type::I32, number); }
  Value word(int64_t number) { return function_.constant(function_.word, number); }
  Value real(double number) { return function_.constant(Type::F64, std::bit_cast<int64_t>(number)); }
  Value text(std::string bytes);
  Value address(Variable buffer);
  // The text "FILE:LINE: runtime error: REASON" and a line end, for the current offset.
  Value failure(const Source& source, std::string_view reason);

  Value emit(Instruction instruction) {
    instruction.offset = offset_;
    const Value value = function_.values.add(instruction);
    function_.append(block_, value);
    return value;
  }
  [[gnu::flatten]] Value get(Variable variable) {
    return emit({.op = Op::Get, .type = function_.typeOf(variable), .variable = variable});
  }
  [[gnu::flatten]] void set(Variable variable, Value value) {
    emit({.op = Op::Set, .args = {value}, .variable = variable});
  }
  Value loadByte(Value base, Value index) {
    return emit({.op = Op::LoadByte, .type = Type::I32, .args = {base, index}});
  }
  Value loadWord(Value base, Value index) {
    return emit({.op = Op::LoadWord, .type = function_.word, .args = {base, index}});
  }
  void storeByte(Value base, Value index, Value byte) {
    emit({.op = Op::StoreByte, .args = {base, index, byte}});
  }
  // These do not check the position.
  Value loadElement(Variable array, Value position) {
    return emit({.op = Op::LoadElement, .type = Type::I32, .args = {addressOfArray(array), position}});
  }
  void storeElement(Variable array, Value position, Value element) {
    emit({.op = Op::StoreElement, .args = {addressOfArray(array), position, element}});
  }

  [[gnu::flatten]] Value binary(Op op, Value left, Value right) {
    return emit({.op = op, .type = function_[left].type, .args = {left, right}});
  }
  Value binary(Op op, Value left, int64_t right);
  Value unary(Op op, Type type, Value operand) { return emit({.op = op, .type = type, .args = {operand}}); }
  // ZeroExtend, SignExtend or Truncate; nothing if the operand has the type already.
  Value resize(Op op, Type type, Value operand) {
    return function_[operand].type == type ? operand : unary(op, type, operand);
  }
  Value compare(Relation relation, Value left, Value right) {
    return emit({.op = Op::Compare, .type = Type::I32, .relation = relation, .args = {left, right}});
  }
  Value select(Value condition, Value yes, Value no) {
    return emit({.op = Op::Select, .type = function_[yes].type, .args = {condition, yes, no}});
  }
  // At most six arguments.
  Value call(Routine routine, Type result, std::initializer_list<Value> arguments = {});
  void check(Value condition, Value message) { emit({.op = Op::Check, .args = {condition, message}}); }
  // Fails, at the current offset, unless the position lies in the array.
  void checkPosition(Variable array, Value position, const Source& source, Locale locale);

  // Each of these ends the current block. One that is never ended must never be left.
  void jump(Block target, std::span<const Value> arguments = {});
  void jump(Block target, Value argument) { jump(target, {&argument, 1}); }
  void branch(Value condition, Block yes, Block no);
  void finish();

 private:
  BlockInfo& end(Exit exit);
  Value addressOfArray(Variable array);

  Function& function_;
  Block block_ = kEntry;
  uint32_t offset_ = kNoOffset;
  Table<Variable, Value> arrays_;  // one address for each, so that equal accesses have equal operands
};

}  // namespace whilec::ir
