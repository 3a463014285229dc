#include "grade/fairness.h"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "syntax/characters.h"
#include "trial/while/text.h"

namespace whilec::grade {
namespace {

using syntax::Action;
using syntax::Expression;
using syntax::Form;
using syntax::Statement;
using syntax::StatementId;
using syntax::Syntax;
using syntax::Type;
using trial::Dialect;
using trial::Pieces;

constexpr uint32_t kBitsInNumber = 32;
constexpr uint32_t kLargestExponent = 10'000;  // A loop that multiplies so often is still quick.

bool isTooLarge(std::string_view piece) {
  return trial::isNumber(piece) && std::strtoull(std::string(piece).c_str(), nullptr, 10) > UINT32_MAX;
}

// Whether an operator follows the operand of a 'not', or one that may bind tighter stands before it.
bool dependsOnLevelOfNot(Pieces pieces, const Dialect& dialect) {
  std::erase_if(pieces, trial::isComment);
  for (size_t index = 0; index < pieces.size(); ++index) {
    if (pieces[index] != "not") continue;
    if (index > 0 && trial::levelOf(pieces[index - 1], dialect) > trial::levelOf("not", dialect)) return true;
    size_t next = index;
    while (next < pieces.size() && pieces[next] == "not") ++next;
    for (int depth = 0; next < pieces.size();) {
      depth += (pieces[next] == "(" ? 1 : 0) - (pieces[next] == ")" ? 1 : 0);
      ++next;
      if (depth <= 0) break;
    }
    if (next < pieces.size() && trial::levelOf(pieces[next], dialect) != 0) return true;
  }
  return false;
}

std::optional<uint32_t> constantValue(Form form, std::optional<uint32_t> left,
                                      std::optional<uint32_t> right) {
  if (!left || !right || (isDivision(form) && right == 0)) return std::nullopt;
  switch (form) {
    case Form::Add: return *left + *right;
    case Form::Subtract: return *left - *right;
    case Form::Multiply: return *left * *right;
    case Form::Divide: return *left / *right;
    case Form::Remainder: return *left % *right;
    default: return std::nullopt;
  }
}

// A compiler may see this, and the next, even in a statement that never runs.
bool hasConstantZeroDivisor(const syntax::Expressions& nodes) {
  std::vector<std::optional<uint32_t>> values;
  for (const syntax::Node& node : nodes) {
    if (isDivision(node.form) && values.back() == 0) return true;
    std::optional<uint32_t> value;
    if (node.form == Form::Number) value = node.value;
    if (node.form == Form::Brackets) value = values.back();
    if (isInfix(node.form)) value = constantValue(node.form, values[node.value], values.back());
    values.push_back(value);
  }
  return false;
}

bool isStep(Form form) { return form == Form::Increment || form == Form::Decrement; }
bool isShift(Form form) { return form == Form::ShiftLeft || form == Form::ShiftRight; }
bool isOperator(Form form) { return isInfix(form) && form < Form::Element; }

bool setsTarget(const Statement& statement) {
  return statement.action == Action::Assign || statement.action == Action::Read ||
         statement.action == Action::For || (statement.action == Action::Declare && statement.value);
}

bool usesAboveFirstSetting(const Syntax& tree) {
  std::vector<bool> isSet(tree.symbols.size());
  for (const StatementId place : tree.statements.keys()) {
    const Statement& statement = tree.statements[place];
    for (const Expression part : tree.nodesOf(place)) {
      if (part != statement.target && tree.nodes[part].form == Form::Variable &&
          !isSet[tree.nodes[part].value] && tree.symbolOf(part).kind != syntax::Symbol::Kind::Array)
        return true;
    }
    if (setsTarget(statement) && tree.nodes[statement.target].form == Form::Variable)
      isSet[tree.nodes[statement.target].value] = true;
  }
  return false;
}

// Calls `visit` with each variable that the statement changes, and says whether it does so by ':='.
template <typename Visit>
void forEachChange(const Syntax& tree, StatementId place, Visit visit) {
  const Statement& statement = tree.statements[place];
  const auto changes = [&](Expression target, bool isAssigned) {
    if (tree.nodes[target].form == Form::Element) target = tree.nodes.left(target);
    if (tree.nodes[target].form == Form::Variable) visit(target, isAssigned);
  };
  if (setsTarget(statement))
    changes(statement.target, statement.action == Action::Assign || statement.action == Action::Declare);
  for (const Expression part : tree.nodesOf(place)) {
    if (isStep(tree.nodes[part].form)) changes(tree.nodes.right(part), false);
  }
}

// A variable with '++' or '--' stands elsewhere in its statement, or on the right of 'and' or 'or'.
bool dependsOnOrder(const Syntax& tree, StatementId place) {
  const syntax::Expressions& nodes = tree.nodes;
  for (const Expression step : tree.nodesOf(place)) {
    if (!isStep(nodes[step].form)) continue;
    const Expression variable = nodes.right(step);
    for (const Expression other : tree.nodesOf(place)) {
      const bool isSame = nodes[other].form == Form::Variable && nodes[other].value == nodes[variable].value;
      const bool maySkip = isLogical(nodes[other].form) && nodes.left(other).number < step.number &&
                           step.number < other.number;
      if ((isSame && other != variable) || maySkip) return true;
    }
  }
  return false;
}

// The counter or the bound of a 'for' changes while it runs, other than by the counting.
bool changesItsRange(const Syntax& tree, StatementId loop) {
  const Statement& head = tree.statements[loop];
  std::set<uint32_t> range;
  for (const Expression part : tree.nodes.nodesOf(head.bound)) {
    if (isStep(tree.nodes[part].form)) return true;
    if (tree.nodes[part].form == Form::Variable) range.insert(tree.nodes[part].value);
  }
  bool changes = !range.insert(tree.nodes[head.target].value).second;
  for (StatementId inner(loop.number + 1); inner != head.partner; ++inner.number)
    forEachChange(tree, inner,
                  [&](Expression variable, bool) { changes |= range.contains(tree.nodes[variable].value); });
  return changes;
}

bool dependsOnLevelOfShift(const syntax::Expressions& nodes) {
  for (const Expression outer : nodes.keys()) {
    const Form form = nodes[outer].form;
    if (!isOperator(form)) continue;
    for (const Expression inner : {nodes.left(outer), nodes.right(outer)}) {
      if (isOperator(nodes[inner].form) && nodes[inner].form != form &&
          (isShift(form) || isShift(nodes[inner].form)))
        return true;
    }
  }
  return false;
}

// Some compilers can read, write or compare a string or a time, or have other operators for them.
bool goesBeyondOpaqueType(const Syntax& tree, StatementId place) {
  const auto isOpaque = [&](Expression part) {
    return tree.nodes[part].type == Type::String || tree.nodes[part].type == Type::Time;
  };
  const Statement& statement = tree.statements[place];
  if (statement.action == Action::Read && isOpaque(statement.target)) return true;
  if (statement.action == Action::Write && isOpaque(statement.value)) return true;
  for (const Expression part : tree.nodesOf(place)) {
    const Form form = tree.nodes[part].form;
    if (!isOperator(form) && form != Form::Not && form != Form::Arms && !isStep(form)) continue;
    const Expression right = tree.nodes.right(part);
    const Expression left = isInfix(form) ? tree.nodes.left(part) : right;
    const bool isKnown =
        tree.nodes[left].type != Type::Time && tree.nodes[right].type != Type::Time &&
        (form == Form::Add || (form == Form::Multiply && tree.nodes[left].type == Type::String));
    if ((isOpaque(left) || isOpaque(right)) && !isKnown) return true;
  }
  return false;
}

bool changesConstantIndirectly(const Syntax& tree, StatementId place) {
  bool changes = false;
  forEachChange(tree, place, [&](Expression variable, bool isAssigned) {
    changes |= !isAssigned && tree.symbolOf(variable).kind == syntax::Symbol::Kind::Constant;
  });
  return changes;
}

bool jumpsForwards(const Syntax& tree, StatementId place) {
  const Statement& jump = tree.statements[place];
  return jump.action == Action::Goto && tree.nodes[jump.target].form == Form::Variable &&
         tree.symbolOf(jump.target).declaration.number > place.number;
}

bool hasSizeThatIsNoLiteral(Pieces pieces) {
  std::erase_if(pieces, trial::isComment);
  for (size_t index = 0; index + 4 < pieces.size(); ++index) {
    if (pieces[index] == "array" && pieces[index + 2] == "[" &&
        (!trial::isNumber(pieces[index + 3]) || pieces[index + 4] != "]"))
      return true;
  }
  return false;
}

template <typename Test>
bool anyStatement(const trial::WhileAnalysis& analysis, Test test) {
  if (!analysis.tree) return false;
  for (const StatementId place : analysis.tree->statements.keys()) {
    if (test(*analysis.tree, place)) return true;
  }
  return false;
}

// A count of a shift, an exponent or the bound of a 'for' is too large, or may be so after the trace ends.
bool leavesCommonRange(const trial::WhileAnalysis& analysis) {
  const Syntax& tree = *analysis.tree;
  std::vector<uint32_t> largest(tree.nodes.size(), UINT32_MAX);
  for (const Expression part : tree.nodes.keys()) {
    const Form form = tree.nodes[part].form;
    if (isShift(form) || form == Form::Power)
      largest[tree.nodes.right(part).number] = isShift(form) ? kBitsInNumber - 1 : kLargestExponent;
  }
  for (const Statement& statement : tree.statements) {
    if (statement.action == Action::For) largest[statement.bound.number] = UINT32_MAX - 1;
  }
  const std::vector<trial::Trace::Evaluation>& steps = analysis.trace.steps;
  if (steps.size() == trial::Trace::kLongest) return std::ranges::min(largest) != UINT32_MAX;
  return std::ranges::any_of(steps, [&](const auto& step) { return step.value > largest[step.node.number]; });
}

}  // namespace

// The course's sample lexer has a token "..", left over from another year's language.
bool hasPlainBytes(std::string_view text) {
  const auto isPlain = [](char byte) { return syntax::isAscii(byte) && byte != '\r' && byte != 0; };
  return std::ranges::all_of(text, isPlain) && (text.empty() || text.ends_with('\n')) &&
         text.find("..") == std::string_view::npos;
}

bool meansAlikeEverywhere(const trial::Program& program, const trial::WhileAnalysis& analysis) {
  const Dialect& dialect = *program.dialect;
  if (!dialect.notBindsTightest && dependsOnLevelOfNot(trial::splitPieces(program.text, dialect), dialect))
    return false;
  if (!analysis.tree || dialect.extensions.empty()) return true;
  const auto isOpenQuestion = [](const Syntax& tree, StatementId place) {
    return dependsOnOrder(tree, place) ||
           (tree.statements[place].action == Action::For && changesItsRange(tree, place));
  };
  return !dependsOnLevelOfShift(analysis.tree->nodes) &&
         (analysis.fault != trial::Fault::None || !anyStatement(analysis, isOpenQuestion));
}

bool isTakenAlikeEverywhere(const trial::Program& program, const trial::WhileAnalysis& analysis) {
  const Pieces pieces = trial::splitPieces(program.text, *program.dialect);
  if (!hasPlainBytes(program.text) || std::ranges::any_of(pieces, isTooLarge) ||
      (analysis.tree && hasConstantZeroDivisor(analysis.tree->nodes)) ||
      (analysis.fault == trial::Fault::None && usesAboveFirstSetting(*analysis.tree)))
    return false;
  return program.dialect->extensions.empty() ||
         !(hasSizeThatIsNoLiteral(pieces) || anyStatement(analysis, jumpsForwards) ||
           anyStatement(analysis, changesConstantIndirectly) || anyStatement(analysis, goesBeyondOpaqueType));
}

bool runsAlikeEverywhere(const trial::Program& program, const trial::WhileAnalysis& analysis) {
  const auto isPlain = [&](const trial::Trace::Input& input) {
    return trial::isNumber(input.word) ||
           trial::isOneOf(input.word, {program.dialect->printedTrue, program.dialect->printedFalse});
  };
  return analysis.expected.ending == trial::Ending::Finished && !analysis.trace.readsUnset &&
         std::ranges::all_of(analysis.trace.inputs, isPlain) && !leavesCommonRange(analysis);
}

}  // namespace whilec::grade
