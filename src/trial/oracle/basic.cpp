// The meaning of BASIC-lite.
#include <cmath>
#include <map>

#include "trial/oracle/compare.h"
#include "trial/oracle/world.h"

namespace whilec::trial {
namespace {

using namespace syntax;

class Interpreter {
 public:
  Interpreter(const Syntax& syntax, World& world)
      : syntax_(syntax), world_(world), variables_(syntax.symbols.size()) {
    for (StatementId line : syntax.statements.keys()) places_[syntax.lineNumbers[line]] = line.number;
  }

  void run() {
    for (uint32_t place = 0; place < syntax_.statements.size();) place = execute(place, place + 1);
  }

 private:
  // Gives the place to go on from: `next`, unless the line decides otherwise.
  uint32_t execute(uint32_t place, uint32_t next) {
    if (place == syntax_.statements.size()) return place;
    const Statement& line = syntax_.statements[StatementId(place)];
    switch (line.action) {
      case Action::Assign: store(line, evaluate(line.value)); break;
      case Action::Read: store(line, world_.readReal()); break;
      case Action::Write: print(line.value); break;
      case Action::Goto: return placeOf(evaluate(line.target));
      case Action::Guard:
        if (evaluate(line.value) == 0) return place + 2;
        return syntax_.basicIf == BasicIf::Else ? execute(place + 1, place + 3) : place + 1;
      default: throw std::logic_error("a checked program has an invalid line");
    }
    return next;
  }

  void store(const Statement& line, double value) {
    for (Expression target : syntax_.targetsOf(line)) variables_[syntax_.nodes[target].value] = value;
  }

  void print(Expression value) {
    const Node& node = syntax_.nodes[value];
    node.form == Form::Text ? world_.write(syntax_.texts[node.value]) : world_.writeReal(evaluate(value));
  }

  uint32_t placeOf(double number) const {
    const bool isWhole = number == std::trunc(number) && std::fabs(number) < 0x1p63;
    const auto found = isWhole ? places_.find(static_cast<int64_t>(number)) : places_.end();
    if (found == places_.end()) World::fail();
    return found->second;
  }

  static double truth(bool holds) { return holds ? 1 : 0; }
  static double divisor(double value) {
    if (value == 0) World::fail();
    return value;
  }

  double evaluate(Expression expression) {
    world_.spend();
    const Expressions& nodes = syntax_.nodes;
    const Form form = nodes[expression].form;
    const auto right = [&] { return evaluate(nodes.right(expression)); };
    const double left = isInfix(form) ? evaluate(nodes.left(expression)) : 0;
    switch (form) {
      case Form::Number: return syntax_.reals[nodes[expression].value];
      case Form::Variable: return variables_[nodes[expression].value];
      case Form::Brackets:
      case Form::Plus: return right();
      case Form::Negate: return -right();
      case Form::Not: return truth(right() == 0);
      case Form::And: return truth(left != 0 && right() != 0);
      case Form::Or: return truth(left != 0 || right() != 0);
      case Form::Add: return left + right();
      case Form::Subtract: return left - right();
      case Form::Multiply: return left * right();
      case Form::Divide: return left / divisor(right());
      case Form::Remainder: return std::fmod(std::trunc(left), divisor(std::trunc(right())));
      default: return truth(compare(form, left, right()));
    }
  }

  const Syntax& syntax_;
  World& world_;
  std::vector<double> variables_;
  std::map<int64_t, uint32_t> places_;  // of the line numbers
};

}  // namespace

void interpretBasic(const Syntax& syntax, World& world) { Interpreter(syntax, world).run(); }

}  // namespace whilec::trial
