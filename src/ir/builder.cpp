#include "ir/builder.h"

namespace whilec::ir {

Builder::Builder(Function& function) : function_(function) {
  if (function.blocks.empty()) addBlock("start");
}

Value Builder::addParameter(Block block, Type type, Variable variable) {
  const Value parameter = function_.values.add(
      {.op = Op::Parameter, .type = type, .offset = offset_, .variable = variable, .block = block});
  ValueList& list = function_[block].parameters;
  if (list.start + list.count != function_.lists.size()) {
    const std::vector<Value> earlier(function_[list].begin(), function_[list].end());
    list = function_.addList(earlier);
  }
  function_.lists.push_back(parameter);
  ++list.count;
  return parameter;
}

Value Builder::text(std::string bytes) {
  const Text text = function_.texts.add({});
  function_.texts[text] = std::move(bytes);
  return function_.values.add({.op = Op::TextAddress, .type = function_.word, .args = {Value(text.number)}});
}

Value Builder::address(Variable buffer) {
  return function_.values.add({.op = Op::VariableAddress, .type = function_.word, .variable = buffer});
}

Value Builder::failure(const Source& source, std::string_view reason) {
  const std::string place = source.name() + ':' + std::to_string(source.lineOf(offset_)) + ": ";
  return text((source.showsPlaces() ? place : "") + "runtime error: " + std::string(reason) + '\n');
}

Value Builder::binary(Op op, Value left, int64_t right) {
  return binary(op, left, function_.constant(isShift(op) ? Type::I32 : function_[left].type, right));
}

Value Builder::call(Routine routine, Type result, std::initializer_list<Value> arguments) {
  const ValueList list = function_.addList(arguments);
  return emit(
      {.op = Op::Call, .type = result, .routine = routine, .args = {Value(list.start), Value(list.count)}});
}

BlockInfo& Builder::end(Exit exit) {
  BlockInfo& info = function_[block_];
  info.exit = exit;
  info.exitOffset = offset_;
  info.condition = Value();
  return info;
}

void Builder::jump(Block target, std::span<const Value> arguments) {
  end(Exit::Jump).edges[0] = {target, function_.addList(arguments)};
}

void Builder::branch(Value condition, Block yes, Block no) {
  BlockInfo& info = end(Exit::Branch);
  info.condition = condition;
  info.edges = {Edge{yes}, Edge{no}};
}

void Builder::finish() { end(Exit::Return); }

}  // namespace whilec::ir
