// The meaning of Pseudo. Each value carries its type, so the checker's types are put to the test too.
#include <algorithm>
#include <cmath>

#include "trial/oracle/compare.h"
#include "trial/oracle/world.h"

namespace whilec::trial {
namespace {

using namespace syntax;

struct TypedValue {
  Type type = Type::Unknown;
  double number = 0;  // a double holds every Intero and Carattere exactly
  std::string bytes{};

  int64_t whole() const { return static_cast<int64_t>(number); }
  std::string text() const {
    if (type == Type::String) return bytes;
    return number == 0 ? "" : std::string(1, static_cast<char>(whole()));
  }
};

TypedValue wrapped(Type type, int64_t number) {
  if (type == Type::Character) return {type, static_cast<double>(static_cast<int8_t>(number))};
  return {type, static_cast<double>(static_cast<int32_t>(number))};
}

TypedValue converted(Type type, const TypedValue& value) {
  if (type == Type::String) return {type, 0, value.text()};
  if (type == Type::Real) return {type, value.number};
  const bool fits = value.number > -2147483649.0 && value.number < 2147483648.0;
  return wrapped(type, fits ? value.whole() : INT32_MIN);
}

double onReals(Form form, double left, double right) {
  switch (form) {
    case Form::Add: return left + right;
    case Form::Subtract: return left - right;
    case Form::Multiply: return left * right;
    case Form::Divide: return left / right;
    default: return std::fmod(left, right);
  }
}

int64_t onIntegers(Form form, int64_t left, int64_t right) {
  if (isDivision(form) && right == 0) World::fail();
  switch (form) {
    case Form::Add: return left + right;
    case Form::Subtract: return left - right;
    case Form::Multiply: return left * right;
    case Form::Divide: return left / right;
    default: return left % right;
  }
}

TypedValue onStrings(Form form, const TypedValue& left, const TypedValue& right) {
  const std::string text = left.text();
  const auto length = static_cast<int64_t>(text.size());
  const int64_t count = std::clamp<int64_t>(right.whole(), 0, length);
  switch (form) {
    case Form::Add: return {Type::String, 0, text + right.text()};
    case Form::Subtract: return {Type::String, 0, text.substr(0, length - count)};
    case Form::Divide: return {Type::String, 0, text.substr(count)};
    case Form::Multiply:
      return wrapped(Type::Character, right.number >= 0 && count < length ? text[count] : 0);
    default: return wrapped(Type::Integer, text.find(right.text()) != std::string::npos ? 1 : 0);
  }
}

class Interpreter {
 public:
  Interpreter(const Syntax& syntax, World& world)
      : syntax_(syntax), nodes_(syntax.nodes), world_(world), variables_(syntax.symbols.size()) {}

  void run() {
    for (StatementId place(0); place.number < syntax_.statements.size();) place = execute(place);
  }

 private:
  // Gives the statement to go on with.
  StatementId execute(StatementId place) {
    const Statement& statement = syntax_.statements[place];
    switch (statement.action) {
      case Action::Declare: variable(statement.target) = {nodes_[statement.target].type}; break;
      case Action::Assign: assign(variable(statement.target), evaluate(statement.value)); break;
      case Action::Read: variable(statement.target) = read(variable(statement.target).type); break;
      case Action::Write: print(evaluate(statement.value)); break;
      case Action::While:
      case Action::If:
        if (!holds(statement.value)) place = statement.partner;
        break;
      case Action::Else:  // The arm before it has run.
      case Action::Done: return statement.partner;
      default: break;
    }
    return StatementId(place.number + 1);
  }

  static void assign(TypedValue& target, const TypedValue& value) { target = converted(target.type, value); }
  TypedValue& variable(Expression leaf) { return variables_[SymbolId(nodes_[leaf].value)]; }

  TypedValue read(Type type) {
    if (type == Type::String) return {type, 0, world_.readLine()};
    if (type == Type::Real) return {type, world_.readReal()};
    return wrapped(type, type == Type::Integer ? world_.readInteger() : world_.readCharacter());
  }

  void print(const TypedValue& value) {
    if (value.type == Type::Real) return world_.writeReal(value.number);
    world_.write(value.type == Type::Integer ? std::to_string(value.whole()) : value.text());
  }

  bool holds(Expression condition) {
    const Form form = nodes_[condition].form;
    if (form == Form::And) return holds(nodes_.left(condition)) && holds(nodes_.right(condition));
    if (form == Form::Or) return holds(nodes_.left(condition)) || holds(nodes_.right(condition));
    const TypedValue left = evaluate(nodes_.left(condition));
    const TypedValue right = evaluate(nodes_.right(condition));
    if (left.type != Type::String && right.type != Type::String)
      return compare(form, left.number, right.number);
    return compare(form, left.text(), right.text());
  }

  TypedValue evaluate(Expression expression) {
    TypedValue value = isLeaf(nodes_[expression].form) ? leaf(expression) : operation(expression);
    world_.spend(2 + value.bytes.size() / 16);
    return value;
  }

  TypedValue leaf(Expression expression) {
    const Node& node = nodes_[expression];
    if (node.form == Form::Variable) return variable(expression);
    if (node.form == Form::Text) return {Type::String, 0, syntax_.texts[node.value]};
    return {node.type, syntax_.numberOf(node)};
  }

  TypedValue operation(Expression expression) {
    const Form form = nodes_[expression].form;
    const TypedValue left = evaluate(nodes_.left(expression));
    const TypedValue right = evaluate(nodes_.right(expression));
    if (left.type == Type::String || right.type == Type::String) return onStrings(form, left, right);
    if (left.type == Type::Real || right.type == Type::Real) {
      return {Type::Real, onReals(form, left.number, right.number)};
    }
    return wrapped(left.type == right.type ? left.type : Type::Integer,
                   onIntegers(form, left.whole(), right.whole()));
  }

  const Syntax& syntax_;
  const Expressions& nodes_;
  World& world_;
  Table<SymbolId, TypedValue> variables_;
};

}  // namespace

void interpretPseudo(const Syntax& syntax, World& world) { Interpreter(syntax, world).run(); }

}  // namespace whilec::trial
