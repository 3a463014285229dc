// A shrunk program holds little but what its bug needs, so the rules for its rarest parts are the ones
// to quote.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <map>

#include "grade/report/lesson.h"
#include "grade/report/rule_texts.h"

namespace whilec::grade {
namespace {

Text ruleOf(Extension extension, const Dialect& dialect) {
  const std::string_view form = dialect.extensions.form(extension);
  const std::string_view end = dialect.terminator();
  switch (extension) {
    case Extension::Ternary: return form.empty() ? rule::kTernary : rule::kOpenTernary;
    case Extension::For: return form.empty() ? rule::kFor : rule::kExclusiveFor;
    case Extension::Repeat:
      return rule::kRepeat(
          fmt::format("{}{}", form.empty() ? "" : " done", form == "done-semicolon" ? end : ""));
    case Extension::Increment: return form.empty() ? rule::kIncrement : rule::kIncrementGivesNew;
    case Extension::Power: return rule::kPower;
    case Extension::ShiftLeft: return rule::kShiftLeft;
    case Extension::ShiftRight: return rule::kShiftRight;
    case Extension::Goto: return (form.empty() ? rule::kGoto : rule::kGotoIf)(end);
    case Extension::Const: return rule::kConst;
    case Extension::Initialiser: return rule::kInitialiser(end);
    case Extension::Array: return rule::kArray(dialect.numberType, end);
    case Extension::String: return rule::kString;
    case Extension::Time: return rule::kTime;
  }
  return {};
}

class RuleChooser {
 public:
  RuleChooser(const Program& program, const trial::WhileAnalysis& analysis)
      : dialect_(*program.dialect),
        analysis_(analysis),
        text_(program.text),
        pieces_(trial::splitPieces(text_, dialect_)) {}

  std::vector<Text> forError() {
    if (analysis_.fault == Fault::Lexical) {
      const std::string_view stray = trial::firstNonToken(text_, dialect_);
      quoteIf(stray.starts_with('#'), comments());
      quoteIf(stray.starts_with('_'), names());
      quoteIf(quoted_.empty(), characters());
    } else if (analysis_.fault == Fault::Syntax) {
      quoteGrammar();
    } else {
      const syntax::Error::Cause cause = analysis_.tree->errors.front().cause;
      quoteIf(cause == syntax::Error::Cause::DeclaredTwice, rule::kDeclaredOnce);
      quoteIf(cause == syntax::Error::Cause::Undeclared, rule::kDeclared);
      if (quoted_.empty()) quoteTypes();
    }
    return quoted_;
  }

  std::vector<Text> forAccepting(CompilerStage stage) {
    quoteIf(stage == CompilerStage::Lex && !any(trial::isComment), characters());
    quoteIf(stage == CompilerStage::Parse && analysis_.fault == Fault::Semantic, rule::kParserIgnoresTypes);
    quoteSpelling();
    if (stage > CompilerStage::Parse && hasOperator()) quoteTypes();
    quoteGrouping();
    if (quoted_.empty()) quoteGrammar();
    return quoted_;
  }

  std::vector<Text> forRunning() {
    quoteIf(comparesBooleans(), rule::kEqualBooleans);
    quoteIf(std::ranges::any_of(analysis_.trace.steps, [](const auto& step) { return step.value > 127; }),
            rule::kUnsigned);
    quoteIf(has({dialect_.divide, dialect_.remainder}), rule::kDivision(dialect_.divide, dialect_.remainder));
    quoteSpelling();
    quoteGrouping();
    quoteIf(has({"while"}), rule::kWhile);
    quoteIf(has({"if"}), rule::kIf);
    quoteIf(has({"="}), rule::kEqual);
    quoteIf(has({"<", ">", "<=", ">="}), rule::kOrder);
    quoteIf(has({"<=", ">="}), rule::kOrEqual);
    quoteIf(has({"and", "or", "not"}), rule::kLogic);
    quoteIf(has({"+", "-", "*"}), rule::kArithmetic);
    quoteIf(has({"read"}), rule::kRead);
    quoteIf(has({":="}), rule::kAssign);
    quoteIf(dialect_.hasSkip && has({"skip"}), rule::kSkip);
    quoteIf(has({"write"}), rule::kWrite(dialect_.functions.writeNumber, dialect_.functions.writeBoolean));
    quoteIf(true, rule::kMain);
    return quoted_;
  }

 private:
  static constexpr size_t kMostQuoted = 2;

  void quoteIf(bool applies, Text sentence) {
    if (applies && quoted_.size() < kMostQuoted) quoted_.push_back(std::move(sentence));
  }
  template <typename Test>
  bool any(Test test) const {
    return std::ranges::any_of(pieces_, test);
  }
  bool has(std::initializer_list<std::string_view> choices) const {
    return any([&](std::string_view piece) { return trial::isOneOf(piece, choices); });
  }
  bool isOperator(std::string_view piece) const { return trial::levelOf(piece, dialect_) != 0; }
  bool hasOperator() const {
    return any([&](std::string_view piece) { return isOperator(piece); });
  }
  bool comparesBooleans() const {
    if (!analysis_.tree) return false;
    const syntax::Expressions& nodes = analysis_.tree->nodes;
    return std::ranges::any_of(analysis_.trace.steps, [&](const trial::Trace::Evaluation& step) {
      return nodes[step.node].form == syntax::Form::Equal &&
             nodes[nodes.right(step.node)].type == syntax::Type::Boolean;
    });
  }

  Text comments() const { return dialect_.hasLineComments ? rule::kLineComments : rule::kClosedComments; }
  Text names() const { return dialect_.hasLeadingUnderscores ? rule::kNamesWithUnderscore : rule::kNames; }
  Text characters() const {
    Texts signs{":=", "(", ")"};
    if (dialect_.hasSemicolons) signs.emplace_back(";");
    for (std::string_view sign : trial::infixOperatorsOf(dialect_)) {
      if (std::isalpha(sign[0]) == 0) signs.emplace_back(sign);
    }
    return rule::kCharacters(joined(signs));
  }

  void quoteSpelling() {
    quoteIf(any(trial::isComment), comments());
    quoteIf(any([&](std::string_view piece) {
              return trial::isName(piece, dialect_) && piece != "test" &&
                     (piece.size() > 1 || std::islower(piece[0]) == 0);
            }),
            names());
    quoteIf(quoted_.empty() && any([](std::string_view piece) {
              return trial::isNumber(piece) && piece.size() > 1 && (piece[0] == '0' || piece.size() > 4);
            }),
            rule::kNumerals);
    quoteIf(text_ != trial::layOut(text_, dialect_), rule::kSpaces);
  }

  void quoteGrouping() {
    if (!analysis_.tree) return;
    const syntax::Expressions& nodes = analysis_.tree->nodes;
    const auto isOperation = [](const syntax::Node& node) { return node.form > syntax::Form::Brackets; };
    bool meet = false;
    for (syntax::Expression node(0); node.number < nodes.size(); ++node.number) {
      meet |= isInfix(nodes[node].form) &&
              (isOperation(nodes[nodes.left(node)]) || isOperation(nodes[nodes.right(node)]));
    }
    std::map<int, Texts> levels;
    for (std::string_view sign : trial::infixOperatorsOf(dialect_))
      levels[trial::levelOf(sign, dialect_)].emplace_back(sign);
    if (dialect_.notBindsTightest) levels[trial::levelOf("not", dialect_)] = {"not"};
    Texts rows;
    for (const auto& [level, signs] : levels) rows.push_back('\'' + joined(signs) + '\'');
    quoteIf(meet, rule::kLevels(fmt::format("{}", fmt::join(rows, ", "))));
  }

  void quoteTypes() {
    quoteIf(has({"+", "-", "*", dialect_.divide, dialect_.remainder}), rule::kArithmeticTypes);
    quoteIf(has({"<", ">", "<=", ">="}), rule::kOrderTypes);
    quoteIf(has({"="}), rule::kEqualTypes);
    quoteIf(has({"and", "or", "not"}), rule::kLogicTypes);
    quoteIf(has({"if", "while"}), rule::kConditionType);
    quoteIf(has({":="}), rule::kAssignedType);
  }

  void quoteGrammar() {
    const std::string_view end = dialect_.terminator();
    quoteIf(has({"if", "then", "else", "endif"}),
            dialect_.hasElseIf ? rule::kChoiceWithElseIf : rule::kChoice);
    quoteIf(has({"while", "do", "done"}), rule::kLoop);
    quoteIf(hasOperator(), rule::kExpression);
    quoteIf(has({"read", "write", ":="}), rule::kSimpleStatements(end, dialect_.hasSkip ? ", 'skip;'" : ""));
    quoteIf(true, (dialect_.hasEmptyBlocks ? rule::kProgramWithEmptyBlocks : rule::kProgram)(end));
  }

  const Dialect& dialect_;
  const trial::WhileAnalysis& analysis_;
  std::string_view text_;
  trial::Pieces pieces_;
  std::vector<Text> quoted_;
};

}  // namespace

std::vector<Text> rulesFor(const Program& program, const trial::WhileAnalysis& analysis, Symptom symptom,
                           CompilerStage stage) {
  std::vector<Text> ofExtensions;
  for (const auto& info : lang::whilelang::kExtensions) {
    if (usesExtension(program, info.extension))
      ofExtensions.push_back(ruleOf(info.extension, *program.dialect));
  }
  if (!ofExtensions.empty()) return ofExtensions;
  RuleChooser chooser(program, analysis);
  if (depthOf(symptom) != Depth::Compile) return chooser.forRunning();
  if (symptom == Symptom::Accepts && analysis.fault != Fault::None) return chooser.forError();
  if (symptom == Symptom::Refuses) return chooser.forAccepting(stage);
  return {rule::kConduct};
}

}  // namespace whilec::grade
