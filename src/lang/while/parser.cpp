#include "lang/while/parser.h"

namespace whilec::lang::whilelang {
namespace {

using syntax::Nested;

constexpr Message<1> kExpectedProgram =
    defineMessage("missing-heading", "expected 'program' and the program's name, found {found}");
constexpr Message<1> kExpectedTitle =
    defineMessage("missing-heading", "expected the program's name after 'program', found {found}");
constexpr Message<1> kExpectedBegin =
    defineMessage("missing-begin", "expected a declaration or 'begin', found {found}");
constexpr Message<1> kExpectedEnd =
    defineMessage("missing-end", "expected 'end' to close the program, found {found}");
constexpr Message<1> kAfterEnd =
    defineMessage("text-after-end", "expected nothing but comments after 'end', found {found}");
constexpr Message<1> kExpectedVariable =
    defineMessage("missing-name", "expected the name of a variable, found {found}");
constexpr Message<> kLateDeclaration =
    defineMessage("late-declaration", "a declaration cannot stand among the statements");
constexpr Message<1> kExpectedStatement =
    defineMessage("missing-statement", "expected a statement, found {found}");
constexpr Message<1> kEmptyBlock =
    defineMessage("empty-block", "expected a statement, since a block cannot be empty, found {found}");
constexpr Message<1> kExpectedSemicolon =
    defineMessage("missing-semicolon", "expected ';' at the end of the statement, found {found}");
constexpr Message<1> kExpectedDeclarationEnd =
    defineMessage("missing-semicolon", "expected ';' at the end of the declaration, found {found}");
constexpr Message<2> kExpectedAssign =
    defineMessage("missing-assign", "expected ':=' to assign to {name}, found {found}");
constexpr Message<2> kExpectedValue =
    defineMessage("missing-value", "expected a value after {before}, found {found}");
constexpr Message<2> kExpectedKeyword =
    defineMessage("missing-block-keyword", "expected {keyword} after the condition, found {found}");
constexpr Message<4> kExpectedCloser =
    defineMessage("missing-closer", "expected {closer} to close the {opener} of line {line}, found {found}");
constexpr Message<1> kStrayCloser = defineMessage("stray-closer", "this {word} has no block to close");

}  // namespace

Parser::Parser(Syntax& syntax, const Options& options)
    : Cursor(syntax, Lexer(syntax, options)),
      dialect_(*options.dialect),
      hasOpenTernary_(dialect_.extensions.form(Extension::Ternary) == "open") {
  for (const auto& [kind, infix] : kOperators) infixes_[static_cast<size_t>(kind)] = infix;
  if (!dialect_.andBindsTighter) infixes_[static_cast<size_t>(Kind::And)].level = kOr;
  advance();
}

// program = "program" name {declaration} "begin" statements "end"
void Parser::program() {
  begin(Action::Program);
  if (!accept(Kind::Program)) expected(kExpectedProgram);
  if (!at(Kind::Name)) expected(kExpectedTitle);
  statement_.target = name();
  const StatementId heading = finish();

  ++depth_;
  while (!at(Kind::Begin) && !at(Kind::End) && !at(Kind::EndOfFile) && !atStatementKeyword() &&
         peek().kind != Kind::Assign) {
    atDeclaration() ? declaration() : unknownStatement(kExpectedBegin);
  }
  --depth_;

  begin(Action::Begin);
  if (!accept(Kind::Begin)) fail(Cause::Unmatched, kExpectedBegin);
  const StatementId body = finishAfter(heading);
  statements({});

  begin(Action::End);
  if (!accept(Kind::End)) fail(Cause::Unmatched, kExpectedEnd);
  finishCloser(heading, body);
}

// declaration = ("natural" | "boolean") name ";"
void Parser::declaration() {
  begin(Action::Declare);
  constant();
  declaredType_ = typeAt();
  if (declaredType_ != Type::Unknown) advance();
  if (at(Kind::Array)) return arrayDeclaration();
  statement_.target = name();
  initialiser();
  endStatement();
}

// statements = statement {statement}
void Parser::statements(std::initializer_list<Kind> closers) {
  for (const Kind closer : closers) ++awaited_[static_cast<size_t>(closer)];
  if (atBlockEnd() && !dialect_.hasEmptyBlocks && !statement_.isBroken && !at(Kind::EndOfFile))
    report(Cause::Unmatched, token_.span, kEmptyBlock(quoted(token_)));
  ++depth_;
  while (!atBlockEnd()) statement();
  --depth_;
  for (const Kind closer : closers) --awaited_[static_cast<size_t>(closer)];
}

// statement = "skip" ";" | assignment | read | write | loop | choice
void Parser::statement() {
  switch (token_.kind) {
    case Kind::Skip: beginWith(Action::Skip); return endStatement();
    case Kind::Name: return peek().kind == Kind::Colon ? label() : assignment();
    case Kind::Read: return read();
    case Kind::Write: return write();
    case Kind::While: return loop();
    case Kind::If: return choice();
    case Kind::For: return forLoop();
    case Kind::Repeat: return repeatLoop();
    case Kind::Goto: return jump();
    default: return unknownStatement(kExpectedStatement);
  }
}

// assignment = name ":=" expression ";"
void Parser::assignment() {
  begin(Action::Assign);
  statement_.target = target();
  if (!accept(Kind::Assign)) expected(kExpectedAssign, quote(syntax_.textOf(statement_.target)));
  statement_.value = expression();
  endStatement();
}

// read = "read" "(" name ")" ";"
void Parser::read() {
  beginWith(Action::Read);
  expect(Kind::Open, kExpectedBracket);
  statement_.target = target();
  expect(Kind::Close, kExpectedBracket);
  endStatement();
}

// write = "write" "(" expression ")" ";"
void Parser::write() {
  beginWith(Action::Write);
  expect(Kind::Open, kExpectedBracket);
  statement_.value = expression();
  expect(Kind::Close, kExpectedBracket);
  endStatement();
}

// loop = "while" expression "do" statements "done"
void Parser::loop() {
  begin(Action::While);
  const auto level = nest(Nested::Blocks);
  accept(Kind::While);
  statement_.value = expression();
  expect(Kind::Do, kExpectedKeyword);
  const StatementId opener = finish();
  statements({Kind::Done});
  close(Action::Done, Kind::Done, opener);
  finishCloser(opener, opener);
}

// choice = "if" expression "then" statements
//          {"elseif" expression "then" statements} ["else" statements] "endif"
void Parser::choice() {
  begin(Action::If);
  const auto level = nest(Nested::Blocks);
  accept(Kind::If);
  statement_.value = expression();
  expect(Kind::Then, kExpectedKeyword);
  const StatementId opener = finish();
  statements({Kind::ElseIf, Kind::Else, Kind::EndIf});

  StatementId arm = opener;
  while (at(Kind::ElseIf)) {
    beginWith(Action::ElseIf);
    statement_.value = expression();
    expect(Kind::Then, kExpectedKeyword);
    arm = finishAfter(arm);
    statements({Kind::ElseIf, Kind::Else, Kind::EndIf});
  }
  if (at(Kind::Else)) {
    beginWith(Action::Else);
    arm = finishAfter(arm);
    statements({Kind::EndIf});
  }
  close(Action::EndIf, Kind::EndIf, opener);
  finishCloser(opener, arm);
}

// expression = operand {operator operand}, grouped by the levels in kOperators
Expression Parser::expression() {
  const Expression value = climb();
  return hasOpenTernary_ && at(Kind::Question) ? ternary(value) : value;
}

Expression Parser::operand() {
  const Expression value = primary();
  return at(Kind::Power) ? power(value) : value;
}

// operand = number | "true" | "false" | name | "(" expression ")" | "not" expression
Expression Parser::primary() {
  switch (token_.kind) {
    case Kind::Number: return leaf(Form::Number, Type::Natural);
    case Kind::True:
    case Kind::False: token_.value = at(Kind::True) ? 1 : 0; return leaf(Form::Truth, Type::Boolean);
    case Kind::Name: {
      const Expression variable = name();
      if (at(Kind::Increment) || at(Kind::Decrement)) return increment(variable);
      return at(Kind::OpenSquare) ? element(variable) : variable;
    }
    case Kind::Open: {
      const auto level = nest(Nested::Brackets);
      const Span open = token_.span;
      accept(Kind::Open);
      const Expression inside = expression();
      if (at(Kind::Question)) ternary(inside);
      expect(Kind::Close, kExpectedBracket);
      return unary(Form::Brackets, open);
    }
    case Kind::Not: {
      const auto level = nest(Nested::Prefixes);
      const Span sign = token_.span;
      accept(Kind::Not);
      climb(dialect_.notBindsTightest ? kOperand : kEquality);
      return unary(Form::Not, sign);
    }
    case Kind::Text: return leaf(Form::Text, Type::String);
    case Kind::TimeOfDay: return leaf(Form::Number, Type::Time);
    case Kind::Length: return builtIn(Form::Length);
    case Kind::Hour: return builtIn(Form::Hour);
    case Kind::Minute: return builtIn(Form::Minute);
    default: expected(kExpectedValue, quoted(previous_)); return missing();
  }
}

Expression Parser::target() {
  const Expression variable = name();
  return at(Kind::OpenSquare) ? element(variable) : variable;
}

Expression Parser::name() {
  if (at(Kind::Name)) return leaf(Form::Name, declaredType_);
  expected(kExpectedVariable);
  return missing();
}

void Parser::beginWith(Action action) {
  begin(action);
  advance();
}

void Parser::expect(Kind wanted, const Message<2>& message) {
  if (!accept(wanted)) expected(message, quote(spellingOf(wanted, dialect_)));
}

void Parser::endStatement() {
  if (dialect_.hasSemicolons && !accept(Kind::Semicolon))
    expected(statement_.action == Action::Declare ? kExpectedDeclarationEnd : kExpectedSemicolon);
  finish();
}

// Begins the closer of a block. One that is missing leaves the current token to the blocks round it.
void Parser::close(Action action, Kind closer, StatementId opener) {
  begin(action);
  if (accept(closer)) return;
  const Statement& heading = syntax_.statements[opener];
  fail(Cause::Unmatched, kExpectedCloser, quote(spellingOf(closer, dialect_)),
       quote(syntax_.spellings.of(heading.action)), syntax_.source.lineOf(heading.span.offset));
}

// Recovery: the rest of this file decides where a block or a broken statement ends.

Type Parser::typeAt() const {
  switch (token_.kind) {
    case Kind::Natural: return Type::Natural;
    case Kind::Boolean: return Type::Boolean;
    case Kind::String: return Type::String;
    case Kind::Time: return Type::Time;
    default: return Type::Unknown;
  }
}

bool Parser::atStatementKeyword() const {
  return at(Kind::Skip) || at(Kind::Read) || at(Kind::Write) || at(Kind::While) || at(Kind::If) ||
         at(Kind::For) || at(Kind::Repeat) || at(Kind::Goto);
}

bool Parser::atCloser() const {
  return at(Kind::ElseIf) || at(Kind::Else) || at(Kind::EndIf) || at(Kind::Done) || at(Kind::Until);
}

bool Parser::atBlockEnd() {
  return awaited_[static_cast<size_t>(token_.kind)] > 0 || at(Kind::EndOfFile) ||
         (at(Kind::End) && peek().kind == Kind::EndOfFile);
}

bool Parser::atNextStatement() {
  if (!hasBegun())
    return statement_.action > Action::Program ||
           (statement_.action == Action::Program && (atDeclaration() || at(Kind::Begin)));
  const Kind last = previous_.kind;
  if (last == Kind::Semicolon || last == Kind::Then || last == Kind::Do) return true;
  const bool goesOn =
      infix().level > 0 || at(Kind::Close) || at(Kind::Semicolon) || at(Kind::Then) || at(Kind::Do);
  if (token_.startsLine) return !goesOn;
  // After an operator or another keyword, a keyword is more likely misused than the start of a statement.
  const bool followsValue = last == Kind::Name || last == Kind::Number || last == Kind::Close ||
                            last == Kind::True || last == Kind::False;
  return followsValue &&
         (atStatementKeyword() || atCloser() || atDeclaration() || at(Kind::Begin) || at(Kind::End));
}

void Parser::unknownStatement(const Message<1>& message) {
  begin(atDeclaration() ? Action::Declare : Action::Unknown);
  if (atDeclaration()) {
    declaredType_ = typeAt();
    advance();
    failAt(Cause::Unexpected, previous_.span, kLateDeclaration);
  } else if (atCloser()) {
    failAt(Cause::Unmatched, token_.span, kStrayCloser(quoted(token_)));
  } else {
    accept(Kind::End) ? expected(kAfterEnd) : expected(message);
  }
  finish();
}

void parse(Syntax& syntax, const Options& options) {
  const Extensions& extensions = options.dialect->extensions;
  syntax.forRelation = extensions.form(Extension::For) == "exclusive" ? Form::Less : Form::LessEqual;
  syntax.incrementGivesNew = extensions.form(Extension::Increment) == "new";
  Parser(syntax, options).program();
}

}  // namespace whilec::lang::whilelang
