#include "lang/while/parser.h"

#include "lang/while/messages.h"

namespace whilec::lang::whilelang {
namespace {

using syntax::Nested;

// From loosest to tightest.
enum Level : uint8_t { kNoLevel, kOr, kAnd, kEquality, kOrder, kSum, kProduct, kOperand };

constexpr std::pair<Level, Form> infixOf(TokenKind kind) {
  switch (kind) {
    case TokenKind::Or: return {kOr, Form::Or};
    case TokenKind::And: return {kAnd, Form::And};
    case TokenKind::Equal: return {kEquality, Form::Equal};
    case TokenKind::NotEqual: return {kEquality, Form::NotEqual};
    case TokenKind::Less: return {kOrder, Form::Less};
    case TokenKind::Greater: return {kOrder, Form::Greater};
    case TokenKind::LessEqual: return {kOrder, Form::LessEqual};
    case TokenKind::GreaterEqual: return {kOrder, Form::GreaterEqual};
    case TokenKind::Plus: return {kSum, Form::Add};
    case TokenKind::Minus: return {kSum, Form::Subtract};
    case TokenKind::Star: return {kProduct, Form::Multiply};
    case TokenKind::Div: return {kProduct, Form::Divide};
    case TokenKind::Mod: return {kProduct, Form::Remainder};
    default: return {kNoLevel, Form::Invalid};
  }
}

}  // namespace

Parser::Parser(const Source& source, Program& program, Diagnostics& diagnostics, Comments comments)
    : source_(source),
      dialect_(program.dialect),
      program_(program),
      nodes_(program.expressions),
      diagnostics_(diagnostics),
      lexer_(source, program.dialect, program.names, diagnostics, comments),
      cursor_(lexer_, source, diagnostics) {
  for (size_t kind = 0; kind < levels_.size(); ++kind) levels_[kind] = infixOf(static_cast<Kind>(kind)).first;
  if (!dialect_.andBindsTighter) levels_[static_cast<size_t>(Kind::And)] = kOr;
}

// program = "program" name {declaration} "begin" {statement} "end"
void Parser::program() {
  heading();
  for (startPhrase(false); !at(Kind::Begin); startPhrase(false)) {
    if (atType()) {
      declaration();
    } else if (!oddDeclaration()) {
      break;
    } else if (isLost_) {
      ensureProgress();
    }
  }
  program_.begin = cursor_.span();
  if (!cursor_.accept(Kind::Begin)) missingBegin();
  while (!atProgramEnd()) {
    const uint32_t count = program_.statements.size();
    startPhrase(true);
    statement();
    if (habit_) {
      program_.statements.resize(count);
      takeHabit();
    } else if (isLost_) {
      // What was misread must cause no type error.
      if (count < program_.statements.size()) program_.statements[StatementId(count)].value = {};
      ensureProgress();
    }
  }
  startPhrase(false);
  program_.end = cursor_.span();
  if (!cursor_.accept(Kind::End) || !at(Kind::EndOfFile)) oddEnding();

  if (!semicolons_.empty()) {
    const Span first{semicolons_.front().span.offset, 1};
    diagnostics_.error(first, kNoSemicolons).mend(std::move(semicolons_), kRemoveEach, Sure::Yes);
  }
  lexer_.reportUnendedComments();
  linkBlocks(program_, oddParts_, source_, diagnostics_);
  program_.longComments = lexer_.longComments();
  program_.declarationOf.resize(program_.names.size());
}

void Parser::heading() {
  if (!at(Kind::Program) || cursor_.peek().kind != Kind::Name) return oddHeading();
  const Token keyword = cursor_.advance();
  program_.title = cursor_.advance().span;
  if (sharesLine() && !atType() && !at(Kind::Begin)) {
    seek(keyword);
    oddHeading();
  }
}

// declaration = type name ";"
void Parser::declaration() {
  const Type type = cursor_.advance().kind == Kind::Natural ? Type::Natural : Type::Boolean;
  const Kind following = cursor_.peek().kind;
  if (!at(Kind::Name) || following == Kind::Comma || following == Kind::Assign || following == Kind::Equal ||
      following == Kind::Stray) {
    seek(first_);
    return mendDeclaration();
  }
  declare(type);
  endStatement(kExpectedDeclarationEnd);
}

void Parser::declare(Type type) {
  const Token token = cursor_.advance();
  const Name name(token.value);
  const DeclarationId declaration = program_.declarations.add({type, name, token.span});
  program_.declarationOf.resize(program_.names.size());
  if (!program_.declarationOf[name]) program_.declarationOf[name] = declaration;
}

// statement = assignment | "skip" ";" | read | write
//           | "while" expression "do" | "done"
//           | "if" expression "then" | "elseif" expression "then" | "else" | "endif"
void Parser::statement() {
  if (atAssignment()) {
    const Expression target = leaf(Form::Variable, cursor_.current().value);
    take();
    return assignment(target);
  }
  if (cursor_.peek().kind == Kind::Assign && !cursor_.peek().startsLine) return oddStatement();
  switch (cursor_.kind()) {
    case Kind::Skip:
      program_.statements.add({Action::Skip, cursor_.advance().span});
      return endStatement(kExpectedSemicolon);
    case Kind::Read: return read();
    case Kind::Write: return write();
    case Kind::While: return conditional(Action::While, cursor_.advance().span);
    case Kind::If: return conditional(Action::If, cursor_.advance().span);
    case Kind::ElseIf: return conditional(Action::ElseIf, cursor_.advance().span);
    case Kind::Else: return elsePart();
    case Kind::Done: program_.statements.add({Action::Done, cursor_.advance().span}); return;
    case Kind::EndIf: program_.statements.add({Action::EndIf, cursor_.advance().span}); return;
    default: return oddStatement();
  }
}

// assignment = name ":=" expression ";"
void Parser::assignment(Expression target) {
  const Expression value = expression();
  program_.statements.add({Action::Assign, nodes_[target].span, target, value});
  endStatement(kExpectedSemicolon);
}

// read = "read" "(" name ")" ";"
void Parser::read() {
  const StatementId id = program_.statements.add({Action::Read, cursor_.advance().span});
  const Span open = at(Kind::Open) ? take().span : openCall();
  if (atName() && !isLost_) {
    program_.statements[id].target = leaf(Form::Variable, cursor_.current().value);
  } else if (!(at(Kind::Open) && skipDoubled() && cursor_.accept(Kind::Name))) {
    unexpected(kExpectedTarget(found()));
  }
  if (isOperator(cursor_.kind())) unexpected(kReadsOneVariable(found()));
  if (!accept(Kind::Close)) missingClose(open, true);
  endStatement(kExpectedSemicolon);
}

// write = "write" "(" expression ")" ";"
void Parser::write() {
  const Span keyword = cursor_.advance().span;
  const Span open = at(Kind::Open) ? take().span : openCall();
  const Expression value = expression();
  program_.statements.add({Action::Write, keyword, {}, value});
  if (!accept(Kind::Close)) missingClose(open, true);
  endStatement(kExpectedSemicolon);
}

void Parser::conditional(Action action, Span keyword) {
  isCondition_ = true;
  const Expression condition = expression();
  const StatementId part = program_.statements.add({action, keyword, {}, condition});
  const Kind follower = action == Action::While ? Kind::Do : Kind::Then;
  if (!cursor_.accept(follower)) return missingKeyword(part, follower);
  if (atBodyOpener()) foreignOpener(part, "");
}

void Parser::elsePart() {
  const bool followsBrace = cursor_.previous().kind == Kind::CloseBrace;
  const StatementId part = program_.statements.add({Action::Else, cursor_.advance().span});
  if (!atStatement() || atBodyOpener() || followsBrace) oddElse(part);
}

void Parser::endStatement(const Message<1>& expected) {
  if (accept(Kind::Semicolon)) return;
  if (dialect_.hasSemicolons || isLost_ || (sharesLine() && !atStatement() && !atWord({"elseif", "elif"})))
    missingTerminator(expected);
}

// operand = number | "true" | "false" | name | "(" expression ")" | "not" expression
Expression Parser::operand() {
  if (atName() && !(cursor_.current().startsLine && atAssignment())) {
    if (isDeclared(cursor_.current()) || !atWord({"not"}) || !beginsOperand(cursor_.peek().kind) ||
        cursor_.peek().startsLine ||
        (!dialect_.hasSemicolons && !isCondition_ && cursor_.peek().kind == Kind::Name)) {
      return leaf(Form::Variable, cursor_.current().value);
    }
    replaceWord(Kind::Not);
  }
  switch (cursor_.kind()) {
    case Kind::Number: return leaf(Form::Number, cursor_.current().value);
    case Kind::True: return leaf(Form::Truth, 1);
    case Kind::False: return leaf(Form::Truth, 0);
    case Kind::Open: return brackets();
    case Kind::Not: {
      const auto level = cursor_.nest(Nested::Prefixes);
      const Span sign = take().span;
      syntax::climb(*this, dialect_.notBindsTightest ? kOperand : kEquality);
      return nodes_.addPrefix(Form::Not, sign);
    }
    default: return missingOperand();
  }
}

Expression Parser::brackets() {
  const auto level = cursor_.nest(Nested::Brackets);
  const Span open = take().span;
  expression();
  if (!accept(Kind::Close)) missingClose(open, false);
  return nodes_.add({Form::Brackets, 0, open.through(cursor_.previous().span)});
}

int Parser::infixLevel() {
  if ((at(Kind::Name) || at(Kind::Assign) || at(Kind::Not)) && !oddInfix()) return kNoLevel;
  return levels_[static_cast<size_t>(cursor_.kind())];
}

Parser::Infix Parser::takeInfix() {
  const Token sign = take();
  if (!isOperator(cursor_.kind()) && !at(Kind::Not)) return {infixOf(sign.kind).second, sign.span};
  Infix infix{infixOf(sign.kind).second, sign.span};
  pairSigns(infix);
  return infix;
}

Expression Parser::combine(Expression left, Infix infix, Expression right) {
  if (isComparison(infix.form)) {
    subject_ = nodes_[left].span;
    if (lacks(infix.form) || lacks(nodes_[left].form)) return lackingComparison(left, infix, right);
  }
  return nodes_.addInfix(infix.form, left);
}

bool Parser::lacks(Form form) const {
  return form == Form::NotEqual ||
         ((form == Form::LessEqual || form == Form::GreaterEqual) && !dialect_.hasOrEqual);
}

bool Parser::atName() const {
  const auto kind = static_cast<size_t>(cursor_.kind());
  return at(Kind::Name) ||
         (kind < kKeywordCount && declaredKeywords_[kind] && cursor_.current().value == kind);
}

bool Parser::atStatement() {
  const Kind kind = cursor_.kind();
  return kind == Kind::Skip || kind == Kind::Read || kind == Kind::Write || kind == Kind::While ||
         kind == Kind::If || kind == Kind::Begin || endsBlock(kind) || atType() || atAssignment();
}

// An `end` before the last is taken for a closer of some block.
bool Parser::atProgramEnd() {
  if (at(Kind::CloseBrace)) return braced_.empty() && cursor_.peek().kind == Kind::EndOfFile;
  if (!at(Kind::End)) return at(Kind::EndOfFile);
  const Token& next = cursor_.peek();
  if (next.kind == Kind::EndOfFile) return true;
  if (atAssignment() || (!next.startsLine && (next.kind == Kind::If || next.kind == Kind::While)))
    return false;
  return cursor_.span().offset >= lastOf(Kind::End).offset;
}

Token Parser::take() {
  if (isBorrowed(cursor_.current())) [[unlikely]]
    respell();
  return cursor_.advance();
}

bool Parser::accept(Kind kind) {
  if (!at(kind)) return false;
  take();
  return true;
}

void Parser::startPhrase(bool isStatement) {
  first_ = cursor_.current();
  isLost_ = isCondition_ = false;
  maySeekHabit_ = isStatement;
  habit_.reset();
  subject_ = {};
}

bool Parser::isDeclared(const Token& name) const {
  return name.value < program_.declarationOf.size() && program_.declarationOf[Name(name.value)];
}

}  // namespace whilec::lang::whilelang
