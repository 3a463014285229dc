// A shrunk program holds little but what its bug needs, so the rules for its rarest parts are the ones
// to quote.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <map>

#include "grade/lesson.h"

namespace whilec::grade {
namespace {

class Rules {
 public:
  Rules(const Program& program, const trial::Analysis& analysis)
      : dialect_(*program.dialect),
        analysis_(analysis),
        text_(program.text),
        pieces_(trial::splitPieces(text_, dialect_)) {}

  std::string forError() {
    if (analysis_.fault == Fault::Lexical) {
      const std::string_view stray = trial::firstNonToken(text_, dialect_);
      quoteIf(stray.starts_with('#'), comments());
      quoteIf(stray.starts_with('_'), names());
      quoteIf(quoted_.empty(), characters());
    } else if (analysis_.fault == Fault::Syntax) {
      quoteGrammar();
    } else {
      const Rule rule = brokenRule(analysis_);
      quoteIf(rule == Rule::DeclaredOnce, "A name is declared only once.");
      quoteIf(rule == Rule::Declared,
              "Every variable must be declared, wherever it is used, assigned or read.");
      if (quoted_.empty()) quoteTypes();
    }
    return joined(quoted_);
  }

  std::string forAccepting(Stage stage) {
    quoteIf(stage == Stage::Lex && !any(trial::isComment), characters());
    quoteIf(stage == Stage::Parse && analysis_.fault == Fault::Semantic,
            "Declarations and types are not the parser's concern.");
    quoteSpelling();
    if (stage > Stage::Parse && hasOperator()) quoteTypes();
    quoteGrouping();
    if (quoted_.empty()) quoteGrammar();
    return joined(quoted_);
  }

  std::string forRunning() {
    quoteIf(comparesBooleans(),
            "Two booleans are equal if both are true or both are false, however each was worked out.");
    const bool isLarge =
        std::ranges::any_of(analysis_.trace.steps, [](const auto& step) { return step.value > 127; });
    quoteIf(
        isLarge,
        "Numbers are unsigned and have 32 bits: they run from 0 to 4294967295, and arithmetic wraps round.");
    quoteIf(has({dialect_.divide, dialect_.remainder}),
            fmt::format("'{}' gives the quotient and '{}' the remainder, whatever was worked out before.",
                        dialect_.divide, dialect_.remainder));
    quoteSpelling();
    quoteGrouping();
    quoteIf(has({"while"}), "'while' tests its condition before each round, and goes on while it is true.");
    quoteIf(has({"if"}),
            "'if' runs the first arm whose condition is true, or else the 'else' arm, and no other.");
    quoteIf(has({"="}), "'=' is true when two numbers, or two booleans, have the same value.");
    quoteIf(has({"<", ">", "<=", ">="}),
            "'<' is true when the left number is the smaller, and '>' when it is the larger; for equal "
            "numbers both are false.");
    quoteIf(has({"<=", ">="}), "'<=' and '>=' are true for equal numbers too.");
    quoteIf(has({"and", "or", "not"}),
            "'and' is true when both sides are, 'or' when either is, and 'not' when its operand is false.");
    quoteIf(has({"+", "-", "*"}),
            "'+', '-' and '*' add, subtract and multiply, with the left operand first.");
    quoteIf(has({"read"}), "'read' puts the next word of the input into its variable, and changes no other.");
    quoteIf(has({":="}), "A variable keeps its value until it is assigned again.");
    quoteIf(dialect_.hasSkip && has({"skip"}), "'skip' does nothing.");
    quoteIf(has({"write"}), fmt::format("'write' prints a number with {}, and a boolean with {}.",
                                        dialect_.functions.writeNumber, dialect_.functions.writeBoolean));
    quoteIf(true, "The code defines 'main', which returns when the program ends.");
    return joined(quoted_);
  }

 private:
  static constexpr size_t kMostQuoted = 2;

  void quoteIf(bool applies, std::string rule) {
    if (applies && quoted_.size() < kMostQuoted) quoted_.push_back(std::move(rule));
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
    return std::ranges::any_of(analysis_.trace.steps, [&](const trial::Trace::Step& step) {
      return nodes[step.node].form == syntax::Form::Equal &&
             nodes[nodes.right(step.node)].type == syntax::Type::Boolean;
    });
  }

  std::string comments() const {
    return dialect_.hasLineComments ? "A comment runs from '#' to the end of its line, and may hold anything."
                                    : "A comment runs from '#' to the next '#', over any number of lines. It "
                                      "must be closed, and may hold anything.";
  }
  std::string names() const {
    return fmt::format(
        "A name is a letter{}, then any number of letters, digits and '_'. Capitals matter, and only "
        "keywords are reserved.",
        dialect_.hasLeadingUnderscores ? " or '_'" : "");
  }
  std::string characters() const {
    Texts signs{":=", "(", ")"};
    if (dialect_.hasSemicolons) signs.emplace_back(";");
    for (std::string_view sign : trial::infixOperatorsOf(dialect_)) {
      if (std::isalpha(sign[0]) == 0) signs.emplace_back(sign);
    }
    return fmt::format(
        "Outside comments a program holds only words, numbers, spaces, tabs, line ends and the signs {}",
        joined(signs));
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
            "A number is decimal digits, up to 4294967295, and leading zeros mean nothing.");
    quoteIf(text_ != trial::layOut(text_, dialect_),
            "Spaces, tabs and line ends only part tokens, and each token is as long as it can be.");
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
    quoteIf(
        meet,
        fmt::format("Operators of one level group from the left. From loosest to tightest the levels are {}.",
                    fmt::join(rows, ", ")));
  }

  void quoteTypes() {
    quoteIf(has({"+", "-", "*", dialect_.divide, dialect_.remainder}),
            "Arithmetic takes two numbers, and gives a number.");
    quoteIf(has({"<", ">", "<=", ">="}), "An order comparison takes two numbers, and gives a boolean.");
    quoteIf(has({"="}), "'=' takes two numbers or two booleans, and gives a boolean.");
    quoteIf(has({"and", "or", "not"}), "'and', 'or' and 'not' take booleans, and give a boolean.");
    quoteIf(has({"if", "while"}), "Every condition is a boolean.");
    quoteIf(has({":="}), "An assignment's value has the type of its variable.");
  }

  void quoteGrammar() {
    const std::string_view end = dialect_.terminator();
    quoteIf(has({"if", "then", "else", "endif"}),
            fmt::format("A choice is 'if EXPRESSION then BLOCK', {}at most one 'else BLOCK', and 'endif'.",
                        dialect_.hasElseIf ? "any number of 'elseif EXPRESSION then BLOCK', " : ""));
    quoteIf(has({"while", "do", "done"}), "A loop is 'while EXPRESSION do BLOCK done'.");
    quoteIf(hasOperator(),
            "An expression is a number, 'true', 'false', a name, an expression in brackets or after 'not', "
            "or two with an operator between them.");
    quoteIf(has({"read", "write", ":="}), fmt::format("The simple statements are 'NAME := EXPRESSION{0}', "
                                                      "'read(NAME){0}'{1} and 'write(EXPRESSION){0}'.",
                                                      end, dialect_.hasSkip ? ", 'skip;'" : ""));
    quoteIf(true, fmt::format(
                      "A program is 'program NAME', any number of 'TYPE NAME{}', and 'begin BLOCK end', with "
                      "nothing after it. A block is {} statements of any kinds, and a keyword is no name.",
                      end, dialect_.hasEmptyBlocks ? "any number of" : "one or more"));
  }

  const Dialect& dialect_;
  const trial::Analysis& analysis_;
  std::string_view text_;
  trial::Pieces pieces_;
  Texts quoted_;
};

}  // namespace

std::string rulesFor(const Program& program, const trial::Analysis& analysis, Symptom symptom, Stage stage) {
  if (depthOf(symptom) != Depth::Compile) return Rules(program, analysis).forRunning();
  if (symptom == Symptom::Accepts && analysis.fault != Fault::None)
    return Rules(program, analysis).forError();
  if (symptom == Symptom::Refuses) return Rules(program, analysis).forAccepting(stage);
  return "Whatever the file holds, a compiler reads it, prints its result, and ends with a status, leaving "
         "nothing running.";
}

}  // namespace whilec::grade
