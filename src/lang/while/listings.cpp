// Shows the tokens and the tree of a While program, in Hungarian words or in English ones.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "lang/outline.h"
#include "lang/while/lexer.h"
#include "lang/while/while.h"
#include "syntax/characters.h"

namespace whilec::lang::whilelang {
namespace {

// The words of the rules below, for a dialect that lists in Hungarian.
// clang-format off
constexpr auto kHungarian = std::to_array<std::pair<std::string_view, std::string_view>>({
  {"expression", "kifejezes"}, {"name", "azonosito"}, {"number", "szamkonstans"}, {"empty", "ures"},
  {"statement", "utasitas"}, {"statements", "utasitasok"}, {"assignment", "ertekadas"},
  {"declaration", "deklaracio"}, {"declarations", "deklaraciok"}, {"read", "be"}, {"write", "ki"},
  {"loop", "ciklus"}, {"choice", "elagazas"}, {"arms", "agak"},
  {"BEGIN", "KEZDET"}, {"END", "VEGE"}, {"NATURAL", "TERMESZETES"}, {"BOOLEAN", "LOGIKAI"},
  {"TRUE", "IGAZ"}, {"FALSE", "HAMIS"}, {"OPEN", "NYITO"}, {"CLOSE", "CSUKO"}, {"SEMICOLON", "PONTOSVESSZO"},
  {"NOT", "NEM"}, {"AND", "ES"}, {"OR", "VAGY"}, {"EQUAL", "EGYENLO"}, {"LESS", "KISEBB"},
  {"GREATER", "NAGYOBB"}, {"PLUS", "PLUSZ"}, {"MINUS", "MINUSZ"}, {"TIMES", "SZORZAS"}, {"DIV", "OSZTAS"},
  {"MOD", "MARADEK"}, {"ASSIGN", "ERTEKADAS"}, {"READ", "OLVAS"}, {"WRITE", "KIIR"},
  {"WHILE", "AMIG"}, {"DO", "CIKLUS"}, {"DONE", "CIKLUS_VEGE"},
  {"IF", "HA"}, {"THEN", "AKKOR"}, {"ELSE", "KULONBEN"}, {"ELSEIF", "KULONBEN_HA"}, {"ENDIF", "HA_VEGE"},
});
// clang-format on

std::string_view kindName(const Token& token, const Source& source, bool inHungarian) {
  if (isKeyword(token.kind) && syntax::isLetter(token.span.in(source)[0]))
    return inHungarian ? "kulcsszo" : "keyword";
  if (token.kind == TokenKind::Name) return inHungarian ? "valtozo" : "name";
  if (token.kind == TokenKind::Number) return inHungarian ? "szamkonstans" : "number";
  return token.kind < TokenKind::Open ? "operator" : inHungarian ? "elvalaszto" : "separator";
}

std::string_view ruleOf(const syntax::Node& node) {
  switch (node.form) {
    case Form::Number: return "expression -> number";
    case Form::Truth: return node.value != 0 ? "expression -> TRUE" : "expression -> FALSE";
    case Form::Variable: return "expression -> name";
    case Form::Brackets: return "expression -> OPEN expression CLOSE";
    case Form::Not: return "expression -> NOT expression";
    case Form::And: return "expression -> expression AND expression";
    case Form::Or: return "expression -> expression OR expression";
    case Form::Equal: return "expression -> expression EQUAL expression";
    case Form::Less: return "expression -> expression LESS expression";
    case Form::LessEqual: return "expression -> expression LESS_EQUAL expression";
    case Form::Greater: return "expression -> expression GREATER expression";
    case Form::GreaterEqual: return "expression -> expression GREATER_EQUAL expression";
    case Form::Add: return "expression -> expression PLUS expression";
    case Form::Subtract: return "expression -> expression MINUS expression";
    case Form::Multiply: return "expression -> expression TIMES expression";
    case Form::Divide: return "expression -> expression DIV expression";
    default: return "expression -> expression MOD expression";
  }
}

// Replays the tree as a bottom-up parser would have built it.
class RuleLister {
 public:
  explicit RuleLister(const Program& program) : program_(program), dialect_(program.dialect) {}

  std::string run() {
    rule("declarations -> empty");
    for (const Declaration& declaration : program_.declarations) {
      rule(declaration.type == Type::Natural ? "declaration -> NATURAL name SEMICOLON"
                                             : "declaration -> BOOLEAN name SEMICOLON");
      rule("declarations -> declarations declaration");
    }
    open_.push_back({});
    startBlock(Action::Skip);
    for (const Statement& statement : program_.statements) list(statement);
    rule("start -> PROGRAM name declarations BEGIN statements END");
    return std::move(text_);
  }

 private:
  struct OpenBlock {
    Action part = Action::Skip;
    bool hasList = false;
  };

  void rule(std::string_view english) {
    std::string& line = lines_[english];
    if (line.empty()) line = inDialect(english);
    text_ += line;
  }

  std::string inDialect(std::string_view english) const {
    std::string line;
    while (!english.empty()) {
      std::string word(english.substr(0, english.find(' ')));
      english.remove_prefix(std::min(word.size() + 1, english.size()));
      if (word == "SEMICOLON" && !dialect_.hasSemicolons) continue;
      if (word == "NATURAL") {
        word = dialect_.numberType;
        for (char& letter : word) letter = static_cast<char>(letter - 'a' + 'A');
      }
      const auto known = std::find_if(kHungarian.begin(), kHungarian.end(),
                                      [&](const auto& pair) { return pair.first == word; });
      line.append(dialect_.listsInHungarian && known != kHungarian.end() ? known->second : word) += ' ';
    }
    line.back() = '\n';
    return line;
  }

  void list(const Statement& statement) {
    const Action action = statement.action;
    if (action == Action::ElseIf || action == Action::Else || action == Action::EndIf) endArm();
    if (statement.value) {
      for (const Expression node : program_.expressions.nodesOf(statement.value))
        rule(ruleOf(program_.expressions[node]));
    }
    switch (action) {
      case Action::Skip: return endStatement("statement -> SKIP SEMICOLON");
      case Action::Assign:
        rule("assignment -> name ASSIGN expression SEMICOLON");
        return endStatement("statement -> assignment");
      case Action::Read:
        rule("read -> READ OPEN name CLOSE SEMICOLON");
        return endStatement("statement -> read");
      case Action::Write:
        rule("write -> WRITE OPEN expression CLOSE SEMICOLON");
        return endStatement("statement -> write");
      case Action::While:
      case Action::If: open_.emplace_back(); return startBlock(action);
      case Action::ElseIf:
      case Action::Else: return startBlock(action);
      case Action::Done:
        open_.pop_back();
        rule("loop -> WHILE expression DO statements DONE");
        return endStatement("statement -> loop");
      default:
        open_.pop_back();
        rule("choice -> IF expression THEN statements arms ENDIF");
        return endStatement("statement -> choice");
    }
  }

  void startBlock(Action part) {
    open_.back() = {part, dialect_.hasEmptyBlocks};
    if (dialect_.hasEmptyBlocks) rule("statements -> empty");
  }

  void endArm() {
    const Action part = open_.back().part;
    rule(part == Action::If     ? "arms -> empty"
         : part == Action::Else ? "arms -> arms ELSE statements"
                                : "arms -> arms ELSEIF expression THEN statements");
  }

  void endStatement(std::string_view statement) {
    rule(statement);
    rule(open_.back().hasList ? "statements -> statements statement" : "statements -> statement");
    open_.back().hasList = true;
  }

  const Program& program_;
  const Dialect& dialect_;
  std::map<std::string_view, std::string> lines_;  // each rule so far, as it is printed
  std::vector<OpenBlock> open_;
  std::string text_;
};

}  // namespace

std::vector<ListedToken> listTokens(const Source& source, const Dialect& dialect,
                                    std::vector<uint32_t>& slips) {
  syntax::Names names = namesOf(dialect);
  Diagnostics found;
  Lexer lexer(source, dialect, names, found, Comments::Own);
  std::vector<ListedToken> tokens;
  for (Token token = lexer.next(); token.kind != TokenKind::EndOfFile; token = lexer.next()) {
    if (token.kind >= TokenKind::NotEqual || isBorrowed(token)) slips.push_back(token.span.offset);
    tokens.push_back({kindName(token, source, dialect.listsInHungarian), std::string(token.span.in(source)),
                      token.span.offset});
  }
  lexer.reportUnendedComments();
  for (const Diagnostic& error : found.errors()) slips.push_back(error.span.offset);
  return tokens;
}

std::string listRules(const Program& program) { return RuleLister(program).run(); }

std::vector<OutlineNode> outline(const Program& program, const Source& source) {
  Outliner outliner{source, program.expressions,
                    [&](Form form) { return spellingOf(form, program.dialect); }};
  outliner.add(fmt::format("program {}", program.title.in(source)), 0, program.title.offset);
  for (const Declaration& declaration : program.declarations) {
    outliner.add(
        fmt::format("{} {}", spellingOf(declaration.type, program.dialect), declaration.span.in(source)), 1,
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
