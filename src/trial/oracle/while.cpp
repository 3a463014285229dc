// The meaning of While. A boolean is 0 or 1, a time its minutes since midnight, and a string its length.
#include "trial/oracle/while.h"

#include <map>
#include <set>

#include "trial/oracle/compare.h"
#include "trial/oracle/world.h"

namespace whilec::trial {
namespace {

using namespace syntax;
using lang::whilelang::Dialect;

class WhileInterpreter {
 public:
  WhileInterpreter(const Syntax& syntax, const Dialect& dialect, World& world, Trace* trace = nullptr)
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
      case Action::Declare:
        if (statement.value) store(statement);
        break;
      case Action::Assign:
      case Action::Read: store(statement); break;
      case Action::Write: write(syntax_.nodes[statement.value].type, evaluate(statement.value)); break;
      case Action::While: return after(evaluate(statement.value) != 0 ? place : statement.partner);
      case Action::For: store(statement); return nextRound(place);
      case Action::Done:
        if (syntax_.statements[statement.partner].action == Action::While) return statement.partner;
        add(syntax_.statements[statement.partner].target, 1);
        return nextRound(statement.partner);
      case Action::Until: return after(evaluate(statement.value) != 0 ? place : statement.partner);
      case Action::Goto:
        world_.spend();
        return !statement.value || evaluate(statement.value) != 0 ? statement.partner : after(place);
      case Action::If: return after(chosenArm(place));
      case Action::ElseIf:
      case Action::Else: return statement.partner;  // The arm before it has run.
      default: break;
    }
    return after(place);
  }

  void store(const Statement& statement) {
    std::optional<uint32_t>& target = variable(statement.target);
    target = statement.value ? evaluate(statement.value) : read(statement);
    spentCounters_.erase(&target);
  }

  // Sound compilers differ on what a counter holds after its loop.
  StatementId nextRound(StatementId place) {
    const Statement& loop = syntax_.statements[place];
    const uint32_t count = variable(loop.target).value_or(0);
    const bool goesOn = compare(syntax_.forRelation, count, evaluate(loop.bound));
    if (!goesOn) spentCounters_.insert(&variable(loop.target));
    return after(goesOn ? place : loop.partner);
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

  // Or an element of an array.
  std::optional<uint32_t>& variable(Expression name) {
    const Expressions& nodes = syntax_.nodes;
    if (nodes[name].form == Form::Variable) return variables_[nodes[name].value];
    const uint32_t position = evaluate(nodes.right(name));
    const Symbol& array = syntax_.symbolOf(nodes.left(name));
    if (position >= nodes[syntax_.statements[array.declaration].bound].value) World::fail();
    return elements_[{nodes[nodes.left(name)].value, position}];
  }

  uint32_t load(Expression name) {
    const std::optional<uint32_t>& held = variable(name);
    if (trace_ != nullptr && (!held || spentCounters_.contains(&held))) trace_->readsUnset = true;
    return held.value_or(0);
  }

  // Gives the old value.
  uint32_t add(Expression name, uint32_t amount) {
    const uint32_t old = load(name);
    variable(name) = old + amount;
    return old;
  }

  static uint32_t raised(uint32_t base, uint32_t exponent) {
    if (exponent == 0) return 1;
    const uint32_t root = raised(base, exponent / 2);
    return root * root * (exponent % 2 == 1 ? base : 1);
  }

  uint32_t evaluate(Expression expression) {
    world_.spend();
    Trace::Evaluation step{expression};
    step.value = work(step);
    if (trace_ != nullptr && trace_->steps.size() < Trace::kLongest) trace_->steps.push_back(step);
    return step.value;
  }

  uint32_t work(Trace::Evaluation& step) {
    const Expressions& nodes = syntax_.nodes;
    const Form form = nodes[step.node].form;
    const Expression last = nodes.right(step.node);
    switch (form) {
      case Form::Variable:
      case Form::Element: return load(step.node);
      case Form::Number:
      case Form::Truth: return nodes[step.node].value;
      case Form::Text: return static_cast<uint32_t>(syntax_.texts[nodes[step.node].value].size());
      case Form::Brackets:
      case Form::Length: return evaluate(last);
      case Form::Not: return 1 - evaluate(last);
      case Form::Hour: return evaluate(last) / 60;
      case Form::Minute: return evaluate(last) % 60;
      case Form::Increment: return add(last, 1) + (syntax_.incrementGivesNew ? 1 : 0);
      case Form::Decrement: return add(last, UINT32_MAX) - (syntax_.incrementGivesNew ? 1 : 0);
      case Form::Choose:
        return evaluate(evaluate(nodes.left(step.node)) != 0 ? nodes.left(last) : nodes.right(last));
      default: break;
    }

    const uint32_t left = step.left = evaluate(nodes.left(step.node));
    if (trace_ == nullptr && form == (left != 0 ? Form::Or : Form::And)) return left;
    const uint32_t right = step.right = evaluate(last);
    if (isDivision(form) && right == 0) World::fail();
    switch (form) {
      case Form::And: return left & right;
      case Form::Or: return left | right;
      case Form::Add: return left + right;
      case Form::Subtract: return left - right;
      case Form::Multiply: return left * right;
      case Form::Divide: return left / right;
      case Form::Remainder: return left % right;
      case Form::Power: return raised(left, right);
      case Form::ShiftLeft: return right < 32 ? left << right : 0;
      case Form::ShiftRight: return right < 32 ? left >> right : 0;
      default: return compare(form, left, right) ? 1 : 0;
    }
  }

  const Syntax& syntax_;
  const Dialect& dialect_;
  World& world_;
  Trace* trace_;
  std::vector<std::optional<uint32_t>> variables_;
  std::map<std::pair<uint32_t, uint32_t>, std::optional<uint32_t>> elements_;  // by array and position
  std::set<const std::optional<uint32_t>*> spentCounters_;
};

}  // namespace

void interpretWhile(const Syntax& syntax, const Dialect& dialect, World& world) {
  WhileInterpreter(syntax, dialect, world).run();
}

Expected traceWhile(const Syntax& syntax, const Dialect& dialect, std::string_view input, size_t mostSteps,
                    Trace& trace) {
  World world(input, mostSteps);
  try {
    WhileInterpreter(syntax, dialect, world, &trace).run();
    return {Ending::Finished, world.takeOutput()};
  } catch (const Stop& stop) {
    return {stop.ending, world.takeOutput()};
  }
}

}  // namespace whilec::trial
