#include "lang/while/lowering.h"

namespace whilec::lang::whilelang {
namespace {

using ir::Op;
using ir::Routine;
using ir::Value;

constexpr Routine routineNamed(std::string_view symbol) {
  uint8_t number = 0;
  while (describe(Routine{number}).symbol != symbol) ++number;
  return Routine{number};
}

}  // namespace

Lowering::Lowering(const Syntax& syntax, const Options& options, ir::Function& function)
    : ExpressionLowering(syntax, options, function),
      readNumber_(routineNamed(options.dialect->functions.readNumber)),
      writeNumber_(routineNamed(options.dialect->functions.writeNumber)),
      readBoolean_(routineNamed(options.dialect->functions.readBoolean)),
      writeBoolean_(routineNamed(options.dialect->functions.writeBoolean)),
      variables_(syntax.symbols.size()) {}

void Lowering::lowerStatement(const Statement& statement) {
  switch (statement.action) {
    case Action::Declare: return declare(statement.target);
    case Action::Skip: return markStatement();
    case Action::Assign:
      markStatement();
      return builder_.set(variableOf(statement.target), valueOf(statement.value));
    case Action::Read:
      markStatement();
      return builder_.set(variableOf(statement.target), read(statement.target));
    case Action::Write: markStatement(); return write(statement.value);
    default: return;
  }
}

void Lowering::declare(Expression name) {
  const auto kind = typeOf(name) == Type::Natural ? ir::VariableKind::Natural : ir::VariableKind::Boolean;
  variables_[symbolOf(name)] =
      builder_.function().variables.add({syntax_.textOf(name), kind, nodes_[name].span.offset});
}

Value Lowering::read(Expression target) {
  const Value place = failure(kCannotRead(quote(syntax_.textOf(target))));
  if (typeOf(target) == Type::Natural) return builder_.call(readNumber_, ir::Type::I32, {place});
  // The course's reader sets only the low byte, and any but 0 means true.
  const Value byte = builder_.binary(Op::And, builder_.call(readBoolean_, ir::Type::I32, {place}), 0xFF);
  return builder_.compare(ir::Relation::NotEqual, byte, builder_.integer(0));
}

void Lowering::write(Expression value) {
  builder_.call(typeOf(value) == Type::Natural ? writeNumber_ : writeBoolean_, ir::Type::Void,
                {valueOf(value)});
}

Value Lowering::operand(Expression expression) {
  if (formOf(expression) == Form::Variable) return builder_.get(variableOf(expression));
  return builder_.integer(static_cast<int32_t>(nodes_[expression].value));
}

Value Lowering::arithmetic(Expression infix, Value left, Value right) {
  switch (formOf(infix)) {
    case Form::Add: return builder_.binary(Op::Add, left, right);
    case Form::Subtract: return builder_.binary(Op::Sub, left, right);
    case Form::Multiply: return builder_.binary(Op::Mul, left, right);
    default: return divide(infix, left, right);
  }
}

// A zero divisor is blamed on its own line, which need not be the statement's first.
Value Lowering::divide(Expression infix, Value left, Value right) {
  const ir::Function& function = builder_.function();
  if (!function.isConstant(right) || function[right].integer() == 0) {
    builder_.at(nodes_[nodes_.right(infix)].span.offset);
    builder_.check(right, failure(kDivisionByZero));
    builder_.at(current_->span.offset);
  }
  return builder_.binary(formOf(infix) == Form::Divide ? Op::UnsignedDiv : Op::UnsignedRem, left, right);
}

ir::Relation Lowering::relationOf(Form form) {
  switch (form) {
    case Form::Less: return ir::Relation::Below;
    case Form::LessEqual: return ir::Relation::BelowEqual;
    case Form::Greater: return ir::Relation::Above;
    case Form::GreaterEqual: return ir::Relation::AboveEqual;
    default: return ir::Relation::Equal;
  }
}

ir::Function lower(const Syntax& syntax, const Options& options) {
  ir::Function function(options.word);
  function.failsWithoutRuntime = true;
  Lowering(syntax, options, function).lowerStatements();
  return function;
}

}  // namespace whilec::lang::whilelang
