// What While calls its tokens, rules and constructs, in Hungarian words or in English ones.
#include <algorithm>
#include <map>

#include "lang/while/parser.h"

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

std::string_view ruleOf(const syntax::Node& node) {
  switch (node.form) {
    case Form::Number: return "expression -> number";
    case Form::Truth: return node.value != 0 ? "expression -> TRUE" : "expression -> FALSE";
    case Form::Name:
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
  RuleLister(const Syntax& syntax, const Dialect& dialect) : syntax_(syntax), dialect_(dialect) {}

  std::string run() {
    for (const Statement& statement : syntax_.statements) list(statement);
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
      for (const Expression node : syntax_.nodes.nodesOf(statement.value)) rule(ruleOf(syntax_.nodes[node]));
    }
    if (closesBlock(action)) open_.pop_back();
    if (opensBlock(action)) return startBlock(action);
    // As in Bison, what could not be parsed is the token `error`.
    if (statement.isBroken && !closesBlock(action))
      return open_.back().part == Action::Program ? endDeclaration("declaration -> error")
                                                  : endStatement("statement -> error");
    switch (action) {
      case Action::Declare:
        return endDeclaration(syntax_.nodes[statement.target].type == Type::Natural
                                  ? "declaration -> NATURAL name SEMICOLON"
                                  : "declaration -> BOOLEAN name SEMICOLON");
      case Action::Skip: return endStatement("statement -> SKIP SEMICOLON");
      case Action::Assign:
        return endStatement("statement -> assignment", "assignment -> name ASSIGN expression SEMICOLON");
      case Action::Read: return endStatement("statement -> read", "read -> READ OPEN name CLOSE SEMICOLON");
      case Action::Write:
        return endStatement("statement -> write", "write -> WRITE OPEN expression CLOSE SEMICOLON");
      case Action::Done:
        return endStatement("statement -> loop", "loop -> WHILE expression DO statements DONE");
      case Action::EndIf:
        return endStatement("statement -> choice", "choice -> IF expression THEN statements arms ENDIF");
      default: return rule("start -> PROGRAM name declarations BEGIN statements END");
    }
  }

  void startBlock(Action part) {
    open_.push_back({part, dialect_.hasEmptyBlocks});
    if (part == Action::Program) return rule("declarations -> empty");
    if (dialect_.hasEmptyBlocks) rule("statements -> empty");
  }

  void endArm() {
    const Action part = open_.back().part;
    rule(part == Action::If     ? "arms -> empty"
         : part == Action::Else ? "arms -> arms ELSE statements"
                                : "arms -> arms ELSEIF expression THEN statements");
  }

  void endDeclaration(std::string_view declaration) {
    rule(declaration);
    rule("declarations -> declarations declaration");
  }

  void endStatement(std::string_view statement, std::string_view inner = {}) {
    if (!inner.empty()) rule(inner);
    rule(statement);
    rule(open_.back().hasList ? "statements -> statements statement" : "statements -> statement");
    open_.back().hasList = true;
  }

  const Syntax& syntax_;
  const Dialect& dialect_;
  std::map<std::string_view, std::string> lines_;  // each rule so far, as it is printed
  std::vector<OpenBlock> open_;
  std::string text_;
};

}  // namespace

std::string listRules(const Syntax& syntax, const Options& options) {
  return RuleLister(syntax, *options.dialect).run();
}

std::string_view kindName(Lexeme::Kind kind, const Options& options) {
  const bool inHungarian = options.dialect->listsInHungarian;
  switch (kind) {
    case Lexeme::Kind::Keyword: return inHungarian ? "kulcsszo" : "keyword";
    case Lexeme::Kind::Name: return inHungarian ? "valtozo" : "name";
    case Lexeme::Kind::Integer: return inHungarian ? "szamkonstans" : "number";
    case Lexeme::Kind::Operator: return "operator";
    case Lexeme::Kind::Separator: return inHungarian ? "elvalaszto" : "separator";
    default: return {};
  }
}

syntax::Spellings spellings(const Options& options) {
  using Kind = TokenKind;
  constexpr auto kActions = std::to_array<std::pair<Action, Kind>>({
      {Action::Program, Kind::Program},
      {Action::Begin, Kind::Begin},
      {Action::End, Kind::End},
      {Action::Skip, Kind::Skip},
      {Action::Assign, Kind::Assign},
      {Action::Read, Kind::Read},
      {Action::Write, Kind::Write},
      {Action::While, Kind::While},
      {Action::Done, Kind::Done},
      {Action::If, Kind::If},
      {Action::ElseIf, Kind::ElseIf},
      {Action::Else, Kind::Else},
      {Action::EndIf, Kind::EndIf},
  });
  const Dialect& dialect = *options.dialect;
  syntax::Spellings words;
  for (const auto& [action, kind] : kActions) words[action] = spellingOf(kind, dialect);
  for (const auto& [kind, infix] : kOperators) words[infix.form] = spellingOf(kind, dialect);
  words[Form::Not] = "not";
  words[Type::Natural] = dialect.numberType;
  words[Type::Boolean] = "boolean";
  return words;
}

}  // namespace whilec::lang::whilelang
