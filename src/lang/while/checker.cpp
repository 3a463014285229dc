// Checks the names and types of a While program. Operands come before their operator in the tree, so
// this is one loop. An unknown name is reported once, and a statement gets one type error at most.
#include <fmt/format.h>

#include <charconv>

#include "lang/while/while.h"
#include "syntax/suggest.h"

namespace whilec::lang::whilelang {
namespace {

class Checker {
 public:
  Checker(const Program& program, const Source& source, Diagnostics& diagnostics)
      : program_(program),
        nodes_(program.expressions),
        source_(source),
        diagnostics_(diagnostics),
        reported_(program.names.size()) {}

  void run() {
    for (const DeclarationId declaration : program_.declarations.keys()) checkDeclaration(declaration);
    for (const Statement& statement : program_.statements) {
      if (diagnostics_.fullAt(statement.span.offset)) return;
      mistyped_ = false;
      checkStatement(statement);
    }
  }

 private:
  void checkDeclaration(DeclarationId declaration) {
    const Declaration& again = program_.declarations[declaration];
    const DeclarationId firstId = program_.declarationOf[again.name];
    const Declaration& first = program_.declarations[firstId];
    if (firstId == declaration || again.type == Type::Unknown || first.type == Type::Unknown) return;
    diagnostics_.error(again.span, fmt::format("{} is declared twice", quote(again.span.in(source_))))
        .note(first.span, "the first declaration is here; remove or rename one of them");
  }

  void checkStatement(const Statement& statement) {
    if (statement.target) checkName(nodes_[statement.target]);
    if (!statement.value) return;
    for (const Expression expression : nodes_.nodesOf(statement.value)) checkNode(expression);
    if (statement.action == Action::Assign) {
      const Type wanted = program_.typeOf(statement.target);
      if (!isWrong(statement.value, wanted)) return;
      reportType(statement.value, fmt::format("{} can only be assigned a {}",
                                              quote(statement.span.in(source_)), spellingOf(wanted)));
    } else if (statement.action != Action::Write && isWrong(statement.value, Type::Boolean)) {
      suggestComparing(statement.value,
                       reportType(statement.value, fmt::format("the condition of '{}' must be a boolean",
                                                               spellingOf(statement.action))));
    }
  }

  void checkNode(Expression expression) {
    const syntax::Node& node = nodes_[expression];
    const Expression right = syntax::Expressions::right(expression);
    switch (node.form) {
      case Form::Invalid:
      case Form::Truth:
      case Form::Brackets: return;
      case Form::Number: return checkNumber(node.span);
      case Form::Variable: return checkName(node);
      case Form::Not: return checkOperand(node.form, right, Type::Boolean);
      case Form::Equal: return checkEquality(nodes_.left(expression), right);
      default:
        const Type wanted = isLogical(node.form) ? Type::Boolean : Type::Natural;
        checkOperand(node.form, nodes_.left(expression), wanted);
        checkOperand(node.form, right, wanted);
    }
  }

  void checkNumber(Span span) {
    constexpr uint32_t kSafeDigits = 9;
    const std::string_view digits = span.in(source_);
    uint32_t value = 0;
    if (span.length <= kSafeDigits ||
        std::from_chars(digits.data(), digits.data() + digits.size(), value).ec == std::errc())
      return;
    diagnostics_.error(
        span, fmt::format("the number {} is too large: a natural is at most {}", quote(digits), UINT32_MAX));
  }

  void checkName(const syntax::Node& variable) {
    if (!program_.declarationAt(variable) && !reported_[variable.value]) reportUndeclared(variable);
  }

  void reportUndeclared(const syntax::Node& variable) {
    reported_[variable.value] = true;
    if (diagnostics_.fullAt(variable.span.offset)) return;
    const std::string_view name = variable.span.in(source_);
    syntax::NearestWord nearest(name);
    for (const Declaration& declaration : program_.declarations)
      nearest.consider(program_.names[declaration.name]);
    nearest.consider("true");
    nearest.consider("false");

    Diagnostic& error = diagnostics_.error(variable.span, fmt::format("{} is not declared", quote(name)));
    if (!nearest.best().empty()) {
      error.mend(variable.span, std::string(nearest.best()),
                 fmt::format("did you mean {}?", quote(nearest.best())));
    } else {
      error.note(program_.begin, fmt::format("declare it before 'begin', as {} or {}",
                                             quote(fmt::format("natural {};", name)),
                                             quote(fmt::format("boolean {};", name))));
    }
  }

  void checkOperand(Form form, Expression operand, Type wanted) {
    if (isWrong(operand, wanted)) reportOperand(form, operand, wanted);
  }

  void reportOperand(Form form, Expression operand, Type wanted) {
    Diagnostic& error =
        reportType(operand, fmt::format("'{}' needs a {}{}", spellingOf(form), spellingOf(wanted),
                                        form == Form::Not ? "" : " on each side"));
    if (wanted == Type::Boolean) suggestComparing(operand, error);
    if (isComparison(form) && isComparison(nodes_[operand].form)) {
      error.note({}, "comparisons cannot be chained: write 'a < b and b < c' for 'a < b < c'");
    }
  }

  void checkEquality(Expression left, Expression right) {
    const Type wanted = program_.typeOf(left);
    if (!isWrong(right, wanted)) return;
    reportType(right, fmt::format("'=' compares two values of one type: {} is a {}",
                                  quote(nodes_[left].span.in(source_)), spellingOf(wanted)));
  }

  bool isWrong(Expression expression, Type wanted) const {
    const Type found = program_.typeOf(expression);
    return found != wanted && found != Type::Unknown && wanted != Type::Unknown && !mistyped_;
  }

  Diagnostic& reportType(Expression expression, const std::string& rule) {
    mistyped_ = true;
    const syntax::Node& node = nodes_[expression];
    const std::string text = quote(node.span.in(source_));
    const std::string_view type = spellingOf(program_.typeOf(expression));
    Diagnostic& error = diagnostics_.error(node.span, fmt::format("{}, but {} is a {}", rule, text, type));
    if (node.form == Form::Variable) {
      error.note(program_.declarations[program_.declarationAt(node)].span,
                 fmt::format("{} is declared as a {} here", text, type));
    }
    return error;
  }

  void suggestComparing(Expression natural, Diagnostic& error) const {
    error.mend(nodes_[natural].span.after(), " > 0", "to ask whether it is not zero, compare it");
  }

  const Program& program_;
  const syntax::Expressions& nodes_;
  const Source& source_;
  Diagnostics& diagnostics_;
  std::vector<bool> reported_;  // for each name
  bool mistyped_ = false;       // the current statement has its type error
};

}  // namespace

void check(const Program& program, const Source& source, const Options& /*options*/,
           Diagnostics& diagnostics) {
  if (!diagnostics.stopped()) Checker(program, source, diagnostics).run();
  if (!diagnostics.failed()) warn(program, diagnostics);
}

}  // namespace whilec::lang::whilelang
