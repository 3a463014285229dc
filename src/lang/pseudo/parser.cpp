// A recursive-descent parser for Pseudo. A statement ends with its line, so no slip can spread past that.
#include "lang/pseudo/lexer.h"
#include "syntax/cursor.h"

namespace whilec::lang::pseudo {
namespace {

using syntax::Nested;

constexpr Message<1> kExpectedStatement =
    defineMessage("expected-statement", "expected a statement, found {found}");
constexpr Message<1> kExpectedName =
    defineMessage("expected-name", "expected the name of a variable, found {found}");
constexpr Message<3> kExpectedSign =
    defineMessage("expected-sign", "expected {sign} after {previous}, found {found}");
constexpr Message<1> kExpectedEnd =
    defineMessage("expected-line-end", "expected the end of the line, found {found}");
constexpr Message<2> kExpectedFirst =
    defineMessage("expected-operand", "expected the first operand of {operator}, found {found}");
constexpr Message<2> kExpectedSecond =
    defineMessage("expected-operand", "expected the second operand of {operator}, found {found}");
constexpr Message<1> kExpectedRelation =
    defineMessage("expected-comparison", "expected a comparison (<, <=, >, >=, = or !=), found {found}");
constexpr Message<1> kNeverClosed =
    defineMessage("unclosed-block", "the block of this {keyword} is never closed");
constexpr Message<> kOpenAtElse =
    defineMessage("unclosed-block", "the block of SE must be closed before ALTRIMENTI");
constexpr Message<> kStrayCloser = defineMessage("stray-closer", "this '!>' closes no block");
constexpr Message<> kStrayElse =
    defineMessage("stray-else", "this ALTRIMENTI does not follow the first block of a SE");

// For two rows of constants that stand in the same order.
template <typename Wanted>
constexpr Wanted counterpart(TokenKind kind, TokenKind firstKind, Wanted first) {
  return Wanted(static_cast<int>(first) + static_cast<int>(kind) - static_cast<int>(firstKind));
}

class Parser : syntax::Cursor<Parser, Lexer> {
 public:
  explicit Parser(Syntax& syntax) : Cursor(syntax, Lexer(syntax)) { advance(); }

  // program = {statement}
  void program() {
    accept(Kind::EndOfLine);
    while (!at(Kind::EndOfFile)) statement();
  }

 private:
  friend Cursor;

  // statement = type name | name "<-" value | "LEGGI" "->" name | "STAMPA" "<-" value | loop | choice
  void statement() {
    if (at(Kind::While) || at(Kind::If)) return conditional();
    if (atAnyOf(Kind::Integer, Kind::String)) {
      begin(Action::Declare);
      declaredType_ = counterpart(advance().kind, Kind::Integer, Type::Integer);
      statement_.target = name();
    } else if (at(Kind::Name)) {
      begin(Action::Assign);
      statement_.target = name();
      expect(Kind::LeftArrow, "<-");
      statement_.value = value();
    } else if (at(Kind::Read)) {
      begin(Action::Read);
      advance();
      expect(Kind::RightArrow, "->");
      statement_.target = name();
    } else if (at(Kind::Print)) {
      begin(Action::Write);
      advance();
      expect(Kind::LeftArrow, "<-");
      statement_.value = value();
    } else {
      begin(Action::Unknown);
      if (at(Kind::Close) || at(Kind::Else))
        failAt(Cause::Unmatched, token_.span, at(Kind::Close) ? kStrayCloser : kStrayElse);
      expected(kExpectedStatement);
    }
    endLine();
  }

  // loop   = "MENTRE" conditions ["ALLORA"] block
  // choice = "SE" conditions ["ALLORA"] block ["ALTRIMENTI" block]
  // block  = "<!" line-end {statement} "!>"
  void conditional() {
    const bool isLoop = at(Kind::While);
    begin(isLoop ? Action::While : Action::If);
    const auto level = nest(Nested::Blocks);
    accept(isLoop ? Kind::While : Kind::If);
    statement_.value = conditions();
    accept(Kind::Then);
    expect(Kind::Open, "<!");
    const StatementId opener = endLine();
    StatementId part = opener;
    statements(!isLoop);

    begin(isLoop ? Action::Done : Action::EndIf);
    bool isClosed = accept(Kind::Close);
    if (!isLoop && at(Kind::EndOfLine) && peek().kind == Kind::Else) advance();
    if (!isLoop && at(Kind::Else)) {
      statement_.action = Action::Else;
      if (!isClosed) failAt(Cause::Unmatched, token_.span, kOpenAtElse);
      accept(Kind::Else);
      expect(Kind::Open, "<!");
      part = endLine(part);
      statements(false);
      begin(Action::EndIf);
      isClosed = accept(Kind::Close);
    }
    if (!isClosed)
      failAt(Cause::Unmatched, syntax_.statements[opener].span, kNeverClosed(isLoop ? "MENTRE" : "SE"));
    const StatementId closer = endLine(part);
    syntax_.statements[closer].partner = opener;
  }

  void statements(bool mayEndAtElse) {
    ++depth_;
    while (!at(Kind::Close) && !at(Kind::EndOfFile) && !(mayEndAtElse && at(Kind::Else))) statement();
    --depth_;
  }

  // conditions = condition {("AND" | "OR") condition}
  Expression conditions() { return climb(); }
  syntax::Infix infix() const {
    return atAnyOf(Kind::And, Kind::Or) ? syntax::Infix{1, form()} : syntax::Infix{};
  }

  // condition = value ("<" | "<=" | ">" | ">=" | "=" | "!=") value
  Expression operand() {
    const Expression left = value();
    if (!atAnyOf(Kind::Equal, Kind::GreaterEqual)) {
      expected(kExpectedRelation);
      return missing();
    }
    const Form relation = form();
    advance();
    value();
    return binary(relation, left);
  }

  // value = name | literal | ("+" | "-" | "*" | "/" | "%") value value
  Expression value() { return value(previous_, syntax::kExpectedAfter); }
  Expression value(const Token& owner, const Message<2>& complaint) {
    if (at(Kind::Name)) return name();
    if (atAnyOf(Kind::IntegerLiteral, Kind::StringLiteral))
      return leaf(at(Kind::StringLiteral) ? Form::Text : Form::Number,
                  counterpart(token_.kind, Kind::IntegerLiteral, Type::Integer));
    if (!atAnyOf(Kind::Add, Kind::Remainder)) {
      expected(complaint, quoted(owner));
      return missing();
    }
    const Token sign = token_;
    const Form operation = form();
    const auto level = nest(Nested::Prefixes);
    accept(sign.kind);
    const Expression left = value(sign, kExpectedFirst);
    value(sign, kExpectedSecond);
    return binary(operation, left, sign.span);
  }

  Expression name() {
    if (at(Kind::Name)) return leaf(Form::Name, declaredType_);
    expected(kExpectedName);
    return missing();
  }

  bool atAnyOf(Kind first, Kind last) const { return token_.kind >= first && token_.kind <= last; }
  Form form() const { return counterpart(token_.kind, Kind::And, Form::And); }
  bool atNextStatement() const { return at(Kind::EndOfLine) || at(Kind::EndOfFile); }

  void expect(Kind wanted, std::string_view sign) {
    if (!accept(wanted)) expected(kExpectedSign, quote(sign), quoted(previous_));
  }

  // A later part of a block names the part before it.
  StatementId endLine(StatementId part = {}) {
    if (!atNextStatement()) expected(kExpectedEnd);
    const StatementId line = part ? finishAfter(part) : finish();
    accept(Kind::EndOfLine);
    return line;
  }
};

}  // namespace

void parse(Syntax& syntax, const Options& /*options*/) { Parser(syntax).program(); }

}  // namespace whilec::lang::pseudo
