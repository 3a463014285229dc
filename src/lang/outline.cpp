#include "lang/outline.h"

namespace whilec::lang {

void Outliner::add(syntax::Expression root, uint32_t depth) {
  std::vector<std::pair<syntax::Expression, uint32_t>> waiting{{root, depth}};
  while (!waiting.empty()) {
    const syntax::Expression expression = expressions.insideBrackets(waiting.back().first);
    const uint32_t level = waiting.back().second;
    waiting.pop_back();
    const syntax::Node& node = expressions[expression];
    add(std::string(isLeaf(node.form) ? node.span.in(source) : spellingOf(node.form)), level,
        node.span.offset);
    if (!isLeaf(node.form)) waiting.emplace_back(syntax::Expressions::right(expression), level + 1);
    if (isInfix(node.form)) waiting.emplace_back(expressions.left(expression), level + 1);
  }
}

}  // namespace whilec::lang
