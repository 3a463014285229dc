// What BASIC-lite calls its tokens, rules and constructs.
#include <fmt/format.h>

#include "lang/basic/basic.h"

namespace whilec::lang::basic {
namespace {

std::string partsOf(Form form, const syntax::Spellings& words) {
  if (form == Form::Number) return "NUMBER";
  if (isLeaf(form)) return "REGISTER";
  if (form == Form::Brackets) return "( expression )";
  return fmt::format("{}{} expression", isInfix(form) ? "expression " : "", words.of(form));
}

std::string_view partsOf(Action action) {
  switch (action) {
    case Action::Assign: return "LET targets expression";
    case Action::Write: return "PRINT expression";
    case Action::Guard: return "IF expression";
    case Action::Goto: return "GOTO expression";
    default: return "READ REGISTER";
  }
}

}  // namespace

std::string listRules(const Syntax& syntax, const Options& /*options*/) {
  std::string text;
  const auto rule = [&text](std::string_view left, std::string_view right) {
    text += fmt::format("{} -> {}\n", left, right);
  };
  rule("lines", "empty");
  for (const Statement& line : syntax.statements) {
    if (line.action == Action::Assign && !line.isBroken) {
      for (const Expression target : syntax.targetsOf(line))
        rule("targets", target == line.firstNode ? "REGISTER =" : "targets REGISTER =");
    }
    const Expression value = line.action == Action::Goto ? line.target : line.value;
    const bool isText = value && syntax.nodes[value].form == Form::Text;
    if (value && !isText) {
      for (const Expression node : syntax.nodes.nodesOf(value))
        rule("expression", partsOf(syntax.nodes[node].form, syntax.spellings));
    }
    rule("instruction", line.isBroken ? "error" : isText ? "PRINT STRING" : partsOf(line.action));
    rule("lines", "lines LINE instruction");
  }
  rule("program", "lines");
  return text;
}

std::string_view kindName(Lexeme::Kind kind, const Options& /*options*/) {
  switch (kind) {
    case Lexeme::Kind::LineNumber: return "line";
    case Lexeme::Kind::Comment: return "comment";
    case Lexeme::Kind::Deleted: return "deleted";
    case Lexeme::Kind::Keyword: return "instruction";
    case Lexeme::Kind::Identifier: return "register";
    case Lexeme::Kind::Real: return "number";
    case Lexeme::Kind::Text: return "string";
    case Lexeme::Kind::Separator: return "bracket";
    default: return "operator";
  }
}

syntax::Spellings spellings(const Options& /*options*/) {
  syntax::Spellings words;
  words.set(Action::Assign, {"let", "read", "print"});
  words.set(Action::Goto, {"goto", "if"});
  words.set(Form::Not, {"!", "-", "+"});
  words.set(Form::And, {"&&", "||", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%"});
  return words;
}

}  // namespace whilec::lang::basic
