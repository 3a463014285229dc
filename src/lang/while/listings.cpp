// What While calls its tokens, rules and constructs, in Hungarian words or in English ones.
#include <fmt/format.h>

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
  {"text", "szoveg"}, {"time", "idopont"}, {"type", "tipus"}, {"element", "elem"},
});
// clang-format on

std::string_view ruleOf(const syntax::Node& node) {
  switch (node.form) {
    case Form::Number: return node.type == Type::Time ? "expression -> time" : "expression -> number";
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
    case Form::Remainder: return "expression -> expression MOD expression";
    case Form::Text: return "expression -> text";
    case Form::Increment: return "expression -> name INCREMENT";
    case Form::Decrement: return "expression -> name DECREMENT";
    case Form::Length: return "expression -> LENGTH OPEN expression CLOSE";
    case Form::Hour: return "expression -> HOUR OPEN expression CLOSE";
    case Form::Minute: return "expression -> MINUTE OPEN expression CLOSE";
    case Form::Power: return "expression -> expression POWER expression";
    case Form::ShiftLeft: return "expression -> expression SHIFT_LEFT expression";
    case Form::ShiftRight: return "expression -> expression SHIFT_RIGHT expression";
    case Form::Element: return "expression -> name OPEN_SQUARE expression CLOSE_SQUARE";
    case Form::Choose: return "expression -> expression QUESTION expression COLON expression";
    default: return {};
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
    auto line = lines_.find(english);
    if (line == lines_.end()) line = lines_.emplace(english, inDialect(english)).first;
    text_ += line->second;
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
    const bool setsElement = statement.target && syntax_.nodes[statement.target].form == Form::Element;
    if (setsElement) {
      listExpression(syntax_.nodes.right(statement.target));
      rule("element -> name OPEN_SQUARE expression CLOSE_SQUARE");
    }
    const std::string_view target = setsElement ? "element" : "name";
    for (const Expression part : {statement.value, statement.bound}) {
      if (part) listExpression(part);
    }
    const Action opener = closesBlock(action) ? open_.back().part : Action::Unknown;
    if (closesBlock(action)) open_.pop_back();
    if (opensBlock(action)) return startBlock(action);
    // As in Bison, what could not be parsed is the token `error`.
    if (statement.isBroken && !closesBlock(action))
      return open_.back().part == Action::Program ? endDeclaration("declaration -> error")
                                                  : endStatement("statement -> error");
    switch (action) {
      case Action::Declare: return endDeclaration(ruleOfDeclaration(statement));
      case Action::Skip: return endStatement("statement -> SKIP SEMICOLON");
      case Action::Assign:
        return endStatement("statement -> assignment",
                            fmt::format("assignment -> {} ASSIGN expression SEMICOLON", target));
      case Action::Read:
        return endStatement("statement -> read", fmt::format("read -> READ OPEN {} CLOSE SEMICOLON", target));
      case Action::Write:
        return endStatement("statement -> write", "write -> WRITE OPEN expression CLOSE SEMICOLON");
      case Action::Done:
        return endStatement("statement -> loop",
                            opener == Action::For
                                ? "loop -> FOR name ASSIGN expression TO expression DO statements DONE"
                                : "loop -> WHILE expression DO statements DONE");
      case Action::Until: {
        const std::string_view form = dialect_.extensions.form(Extension::Repeat);
        return endStatement("statement -> loop", fmt::format("loop -> REPEAT statements UNTIL expression{}",
                                                             form.empty()     ? ""
                                                             : form == "done" ? " DONE"
                                                                              : " DONE SEMICOLON"));
      }
      case Action::Label: return endStatement("statement -> name COLON");
      case Action::Goto:
        return endStatement(statement.value ? "statement -> GOTO name IF expression SEMICOLON"
                                            : "statement -> GOTO name SEMICOLON");
      case Action::EndIf:
        return endStatement("statement -> choice", "choice -> IF expression THEN statements arms ENDIF");
      default: return rule("start -> PROGRAM name declarations BEGIN statements END");
    }
  }

  // The name of an array, or before `++`, is part of a rule, and no expression by itself.
  void listExpression(Expression root) {
    const IndexRange<Expression> nodes = syntax_.nodes.nodesOf(root);
    std::vector<bool> isPart(nodes.last.number - nodes.first.number);
    for (const Expression node : nodes) {
      const Form form = syntax_.nodes[node].form;
      if (form == Form::Element) isPart[syntax_.nodes.left(node).number - nodes.first.number] = true;
      if (form == Form::Increment || form == Form::Decrement)
        isPart[node.number - 1 - nodes.first.number] = true;
    }
    for (const Expression node : nodes) {
      const std::string_view english = ruleOf(syntax_.nodes[node]);
      if (!english.empty() && !isPart[node.number - nodes.first.number]) rule(english);
    }
  }

  std::string ruleOfDeclaration(const Statement& declaration) const {
    const Type type = syntax_.nodes[declaration.target].type;
    return fmt::format("declaration -> {}{} {}{} SEMICOLON", declaration.isConstant ? "CONST " : "",
                       type == Type::Natural   ? "NATURAL"
                       : type == Type::Boolean ? "BOOLEAN"
                       : type == Type::String  ? "STRING"
                                               : "TIME",
                       declaration.bound ? "ARRAY name OPEN_SQUARE expression CLOSE_SQUARE" : "name",
                       declaration.value ? " EQUAL expression" : "");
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
  std::map<std::string, std::string, std::less<>> lines_;  // each rule so far, as it is printed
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
    case Lexeme::Kind::Identifier: return inHungarian ? "valtozo" : "name";
    case Lexeme::Kind::Integer: return inHungarian ? "szamkonstans" : "number";
    case Lexeme::Kind::Text: return inHungarian ? "szoveg" : "string";
    case Lexeme::Kind::Operator: return "operator";
    case Lexeme::Kind::Separator: return inHungarian ? "elvalaszto" : "separator";
    default: return {};
  }
}

syntax::Spellings spellings(const Options& options) {
  using Kind = TokenKind;
  const Dialect& dialect = *options.dialect;
  syntax::Spellings words;
  // Each row begins with the first of the things that the tokens spell.
  const auto spell = [&](auto first, std::initializer_list<Kind> tokens) {
    for (const Kind token : tokens) {
      words[first] = spellingOf(token, dialect);
      first = decltype(first)(static_cast<uint8_t>(first) + 1);
    }
  };
  spell(Action::Skip, {Kind::Skip, Kind::Assign, Kind::Read, Kind::Write});
  spell(Action::Goto, {Kind::Goto});
  spell(Action::Program, {Kind::Program, Kind::While, Kind::For, Kind::Repeat, Kind::If});
  spell(Action::Begin,
        {Kind::Begin, Kind::ElseIf, Kind::Else, Kind::End, Kind::Done, Kind::Until, Kind::EndIf});
  spell(Form::Not, {Kind::Not});
  spell(Form::Increment, {Kind::Increment, Kind::Decrement, Kind::Length, Kind::Hour, Kind::Minute});
  for (const auto& [kind, infix] : kOperators) spell(infix.form, {kind});
  spell(Form::Power, {Kind::Power});
  spell(Type::Boolean, {Kind::Boolean, Kind::Natural});
  spell(Type::String, {Kind::String, Kind::Time});
  if (dialect.has(Extension::Goto)) words[Action::Label] = ":";
  if (dialect.has(Extension::Array)) words[Form::Element] = "[]";
  if (dialect.has(Extension::Ternary)) words.set(Form::Choose, {"?", ":"});
  return words;
}

}  // namespace whilec::lang::whilelang
