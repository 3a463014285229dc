#include "lang/scopes.h"

#include <utility>

namespace whilec::lang {

using namespace syntax;

bool Scopes::declare(Expression name, StatementId statement, Symbol::Kind kind) {
  const Node& node = syntax_.nodes[name];
  Binding& binding = bindings_[Name(node.value)];
  const bool isNew = !binding.isVisible;
  if (isNew) {
    binding.latest = syntax_.symbols.add({Name(node.value), kind, node.type, statement, node.span});
    binding.isVisible = true;
    visible_.push_back(binding.latest);
  } else if (Type& earlier = syntax_.symbols[binding.latest].type; earlier != node.type) {
    earlier = Type::Unknown;  // Either could be the one that was meant.
  }
  const Type declared = node.type;
  resolve(name);
  syntax_.nodes[name].type = declared;
  return isNew;
}

void Scopes::resolveBroken(StatementId statement) {
  for (const Expression name : syntax_.nodesOf(statement)) {
    if (!resolve(name) && syntax_.statements[statement].action == Action::Declare) declare(name, statement);
  }
}

void Scopes::closeBlock(StatementId closer) {
  for (; !visible_.empty(); visible_.pop_back()) {
    Symbol& symbol = syntax_.symbols[visible_.back()];
    if (syntax_.statements[symbol.declaration].depth <= syntax_.statements[closer].depth) break;
    symbol.scopeEnd = closer;
    bindings_[symbol.name].isVisible = false;
  }
}

bool Scopes::isFirstMiss(Expression name) {
  return !std::exchange(bindings_[Name(syntax_.nodes[name].value)].wasMissed, true);
}

bool Scopes::hasEnded(Expression name) const {
  return static_cast<bool>(bindings_[Name(syntax_.nodes[name].value)].latest);
}

}  // namespace whilec::lang
