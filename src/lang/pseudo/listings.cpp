// What Pseudo calls its tokens, rules and constructs.
#include <fmt/format.h>

#include <utility>

#include "lang/pseudo/pseudo.h"

namespace whilec::lang::pseudo {
namespace {

void listValue(std::string& rules, const Syntax& syntax, Expression root) {
  bool isFirstCondition = true;
  for (const Expression expression : syntax.nodes.nodesOf(root)) {
    const Form form = syntax.nodes[expression].form;
    const std::string_view sign = syntax.spellings.of(form);
    if (isLeaf(form)) {
      rules += form >= Form::Name ? "value -> name\n" : "value -> literal\n";
    } else if (isLogical(form)) {
      rules += fmt::format("conditions -> conditions {} condition\n", sign);
    } else if (isComparison(form)) {
      rules += fmt::format("condition -> value {} value\n", sign);
      if (std::exchange(isFirstCondition, false)) rules += "conditions -> condition\n";
    } else {
      rules += fmt::format("value -> {} value value\n", sign);
    }
  }
}

// Of the statement that this one completes.
std::string_view partsOf(const Syntax& syntax, StatementId id) {
  const Statement& statement = syntax.statements[id];
  if (statement.isBroken) return "error";
  switch (statement.action) {
    case Action::Declare: return "type name";
    case Action::Assign: return "name <- value";
    case Action::Read: return "LEGGI -> name";
    case Action::Write: return "STAMPA <- value";
    case Action::Done: return "MENTRE conditions block";
    default:
      return syntax.statements[statement.partner].partner == id ? "SE conditions block"
                                                                : "SE conditions block ALTRIMENTI block";
  }
}

}  // namespace

std::string listRules(const Syntax& syntax, const Options& /*options*/) {
  std::string rules;
  for (const StatementId id : syntax.statements.keys()) {
    const Statement& statement = syntax.statements[id];
    if (statement.value) listValue(rules, syntax, statement.value);
    if (closesBlock(statement.action)) rules += "block -> <! statements !>\n";
    if (!opensBlock(statement.action)) rules += fmt::format("statement -> {}\n", partsOf(syntax, id));
  }
  return rules + "program -> statements\n";
}

std::string_view kindName(Lexeme::Kind kind, const Options& /*options*/) {
  constexpr std::array kNames{"keyword",   "name",   "integer",  "real",
                              "character", "string", "operator", "separator"};
  return kNames[static_cast<size_t>(kind)];
}

syntax::Spellings spellings(const Options& /*options*/) {
  syntax::Spellings words;
  words.set(Action::Assign, {"<-", "LEGGI", "STAMPA"});
  words[Action::While] = "MENTRE";
  words[Action::If] = "SE";
  words[Action::Else] = "ALTRIMENTI";
  words[Action::Done] = words[Action::EndIf] = "!>";
  words.set(Form::And, {"AND", "OR", "=", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%"});
  words.set(Type::Integer, {"Intero", "Reale", "Carattere", "Stringa"});
  return words;
}

}  // namespace whilec::lang::pseudo
