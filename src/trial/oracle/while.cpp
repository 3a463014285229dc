// The meaning of While. A boolean is 0 or 1.
#include "lang/while/while.h"

#include "trial/oracle/compare.h"
#include "trial/oracle/world.h"

namespace whilec::trial {
namespace {

using namespace lang::whilelang;

class Interpreter {
 public:
  Interpreter(const lang::whilelang::Program& program, World& world)
      : program_(program), world_(world), variables_(program.names.size()) {}

  void run() {
    for (StatementId place(0); place.number < program_.statements.size();) place = execute(place);
  }

 private:
  static StatementId after(StatementId place) { return StatementId(place.number + 1); }

  // Gives the statement to go on with.
  StatementId execute(StatementId place) {
    const Statement& statement = program_.statements[place];
    switch (statement.action) {
      case Action::Skip:
      case Action::EndIf: break;
      case Action::Assign: variable(statement.target) = evaluate(statement.value); break;
      case Action::Read: variable(statement.target) = read(program_.typeOf(statement.target)); break;
      case Action::Write: write(program_.typeOf(statement.value), evaluate(statement.value)); break;
      case Action::While: return after(evaluate(statement.value) != 0 ? place : statement.partner);
      case Action::Done: return statement.partner;
      case Action::If: return after(chosenArm(place));
      case Action::ElseIf:
      case Action::Else: return statement.partner;  // The arm before it has run.
    }
    return after(place);
  }

  StatementId chosenArm(StatementId arm) {
    while (true) {
      const Statement& statement = program_.statements[arm];
      const bool isTest = statement.action == Action::If || statement.action == Action::ElseIf;
      if (!isTest || evaluate(statement.value) != 0) return arm;
      arm = statement.partner;
    }
  }

  uint32_t read(Type type) {
    if (type == Type::Natural) return world_.readNatural();
    const std::string word = world_.readWord();
    if (word == "igaz" || word == "true") return 1;
    if (word == "hamis" || word == "false") return 0;
    World::fail();
  }

  void write(Type type, uint32_t value) {
    world_.write(type == Type::Natural ? std::to_string(value) : value != 0 ? "igaz" : "hamis");
    world_.write("\n");
  }

  uint32_t& variable(Expression leaf) { return variables_[program_.expressions[leaf].value]; }

  uint32_t evaluate(Expression expression) {
    world_.spend();
    const syntax::Expressions& nodes = program_.expressions;
    const Form form = nodes[expression].form;
    if (form == Form::Variable) return variable(expression);
    if (isLeaf(form)) return nodes[expression].value;
    if (form == Form::Brackets) return evaluate(nodes.right(expression));
    if (form == Form::Not) return 1 - evaluate(nodes.right(expression));

    const uint32_t left = evaluate(nodes.left(expression));
    if (form == (left != 0 ? Form::Or : Form::And)) return left;
    const uint32_t right = evaluate(nodes.right(expression));
    if (isDivision(form) && right == 0) World::fail();
    switch (form) {
      case Form::And:
      case Form::Or: return right;
      case Form::Add: return left + right;
      case Form::Subtract: return left - right;
      case Form::Multiply: return left * right;
      case Form::Divide: return left / right;
      case Form::Remainder: return left % right;
      default: return compare(form, left, right) ? 1 : 0;
    }
  }

  const lang::whilelang::Program& program_;
  World& world_;
  std::vector<uint32_t> variables_;
};

}  // namespace

bool interpretWhile(const Source& source, Diagnostics& diagnostics, World& world) {
  const lang::whilelang::Program program = analyse(source, {}, diagnostics);
  if (!diagnostics.failed()) Interpreter(program, world).run();
  return !diagnostics.failed();
}

}  // namespace whilec::trial
