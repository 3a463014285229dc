#include "lang/while/checker.h"

#include <charconv>

namespace whilec::lang::whilelang {
namespace {

constexpr Message<1> kDeclaredTwice = defineMessage("declared-twice", "{name} is declared twice");
constexpr Message<1> kUndeclared = defineMessage("undeclared-name", "{name} is not declared");
constexpr Message<2> kTooLarge =
    defineMessage("number-too-large", "the number {number} is too large: the largest is {limit}");
constexpr Message<4> kBadAssignment = defineMessage(
    "assignment-type",
    "{name} has the type {wanted}, so it cannot be assigned {value}, which has the type {type}");
constexpr Message<3> kBadCondition = defineMessage(
    "condition-type", "the condition of {keyword} must be a boolean, but {value} has the type {type}");
constexpr Message<4> kBadOperand = defineMessage(
    "operand-type", "{sign} needs the type {wanted} on each side, but {value} has the type {type}");
constexpr Message<2> kBadNegation =
    defineMessage("operand-type", "'not' needs a boolean, but {value} has the type {type}");
constexpr Message<4> kBadEquality = defineMessage("operand-type",
                                                  "'=' compares two values of one type, but {left} has the "
                                                  "type {left_type} and {right} has the type {right_type}");

}  // namespace

void Checker::run() {
  for (const StatementId id : syntax_.statements.keys()) {
    current_ = id;
    const Statement& statement = syntax_.statements[id];
    if (statement.action == Action::Program) continue;
    statement.isBroken ? scopes_.resolveBroken(id) : checkStatement(statement);
  }
}

void Checker::checkStatement(const Statement& statement) {
  if (statement.action == Action::Declare) return declare(statement.target);
  for (const Expression node : syntax_.nodesOf(current_)) nodes_[node].type = typeOf(node);
  switch (statement.action) {
    case Action::Assign: return checkAssignment(statement.target, statement.value);
    case Action::While:
    case Action::If:
    case Action::ElseIf: return checkCondition(statement.value, syntax_.spellings.of(statement.action));
    default: return;
  }
}

void Checker::declare(Expression name) {
  if (!scopes_.declare(name, current_))
    report(Cause::DeclaredTwice, name, name, kDeclaredTwice(quoted(name)));
}

void Checker::checkAssignment(Expression target, Expression value) {
  if (isWrong(value, nodes_[target].type))
    report(Cause::AssignedType, value, value,
           kBadAssignment(quoted(target), typeName(target), quoted(value), typeName(value)));
}

void Checker::checkCondition(Expression condition, std::string_view keyword) {
  if (isWrong(condition, Type::Boolean))
    report(Cause::ConditionType, condition, condition,
           kBadCondition(quote(keyword), quoted(condition), typeName(condition)));
}

Type Checker::typeOf(Expression expression) {
  const Form form = nodes_[expression].form;
  const Expression right = nodes_.right(expression);
  switch (form) {
    case Form::Number: checkNumber(expression); return Type::Natural;
    case Form::Truth: return Type::Boolean;
    case Form::Name: return resolve(expression);
    case Form::Brackets: return nodes_[right].type;
    case Form::Not:
      if (isWrong(right, Type::Boolean))
        report(Cause::OperandType, expression, right, kBadNegation(quoted(right), typeName(right)));
      return Type::Boolean;
    case Form::And:
    case Form::Or: checkOperands(expression, Type::Boolean); return Type::Boolean;
    case Form::Equal: checkEquality(expression); return Type::Boolean;
    default:
      checkOperands(expression, Type::Natural);
      return isComparison(form) ? Type::Boolean : Type::Natural;
  }
}

Type Checker::resolve(Expression name) {
  if (!scopes_.resolve(name) && scopes_.isFirstMiss(name))
    report(Cause::Undeclared, name, name, kUndeclared(quoted(name)));
  return nodes_[name].type;
}

void Checker::checkNumber(Expression number) {
  constexpr uint32_t kSafeDigits = 9;
  if (nodes_[number].span.length <= kSafeDigits) return;
  const std::string_view digits = syntax_.textOf(number);
  uint32_t value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc())
    report(Cause::TooLarge, number, number, kTooLarge(quote(digits), UINT32_MAX));
}

void Checker::checkOperands(Expression infix, Type wanted) {
  for (const Expression operand : {nodes_.left(infix), nodes_.right(infix)}) {
    if (!isWrong(operand, wanted)) continue;
    report(Cause::OperandType, infix, operand,
           kBadOperand(quote(syntax_.spellings.of(nodes_[infix].form)), syntax_.spellings.of(wanted),
                       quoted(operand), typeName(operand)));
  }
}

void Checker::checkEquality(Expression equality) {
  const Expression left = nodes_.left(equality);
  const Expression right = nodes_.right(equality);
  if (isWrong(right, nodes_[left].type))
    report(Cause::OperandType, equality, right,
           kBadEquality(quoted(left), typeName(left), quoted(right), typeName(right)));
}

bool Checker::isWrong(Expression expression, Type wanted) const {
  const Type found = nodes_[expression].type;
  return found != wanted && found != Type::Unknown && wanted != Type::Unknown && mistyped_ != current_;
}

void Checker::report(Cause cause, Expression node, Expression place, Text text) {
  if (cause >= Cause::OperandType) mistyped_ = current_;
  syntax_.report(cause, current_, nodes_[place].span, std::move(text), node);
}

void check(Syntax& syntax, const Options& /*options*/) { Checker(syntax).run(); }

}  // namespace whilec::lang::whilelang
