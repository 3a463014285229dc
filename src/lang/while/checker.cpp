// Checks the names and types of a While program. Operands come before their operator in the tree, so
// this is one loop. An unknown name is reported once, and a statement gets one type error at most.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "lang/while/messages.h"
#include "lang/while/while.h"
#include "syntax/blocks.h"
#include "syntax/characters.h"
#include "syntax/suggest.h"

namespace whilec::lang::whilelang {
namespace {

constexpr Message<1> kDeclaredTwice = defineMessage("declared-twice", "{name} is declared twice");
constexpr Message<> kFirstDeclaration =
    defineMessage("first-declaration", "the first declaration is here; remove or rename one of them");
constexpr Message<1> kUndeclared = defineMessage("undeclared-name", "{name} is not declared");
constexpr Message<> kDeclareIt = defineMessage("declare-variable", "declare it before 'begin'");
constexpr Message<2> kTooLarge =
    defineMessage("number-too-large", "the number {number} is too large: the largest is {limit}");
constexpr Message<4> kBadAssignment = defineMessage(
    "assignment-type",
    "{name} has the type {wanted}, so it cannot be assigned {value}, which has the type {type}");
constexpr Message<3> kBadCondition = defineMessage(
    "condition-type", "the condition of {keyword} must be a boolean, but {value} has the type {type}");
constexpr Message<4> kBadOperand = defineMessage(
    "operand-type", "{sign} needs the type {wanted} on each side, but {value} has the type {type}");
constexpr Message<2> kBadNegation =
    defineMessage("operand-type", "'not' needs a boolean, but {value} has the type {type}");
constexpr Message<4> kBadEquality = defineMessage("operand-type",
                                                  "'=' compares two values of one type, but {left} has the "
                                                  "type {left_type} and {right} has the type {right_type}");
constexpr Message<3> kWrongType =
    defineMessage("declared-type", "{name} is declared as {type}, but the program uses it only as {used}");
constexpr Message<2> kDeclaredHere = defineMessage("declared-here", "{name} is declared as {type} here");
constexpr Message<> kCompareIt =
    defineMessage("compare-it", "to ask whether a number is zero or not, compare it");
constexpr Message<> kBracketComparison = defineMessage(
    "bracket-comparison", "'not' takes only what directly follows it, so put the comparison in brackets");

constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kForeignTruths{
    {{"igaz", "true"}, {"hamis", "false"}, {"yes", "true"}, {"no", "false"}}};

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
      statement_ = &statement;
      mistyped_ = false;
      checkStatement(statement);
    }
  }

  // The variable that most type errors speak of, if that is more than one.
  DeclarationId mostBlamed() const {
    const auto most =
        std::max_element(blames_.begin(), blames_.end(),
                         [](const auto& left, const auto& right) { return left.second < right.second; });
    return most == blames_.end() || most->second < 2 ? DeclarationId() : most->first;
  }
  size_t blamesOf(DeclarationId declaration) const {
    return blames_.contains(declaration) ? blames_.at(declaration) : 0;
  }

 private:
  void checkDeclaration(DeclarationId declaration) {
    const Declaration& again = program_.declarations[declaration];
    const DeclarationId firstId = program_.declarationOf[again.name];
    const Declaration& first = program_.declarations[firstId];
    if (firstId == declaration || again.type == Type::Unknown || first.type == Type::Unknown) return;
    diagnostics_.error(again.span, kDeclaredTwice(quote(again.span.in(source_))))
        .note(first.span, kFirstDeclaration);
  }

  void checkStatement(const Statement& statement) {
    if (statement.target) checkName(statement.target);
    const Expression value = statement.value;
    if (!value) return;
    for (const Expression expression : nodes_.nodesOf(value)) checkNode(expression);
    if (statement.action == Action::Assign) {
      const Type wanted = program_.typeOf(statement.target);
      if (!isWrong(value, wanted)) return;
      Diagnostic& error = report(
          value, kBadAssignment(quoted(statement.target), nameOf(wanted), quoted(value), typeOf(value)));
      noteDeclaration(statement.target, error);
      suggestTruth(value, error);
    } else if (statement.action != Action::Write && isWrong(value, Type::Boolean)) {
      Diagnostic& error =
          report(value, kBadCondition(quote(spellingOf(statement.action)), quoted(value), typeOf(value)));
      if (!suggestTruth(value, error)) error.mend(nodes_[value].span.after(), " > 0", kCompareIt);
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
      case Form::Variable: return checkName(expression);
      case Form::Not:
        if (isWrong(right, Type::Boolean)) reportNegation(expression);
        return;
      case Form::Equal:
      case Form::NotEqual:
        if (isWrong(right, program_.typeOf(nodes_.left(expression)))) reportEquality(expression);
        return;
      default:
        const Type wanted = isLogical(node.form) ? Type::Boolean : Type::Natural;
        if (isWrong(nodes_.left(expression), wanted))
          reportOperand(expression, nodes_.left(expression), wanted);
        if (isWrong(right, wanted)) reportOperand(expression, right, wanted);
    }
  }

  void checkNumber(Span span) {
    constexpr uint32_t kSafeDigits = 9;
    const std::string_view digits = span.in(source_);
    uint32_t value = 0;
    if (span.length <= kSafeDigits ||
        std::from_chars(digits.data(), digits.data() + digits.size(), value).ec == std::errc())
      return;
    diagnostics_.error(span, kTooLarge(quote(digits), UINT32_MAX));
  }

  void checkName(Expression variable) {
    if (!program_.declarationAt(nodes_[variable]) && !reported_[nodes_[variable].value])
      reportUndeclared(variable);
  }

  void reportUndeclared(Expression use) {
    const syntax::Node& variable = nodes_[use];
    reported_[variable.value] = true;
    if (diagnostics_.fullAt(variable.span.offset) || ++undeclared_ <= program_.namelessDeclarations) return;
    const std::string_view name = variable.span.in(source_);
    syntax::NearestWord nearest(name);
    for (const Declaration& declaration : program_.declarations)
      nearest.consider(program_.names[declaration.name]);
    nearest.consider("true");
    nearest.consider("false");
    std::string_view meant = nearest.best();
    for (const auto& [foreign, truth] : kForeignTruths) {
      if (meant.empty() && use != statement_->target && syntax::equalsIgnoringCase(name, foreign))
        meant = truth;
    }

    Diagnostic& error = diagnostics_.error(variable.span, kUndeclared(quote(name)));
    std::vector<Edit> uses;
    for (const syntax::Node& node : nodes_) {
      if (node.form == Form::Variable && node.value == variable.value)
        uses.push_back({node.span, std::string(meant)});
    }
    // A name that is both given a value and used is more likely a new variable than a misspelling.
    const bool onlyCase = syntax::equalsIgnoringCase(name, meant);
    const bool looksNew = uses.size() > 1 && use == statement_->target && !onlyCase && name.size() < 4;
    if (!meant.empty() && !looksNew) {
      error.mend(std::move(uses), kDidYouMean(quote(meant)), Sure{onlyCase && name.size() > 1});
      return;
    }
    const Span model = program_.declarations.empty() ? statement_->span : program_.declarations.begin()->span;
    const std::string declaration = fmt::format("{} {}{}", spellingOf(typeFitting(use), program_.dialect),
                                                name, program_.dialect.terminator());
    error.mend({syntax::insertLine(source_, program_.begin.offset,
                                   syntax::indentationAt(source_, model.offset), declaration)},
               kDeclareIt);
  }

  Type typeFitting(Expression use) const {
    const Expression value = statement_->value;
    if (!value) return Type::Natural;
    if (use == statement_->target)
      return program_.typeOf(value) == Type::Boolean ? Type::Boolean : Type::Natural;
    const Expression parent = parentOf(use);
    const bool isTest = parent ? nodes_[parent].form == Form::Not || isLogical(nodes_[parent].form)
                               : statement_->action >= Action::While;
    return isTest ? Type::Boolean : Type::Natural;
  }

  void reportNegation(Expression negation) {
    const Expression operand = syntax::Expressions::right(negation);
    Diagnostic& error = report(operand, kBadNegation(quoted(operand), typeOf(operand)));
    const Span whole = nodes_[negation].span;
    for (Expression outer(negation.number + 1); outer <= statement_->value; ++outer.number) {
      if (!isComparison(nodes_[outer].form) || nodes_[outer].span.offset != whole.offset) continue;
      error.notes.clear();
      error.mend({{nodes_[operand].span.before(), "("}, {nodes_[outer].span.after(), ")"}},
                 kBracketComparison, Sure::Yes);
      return;
    }
    error.mend(whole, fmt::format("{} = 0", nodes_[operand].span.in(source_)), kCompareIt);
  }

  void reportEquality(Expression equality) {
    const Expression left = nodes_.left(equality);
    const Expression right = syntax::Expressions::right(equality);
    if (isComparison(nodes_[left].form)) return reportChain(equality);
    suggestTruth(right,
                 report(right, kBadEquality(quoted(left), typeOf(left), quoted(right), typeOf(right))));
  }

  void reportOperand(Expression infix, Expression operand, Type wanted) {
    const Form form = nodes_[infix].form;
    if (isComparison(form) && isComparison(nodes_[operand].form) && operand == nodes_.left(infix))
      return reportChain(infix);
    Diagnostic& error = report(operand, kBadOperand(quote(spellingOf(form, program_.dialect)), nameOf(wanted),
                                                    quoted(operand), typeOf(operand)));
    if (wanted == Type::Boolean) suggestComparison(infix, operand, error);
  }

  void reportChain(Expression second) {
    const Span middle = nodes_[syntax::Expressions::right(nodes_.left(second))].span;
    const Span whole = nodes_[second].span;
    std::vector<Edit> edits{{middle.after(), fmt::format(" and {}", middle.in(source_))}};
    const Expression parent = parentOf(second);
    if (parent && nodes_[parent].form != Form::Brackets)
      edits.insert(edits.end(), {{whole.before(), "("}, {whole.after(), ")"}});
    report(second, kChained).mend(std::move(edits), kJoinWithAnd, Sure::Yes);
  }

  // For a number beside `and` or `or`. In `x = 1 or 2` and in `x or y > 0`, one comparison serves two values.
  void suggestComparison(Expression logical, Expression number, Diagnostic& error) const {
    const bool isFirst = number == nodes_.left(logical);
    Expression other = isFirst ? syntax::Expressions::right(logical) : nodes_.left(logical);
    other = nodes_.insideBrackets(other);
    if (isLogical(nodes_[other].form)) other = syntax::Expressions::right(other);
    const bool isLiteral = nodes_[nodes_.insideBrackets(number)].form == Form::Number;
    const Span span = nodes_[number].span;
    if (!isComparison(nodes_[other].form)) {
      if (!isLiteral) error.mend(span.after(), " > 0", kCompareIt);
      if (isLiteral) error.note({}, kRepeatSubject);
      return;
    }
    const std::string_view sign = spellingOf(nodes_[other].form, program_.dialect);
    const syntax::Node& object = nodes_[syntax::Expressions::right(other)];
    if (!isFirst && nodes_[other].form == Form::Equal && nodes_[logical].form == Form::Or &&
        (isLiteral || object.form != Form::Number)) {
      const syntax::Node& first = nodes_[nodes_.left(other)];
      const std::string subject =
          fmt::format("{} = ", (first.form == Form::Number ? object : first).span.in(source_));
      std::vector<Edit> edits;
      for (Expression choice = logical; choice && nodes_[choice].form == Form::Or;
           choice = parentOf(choice)) {
        const Expression value = syntax::Expressions::right(choice);
        if (program_.typeOf(value) != Type::Natural) break;
        edits.push_back({nodes_[value].span.before(), subject});
      }
      error.mend(std::move(edits), kRepeatSubject, Sure{isLiteral});
    } else if (!isLiteral) {
      error.mend(span.after(), fmt::format(" {} {}", sign, object.span.in(source_)), kRepeatSubject);
    } else {
      error.note({}, kRepeatSubject);
    }
  }

  // For C's 1 and 0.
  bool suggestTruth(Expression expression, Diagnostic& error) const {
    const syntax::Node& node = nodes_[nodes_.insideBrackets(expression)];
    if (node.form != Form::Number || node.value > 1) return false;
    const std::string truth = node.value == 1 ? "true" : "false";
    error.mend(node.span, truth, kDidYouMean(quote(truth)));
    return true;
  }

  // The first later node of this statement that begins no later. None, for the root.
  Expression parentOf(Expression child) const {
    for (Expression outer(child.number + 1); outer <= statement_->value; ++outer.number) {
      if (nodes_[outer].span.offset <= nodes_[child].span.offset) return outer;
    }
    return {};
  }

  bool isWrong(Expression expression, Type wanted) const {
    const Type found = program_.typeOf(expression);
    return found != wanted && found != Type::Unknown && wanted != Type::Unknown && !mistyped_;
  }

  Diagnostic& report(Expression expression, Text text) {
    mistyped_ = true;
    Diagnostic& error = diagnostics_.error(nodes_[expression].span, std::move(text));
    noteDeclaration(expression, error);
    return error;
  }

  void noteDeclaration(Expression expression, Diagnostic& error) {
    if (nodes_[expression].form != Form::Variable) return;
    ++blames_[program_.declarationAt(nodes_[expression])];
    error.note(program_.declarations[program_.declarationAt(nodes_[expression])].span,
               kDeclaredHere(quoted(expression), typeOf(expression)));
  }

  std::string quoted(Expression expression) const { return quote(nodes_[expression].span.in(source_)); }
  std::string_view nameOf(Type type) const { return spellingOf(type, program_.dialect); }
  std::string_view typeOf(Expression expression) const { return nameOf(program_.typeOf(expression)); }

  const Program& program_;
  const syntax::Expressions& nodes_;
  const Source& source_;
  Diagnostics& diagnostics_;
  std::vector<bool> reported_;  // for each name
  std::map<DeclarationId, size_t> blames_;
  uint32_t undeclared_ = 0;
  const Statement* statement_ = nullptr;
  bool mistyped_ = false;  // the current statement has its type error
};

}  // namespace

void check(Program& program, const Source& source, Diagnostics& diagnostics) {
  Diagnostics retried = diagnostics;
  Checker checker(program, source, diagnostics);
  checker.run();
  const DeclarationId suspect = checker.mostBlamed();
  if (!suspect) return;

  Declaration& declaration = program.declarations[suspect];
  const std::string_view declared = spellingOf(declaration.type, program.dialect);
  declaration.type = declaration.type == Type::Natural ? Type::Boolean : Type::Natural;
  Checker(program, source, retried).run();
  if (retried.errors().size() + checker.blamesOf(suspect) > diagnostics.errors().size()) return;
  const std::string_view used = spellingOf(declaration.type, program.dialect);
  Diagnostic& error =
      retried.error(declaration.span, kWrongType(quote(declaration.span.in(source)), declared, used));
  const size_t word = source.text().rfind(declared, declaration.span.offset - 1);
  if (word != std::string_view::npos) {
    error.mend({static_cast<uint32_t>(word), static_cast<uint32_t>(declared.size())}, std::string(used),
               kDidYouMean(quote(used)));
  }
  diagnostics = std::move(retried);
}

}  // namespace whilec::lang::whilelang
