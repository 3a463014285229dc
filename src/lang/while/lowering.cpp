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

constexpr ir::VariableKind kindOf(Type type) {
  switch (type) {
    case Type::Boolean: return ir::VariableKind::Boolean;
    case Type::String: return ir::VariableKind::Length;
    case Type::Time: return ir::VariableKind::Time;
    default: return ir::VariableKind::Natural;
  }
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
    case Action::Declare: return declare(statement);
    case Action::Skip: return markStatement();
    case Action::Assign:
    case Action::Read: return assign(statement);
    case Action::Write: markStatement(); return write(statement.value);
    case Action::For: return forLoop(statement);
    case Action::Repeat: return repeat();
    case Action::Until: return until(statement);
    case Action::Label: return label(statement);
    case Action::Goto: return jump(statement);
    default: return;
  }
}

void Lowering::declare(const Statement& declaration) {
  const Expression name = declaration.target;
  ir::VariableInfo info{syntax_.textOf(name), kindOf(typeOf(name)), nodes_[name].span.offset};
  if (declaration.bound) {
    info.kind = ir::VariableKind::Array;
    info.length = nodes_[declaration.bound].value;
  }
  variables_[symbolOf(name)] = builder_.function().variables.add(info);
  if (declaration.value) assign(declaration);
}

// Of the statement's value, or else of what it reads. A position is worked out first.
void Lowering::assign(const Statement& statement) {
  markStatement();
  const Expression target = statement.target;
  const Value position = formOf(target) == Form::Element ? positionOf(target) : Value();
  const Value value = statement.value ? valueOf(statement.value) : read(target);
  position ? builder_.storeElement(variableOf(left(target)), position, value)
           : builder_.set(variableOf(target), value);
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
  switch (formOf(expression)) {
    case Form::Variable: return builder_.get(variableOf(expression));
    case Form::Number:
    case Form::Truth: return builder_.integer(static_cast<int32_t>(nodes_[expression].value));
    case Form::Choose: return ternary(expression);
    case Form::Increment:
    case Form::Decrement: return increment(expression);
    case Form::Element: return builder_.loadElement(variableOf(left(expression)), positionOf(expression));
    case Form::Text: return lengthOf(expression);
    case Form::Length: return valueOf(right(expression));
    default: return partOfTime(expression);
  }
}

Value Lowering::arithmetic(Expression infix, Value left, Value right) {
  switch (formOf(infix)) {
    case Form::Add: return builder_.binary(Op::Add, left, right);
    case Form::Subtract: return builder_.binary(Op::Sub, left, right);
    case Form::Multiply: return builder_.binary(Op::Mul, left, right);
    case Form::Power: return power(left, right);
    case Form::ShiftLeft:
    case Form::ShiftRight: return shift(formOf(infix), left, right);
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
