// Finds what is legal in While but seldom meant.
#include "lang/warning_messages.h"
#include "lang/while/while.h"

namespace whilec::lang::whilelang {
namespace {

constexpr Message<> kCauseTrue = defineMessage("constant-condition", "this condition is always true");
constexpr Message<> kCauseFalse = defineMessage("constant-condition", "this condition is always false");

struct Usage {
  uint32_t mentions = 0;
  uint32_t assignments = 0;
  uint32_t reads = 0;  // by the statement `read`
};

void warnOfVariables(const Program& program, const Table<Name, Usage>& usages, Diagnostics& diagnostics) {
  for (const Declaration& declaration : program.declarations) {
    const Usage& usage = usages[declaration.name];
    if (usage.mentions > usage.assignments && usage.assignments + usage.reads > 0) continue;
    const std::string name = quote(program.names[declaration.name]);
    diagnostics.warning(declaration.span,
                        usage.mentions == 0 ? kUnusedVariable(name)
                        : usage.mentions == usage.assignments
                            ? kUnusedValue(name)
                            : kNeverAssigned(name, declaration.type == Type::Natural ? "0" : "false"));
  }
}

std::optional<bool> constantTruth(const syntax::Expressions& nodes, Expression condition) {
  bool negated = false;
  for (condition = nodes.insideBrackets(condition); nodes[condition].form == Form::Not; negated = !negated) {
    condition = nodes.insideBrackets(syntax::Expressions::right(condition));
  }
  if (nodes[condition].form != Form::Truth) return std::nullopt;
  return (nodes[condition].value != 0) != negated;
}

// Follows the statements in order, knowing only the conditions that are plainly true or false.
class Reachability {
 public:
  Reachability(const Program& program, Diagnostics& diagnostics)
      : program_(program), diagnostics_(diagnostics) {}

  void visit(const Statement& statement) {
    const Action action = statement.action;
    if (action == Action::Done || action == Action::EndIf) {
      reachable_ =
          open_.back().passesTests || (action == Action::EndIf && (reachable_ || open_.back().armEnds));
      open_.pop_back();
    } else if (action == Action::ElseIf || action == Action::Else) {
      open_.back().armEnds |= reachable_;
      reachable_ = open_.back().passesTests;
      if (!reachable_) cause_ = open_.back().cause;
      enterArm(statement);
    } else {
      if (!reachable_ && !warned_) report(statement);
      if (action == Action::While || action == Action::If) {
        open_.emplace_back();
        enterArm(statement);
      }
    }
    if (reachable_) warned_ = false;
  }

 private:
  struct OpenBlock {
    bool passesTests = false;  // all of its conditions so far can be false
    bool armEnds = false;      // the end of an earlier arm can be reached
    Expression cause;
  };

  void enterArm(const Statement& statement) {
    const std::optional<bool> truth =
        statement.value ? constantTruth(program_.expressions, statement.value) : true;
    if (reachable_ && truth && statement.value) cause_ = open_.back().cause = statement.value;
    open_.back().passesTests = reachable_ && truth != true;
    reachable_ = reachable_ && truth != false;
  }

  void report(const Statement& statement) {
    warned_ = true;
    Diagnostic& warning = diagnostics_.warning(statement.span, kUnreachable);
    if (!cause_) return;
    warning.note(program_.expressions[cause_].span,
                 constantTruth(program_.expressions, cause_) == true ? kCauseTrue : kCauseFalse);
  }

  const Program& program_;
  Diagnostics& diagnostics_;
  std::vector<OpenBlock> open_;
  Expression cause_;  // the last constant condition
  bool reachable_ = true;
  bool warned_ = false;
};

}  // namespace

void warn(const Program& program, const Source& source, Diagnostics& diagnostics) {
  const syntax::Expressions& nodes = program.expressions;
  Table<Name, Usage> usages(program.names.size());
  // Other nodes count for name 0, a keyword, which spares a branch that cannot be predicted.
  for (const syntax::Node& node : nodes)
    ++usages[Name(node.value * uint32_t{node.form == Form::Variable})].mentions;
  Reachability reachability(program, diagnostics);
  for (const Statement& statement : program.statements) {
    reachability.visit(statement);
    if (!statement.target) continue;
    Usage& usage = usages[Name(nodes[statement.target].value)];
    ++(statement.action == Action::Read ? usage.reads : usage.assignments);
  }
  warnOfVariables(program, usages, diagnostics);
  warnOfExpressions(program, source, diagnostics);
  warnOfFlow(program, source, diagnostics);
}

}  // namespace whilec::lang::whilelang
