#include "ir/builder.h"

#include <utility>

#include "support/message.h"

namespace whilec::ir {
namespace {

constexpr Message<3> kPastTheEnd = defineMessage(
    "position-past-end", "position {position} is past the end of '{name}', whose size is {size}");

std::string failureText(const Source& source, uint32_t offset, std::string_view reason) {
  const std::string place = source.name() + ':' + std::to_string(source.lineOf(offset)) + ": ";
  return (source.showsPlaces() ? place : "") + "runtime error: " + std::string(reason) + '\n';
}

}  // namespace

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
  const TextId text = function_.texts.add({});
  function_.texts[text] = std::move(bytes);
  return function_.values.add({.op = Op::TextAddress, .type = function_.word, .args = {Value(text.number)}});
}

Value Builder::address(Variable buffer) {
  return function_.values.add({.op = Op::VariableAddress, .type = function_.word, .variable = buffer});
}

Value Builder::failure(const Source& source, std::string_view reason) {
  return text(failureText(source, offset_, reason));
}

Value Builder::addressOfArray(Variable array) {
  arrays_.resize(function_.variables.size());
  if (!arrays_[array]) arrays_[array] = address(array);
  return arrays_[array];
}

void Builder::checkPosition(Variable array, Value position, const Source& source, Locale locale) {
  const VariableInfo& info = function_.variables[array];
  if (function_.isConstant(position) && static_cast<uint32_t>(function_[position].integer()) < info.length)
    return;
  const std::string_view gap("\0", 1);  // which no name holds
  const std::string reason = kPastTheEnd(gap, info.name, info.length).in(locale);
  std::string format = formatOf(failureText(source, offset_, reason));
  format.replace(format.find(gap), gap.size(), "%u");
  const Value isInside = compare(Relation::Below, position, integer(info.length));
  emit({.op = Op::Check, .args = {isInside, text(std::move(format)), position}});
}

Block Builder::noteOutcome(Block target, bool holds) {
  if (!function_.marksStatements) return target;
  if (!function_.outcome)
    function_.outcome = function_.variables.add({.name = {}, .kind = VariableKind::Boolean});
  const Block from = std::exchange(block_, addBlock("outcome"));
  set(function_.outcome, integer(holds ? 1 : 0));
  jump(target);
  return std::exchange(block_, from);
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
