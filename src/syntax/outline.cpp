#include "syntax/outline.h"

#include <fmt/format.h>

#include <utility>

namespace whilec::syntax {
namespace {

void addExpression(const Syntax& syntax, Expression root, uint32_t depth, std::vector<OutlineNode>& tree) {
  std::vector<std::pair<Expression, uint32_t>> waiting{{root, depth}};
  while (!waiting.empty()) {
    const Expression expression = syntax.nodes.insideBrackets(waiting.back().first);
    const uint32_t level = waiting.back().second;
    waiting.pop_back();
    const Node& node = syntax.nodes[expression];
    const std::string_view label =
        isLeaf(node.form) ? syntax.textOf(expression) : syntax.spellings.of(node.form);
    tree.push_back({std::string(label), level, node.span.offset});
    if (!isLeaf(node.form)) waiting.emplace_back(Expressions::right(expression), level + 1);
    if (isInfix(node.form)) waiting.emplace_back(syntax.nodes.left(expression), level + 1);
  }
}

std::string labelOf(const Syntax& syntax, StatementId id) {
  const Statement& statement = syntax.statements[id];
  if (statement.isBroken) return fmt::format("? {}", syntax.textOf(id));
  const std::string_view word = statement.action == Action::Declare
                                    ? syntax.spellings.of(syntax.nodes[statement.target].type)
                                    : syntax.spellings.of(statement.action);
  return syntax.lineNumbers.empty() ? std::string(word) : fmt::format("{} {}", syntax.lineNumbers[id], word);
}

}  // namespace

std::vector<OutlineNode> outline(const Syntax& syntax) {
  std::vector<OutlineNode> tree;
  std::vector<uint32_t> openers;  // their depths
  uint32_t depth = 0;
  if (syntax.spellings.of(Action::Program).empty()) tree.push_back({"program", depth++, 0});
  for (const StatementId id : syntax.statements.keys()) {
    const Statement& statement = syntax.statements[id];
    const bool opens = opensBlock(statement.action);
    const bool closes = closesBlock(statement.action);
    if (closes) depth = openers.back() + 1;
    if (!closes || opens || statement.value || statement.isBroken)
      tree.push_back({labelOf(syntax, id), depth, statement.span.offset});
    if (statement.action == Action::Assign && statement.target) {
      for (const Expression target : syntax.targetsOf(statement))
        addExpression(syntax, target, depth + 1, tree);
    } else if (statement.target) {
      addExpression(syntax, statement.target, depth + 1, tree);
    }
    for (const Expression part : {statement.value, statement.bound}) {
      if (part) addExpression(syntax, part, depth + 1, tree);
    }
    if (opens && !closes) openers.push_back(depth);
    if (opens) ++depth;
    if (closes && !opens) {
      depth = openers.back();
      openers.pop_back();
    }
  }
  return tree;
}

}  // namespace whilec::syntax
