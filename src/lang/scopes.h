// The symbol table while a checker walks the statements: which declaration each name means just here.
#pragma once

#include <vector>

#include "syntax/syntax.h"

namespace whilec::lang {

class Scopes {
 public:
  explicit Scopes(syntax::Syntax& syntax) : syntax_(syntax), bindings_(syntax.names.size()) {}

  // Makes a symbol for a Name node, of that node's type. False if the name is visible already.
  bool declare(syntax::Expression name, syntax::StatementId statement,
               syntax::Symbol::Kind kind = syntax::Symbol::Kind::Variable);
  // Turns a Name node into a Variable, with its type. False if no such name is visible.
  bool resolve(syntax::Expression name) {
    syntax::Node& node = syntax_.nodes[name];
    const Binding& binding = bindings_[syntax::Name(node.value)];
    if (!binding.isVisible) return false;
    node = {syntax::Form::Variable, syntax_.symbols[binding.latest].type, binding.latest.number, node.span};
    return true;
  }
  // Resolves what it can of a broken statement. A declaration declares all the new names in it.
  void resolveBroken(syntax::StatementId statement);
  // Hides what was declared in the block that this statement ends.
  void closeBlock(syntax::StatementId closer);

  // For a name that did not resolve: whether it has not been asked about yet, and whether it was
  // declared in a block that has ended.
  bool isFirstMiss(syntax::Expression name);
  bool hasEnded(syntax::Expression name) const;

 private:
  struct Binding {
    syntax::SymbolId latest{};
    bool isVisible = false;
    bool wasMissed = false;
  };

  syntax::Syntax& syntax_;
  Table<syntax::Name, Binding> bindings_;
  std::vector<syntax::SymbolId> visible_;  // the innermost last
};

}  // namespace whilec::lang
