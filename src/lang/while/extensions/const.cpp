// The extension `const`: a variable that at most one statement in the text may set. The rule is the
// checker's alone, so it is lowered as any variable is.
#include "lang/while/checker.h"
#include "lang/while/parser.h"

namespace whilec::lang::whilelang {
namespace {

constexpr Message<2> kChangedTwice = defineMessage(
    "constant-changed", "{name} is a constant, so only one statement may set it, and line {line} does");
constexpr Message<1> kExpectedType =
    defineMessage("missing-type", "expected a type after 'const', found {found}");

}  // namespace

// declaration = ["const"] type name ";"
void Parser::constant() {
  statement_.isConstant = accept(Kind::Const);
  if (typeAt() == Type::Unknown) expected(kExpectedType);
}

// For whatever a statement assigns, reads or counts with.
void Checker::noteChange(Expression target) {
  if (nodes_[target].form != Form::Variable || syntax_.symbolOf(target).kind != Symbol::Kind::Constant)
    return;
  changes_.resize(syntax_.symbols.size());
  StatementId& change = changes_[SymbolId(nodes_[target].value)];
  if (!change) change = current_;
  if (change == current_) return;
  const uint32_t line = syntax_.source.lineOf(syntax_.statements[change].span.offset);
  report(Cause::Misuse, target, target, kChangedTwice(quoted(target), line));
}

}  // namespace whilec::lang::whilelang
