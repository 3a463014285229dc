// Each fact is noted in several degrees of generality, since a bug may lie in `mod`, in both divisions,
// or in all operators.
#include "grade/triage/traits.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <utility>

#include "grade/suite/suite.h"

namespace whilec::grade {
namespace {

using syntax::Action;
using syntax::Expression;
using syntax::Form;
using syntax::Statement;

using trial::isOneOf;
using trial::splitPieces;
using KindNames = std::vector<std::string_view>;

Trait traitOf(std::initializer_list<std::string_view> words) {
  Trait trait = 0;
  for (std::string_view word : words) trait = trait * 1'000'003 + std::hash<std::string_view>()(word);
  return trait;
}

Traits inOrder(Traits traits) {
  std::ranges::sort(traits);
  traits.erase(std::unique(traits.begin(), traits.end()), traits.end());
  return traits;
}

// What a piece is, from the narrowest kind to the widest.
KindNames kindsOf(std::string_view piece, const Dialect& dialect) {
  if (piece.empty()) return {"nothing"};
  if (trial::isComment(piece)) return {"comment"};
  if (piece[0] == '"' && piece.size() > 1) return {"text", "operand"};
  if (trial::isNumber(piece)) return {"number", "operand"};
  if (trial::isName(piece, dialect)) return {"name", "operand"};
  if (isOneOf(piece, {"true", "false"})) return {piece, "truth", "operand"};
  if (isOneOf(piece, {"+", "-"})) return {piece, "sum", "arithmetic", "operator"};
  if (isOneOf(piece, {"<<", ">>"})) return {piece, "shift", "arithmetic", "operator"};
  if (isOneOf(piece, {"++", "--"})) return {piece, "step"};
  if (isOneOf(piece, {"*", "**"})) return {piece, "product", "arithmetic", "operator"};
  if (isOneOf(piece, {dialect.divide, dialect.remainder}))
    return {piece, "division", "product", "arithmetic", "operator"};
  if (isOneOf(piece, {"<", ">", "<=", ">="})) return {piece, "order", "comparison", "operator"};
  if (piece == "=") return {piece, "comparison", "operator"};
  if (isOneOf(piece, {"and", "or"})) return {piece, "logic", "operator"};
  if (isOneOf(piece, {"done", "endif", "else", "elseif", "until", "end"}))
    return {piece, "closer", "keyword"};
  if (isOneOf(piece, {"do", "then", "repeat", "begin"})) return {piece, "opener", "keyword"};
  if (trial::isType(piece, dialect)) return {piece, "type", "keyword"};
  return {piece, std::isalpha(static_cast<unsigned char>(piece[0])) != 0 ? "keyword" : "sign"};
}

class TraitCollector {
 public:
  explicit TraitCollector(const Program& program)
      : program_(program),
        dialect_(*program.dialect),
        analysis_(program, kFewSteps),
        tokens_(splitPieces(program.text, dialect_)) {}

  Traits run() {
    noteText();
    if (analysis_.fault != Fault::None) noteError();
    if (analysis_.tree) {
      noteStatements(*analysis_.tree);
      for (const Expression part : analysis_.tree->nodes.keys()) noteNode(part);
      for (const trial::Trace::Evaluation& step : analysis_.trace.steps) noteStep(step);
    }
    return inOrder(std::move(traits_));
  }

 private:
  void note(std::initializer_list<std::string_view> words) { traits_.push_back(traitOf(words)); }
  void noteEach(std::string_view fact, const KindNames& kinds, const KindNames& others = {""}) {
    for (std::string_view kind : kinds) {
      for (std::string_view other : others) note({fact, kind, other});
    }
  }
  void noteCount(std::string_view what, size_t count) {
    for (size_t least = 2; least <= count; least += (least + 1) / 2)
      note({what, "at least", std::to_string(least)});
  }
  KindNames kindsAt(size_t index) const {
    return kindsOf(index < tokens_.size() ? tokens_[index] : "", dialect_);
  }

  void noteText() {
    if (program_.text.find('\t') != std::string::npos) note({"tab"});
    if (program_.text != trial::layOut(program_.text, dialect_)) note({"untidy"});
    std::map<std::string_view, size_t> counts;
    for (size_t index = 0; index < tokens_.size(); ++index) {
      const std::string_view piece = tokens_[index];
      ++counts[kindsAt(index).front()];
      noteEach("has", kindsAt(index));
      noteEach("beside", kindsAt(index), kindsAt(index + 1));
      if (index > 0 && tokens_[index - 1].end() == piece.begin())
        noteEach("touches", kindsAt(index - 1), kindsAt(index));
      noteSpelling(piece, kindsAt(index).front());
    }
    for (const auto& [kind, count] : counts) noteCount(kind, count);
    noteCount("tokens", tokens_.size());
    noteCount("lines", std::ranges::count(program_.text, '\n'));
    std::erase_if(tokens_, trial::isComment);
  }

  void noteSpelling(std::string_view piece, std::string_view kind) {
    if (!isOneOf(kind, {"name", "number", "text", "comment"}) || piece == "test") return;
    // The shrinker leaves digits and letters in every program, so they say nothing of a bug.
    if (piece.size() > 1) note({"spelled", piece});
    noteCount(std::string(kind) + " length", piece.size());
    if (kind == "number" && piece.size() > 1 && piece[0] == '0') note({"leading zero"});
    if (kind == "number" && std::strtoull(std::string(piece).c_str(), nullptr, 10) > INT32_MAX)
      note({"high number"});
    std::string lower;
    for (const char& character : piece) {
      const auto byte = static_cast<unsigned char>(character);
      lower += static_cast<char>(std::tolower(byte));
      if (std::islower(byte) != 0) continue;
      note({kind, "holds",
            std::isupper(byte) != 0   ? "capital"
            : std::isdigit(byte) != 0 ? "digit"
                                      : std::string_view(&character, 1)});
    }
    if (kind != "name" || piece.size() == 1) return;
    if (std::ranges::count(borrowedNames(), piece) != 0) note({"borrowed name"});
    for (std::string_view keyword : trial::keywordsOf(dialect_)) {
      if (lower == keyword) note({"keyword in capitals"});
      if (piece.starts_with(keyword)) note({"starts as a keyword"});
    }
  }

  void noteError() {
    const std::string_view name = analysis_.error.name;
    note({"fault", std::to_string(static_cast<int>(analysis_.fault))});
    note({"error", name});
    const auto isPast = [&](std::string_view piece) {
      return static_cast<size_t>(piece.end() - program_.text.data()) > analysis_.error.span.offset;
    };
    const size_t place = std::ranges::find_if(tokens_, isPast) - tokens_.begin();
    noteEach("error at", kindsAt(place), {"", name});
    noteEach("error after", kindsAt(place - 1), {"", name});
  }

  std::string_view typeOf(Expression expression) const {
    return expression ? analysis_.tree->spellings.of(analysis_.tree->nodes[expression].type) : "none";
  }

  void noteStatements(const syntax::Syntax& tree) {
    std::string_view previous = "begin";
    std::string_view previousType = "none";
    KindNames open;
    for (const Statement& statement : tree.statements) {
      if (statement.depth == 0) continue;
      const std::string_view name = tree.spellings.of(statement.action);
      const std::string_view target = typeOf(statement.target);
      const std::string_view value = typeOf(statement.value);
      noteEach(name, {target, "any"}, {value, "any"});
      if (statement.target && statement.value && target != value) note({"sets another type"});
      if (statement.value) noteEach("takes", {name}, kindsOfNode(tree.nodes.insideBrackets(statement.value)));
      if (statement.action == Action::Declare) {
        note({"declares", std::exchange(previousType, target), target});
        continue;
      }
      const bool closes = closesBlock(statement.action);
      if (closes) open.pop_back();
      noteEach("follows", {std::exchange(previous, name), "statement"},
               {name, closes ? "closer" : "statement"});
      noteEach("inside", open, {name, closes ? "closer" : "statement"});
      if (opensBlock(statement.action)) open.push_back(name);
      noteCount("depth", open.size());
      if (statement.target) {
        note({"sets", target});
      } else if (statement.value && statement.action != Action::Write) {
        note({"tests", value});
      }
    }
  }

  KindNames kindsOfNode(Expression expression) const {
    const Form form = analysis_.tree->nodes[expression].form;
    if (isLeaf(form)) return {form == Form::Number ? "number" : form >= Form::Name ? "name" : "literal"};
    const std::string_view spelling = analysis_.tree->spellings.of(form);
    return kindsOf(spelling.empty() ? "(" : spelling, dialect_);
  }

  void noteNode(Expression part) {
    const syntax::Expressions& nodes = analysis_.tree->nodes;
    const Form form = nodes[part].form;
    const KindNames kinds = kindsOfNode(part);
    if (isLeaf(form)) return note({"uses", kinds.front(), typeOf(part)});
    const auto noteOperand = [&](const std::string& side, Expression operand) {
      for (const std::string& place : {side, std::string("either")}) {
        noteEach(place + " type", kinds, {typeOf(operand)});
        noteEach(place + " bare", kinds, kindsOfNode(operand));
        noteEach(place, kinds, kindsOfNode(nodes.insideBrackets(operand)));
      }
    };
    noteOperand("right", nodes.right(part));
    if (!isInfix(form)) return;
    noteOperand("left", nodes.left(part));
    noteEach(typeOf(nodes.left(part)) == typeOf(nodes.right(part)) ? "one type" : "two types", kinds,
             {"", typeOf(nodes.left(part))});
  }

  void noteStep(const trial::Trace::Evaluation& step) {
    constexpr uint32_t kHigh = 1U << 31U;
    const Form form = analysis_.tree->nodes[step.node].form;
    if (++visits_[step.node.number] > 3) return;
    const auto sizesOf = [](uint32_t value) -> KindNames {
      if (value < 2) return {value == 0 ? "zero" : "one"};
      if (value < 256) return {value < 128 ? "small" : "above 127"};
      if (value < 65536) return {"above 127", "above a byte"};
      return {"above 127", "above a byte", "above two bytes", value < kHigh ? "low" : "high"};
    };
    const KindNames kinds = kindsOfNode(step.node);
    noteEach("gives", kinds, sizesOf(step.value));
    if (visits_[step.node.number] > 1) noteEach("repeats", kinds);
    if (!isInfix(form)) return;
    noteEach("left value", kinds, sizesOf(step.left));
    noteEach("right value", kinds, sizesOf(step.right));
    noteEach("larger value", kinds, sizesOf(std::max(step.left, step.right)));
    noteEach(
        "values", kinds,
        {step.left == step.right ? "equal" : "unequal", step.left < step.right ? "rise" : "do not rise"});
    if ((step.left ^ step.right) >= kHigh) noteEach("one high value", kinds);
    // On the x86, these leave something in edx.
    if (isDivision(form) && hasLeftOver_) note({"divides after a left-over"});
    hasLeftOver_ |= isDivision(form)
                        ? step.left % step.right != 0
                        : form == Form::Multiply && uint64_t{step.left} * step.right > UINT32_MAX;
  }

  const Program& program_;
  const Dialect& dialect_;
  trial::WhileAnalysis analysis_;
  trial::Pieces tokens_;
  std::map<uint32_t, int> visits_;
  bool hasLeftOver_ = false;
  Traits traits_;
};

}  // namespace

Trait traitOfHaving(std::string_view token) { return traitOf({"has", token, ""}); }

Traits traitsOf(const Program& program) { return TraitCollector(inPlainText(program)).run(); }

}  // namespace whilec::grade
