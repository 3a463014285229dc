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
  uint32_t uses = 0;
  bool isAssigned = false;
};

Table<SymbolId, Mentions> countMentions(const Syntax& syntax) {
  const syntax::Expressions& nodes = syntax.nodes;
  // Other nodes add nothing to symbol 0, which spares a branch that cannot be predicted.
  Table<SymbolId, Mentions> all(syntax.symbols.size() + 1);
  for (const syntax::Node& node : nodes) {
    const uint32_t isVariable = node.form == Form::Variable;
    all[SymbolId(node.value * isVariable)].uses += isVariable;
  }
  for (const syntax::Statement& statement : syntax.statements) {
    const Action action = statement.action;
    if (action != Action::Assign && action != Action::Read && action != Action::Declare) continue;
    for (const Expression target : syntax.targetsOf(statement)) {
      Mentions& mentions =
          all[SymbolId(nodes[nodes[target].form == Form::Element ? nodes.left(target) : target].value)];
      --mentions.uses;
      if (statement.value) mentions.isAssigned = true;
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
  const Table<SymbolId, Mentions> mentions = countMentions(syntax);
  for (const SymbolId id : syntax.symbols.keys()) {
    const syntax::Symbol& symbol = syntax.symbols[id];
    const bool isSet = review.survey.firstWriteOf(id) != kNoStep;
    const bool isUsed = mentions[id].uses > 0;
    // A variable that is only read may be there to skip some input.
    if (symbol.kind == syntax::Symbol::Kind::Label || (isSet && (isUsed || !mentions[id].isAssigned)))
      continue;
    // Two of BASIC-lite's variables exist without a word.
    if (!isUsed && !symbol.declaration) continue;
    const std::string name = quote(syntax.names[symbol.name]);
    review.diagnostics.warning(symbol.declaration ? symbol.span : review.spanOf(syntax.usesOf(id).front()),
                               isUsed  ? neverAssigned(name, symbol.type)
                               : isSet ? kUnusedValue(name)
                                       : kUnusedVariable(name));
  }
}

}  // namespace whilec::warnings
