#include "syntax/control_flow.h"

#include <algorithm>
#include <utility>

namespace whilec::syntax {
namespace {

// Until the end, a step's `jump` is a statement, and means the place where that one is entered.
class StepLister {
 public:
  StepLister(const Syntax& syntax, BasicIf meaning)
      : syntax_(syntax),
        statements_(syntax.statements),
        nodes_(syntax.nodes),
        hasTwoArms_(syntax.language == Language::Basic && meaning == BasicIf::Else),
        hasIncrements_(!syntax.spellings.of(Form::Increment).empty()),
        entries_(statements_.size() + 1) {}

  [[gnu::flatten]] std::vector<FlowStep> run() {
    steps_.reserve(statements_.size());
    const Table<StatementId, bool> isJumpedTo = hasTwoArms_ ? findTargets() : Table<StatementId, bool>();
    for (const StatementId statement : statements_.keys()) {
      here_ = statement;
      enter();
      if (!isFirstArm(statement) || isJumpedTo[statement]) list();
      if (isFirstArm(after(statement, 1))) listFirstArm(statement);
    }
    here_ = StatementId(statements_.size());
    enter();
    for (FlowStep& step : steps_) step.jump = entries_[StatementId(step.jump)];
    return std::move(steps_);
  }

 private:
  using Kind = FlowStep::Kind;

  StatementId after(StatementId statement, uint32_t places) const {
    return StatementId(std::min(statement.number + places, statements_.size()));
  }
  // A `goto` leaves in any case, so it needs nothing of its own as an arm.
  bool isFirstArm(StatementId statement) const {
    return hasTwoArms_ && statement.number > 0 && statement.number < statements_.size() &&
           statements_[StatementId(statement.number - 1)].action == Action::Guard &&
           statements_[statement].action != Action::Goto;
  }
  Table<StatementId, bool> findTargets() const {
    Table<StatementId, bool> isTarget(entries_.size());
    for (const StatementId id : statements_.keys()) {
      if (isFirstArm(id)) isTarget[after(id, 2)] = true;
      if (statements_[id].action != Action::Goto) continue;
      if (!statements_[id].partner) return {entries_.size(), true};
      isTarget[statements_[id].partner] = true;
    }
    return isTarget;
  }

  // Jumps to the present statement lead to the next step.
  void enter() { entries_[here_] = static_cast<uint32_t>(steps_.size()); }
  void add(Kind kind, Expression target, Expression value, bool isPart = false) {
    const SymbolId variable = target ? SymbolId(nodes_[target].value) : SymbolId();
    append(steps_, {kind, isPart, true, here_, target, variable, value});
  }
  void jump(StatementId target) {
    append(steps_, {.kind = Kind::Jump, .statement = here_, .jump = target.number});
  }
  void test(Expression condition, StatementId otherwise, bool goesOnIf = true) {
    listIncrements(condition);
    append(steps_, {Kind::Test, false, goesOnIf, here_, {}, {}, condition, otherwise.number});
  }
  void evaluate(Expression value, bool isPart) {
    listIncrements(value);
    add(Kind::Evaluate, {}, value, isPart);
  }
  void listIncrements(Expression root) {
    if (!hasIncrements_ || !root) return;
    for (const Expression node : nodes_.nodesOf(root)) {
      if (nodes_[node].form == Form::Increment || nodes_[node].form == Form::Decrement)
        add(Kind::Assign, nodes_.right(node), node, true);
    }
  }

  void list() {
    const Statement& statement = statements_[here_];
    switch (statement.action) {
      case Action::Declare:
        if (statement.value) return listStore(Kind::Assign, statement);
        if (runs(syntax_, statement)) add(Kind::Declare, statement.target, {});
        return;
      case Action::Assign: return listStore(Kind::Assign, statement);
      case Action::Read: return listStore(Kind::Read, statement);
      case Action::Skip:
      case Action::Write: return evaluate(statement.value, false);
      case Action::Goto: return listGoto(statement);
      case Action::Guard: return test(statement.value, after(here_, 2));
      case Action::If:
      case Action::While: return test(statement.value, statement.partner);
      case Action::For:
        listStore(Kind::Assign, statement);
        enter();
        evaluate(statement.target, true);
        evaluate(statement.bound, true);
        return test({}, statement.partner);
      case Action::ElseIf:
      case Action::Else:
        jump(here_);  // The EndIf is not known yet.
        enter();
        if (statement.value) test(statement.value, statement.partner);
        return;
      case Action::EndIf:
        for (StatementId arm = statements_[statement.partner].partner; arm != here_;
             arm = statements_[arm].partner) {
          steps_[entries_[arm] - 1].jump = here_.number;
        }
        return;
      case Action::Until:
      case Action::Done:
        if (statement.value) test(statement.value, here_, false);
        if (const Statement& opener = statements_[statement.partner]; opener.action == Action::For)
          add(Kind::Change, opener.target, {});
        jump(statement.partner);
        return enter();
      default: return;
    }
  }

  void listStore(Kind kind, const Statement& statement) {
    const bool isElement = nodes_[statement.target].form == Form::Element;
    if (isElement) evaluate(nodes_.right(statement.target), true);
    listIncrements(statement.value);
    if (isElement) return add(Kind::Change, nodes_.left(statement.target), statement.value);
    Expression value = statement.value;
    for (const Expression target : syntax_.targetsOf(statement)) {
      add(kind, target, value, target != statement.target);
      // Each further target gets a copy, so that a long value is listed once.
      if (value && !isLeaf(nodes_[value].form)) value = target;
    }
  }

  void listGoto(const Statement& statement) {
    if (!statement.partner) return add(Kind::JumpAnywhere, {}, statement.target);
    if (!statement.value) return jump(statement.partner);
    test(statement.value, here_);
    jump(statement.partner);
    enter();
  }

  void listFirstArm(StatementId guard) {
    here_ = after(guard, 1);
    list();
    jump(after(guard, 3));
  }

  const Syntax& syntax_;
  const Table<StatementId, Statement>& statements_;
  const Expressions& nodes_;
  bool hasTwoArms_;
  bool hasIncrements_;
  Table<StatementId, uint32_t> entries_;
  std::vector<FlowStep> steps_;
  StatementId here_;
};

}  // namespace

std::vector<FlowStep> controlFlowOf(const Syntax& syntax, BasicIf meaning) {
  return StepLister(syntax, meaning).run();
}

}  // namespace whilec::syntax
