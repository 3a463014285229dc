// Finds the variable behind each name, and the type of each value.
#include <charconv>
#include <cmath>

#include "lang/pseudo/pseudo.h"
#include "lang/pseudo/types.h"
#include "lang/scopes.h"

namespace whilec::lang::pseudo {
namespace {

constexpr Message<1> kDeclaredTwice = defineMessage("declared-twice", "{name} is declared already");
constexpr Message<1> kOutOfScope = defineMessage("out-of-scope", "{name} is not visible here");
constexpr Message<1> kUndeclared = defineMessage("undeclared", "{name} is not declared");
constexpr Message<> kHugeInteger = defineMessage(
    "number-too-large", "this number does not fit an Intero, which runs from -2147483648 to 2147483647");
constexpr Message<> kHugeReal =
    defineMessage("number-too-large", "this number does not fit a Reale, which ends near 1.8e308");
constexpr Message<3> kWrongOperands =
    defineMessage("operand-types", "{operator} cannot take operands of the types {left} and {right}");
constexpr Message<2> kIncomparable =
    defineMessage("comparison-types", "the type {left} cannot be compared with the type {right}");
constexpr Message<3> kUnassignable = defineMessage(
    "assignment-types", "a value of the type {given} cannot be assigned to {name}, whose type is {wanted}");

class Checker {
 public:
  explicit Checker(Syntax& syntax) : syntax_(syntax), nodes_(syntax.nodes), scopes_(syntax) {}

  void run() {
    for (const StatementId id : syntax_.statements.keys()) {
      current_ = id;
      const Statement& statement = syntax_.statements[id];
      if (closesBlock(statement.action)) scopes_.closeBlock(id);
      statement.isBroken ? scopes_.resolveBroken(id) : checkStatement(statement);
    }
  }

 private:
  void checkStatement(const Statement& statement) {
    if (statement.action == Action::Declare) {
      if (!scopes_.declare(statement.target, current_))
        report(Cause::DeclaredTwice, statement.target, kDeclaredTwice(quoted(statement.target)));
      return;
    }
    for (const Expression node : syntax_.nodesOf(current_)) nodes_[node].type = typeOf(node);
    if (statement.action == Action::Assign) checkAssignment(statement.target, statement.value);
  }

  void checkAssignment(Expression target, Expression value) {
    const Type wanted = nodes_[target].type;
    const Type given = nodes_[value].type;
    if (wanted == Type::Unknown || given == Type::Unknown) return;
    if (wanted == Type::String ? isText(given) : isNumber(given)) return;
    report(Cause::AssignedType, value, kUnassignable(nameOf(given), quoted(target), nameOf(wanted)));
  }

  // The operands have their types already.
  Type typeOf(Expression expression) {
    const syntax::Node& node = nodes_[expression];
    if (node.form == Form::Name) return resolve(expression);
    if (node.form == Form::Number) checkNumber(expression);
    if (isLeaf(node.form)) return node.type;
    if (isLogical(node.form)) return Type::Boolean;

    const Expression first = nodes_.left(expression);
    const Expression second = nodes_.right(expression);
    const Type left = nodes_[first].type;
    const Type right = nodes_[second].type;
    if (left == Type::Unknown || right == Type::Unknown) return Type::Unknown;
    if (isComparison(node.form)) {
      if (isNumber(left) != isNumber(right) && !isIndexing(syntax_, first) && !isIndexing(syntax_, second))
        report(Cause::OperandType, expression, kIncomparable(nameOf(left), nameOf(right)));
      return Type::Boolean;
    }
    const Type result = resultOf(node.form, left, right);
    if (result == Type::Unknown)
      report(Cause::OperandType, expression,
             kWrongOperands(quote(syntax_.spellings.of(node.form)), nameOf(left), nameOf(right)));
    return result;
  }

  Type resolve(Expression name) {
    if (!scopes_.resolve(name) && scopes_.isFirstMiss(name)) {
      scopes_.hasEnded(name) ? report(Cause::OutOfScope, name, kOutOfScope(quoted(name)))
                             : report(Cause::Undeclared, name, kUndeclared(quoted(name)));
    }
    return nodes_[name].type;
  }

  void checkNumber(Expression number) {
    constexpr uint32_t kSafeDigits = 9;
    const syntax::Node& node = nodes_[number];
    if (node.span.length <= kSafeDigits) return;
    const std::string_view digits = syntax_.textOf(number);
    int32_t value = 0;
    if (node.type == Type::Real) {
      if (std::isinf(syntax_.numberOf(node))) report(Cause::TooLarge, number, kHugeReal);
    } else if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc()) {
      report(Cause::TooLarge, number, kHugeInteger);
    }
  }

  void report(Cause cause, Expression node, Text text) {
    syntax_.report(cause, current_, nodes_[node].span, std::move(text), node);
  }
  std::string quoted(Expression expression) const { return quote(syntax_.textOf(expression)); }
  std::string_view nameOf(Type type) const { return syntax_.spellings.of(type); }

  Syntax& syntax_;
  syntax::Expressions& nodes_;
  Scopes scopes_;
  StatementId current_;
};

}  // namespace

void check(Syntax& syntax, const Options& /*options*/) { Checker(syntax).run(); }

}  // namespace whilec::lang::pseudo
