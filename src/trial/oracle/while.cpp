// The meaning of While. A boolean is 0 or 1.
#include "trial/oracle/while.h"

#include "trial/oracle/compare.h"
#include "trial/oracle/world.h"

namespace whilec::trial {
namespace {

using namespace syntax;
using lang::whilelang::Dialect;

class Interpreter {
 public:
  Interpreter(const Syntax& syntax, const Dialect& dialect, World& world, Trace* trace = nullptr)
      : syntax_(syntax), dialect_(dialect), world_(world), trace_(trace), variables_(syntax.symbols.size()) {}

  void run() {
    for (StatementId place(0); place.number < syntax_.statements.size();) place = execute(place);
  }

 private:
  static StatementId after(StatementId place) { return StatementId(place.number + 1); }

  // Gives the statement to go on with.
  StatementId execute(StatementId place) {
    const Statement& statement = syntax_.statements[place];
    switch (statement.action) {
      case Action::Assign: variable(statement.target) = evaluate(statement.value); break;
      case Action::Read: variable(statement.target) = read(statement); break;
      case Action::Write: write(syntax_.nodes[statement.value].type, evaluate(statement.value)); break;
      case Action::While: return after(evaluate(statement.value) != 0 ? place : statement.partner);
      case Action::Done: return statement.partner;
      case Action::If: return after(chosenArm(place));
      case Action::ElseIf:
      case Action::Else: return statement.partner;  // The arm before it has run.
      default: break;
    }
    return after(place);
  }

  StatementId chosenArm(StatementId arm) {
    while (true) {
      const Statement& statement = syntax_.statements[arm];
      const bool isTest = statement.action == Action::If || statement.action == Action::ElseIf;
      if (!isTest || evaluate(statement.value) != 0) return arm;
      arm = statement.partner;
    }
  }

  uint32_t read(const Statement& statement) {
    const std::string word = world_.readWord();
    if (trace_ != nullptr) trace_->inputs.push_back({statement.span.offset, word});
    if (syntax_.nodes[statement.target].type == Type::Natural) return World(word).readNatural();
    if (word == "igaz" || word == "true") return 1;
    if (word == "hamis" || word == "false") return 0;
    World::fail();
  }

  void write(Type type, uint32_t value) {
    const std::string_view truth = value != 0 ? dialect_.printedTrue : dialect_.printedFalse;
    world_.write(type == Type::Natural ? std::to_string(value) : std::string(truth));
    world_.write("\n");
  }

  std::optional<uint32_t>& variable(Expression leaf) { return variables_[syntax_.nodes[leaf].value]; }

  uint32_t evaluate(Expression expression) {
    world_.spend();
    Trace::Step step{expression};
    step.value = work(step);
    if (trace_ != nullptr && trace_->steps.size() < Trace::kLongest) trace_->steps.push_back(step);
    return step.value;
  }

  uint32_t work(Trace::Step& step) {
    const Expressions& nodes = syntax_.nodes;
    const Form form = nodes[step.node].form;
    if (form == Form::Variable) {
      if (trace_ != nullptr && !variable(step.node)) trace_->readsUnset = true;
      return variable(step.node).value_or(0);
    }
    if (isLeaf(form)) return nodes[step.node].value;
    if (form == Form::Brackets) return evaluate(nodes.right(step.node));
    if (form == Form::Not) return 1 - evaluate(nodes.right(step.node));

    const uint32_t left = step.left = evaluate(nodes.left(step.node));
    if (trace_ == nullptr && form == (left != 0 ? Form::Or : Form::And)) return left;
    const uint32_t right = step.right = evaluate(nodes.right(step.node));
    if (isDivision(form) && right == 0) World::fail();
    switch (form) {
      case Form::And: return left & right;
      case Form::Or: return left | right;
      case Form::Add: return left + right;
      case Form::Subtract: return left - right;
      case Form::Multiply: return left * right;
      case Form::Divide: return left / right;
      case Form::Remainder: return left % right;
      default: return compare(form, left, right) ? 1 : 0;
    }
  }

  const Syntax& syntax_;
  const Dialect& dialect_;
  World& world_;
  Trace* trace_;
  std::vector<std::optional<uint32_t>> variables_;
};

}  // namespace

void interpretWhile(const Syntax& syntax, const Dialect& dialect, World& world) {
  Interpreter(syntax, dialect, world).run();
}

Expected traceWhile(const Syntax& syntax, const Dialect& dialect, std::string_view input, size_t mostSteps,
                    Trace& trace) {
  World world(input, mostSteps);
  try {
    Interpreter(syntax, dialect, world, &trace).run();
    return {Ending::Finished, world.takeOutput()};
  } catch (const Stop& stop) {
    return {stop.ending, world.takeOutput()};
  }
}

}  // namespace whilec::trial
