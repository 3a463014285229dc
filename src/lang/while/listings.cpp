// Shows the tokens and the tree of a While program, in the Hungarian words that the course uses.
#include <fmt/format.h>

#include "lang/outline.h"
#include "lang/while/lexer.h"
#include "lang/while/while.h"

namespace whilec::lang::whilelang {
namespace {

std::string_view kindName(TokenKind kind) {
  if (isKeyword(kind)) return "kulcsszo";
  if (kind == TokenKind::Name) return "valtozo";
  if (kind == TokenKind::Number) return "szamkonstans";
  return kind < TokenKind::Open ? "operator" : "elvalaszto";
}

std::string_view ruleOf(const syntax::Node& node) {
  switch (node.form) {
    case Form::Number: return "szamkonstans";
    case Form::Truth: return node.value != 0 ? "IGAZ" : "HAMIS";
    case Form::Variable: return "azonosito";
    case Form::Brackets: return "NYITO kifejezes CSUKO";
    case Form::Not: return "NEM kifejezes";
    case Form::And: return "kifejezes ES kifejezes";
    case Form::Or: return "kifejezes VAGY kifejezes";
    case Form::Equal: return "kifejezes EGYENLO kifejezes";
    case Form::Less: return "kifejezes KISEBB kifejezes";
    case Form::Greater: return "kifejezes NAGYOBB kifejezes";
    case Form::Add: return "kifejezes PLUSZ kifejezes";
    case Form::Subtract: return "kifejezes MINUSZ kifejezes";
    case Form::Multiply: return "kifejezes SZORZAS kifejezes";
    case Form::Divide: return "kifejezes OSZTAS kifejezes";
    default: return "kifejezes MARADEK kifejezes";
  }
}

// Replays the tree as a bottom-up parser would have built it.
class RuleLister {
 public:
  explicit RuleLister(const Program& program) : program_(program) {}

  std::string run() {
    rule("deklaraciok", "ures");
    for (const Declaration& declaration : program_.declarations) {
      rule("deklaracio", declaration.type == Type::Natural ? "TERMESZETES azonosito PONTOSVESSZO"
                                                           : "LOGIKAI azonosito PONTOSVESSZO");
      rule("deklaraciok", "deklaraciok deklaracio");
    }
    open_.push_back({});
    for (const Statement& statement : program_.statements) list(statement);
    rule("start", "PROGRAM azonosito deklaraciok KEZDET utasitasok VEGE");
    return std::move(text_);
  }

 private:
  struct OpenBlock {
    Action part = Action::Skip;
    bool hasStatement = false;
  };

  void rule(std::string_view left, std::string_view right) {
    text_.append(left).append(" -> ").append(right) += '\n';
  }

  void list(const Statement& statement) {
    const Action action = statement.action;
    if (action == Action::ElseIf || action == Action::Else || action == Action::EndIf) endArm();
    if (statement.value) {
      for (const Expression node : program_.expressions.nodesOf(statement.value))
        rule("kifejezes", ruleOf(program_.expressions[node]));
    }
    switch (action) {
      case Action::Skip: return endStatement("SKIP PONTOSVESSZO");
      case Action::Assign: return endStatement("ertekadas", "azonosito ERTEKADAS kifejezes PONTOSVESSZO");
      case Action::Read: return endStatement("be", "OLVAS NYITO azonosito CSUKO PONTOSVESSZO");
      case Action::Write: return endStatement("ki", "KIIR NYITO kifejezes CSUKO PONTOSVESSZO");
      case Action::While:
      case Action::If: return open_.push_back({action});
      case Action::ElseIf:
      case Action::Else: open_.back() = {action}; return;
      case Action::Done:
        open_.pop_back();
        return endStatement("ciklus", "AMIG kifejezes CIKLUS utasitasok CIKLUS_VEGE");
      case Action::EndIf:
        open_.pop_back();
        return endStatement("elagazas", "HA kifejezes AKKOR utasitasok agak HA_VEGE");
    }
  }

  void endArm() {
    const Action part = open_.back().part;
    rule("agak", part == Action::If     ? "ures"
                 : part == Action::Else ? "agak KULONBEN utasitasok"
                                        : "agak KULONBEN_HA kifejezes AKKOR utasitasok");
  }

  void endStatement(std::string_view name, std::string_view parts = {}) {
    if (!parts.empty()) rule(name, parts);
    rule("utasitas", name);
    rule("utasitasok", open_.back().hasStatement ? "utasitasok utasitas" : "utasitas");
    open_.back().hasStatement = true;
  }

  const Program& program_;
  std::vector<OpenBlock> open_;
  std::string text_;
};

}  // namespace

std::vector<ListedToken> listTokens(const Source& source, const Options& options, Diagnostics& diagnostics) {
  syntax::Names names(keywordsOf(*options.dialect));
  Lexer lexer(source, *options.dialect, names, diagnostics);
  std::vector<ListedToken> tokens;
  for (Token token = lexer.next();
       token.kind != TokenKind::EndOfFile && !diagnostics.fullAt(token.span.offset); token = lexer.next()) {
    tokens.push_back({kindName(token.kind), std::string(token.span.in(source)), token.span.offset});
  }
  return tokens;
}

std::string listRules(const Program& program) { return RuleLister(program).run(); }

std::vector<OutlineNode> outline(const Program& program, const Source& source) {
  Outliner outliner{source, program.expressions, spellingOf};
  outliner.add(fmt::format("program {}", program.title.in(source)), 0, program.title.offset);
  for (const Declaration& declaration : program.declarations) {
    outliner.add(fmt::format("{} {}", spellingOf(declaration.type), declaration.span.in(source)), 1,
                 declaration.span.offset);
  }
  // The arms of an `if` are its children, after the condition; each arm's statements are the arm's.
  uint32_t depth = 1;
  for (const Statement& statement : program.statements) {
    const Action action = statement.action;
    const uint32_t offset = statement.span.offset;
    if (action == Action::Done || action == Action::EndIf) {
      depth -= 2;
      continue;
    }
    const bool isLaterArm = action == Action::ElseIf || action == Action::Else;
    const uint32_t level = isLaterArm ? depth - 1 : depth;
    outliner.add(std::string(spellingOf(action)), level, offset);
    if (statement.target) outliner.add(statement.target, level + 1);
    if (statement.value) outliner.add(statement.value, level + 1);
    if (action == Action::While || action == Action::If) {
      outliner.add(action == Action::While ? "do" : "then", level + 1, offset);
      depth += 2;
    }
  }
  return std::move(outliner.nodes);
}

}  // namespace whilec::lang::whilelang
