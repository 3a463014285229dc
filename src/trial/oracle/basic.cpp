// The meaning of BASIC-lite.
#include "lang/basic/basic.h"

#include <cmath>
#include <map>

#include "trial/oracle/compare.h"
#include "trial/oracle/world.h"

namespace whilec::trial {
namespace {

using namespace lang::basic;

class Interpreter {
 public:
  Interpreter(const lang::basic::Program& program, lang::BasicIf meaning, World& world)
      : program_(program), meaning_(meaning), world_(world), registers_(program.names.size()) {
    for (LineId line : program.lines.keys()) places_[program.lines[line].number] = line.number;
  }

  void run() {
    for (uint32_t place = 0; place < program_.lines.size();) place = execute(place, place + 1);
  }

 private:
  // Gives the place to go on from: `next`, unless the line decides otherwise.
  uint32_t execute(uint32_t place, uint32_t next) {
    if (place == program_.lines.size()) return place;
    const Line& line = program_.lines[LineId(place)];
    switch (line.action) {
      case Action::Let: store(line, evaluate(line.value)); break;
      case Action::Read: store(line, world_.readReal()); break;
      case Action::Print: world_.writeReal(evaluate(line.value)); break;
      case Action::PrintText: world_.write(program_.texts[line.text]); break;
      case Action::Goto: return placeOf(evaluate(line.value));
      case Action::If:
        if (evaluate(line.value) == 0) return place + 2;
        return meaning_ == lang::BasicIf::Else ? execute(place + 1, place + 3) : place + 1;
      case Action::Invalid: throw std::logic_error("a checked program has an invalid line");
    }
    return next;
  }

  void store(const Line& line, double value) {
    for (Expression target : line.targets) registers_[program_.expressions[target].value] = value;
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
    const syntax::Expressions& nodes = program_.expressions;
    const Form form = nodes[expression].form;
    const auto right = [&] { return evaluate(nodes.right(expression)); };
    const double left = isInfix(form) ? evaluate(nodes.left(expression)) : 0;
    switch (form) {
      case Form::Number: return program_.numbers[nodes[expression].value];
      case Form::Variable: return registers_[nodes[expression].value];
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

  const lang::basic::Program& program_;
  lang::BasicIf meaning_;
  World& world_;
  std::vector<double> registers_;
  std::map<int64_t, uint32_t> places_;  // of the line numbers
};

}  // namespace

bool interpretBasic(const Source& source, lang::BasicIf meaning, Diagnostics& diagnostics, World& world) {
  const lang::basic::Program program = analyse(source, {.basicIf = meaning}, diagnostics);
  if (!diagnostics.failed()) Interpreter(program, meaning, world).run();
  return !diagnostics.failed();
}

}  // namespace whilec::trial
