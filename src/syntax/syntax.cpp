#include "syntax/syntax.h"

#include <algorithm>
#include <utility>

namespace whilec::syntax {

void Syntax::report(Error::Cause cause, StatementId statement, Span span, Text text, Expression node) {
  if (errors.size() >= mostErrors && cause != Error::Cause::Limit) return;
  const std::string_view name = text.name();
  errors.push_back({cause, statement, node, {.span = span, .text = std::move(text), .name = name}});
}

// The first later node that holds it. Postfix order makes that the nearest one.
Expression Syntax::parentOf(Expression child, StatementId statement) const {
  for (Expression outer(child.number + 1); outer < nodesOf(statement).last; ++outer.number) {
    if (nodes[outer].span.offset <= nodes[child].span.offset) return outer;
  }
  return {};
}

std::vector<Expression> Syntax::usesOf(SymbolId symbol) const {
  std::vector<Expression> uses;
  for (const Expression node : nodes.keys()) {
    if (nodes[node].form == Form::Variable && nodes[node].value == symbol.number) uses.push_back(node);
  }
  return uses;
}

StatementId Syntax::findLine(double number) const {
  const auto isBefore = [number](int64_t line) { return line != 0 && static_cast<double>(line) < number; };
  const auto found = std::partition_point(lineNumbers.begin(), lineNumbers.end(), isBefore);
  if (found == lineNumbers.end() || *found == 0 || static_cast<double>(*found) != number) return {};
  return StatementId(static_cast<uint32_t>(found - lineNumbers.begin()));
}

}  // namespace whilec::syntax
