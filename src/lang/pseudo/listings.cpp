// Shows the tokens and the tree of a Pseudo program.
#include <fmt/format.h>

#include <utility>

#include "lang/outline.h"
#include "lang/pseudo/lexer.h"
#include "lang/pseudo/line_parser.h"
#include "lang/pseudo/pseudo.h"

namespace whilec::lang::pseudo {
namespace {

std::string_view kindOf(const Token& token, const Program& program) {
  constexpr std::array<std::string_view, 4> kLiteralKinds{"integer", "real", "character", "string"};
  if (isKeyword(token.kind)) return "keyword";
  switch (token.kind) {
    case TokenKind::Name: return "name";
    case TokenKind::Literal:
      return kLiteralKinds[static_cast<size_t>(program.literals[LiteralIndex(token.value)].type)];
    case TokenKind::Open:
    case TokenKind::Close: return "separator";
    default: return "operator";
  }
}

std::string_view spellingOf(Form form) {
  constexpr std::array<std::string_view, 13> kSigns{"AND", "OR", "=", "!=", "<", "<=", ">",
                                                    ">=",  "+",  "-", "*",  "/", "%"};
  return kSigns[static_cast<size_t>(form) - static_cast<size_t>(Form::And)];
}

std::string_view labelOf(const Statement& statement) {
  constexpr std::array<std::string_view, 6> kLabels{"", "<-", "LEGGI", "STAMPA", "MENTRE", "SE"};
  if (statement.kind == Statement::Kind::Declare) return nameOf(statement.declared);
  return kLabels[static_cast<size_t>(statement.kind)];
}

void outlineBlock(Outliner& outliner, const Program& program, StatementIndex first, StatementIndex end,
                  uint32_t depth) {
  for (StatementIndex index = first; index != end; index = program.statements[index].end) {
    const Statement& statement = program.statements[index];
    outliner.add(std::string(labelOf(statement)), depth, statement.offset);
    if (statement.target) outliner.add(statement.target, depth + 1);
    if (statement.value) outliner.add(statement.value, depth + 1);
    outlineBlock(outliner, program, firstInside(index), statement.middle, depth + 1);
    if (statement.middle == statement.end) continue;
    outliner.add("ALTRIMENTI", depth + 1, statement.closers[0]);
    outlineBlock(outliner, program, statement.middle, statement.end, depth + 2);
  }
}

void listValue(std::string& rules, const Program& program, Expression root) {
  bool isFirstCondition = true;
  for (const Expression expression : program.expressions.nodesOf(root)) {
    const Form form = program.expressions[expression].form;
    if (isLeaf(form)) {
      rules += form == Form::Variable ? "value -> name\n" : "value -> literal\n";
    } else if (isLogical(form)) {
      rules += fmt::format("conditions -> conditions {} condition\n", spellingOf(form));
    } else if (isComparison(form)) {
      rules += fmt::format("condition -> value {} value\n", spellingOf(form));
      if (std::exchange(isFirstCondition, false)) rules += "conditions -> condition\n";
    } else {
      rules += fmt::format("value -> {} value value\n", spellingOf(form));
    }
  }
}

void listStatements(std::string& rules, const Program& program, StatementIndex first, StatementIndex end) {
  constexpr std::array kParts{"type name",       "name <- value",           "LEGGI -> name",
                              "STAMPA <- value", "MENTRE conditions block", "SE conditions block"};
  const auto listBlock = [&](StatementIndex from, StatementIndex upTo) {
    listStatements(rules, program, from, upTo);
    rules += "block -> <! statements !>\n";
  };
  for (StatementIndex index = first; index != end; index = program.statements[index].end) {
    const Statement& statement = program.statements[index];
    const bool hasElse = statement.closers[1] != kNoOffset;
    if (statement.value) listValue(rules, program, statement.value);
    if (statement.closers[0] != kNoOffset) listBlock(firstInside(index), statement.middle);
    if (hasElse) listBlock(statement.middle, statement.end);
    rules += fmt::format("statement -> {}{}\n", kParts[static_cast<size_t>(statement.kind)],
                         hasElse ? " ALTRIMENTI block" : "");
  }
}

}  // namespace

std::vector<ListedToken> listTokens(const Source& source, Diagnostics& diagnostics) {
  Program program;
  std::vector<ListedToken> tokens;
  for (Span line = lineAfter(source, {0, 0}); line.length > 0 && !diagnostics.fullAt(line.offset);
       line = lineAfter(source, line)) {
    Lexer lexer(source, line.offset, program, diagnostics);
    for (Token token = lexer.next(); token.kind != TokenKind::EndOfFile; token = lexer.next()) {
      tokens.push_back({kindOf(token, program), std::string(token.span.in(source)), token.span.offset});
    }
  }
  return tokens;
}

std::string listRules(const Program& program) {
  std::string rules;
  listStatements(rules, program, StatementIndex(0), StatementIndex(program.statements.size()));
  return rules + "program -> statements\n";
}

std::vector<OutlineNode> outline(const Program& program, const Source& source) {
  Outliner outliner{source, program.expressions, spellingOf};
  outliner.add("program", 0, 0);
  outlineBlock(outliner, program, StatementIndex(0), StatementIndex(program.statements.size()), 1);
  return std::move(outliner.nodes);
}

}  // namespace whilec::lang::pseudo
