// Points out what is allowed, but is probably a slip.
#include <fmt/format.h>

#include <optional>

#include "lang/pseudo/pseudo.h"

namespace whilec::lang::pseudo {
namespace {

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
      if (isDivision(form)) checkDivisor(expression);
      if (isLogical(form) && !mixed) mixed = reportMixing(expression);
    }
  }

  std::optional<double> numberAt(Expression value) const {
    if (nodes_[value].form != Form::Number || !isNumber(program_.types[value])) return std::nullopt;
    return program_.literal(value).number;
  }

  void checkDivisor(Expression division) {
    const Expression divisor = nodes_.right(division);
    if (numberAt(divisor) != 0.0 || program_.types[division] == Type::String) return;
    diagnostics_.warning(nodes_[divisor].span,
                         program_.types[division] == Type::Real
                             ? "division by zero: the result will be inf or nan"
                             : "division by zero: the program will stop with an error here");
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
    diagnostics_.warning(whole, "AND and OR have no priority and group from the left, so this means " +
                                    quote(fits ? grouped : outline));
    return true;
  }

  void reportUse(Variable variable) {
    const auto [read, written] = uses_[variable];
    const auto [type, name] = program_.variables[variable];
    if (read && written) return;
    const std::string_view remark = written                ? "is given a value that is never used"
                                    : !read                ? "is declared but never used"
                                    : type == Type::String ? "is never given a value, so it is always empty"
                                                           : "is never given a value, so it is always 0";
    diagnostics_.warning(name, fmt::format("{} {}", quote(name.in(source_)), remark));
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
            .warning({offset, static_cast<uint32_t>(rest.substr(0, rest.find('\n')).size())},
                     "this line can never run")
            .note(nodes_[statement.value].span,
                  *outcome ? "this condition always holds" : "this condition never holds");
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

}  // namespace

void warn(const Source& source, const Program& program, Diagnostics& diagnostics) {
  Warner(source, program, diagnostics).run();
}

}  // namespace whilec::lang::pseudo
