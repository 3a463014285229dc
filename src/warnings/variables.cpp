// Finds variables that are never used, or never given a value.
#include "warnings/review.h"

namespace whilec::warnings {
namespace {

constexpr Message<1> kUnusedVariable = defineWarning("unused-variable", "{name} is declared but never used");
constexpr Message<1> kUnusedValue =
    defineWarning("unused-value", "{name} is given a value that is never used");
constexpr Message<2> kNeverAssigned =
    defineWarning("never-assigned", "{name} is never given a value, so it is always {value}");
constexpr Message<1> kAlwaysEmpty =
    defineWarning("never-assigned", "{name} is never given a value, so it is always empty");

struct Mentions {
  Expression firstUse{};
  bool isAssigned = false;  // kept only until all are used
};

Table<SymbolId, Mentions> findMentions(const Syntax& syntax) {
  const syntax::Expressions& nodes = syntax.nodes;
  Table<SymbolId, Mentions> all(syntax.symbols.size());
  uint32_t unused = all.size();
  const auto use = [&](Expression root) {
    if (!root) return;
    for (const Expression node : nodes.nodesOf(root)) {
      if (nodes[node].form != Form::Variable || all[SymbolId(nodes[node].value)].firstUse) continue;
      all[SymbolId(nodes[node].value)].firstUse = node;
      --unused;
    }
  };
  for (const syntax::Statement& statement : syntax.statements) {
    if (unused == 0) break;
    use(statement.value);
    use(statement.bound);
    if (statement.action == Action::Goto || statement.action == Action::For) use(statement.target);
    if (statement.action != Action::Assign && statement.action != Action::Read &&
        statement.action != Action::Declare)
      continue;
    for (const Expression target : syntax.targetsOf(statement)) {
      const bool isElement = nodes[target].form == Form::Element;
      if (isElement) use(nodes.right(target));
      if (statement.value)
        all[SymbolId(nodes[isElement ? nodes.left(target) : target].value)].isAssigned = true;
    }
  }
  return all;
}

Text neverAssigned(const std::string& name, Type type) {
  if (type == Type::String) return kAlwaysEmpty(name);
  return kNeverAssigned(name, type == Type::Boolean ? "false" : type == Type::Time ? "00:00" : "0");
}

}  // namespace

void warnOfVariables(Review& review) {
  const Syntax& syntax = review.syntax;
  const Table<SymbolId, Mentions> mentions = findMentions(syntax);
  for (const SymbolId id : syntax.symbols.keys()) {
    const syntax::Symbol& symbol = syntax.symbols[id];
    const bool isSet = review.survey.firstWriteOf(id) != kNoStep;
    const bool isUsed = static_cast<bool>(mentions[id].firstUse);
    // A variable that is only read may be there to skip some input.
    if (symbol.kind == syntax::Symbol::Kind::Label || (isSet && (isUsed || !mentions[id].isAssigned)))
      continue;
    // Two of BASIC-lite's variables exist without a word.
    if (!isUsed && !symbol.declaration) continue;
    const std::string name = quote(syntax.names[symbol.name]);
    review.diagnostics.warning(symbol.declaration ? symbol.span : review.spanOf(mentions[id].firstUse),
                               isUsed  ? neverAssigned(name, symbol.type)
                               : isSet ? kUnusedValue(name)
                                       : kUnusedVariable(name));
  }
}

}  // namespace whilec::warnings
