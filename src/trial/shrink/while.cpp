// Shrinks While by its lines, its tree and its pieces, as far as the program has them. Besides cutting,
// it puts the simplest thing of each kind in place of the others, so that the programs which show one
// fault tend to end up alike.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "support/mends.h"
#include "trial/shrink/draft.h"

namespace whilec::trial {
namespace {

using namespace syntax;

constexpr size_t kFewPieces = 120;
constexpr size_t kLongestCut = 6;  // in pieces
constexpr size_t kMostValues = 3;
constexpr uint32_t kLongestText = 20;

class WhileShrinker {
 public:
  explicit WhileShrinker(ShrinkingProgram& draft) : draft_(draft), dialect_(draft.dialect()) {}

  // A later step is slower or finer, so it waits until the earlier ones do nothing more.
  void run() {
    const std::array steps{&WhileShrinker::cutStatements, &WhileShrinker::simplifyExpressions,
                           &WhileShrinker::cutPieces, &WhileShrinker::simplifyPieces};
    for (size_t step = 0; step < steps.size() && draft_.hasTime();) {
      const size_t before = draft_.changes();
      draft_.attempt(layOut(draft_.program().text, dialect_), draft_.program().input);
      (this->*steps[step])();
      step = draft_.changes() == before ? step + 1 : 0;
    }
  }

 private:
  const std::vector<ShrinkingProgram::TidyLine>& lines() const { return draft_.lines(); }
  const Pieces& pieces() const { return draft_.pieces(); }
  std::string_view headOf(size_t line) const { return pieces()[lines()[line].first]; }
  std::string textOf(Span span) const { return std::string(span.in(draft_.analysis().source)); }
  std::string ended(const std::string& statement) const {
    return statement + std::string(dialect_.terminator());
  }

  // From the end, since later lines need earlier ones.
  void forEachLine(bool (WhileShrinker::*change)(size_t)) {
    for (size_t line = lines().size(); line-- > 0;) {
      while (line < lines().size() && draft_.hasTime() && (this->*change)(line)) continue;
    }
  }

  void cutStatements() {
    for (size_t length = lines().size() / 2; length > 1; length /= 2) cutRuns(length);
    cutUnusedDeclarations();
    forEachLine(&WhileShrinker::cutLine);
    forEachLine(&WhileShrinker::cutBlock);
  }

  // A run is made of whole statements of one block.
  void cutRuns(size_t length) {
    for (size_t last = lines().size(); last > 1 && draft_.hasTime();) {
      const size_t depth = lines()[last - 1].depth;
      size_t first = last - 1;
      while (first > 0 && lines()[first - 1].depth >= depth &&
             (last - first < length || !opens(first, depth))) {
        --first;
      }
      const bool isRun = depth > 0 && 2 * (last - first) > length;
      if (isRun) draft_.replace(draft_.spanOfLines(first, last), "");
      last = std::min(isRun ? first : last - 1, lines().size());
    }
  }

  bool opens(size_t line, size_t depth) const {
    return lines()[line].depth == depth &&
           !isOneOf(headOf(line), {"else", "elseif", "endif", "done", "until"});
  }

  void cutUnusedDeclarations() {
    std::map<std::string_view, int> uses;
    for (std::string_view piece : pieces()) ++uses[piece];
    std::vector<Edit> edits;
    for (size_t line = 0; line < lines().size(); ++line) {
      const auto [first, last, depth] = lines()[line];
      const auto isNew = [&](std::string_view piece) { return isName(piece, dialect_) && uses[piece] == 1; };
      const bool declares = isType(headOf(line), dialect_) || headOf(line) == "const";
      if (declares && std::any_of(&pieces()[first], pieces().data() + last, isNew)) {
        edits.push_back({draft_.spanOfPieces(first, last), ""});
      }
    }
    draft_.edit(edits);
  }

  bool cutLine(size_t line) {
    const Span span = draft_.spanOfLines(line, line + 1);
    return draft_.replace(span, "") || draft_.replace(span, idleStatement(dialect_));
  }

  // The next line that is no deeper.
  size_t endOfArm(size_t head) const {
    size_t end = head + 1;
    while (end < lines().size() && lines()[end].depth > lines()[head].depth) ++end;
    return end;
  }

  // Takes away a whole statement or one arm of it, or leaves nothing but one arm's statements.
  bool cutBlock(size_t head) {
    if (!isOneOf(headOf(head), {"if", "while", "for", "repeat"})) return false;
    std::vector<size_t> parts{head};
    do {
      parts.push_back(endOfArm(parts.back()));
      if (parts.back() == lines().size()) return false;
    } while (isOneOf(headOf(parts.back()), {"else", "elseif"}));
    const size_t end = parts.back() + 1;
    const Span whole = draft_.spanOfLines(head, end);
    if (draft_.replace(whole, "") || draft_.replace(whole, idleStatement(dialect_))) return true;
    for (size_t arm = 0; arm + 1 < parts.size(); ++arm) {
      const size_t first = parts[arm];
      const size_t next = parts[arm + 1];
      if (draft_.edit({{draft_.spanOfLines(head, first + 1), ""}, {draft_.spanOfLines(next, end), ""}}) ||
          (arm > 0 && draft_.replace(draft_.spanOfLines(first, next), "")) ||
          (first + 1 < next &&
           draft_.replace(draft_.spanOfLines(first + 1, next), idleStatement(dialect_)))) {
        return true;
      }
      const size_t test = lines()[first].first + 1;
      if (test + 1 < lines()[first].last &&
          draft_.replace(
              whole, ended("write(" + textOf(draft_.spanOfPieces(test, lines()[first].last - 1)) + ")"))) {
        return true;
      }
    }
    return headOf(parts[1]) == "elseif" &&
           draft_.replace(draft_.spanOfPieces(lines()[head].first, lines()[parts[1]].first + 1), "if");
  }

  void simplifyExpressions() {
    if (draft_.analysis().tree && pieces().size() <= kFewPieces && printOneValue()) return;
    forEachLine(&WhileShrinker::simplifyStatement);
    for (uint32_t name = 0; draft_.analysis().tree && name < draft_.analysis().tree->symbols.size(); ++name)
      replaceEveryUse(name);
    const auto count = [&] { return draft_.analysis().tree ? draft_.analysis().tree->nodes.size() : 0; };
    for (size_t node = count(); node-- > 0;) {
      if (node < count() && draft_.hasTime() && !isTarget(Expression(node)))
        simplifyExpression(Expression(node));
    }
  }

  bool isTarget(Expression node) const {
    const auto& statements = draft_.analysis().tree->statements;
    return std::ranges::find(statements, node, &Statement::target) != statements.end();
  }

  // Tries each statement's value as the whole program, with what was assigned above in place of its
  // variables.
  bool printOneValue() {
    const auto& tree = *draft_.analysis().tree;
    std::map<uint32_t, std::string> assigned;
    for (const Statement& statement : tree.statements) {
      if (!statement.value) continue;
      const Span span = tree.nodes[statement.value].span;
      std::vector<Edit> edits;
      for (Expression part : tree.nodes.nodesOf(statement.value)) {
        const Node& node = tree.nodes[part];
        if (node.form == Form::Variable && assigned.contains(node.value))
          edits.push_back(
              {{node.span.offset - span.offset, node.span.length}, '(' + assigned[node.value] + ')'});
      }
      const std::string value = applyEdits(textOf(span), edits);
      if (value.size() > draft_.program().text.size()) return false;
      if (statement.target && tree.nodes[statement.target].form == Form::Variable)
        assigned[tree.nodes[statement.target].value] = value;
      const std::string text = "program test begin " + ended("write(" + value + ")") + " end";
      if (draft_.attempt(layOut(text, dialect_), "")) return true;
    }
    return false;
  }

  static std::string literalOf(uint32_t value, Type type) {
    if (type == Type::Time) return fmt::format("{:02}:{:02}", value / 60, value % 60);
    if (type == Type::String) return '"' + std::string(std::min(value, kLongestText), 'a') + '"';
    return type == Type::Boolean ? std::string(value != 0 ? "true" : "false") : std::to_string(value);
  }

  // A fault may need two uses of a variable to be alike, so that neither can change alone.
  void replaceEveryUse(uint32_t name) {
    const WhileAnalysis& analysis = draft_.analysis();
    const Expressions& nodes = analysis.tree->nodes;
    const auto isUse = [&](Expression part) {
      return nodes[part].form == Form::Variable && nodes[part].value == name;
    };
    const auto first = std::ranges::find_if(analysis.trace.steps, isUse, &Trace::Evaluation::node);
    if (first == analysis.trace.steps.end()) return;
    const std::string literal = literalOf(first->value, nodes[first->node].type);
    std::vector<Edit> edits;
    for (const Statement& statement : analysis.tree->statements) {
      if (!statement.value) continue;
      for (Expression part : nodes.nodesOf(statement.value)) {
        if (isUse(part)) edits.push_back({nodes[part].span, literal});
      }
    }
    draft_.edit(edits);
  }

  // A read becomes an assignment, and another statement prints one of its parts.
  bool simplifyStatement(size_t line) {
    const WhileAnalysis& analysis = draft_.analysis();
    const Span span = draft_.spanOfLines(line, line + 1);
    if (!analysis.tree) return false;
    for (const Statement& statement : analysis.tree->statements) {
      if (statement.span.offset != span.offset) continue;
      const Expressions& nodes = analysis.tree->nodes;
      if (statement.action == Action::Read) {
        const auto read = std::ranges::find(analysis.trace.inputs, span.offset, &Trace::Input::offset);
        if (read == analysis.trace.inputs.end()) return false;
        const char* truth = read->word == dialect_.printedTrue ? "true" : "false";
        const std::string value = isNumber(read->word) ? read->word : truth;
        return draft_.replace(span, ended(textOf(nodes[statement.target].span) + " := " + value));
      }
      if (statement.action != Action::Assign && statement.action != Action::Write) return false;
      std::vector<Expression> parts = operandsOf(nodes.insideBrackets(statement.value));
      parts.push_back(statement.value);
      return std::ranges::any_of(parts, [&](Expression part) {
        return draft_.replace(span, ended("write(" + textOf(nodes[part].span) + ")"));
      });
    }
    return false;
  }

  std::vector<Expression> operandsOf(Expression expression) const {
    const Expressions& nodes = draft_.analysis().tree->nodes;
    if (isLeaf(nodes[expression].form)) return {};
    if (!isInfix(nodes[expression].form)) return {nodes.right(expression)};
    if (nodes[expression].form == Form::Choose) return operandsOf(nodes.right(expression));
    return {nodes.left(expression), nodes.right(expression)};
  }

  // The first few that it has, since a fault may show only in a later round of a loop. Or else 1.
  std::vector<uint32_t> valuesOf(Expression expression) const {
    std::vector<uint32_t> values;
    for (const Trace::Evaluation& step : draft_.analysis().trace.steps) {
      if (step.node == expression && values.size() < kMostValues &&
          std::ranges::count(values, step.value) == 0)
        values.push_back(step.value);
    }
    return values.empty() ? std::vector{1U} : values;
  }

  // Puts one of its values in its place, or an operand, or the simplest value. A fault may need a boolean
  // that is worked out, and then the simplest comparison may do.
  void simplifyExpression(Expression expression) {
    const WhileAnalysis& analysis = draft_.analysis();
    const Expressions& nodes = analysis.tree->nodes;
    const Type type = nodes[expression].type;
    if (nodes[expression].form == Form::Number || nodes[expression].form == Form::Truth ||
        nodes[expression].form == Form::Arms)
      return;
    std::vector<std::string> choices;
    for (const uint32_t value : valuesOf(expression)) choices.push_back(literalOf(value, type));
    for (Expression operand : operandsOf(expression)) choices.push_back(textOf(nodes[operand].span));
    choices.push_back(literalOf(type == Type::Boolean ? 0 : 1, type));
    if (type == Type::Boolean) choices.insert(choices.end(), {"0 = 0", "0 = 1"});
    const Span span = nodes[expression].span;
    for (const std::string& choice : choices) {
      if (draft_.replace(span, draft_.isTidy() ? ' ' + choice + ' ' : choice)) return;
    }
  }

  // This serves programs that have no tree.
  void cutPieces() {
    for (size_t length = pieces().size() <= kFewPieces ? kLongestCut : 1; length > 0; --length) {
      for (size_t last = pieces().size(); last >= length && draft_.hasTime();) {
        const Span span = draft_.spanOfPieces(last - length, last);
        const bool hasTree = draft_.analysis().tree.has_value();
        const bool isCut = draft_.replace(span, "") || (!hasTree && draft_.replace(span, " 1 "));
        last = std::min(isCut ? last - length : last - 1, pieces().size());
      }
    }
  }

  void simplifyPieces() {
    for (size_t index = 0; index < pieces().size() && draft_.hasTime(); ++index) {
      while (index < pieces().size() && (tidyGapBefore(index) || simplifyPiece(index))) continue;
    }
    draft_.edit({});  // This drops the input that nothing reads.
  }

  bool tidyGapBefore(size_t index) {
    if (draft_.isTidy()) return false;
    const uint32_t start = index == 0 ? 0 : draft_.spanOfPieces(index - 1, index).end();
    const Span gap{start, draft_.spanOfPieces(index, index + 1).offset - start};
    return draft_.replace(gap, tidyGaps(pieces(), dialect_)[index]) ||
           (gap.length > 1 && draft_.replace({start, gap.length / 2}, ""));
  }

  bool simplifyPiece(size_t index) {
    const std::string piece(pieces()[index]);
    const bool isTitle = index == 1 && pieces()[0] == "program";
    if (isTitle && (piece == "test" || draft_.replace(draft_.spanOfPieces(1, 2), "test"))) return false;
    return std::ranges::any_of(simplerThan(piece), [&](const std::string& simpler) {
      std::vector<Edit> everywhere;
      for (size_t other = index; other < pieces().size(); ++other) {
        if (pieces()[other] == piece) everywhere.push_back({draft_.spanOfPieces(other, other + 1), simpler});
      }
      return draft_.edit(everywhere) || (!isName(piece, dialect_) && draft_.edit({everywhere.front()}));
    });
  }

  // The edges of bytes and words. Then the number before, such as the start of the loop that this one ends.
  std::vector<std::string> numbersFor(const std::string& number) const {
    std::vector<std::string> choices{"0", "1", "2", "3", "128", "255", "256", "65535", "65536", "2147483648"};
    const auto before =
        std::find_if(std::reverse_iterator(std::ranges::find(pieces(), number)), pieces().rend(), isNumber);
    if (before != pieces().rend()) choices.emplace_back(*before);
    return choices;
  }

  // Each part as zero, as half, and as one less.
  static std::vector<std::string> timesFor(const std::string& time) {
    const int hour = std::stoi(time);
    const int minute = std::stoi(time.substr(3));
    std::vector<std::string> choices;
    for (const auto& [first, second] : {std::pair(0, minute),
                                        {hour, 0},
                                        {hour / 2, minute},
                                        {hour, minute / 2},
                                        {std::max(hour - 1, 0), minute},
                                        {hour, std::max(minute - 1, 0)}})
      choices.push_back(fmt::format("{:02}:{:02}", first, second));
    return choices;
  }

  std::vector<std::string> simplerThan(const std::string& piece) const {
    if (piece == "-" || piece == "*") return {"+"};
    if (piece == dialect_.remainder) return {std::string(dialect_.divide)};
    if (isOneOf(piece, {">", "<=", ">="})) return {"<"};
    if (piece == "or") return {"and"};
    if (piece == "--") return {"++"};
    if (piece.starts_with('"')) return {"\"\"", "\"a\""};
    if (isNumber(piece) && piece.find(':') != std::string::npos) return timesFor(piece);
    if (isNumber(piece) && piece[0] != '0') return numbersFor(piece);
    std::vector<std::string> choices;
    if (isName(piece, dialect_)) {
      std::string letter = "a";
      while (letter != "z" && std::ranges::count(pieces(), letter) != 0) ++letter[0];
      choices.push_back(letter);
    } else if (!isComment(piece) && !isNumber(piece)) {
      return {};
    }
    for (size_t length = piece.size() / 2; length > 0; length /= 2) {
      for (size_t start = 0; start + length <= piece.size() && choices.size() < 40; start += length) {
        choices.push_back(std::string(piece).erase(start, length));
      }
    }
    return choices;
  }

  ShrinkingProgram& draft_;
  const Dialect& dialect_;
};

}  // namespace

Program shrinkWhile(const Program& program, const StillFails& stillFails, Deadline deadline) {
  ShrinkingProgram draft(program, stillFails, deadline);
  WhileShrinker(draft).run();
  return draft.program();
}

}  // namespace whilec::trial
