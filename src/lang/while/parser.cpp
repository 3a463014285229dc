#include "lang/while/parser.h"

#include "lang/while/while.h"
#include "syntax/precedence.h"

namespace whilec::lang::whilelang {
namespace {

using syntax::Nested;

struct Infix {
  int level = 0;
  Form form = Form::Invalid;
};

constexpr int kLevelOfNot = 2;

constexpr Infix infixOf(TokenKind kind) {
  switch (kind) {
    case TokenKind::And: return {1, Form::And};
    case TokenKind::Or: return {1, Form::Or};
    case TokenKind::Equal: return {3, Form::Equal};
    case TokenKind::Less: return {4, Form::Less};
    case TokenKind::Greater: return {4, Form::Greater};
    case TokenKind::LessEqual: return {4, Form::LessEqual};
    case TokenKind::GreaterEqual: return {4, Form::GreaterEqual};
    case TokenKind::Plus: return {5, Form::Add};
    case TokenKind::Minus: return {5, Form::Subtract};
    case TokenKind::Star: return {6, Form::Multiply};
    case TokenKind::Div: return {6, Form::Divide};
    case TokenKind::Mod: return {6, Form::Remainder};
    default: return {};
  }
}

}  // namespace

Parser::Parser(const Source& source, Program& program, Diagnostics& diagnostics)
    : source_(source),
      program_(program),
      nodes_(program.expressions),
      lexer_(source, program.dialect, program.names, diagnostics),
      cursor_(lexer_, source, diagnostics) {}

// program = "program" name {declaration} "begin" statements "end"
void Parser::program() {
  heading();
  while (!cursor_.at(Kind::Begin)) {
    if (cursor_.at(Kind::Natural) || cursor_.at(Kind::Boolean)) {
      declaration(cursor_.at(Kind::Natural) ? Type::Natural : Type::Boolean);
    } else if (!oddDeclaration()) {
      break;
    }
  }
  program_.begin = cursor_.span();
  if (cursor_.accept(Kind::Begin)) cursor_.recover();
  statements();
  program_.end = cursor_.span();
  if (!cursor_.accept(Kind::End)) {
    cursor_.expected("'end' to close the program").note(program_.begin, "the statements begin here");
  } else if (!cursor_.at(Kind::EndOfFile)) {
    cursor_.expected("nothing but comments after 'end'").note(program_.end, "the program ends here");
  }
  program_.declarationOf.resize(program_.names.size());
}

void Parser::heading() {
  if (!cursor_.at(Kind::Program) && !mendKeyword(std::array{Kind::Program})) {
    cursor_.expected("'program' and the program's name")
        .note({}, "a While program begins with a line such as 'program example'");
    return;
  }
  cursor_.advance();
  program_.title = cursor_.span();
  if (!cursor_.accept(Kind::Name)) cursor_.expected("the program's name after 'program'");
}

// declaration = ("natural" | "boolean") name ";"
void Parser::declaration(Type type) {
  if (type != Type::Unknown) cursor_.recover();
  cursor_.advance();
  if (!cursor_.at(Kind::Name)) return missingDeclaredName(type);
  declare(type);
  endStatement("declaration");
}

void Parser::declare(Type type) {
  const Token token = cursor_.advance();
  const Name name(token.value);
  const DeclarationId declaration = program_.declarations.add({type, name, token.span});
  program_.declarationOf.resize(program_.names.size());
  if (!program_.declarationOf[name]) program_.declarationOf[name] = declaration;
}

// statements = statement {statement}
void Parser::statements() {
  for (bool empty = true;; empty = false) {
    if (cursor_.at(Kind::Name) && cursor_.peek().kind != Kind::Assign) {
      mendKeyword(std::array{Kind::While, Kind::Write, Kind::Read, Kind::If, Kind::Skip, Kind::End,
                             Kind::Done, Kind::EndIf, Kind::Else, Kind::ElseIf});
    }
    if (!atCloser()) {
      statement();
    } else if (!skipStrayCloser()) {
      if (empty && !program_.dialect.hasEmptyBlocks) missingStatement();
      return;
    }
  }
}

// statement = "skip" ";" | assignment | read | write | loop | choice
void Parser::statement() {
  if (atName() && cursor_.peek().kind == Kind::Assign) return assignment();
  const Span first = cursor_.span();
  switch (cursor_.kind()) {
    case Kind::Read: return read();
    case Kind::Write: return write();
    case Kind::Skip:
      cursor_.advance();
      program_.statements.add({Action::Skip, first});
      return endStatement("statement");
    case Kind::While:
    case Kind::If: {
      const auto level = cursor_.nest(Nested::Blocks);
      cursor_.recover();
      const bool isLoop = cursor_.advance().kind == Kind::While;
      return isLoop ? loop(first, expression()) : choice(first, expression());
    }
    default: return oddStatement();
  }
}

// assignment = name ":=" expression ";"
void Parser::assignment() {
  cursor_.recover();
  const Expression target = leaf(Form::Variable, cursor_.current().value);
  cursor_.advance();
  const Expression value = expression();
  const bool isWhole =
      !program_.dialect.hasSemicolons || cursor_.at(Kind::Semicolon) || cursor_.current().startsLine;
  if (isWhole) program_.statements.add({Action::Assign, nodes_[target].span, target, value});
  endStatement("assignment");
}

// read = "read" "(" name ")" ";"
void Parser::read() {
  cursor_.recover();
  const Span keyword = cursor_.advance().span;
  const Span open = cursor_.span();
  if (!cursor_.accept(Kind::Open)) {
    cursor_.expected("'(' after 'read'").note({}, "the form is 'read(name);'");
  } else if (!atName()) {
    cursor_.expected("the name of the variable to read into");
  } else {
    program_.statements.add({Action::Read, keyword, leaf(Form::Variable, cursor_.current().value)});
    if (infixLevel() > 0) cursor_.expected("')', since 'read' takes one variable");
    closeBracket(open);
  }
  endStatement("statement");
}

// write = "write" "(" expression ")" ";"
void Parser::write() {
  cursor_.recover();
  const Span keyword = cursor_.advance().span;
  const Span open = cursor_.span();
  if (cursor_.accept(Kind::Open)) {
    const Expression value = expression();
    closeBracket(open);
    if (!cursor_.recovering()) program_.statements.add({Action::Write, keyword, {}, value});
  } else {
    cursor_.expected("'(' after 'write'").note({}, "the form is 'write(value);'");
  }
  endStatement("statement");
}

// loop = "while" expression "do" statements "done"
void Parser::loop(Span keyword, Expression condition) {
  const StatementId opener = addPart({}, Action::While, keyword, endCondition(condition, Kind::Do));
  ++openLoops_;
  statements();
  --openLoops_;
  const StatementId closer = addPart(opener, Action::Done, closeBlock(opener, Kind::Done));
  program_.statements[closer].partner = opener;
}

// choice = "if" expression "then" statements {"elseif" expression "then" statements}
//          ["else" statements] "endif"
void Parser::choice(Span keyword, Expression condition) {
  const StatementId opener = addPart({}, Action::If, keyword, endCondition(condition, Kind::Then));
  StatementId arm = opener;
  ++openChoices_;
  statements();
  while (cursor_.at(Kind::ElseIf) || cursor_.at(Kind::Else)) {
    const Statement before = program_.statements[arm];
    if (before.action == Action::Else && openChoices_ > 1) break;
    cursor_.recover();
    if (before.action == Action::Else) {
      cursor_.expected("'endif', since 'else' is the last part of an 'if'")
          .note(before.span, "this 'if' has its 'else' here");
    }
    const Token word = cursor_.advance();
    arm = word.kind == Kind::Else
              ? addPart(arm, Action::Else, word.span)
              : addPart(arm, Action::ElseIf, word.span, endCondition(expression(), Kind::Then));
    statements();
  }
  --openChoices_;
  addPart(arm, Action::EndIf, closeBlock(opener, Kind::EndIf));
}

StatementId Parser::addPart(StatementId earlier, Action action, Span span, Expression condition) {
  const StatementId part = program_.statements.add({action, span, {}, condition});
  if (earlier) program_.statements[earlier].partner = part;
  return part;
}

// What holds an error gives way to an Invalid node, so that no type error follows from it.
Expression Parser::expression() {
  const Expression parsed = syntax::climb(*this);
  return cursor_.recovering() || cursor_.at(Kind::Invalid)
             ? nodes_.add({Form::Invalid, 0, nodes_[parsed].span})
             : parsed;
}

// operand = number | "true" | "false" | name | "(" expression ")" | "not" expression
Expression Parser::operand() {
  if (atName()) return leaf(Form::Variable, cursor_.current().value);
  switch (cursor_.kind()) {
    case Kind::Number: return leaf(Form::Number, cursor_.current().value);
    case Kind::True: return leaf(Form::Truth, 1);
    case Kind::False: return leaf(Form::Truth, 0);
    case Kind::Open: return brackets();
    case Kind::Not: {
      const auto level = cursor_.nest(Nested::Prefixes);
      const Span sign = cursor_.advance().span;
      syntax::climb(*this, program_.dialect.notBindsTightest ? 7 : kLevelOfNot);
      return nodes_.addPrefix(Form::Not, sign);
    }
    default: return missingOperand();
  }
}

Expression Parser::brackets() {
  const auto level = cursor_.nest(Nested::Brackets);
  const Span open = cursor_.advance().span;
  syntax::climb(*this);
  closeBracket(open);
  return nodes_.add({Form::Brackets, 0, open.through(cursor_.previous().span)});
}

Expression Parser::leaf(Form form, uint32_t value) {
  return nodes_.add({form, value, cursor_.advance().span});
}

int Parser::infixLevel() const {
  return cursor_.at(Kind::And) && program_.dialect.andBindsTighter ? 2 : infixOf(cursor_.kind()).level;
}

Form Parser::takeInfix() {
  const Token sign = cursor_.advance();
  const Form form = infixOf(sign.kind).form;
  if (isComparison(form) && isComparison(infixOf(cursor_.kind()).form)) doubledComparison(sign);
  return form;
}

void Parser::endStatement(std::string_view what) {
  if (program_.dialect.hasSemicolons && !cursor_.accept(Kind::Semicolon)) return missingSemicolon(what);
  cursor_.recover();
}

Expression Parser::endCondition(Expression condition, Kind keyword) {
  if (cursor_.accept(keyword)) {
    cursor_.recover();
    return condition;
  }
  missingBlockKeyword(keyword);
  return nodes_.add({Form::Invalid, 0, nodes_[condition].span});
}

Span Parser::closeBlock(StatementId opener, Kind closer) {
  const Span span = cursor_.span();
  if (cursor_.accept(closer)) {
    cursor_.recover();
  } else {
    missingCloser(opener, closer);
  }
  return span;
}

void Parser::closeBracket(Span open) {
  if (!cursor_.accept(Kind::Close)) missingCloseBracket(open);
}

bool Parser::atName() const {
  return cursor_.at(Kind::Name) ||
         (isKeyword(cursor_.kind()) && declaredKeywords_[static_cast<size_t>(cursor_.kind())]);
}

bool Parser::atOperand() const {
  const Kind kind = cursor_.kind();
  return kind == Kind::Name || kind == Kind::Number || kind == Kind::True || kind == Kind::False ||
         kind == Kind::Open || kind == Kind::Not;
}

bool Parser::atCloser() {
  const Kind kind = cursor_.kind();
  const bool closes = kind == Kind::Done || kind == Kind::EndIf || kind == Kind::Else ||
                      kind == Kind::ElseIf || kind == Kind::End || kind == Kind::EndOfFile;
  return closes && !(atName() && cursor_.peek().kind == Kind::Assign);
}

Program parse(const Source& source, const Options& options, Diagnostics& diagnostics) {
  Program program{*options.dialect, syntax::Names(keywordsOf(*options.dialect))};
  // Room that is never touched costs nothing, and growing would copy everything.
  program.expressions.reserve(source.text().size() / 3);
  program.statements.reserve(source.text().size() / 12);
  Parser(source, program, diagnostics).program();
  return program;
}

}  // namespace whilec::lang::whilelang
