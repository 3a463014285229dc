// Points out what is allowed, but is probably a slip.
#include <fmt/format.h>

#include <cmath>
#include <optional>

#include "lang/pseudo/pseudo.h"
#include "lang/warning_messages.h"

namespace whilec::lang::pseudo {
namespace {

constexpr Message<1> kAlwaysEmpty =
    defineWarning("never-assigned", "{name} is never given a value, so it is always empty");
constexpr Message<1> kNoPriority = defineWarning(
    "and-or-mix", "AND and OR have no priority and group from the left, so this means {grouped}");

class Warner {
 public:
  Warner(const Source& source, const Program& program, Diagnostics& diagnostics)
      : source_(source),
        program_(program),
        nodes_(program.expressions),
        diagnostics_(diagnostics),
        uses_(program.variables.size()) {}

  void run() {
    for (const Statement& statement : program_.statements) {
      if (statement.target && statement.kind != Statement::Kind::Declare) {
        Use& use = uses_[program_.variable(statement.target)];
        use.written = true;
        // Skipping some input is a use.
        use.read |= statement.kind == Statement::Kind::Read;
      }
      if (statement.value) inspect(statement.value);
    }
    for (const Variable variable : program_.variables.keys()) reportUse(variable);
    findDeadLines(StatementIndex(0), StatementIndex(program_.statements.size()));
  }

 private:
  struct Use {
    bool read = false;
    bool written = false;
  };

  void inspect(Expression root) {
    bool mixed = false;
    for (const Expression expression : nodes_.nodesOf(root)) {
      const Form form = nodes_[expression].form;
      if (form == Form::Variable) uses_[program_.variable(expression)].read = true;
      if (isLogical(form) && !mixed) mixed = reportMixing(expression);
    }
  }

  std::optional<double> numberAt(Expression value) const {
    if (nodes_[value].form != Form::Number || !isNumber(program_.types[value])) return std::nullopt;
    return program_.literal(value).number;
  }

  bool reportMixing(Expression link) {
    const syntax::Node& left = nodes_[nodes_.left(link)];
    if (!isLogical(left.form) || left.form == nodes_[link].form) return false;
    const Span whole = nodes_[link].span;
    const std::string_view rest = whole.in(source_).substr(left.span.length);
    const std::string outline = left.form == Form::Or ? "(... OR ...) AND ..." : "(... AND ...) OR ...";
    const std::string grouped = fmt::format("({}){}", left.span.in(source_), rest);
    // A quotation that is cut short might not show the grouping.
    const bool fits = !quote(grouped).ends_with("...'");
    diagnostics_.warning(whole, kNoPriority(quote(fits ? grouped : outline)));
    return true;
  }

  void reportUse(Variable variable) {
    const auto [read, written] = uses_[variable];
    const auto [type, name] = program_.variables[variable];
    if (read && written) return;
    const std::string shown = quote(name.in(source_));
    diagnostics_.warning(name, written                ? kUnusedValue(shown)
                               : !read                ? kUnusedVariable(shown)
                               : type == Type::String ? kAlwaysEmpty(shown)
                                                      : kNeverAssigned(shown, 0));
  }

  // The outcome of a condition, if comparisons of literals decide it.
  std::optional<bool> outcomeOf(Expression condition) const {
    for (; isLogical(nodes_[condition].form); condition = nodes_.left(condition)) {
      const bool deciding = nodes_[condition].form == Form::Or;
      const std::optional<bool> last = outcomeOf(nodes_.right(condition));
      if (last != !deciding) return last;
    }
    const auto left = numberAt(nodes_.left(condition));
    const auto right = numberAt(nodes_.right(condition));
    if (!left || !right) return std::nullopt;
    return holds(nodes_[condition].form, *left, *right);
  }

  void findDeadLines(StatementIndex first, StatementIndex end) {
    for (StatementIndex index = first; index != end; index = program_.statements[index].end) {
      const Statement& statement = program_.statements[index];
      if (statement.kind != Statement::Kind::While && statement.kind != Statement::Kind::If) continue;
      const std::optional<bool> outcome = outcomeOf(statement.value);
      const auto visit = [&](StatementIndex from, StatementIndex upTo, bool dead) {
        if (!dead || from == upTo) return findDeadLines(from, upTo);
        const uint32_t offset = program_.statements[from].offset;
        const std::string_view rest = source_.text().substr(offset);
        diagnostics_
            .warning({offset, static_cast<uint32_t>(rest.substr(0, rest.find('\n')).size())}, kUnreachable)
            .note(nodes_[statement.value].span, *outcome ? kAlwaysHolds : kNeverHolds);
      };
      visit(firstInside(index), statement.middle, outcome == false);
      visit(statement.middle, statement.end, outcome == true);
      if (statement.kind == Statement::Kind::While && outcome == true) return visit(statement.end, end, true);
    }
  }

  const Source& source_;
  const Program& program_;
  const syntax::Expressions& nodes_;
  Diagnostics& diagnostics_;
  Table<Variable, Use> uses_;
};

void addSteps(flow::Flow& flow, const Program& program, StatementIndex first, StatementIndex end) {
  using Kind = flow::Step::Kind;
  for (StatementIndex index = first; index != end; index = program.statements[index].end) {
    const Statement& statement = program.statements[index];
    switch (statement.kind) {
      case Statement::Kind::Declare: flow.add({.kind = Kind::Declare, .target = statement.target}); continue;
      case Statement::Kind::Read: flow.add({.kind = Kind::Read, .target = statement.target}); continue;
      case Statement::Kind::Print: flow.add({.kind = Kind::Print, .value = statement.value}); continue;
      case Statement::Kind::Assign: {
        const Type type = program.types[statement.target];
        const bool isOpaque =
            type == Type::String || (type != Type::Real && type != program.types[statement.value]);
        flow.add({Kind::Assign, isOpaque, statement.target, statement.value});
        continue;
      }
      case Statement::Kind::While: flow.openLoop(statement.value); break;
      case Statement::Kind::If: flow.openChoice(statement.value); break;
    }
    addSteps(flow, program, firstInside(index), statement.middle);
    if (statement.middle != statement.end) flow.nextArm();
    addSteps(flow, program, statement.middle, statement.end);
    flow.close();
  }
}

}  // namespace

void warn(const Source& source, const Program& program, Diagnostics& diagnostics) {
  Warner(source, program, diagnostics).run();
  warnOfNumbers(source, program, diagnostics);
  flow::Flow flow(program.expressions, program.variables.size(), [&program](const syntax::Node& leaf) {
    const Literal& literal = program.literals[LiteralIndex(leaf.value)];
    return isNumber(literal.type) ? literal.number : NAN;
  });
  flow.steps.reserve(program.statements.size());
  addSteps(flow, program, StatementIndex(0), StatementIndex(program.statements.size()));
  flow::warn(flow, source, diagnostics);
}

}  // namespace whilec::lang::pseudo
