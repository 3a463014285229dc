// An infix expression as part of an outline.
#pragma once

#include <functional>

#include "lang/front_end.h"
#include "syntax/expression.h"

namespace whilec::lang {

struct Outliner {
  const Source& source;
  const syntax::Expressions& expressions;
  std::function<std::string_view(syntax::Form)> spellingOf;  // of an operator
  std::vector<OutlineNode> nodes{};

  void add(std::string label, uint32_t depth, uint32_t offset) {
    nodes.push_back({std::move(label), depth, offset});
  }
  // Brackets get no node, since the shape of the tree shows them.
  void add(syntax::Expression root, uint32_t depth);
};

}  // namespace whilec::lang
