#include "lang/while/checker.h"

#include <charconv>

namespace whilec::lang::whilelang {
namespace {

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
constexpr Message<4> kBadOnlyOperand =
    defineMessage("operand-type", "{word} needs the type {wanted} here, but {value} has the type {type}");
constexpr Message<3> kNotPrintable =
    defineMessage("operand-type", "{word} takes only numbers and booleans, but {value} has the type {type}");
constexpr Message<4> kBadEquality = defineMessage("operand-type",
                                                  "'=' compares two values of one type, but {left} has the "
                                                  "type {left_type} and {right} has the type {right_type}");

}  // namespace

void Checker::run() {
  for (const StatementId id : syntax_.statements.keys()) {
    current_ = id;
    Statement& statement = syntax_.statements[id];
    if (statement.action == Action::Program) continue;
    if (statement.action == Action::Begin) declareLabels();
    statement.isBroken ? scopes_.resolveBroken(id) : checkStatement(statement);
  }
}

void Checker::checkStatement(Statement& statement) {
  if (statement.action == Action::Declare) return declare(statement);
  if (statement.action == Action::Label) return;
  if (statement.action == Action::Goto) return checkJump(statement);
  for (const Expression node : syntax_.nodesOf(current_)) nodes_[node].type = typeOf(node);
  if (elements_ > 0) refuseWholeArrays();
  if (statement.target) noteChange(statement.target);
  switch (statement.action) {
    case Action::Assign: return checkAssignment(statement.target, statement.value);
    case Action::Read: return checkPrintable(statement.target, "read");
    case Action::Write: return checkPrintable(statement.value, "write");
    case Action::For: return checkFor(statement);
    default:
      if (statement.value) checkCondition(statement.value, syntax_.spellings.of(statement.action));
  }
}

// A first value is checked before the name exists, so that it can use only earlier names.
void Checker::declare(const Statement& declaration) {
  const Expression name = declaration.target;
  if (declaration.value) checkExpression(declaration.value);
  if (declaration.bound) checkArraySize(declaration);
  const auto kind = declaration.bound        ? Symbol::Kind::Array
                    : declaration.isConstant ? Symbol::Kind::Constant
                                             : Symbol::Kind::Variable;
  if (!scopes_.declare(name, current_, kind))
    return report(Cause::DeclaredTwice, name, name, kDeclaredTwice(quoted(name)));
  if (!declaration.value) return;
  noteChange(name);
  checkAssignment(name, declaration.value);
}

void Checker::checkExpression(Expression root) {
  for (const Expression node : nodes_.nodesOf(root)) nodes_[node].type = typeOf(node);
  if (elements_ > 0) refuseWholeArrays();
}

void Checker::checkPrintable(Expression value, std::string_view word) {
  if (isWrong(value, Type::Natural) && isWrong(value, Type::Boolean))
    report(Cause::Misuse, value, value, kNotPrintable(quote(word), quoted(value), typeName(value)));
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
    case Form::Number: checkNumber(expression); [[fallthrough]];
    case Form::Truth:
    case Form::Text: return nodes_[expression].type;
    case Form::Name: return resolve(expression);
    case Form::Brackets: return nodes_[right].type;
    case Form::Not:
      if (isWrong(right, Type::Boolean))
        report(Cause::OperandType, expression, right, kBadNegation(quoted(right), typeName(right)));
      return Type::Boolean;
    case Form::And:
    case Form::Or: checkOperands(expression, Type::Boolean); return Type::Boolean;
    case Form::Equal: checkEquality(expression); return Type::Boolean;
    case Form::Increment:
    case Form::Decrement: return typeOfIncrement(expression);
    case Form::Length: return typeOfCall(expression, Type::String);
    case Form::Hour:
    case Form::Minute: return typeOfCall(expression, Type::Time);
    case Form::Element: return typeOfElement(expression);
    case Form::Arms: return typeOfArms(expression);
    case Form::Choose: return typeOfTernary(expression);
    default:
      if (isStringOperation(expression)) return typeOfStringOperation(expression);
      checkOperands(expression, Type::Natural);
      return isComparison(form) ? Type::Boolean : Type::Natural;
  }
}

Type Checker::resolve(Expression name) {
  if (!scopes_.resolve(name)) {
    if (scopes_.isFirstMiss(name)) report(Cause::Undeclared, name, name, kUndeclared(quoted(name)));
  } else if (syntax_.symbolOf(name).kind == Symbol::Kind::Label) {
    refuseLabel(name);
  }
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

void Checker::checkOperand(Expression node, Expression operand, std::string_view word, Type wanted) {
  if (isWrong(operand, wanted))
    report(Cause::OperandType, node, operand,
           kBadOnlyOperand(quote(word), syntax_.spellings.of(wanted), quoted(operand), typeName(operand)));
}

Type Checker::typeOfCall(Expression call, Type parameter) {
  checkOperand(call, nodes_.right(call), syntax_.spellings.of(nodes_[call].form), parameter);
  return Type::Natural;
}

void Checker::checkEquality(Expression equality) {
  const Expression left = nodes_.left(equality);
  const Expression right = nodes_.right(equality);
  if (isWrong(right, nodes_[left].type))
    report(Cause::OperandType, equality, right,
           kBadEquality(quoted(left), typeName(left), quoted(right), typeName(right)));
  checkPrintable(left, "=");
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
