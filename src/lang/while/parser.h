// A recursive-descent parser for While: a function for each rule of the grammar in docs/while.md.
#pragma once

#include <array>
#include <initializer_list>

#include "lang/while/lexer.h"
#include "syntax/cursor.h"

namespace whilec::lang::whilelang {

constexpr Message<2> kExpectedBracket = defineMessage("missing-bracket", "expected {bracket}, found {found}");
constexpr Message<2> kExpectedToken = defineMessage("missing-token", "expected {token}, found {found}");

// How tightly the operators bind, from loosest to tightest.
enum Level : uint8_t { kOr = 1, kAnd, kEquality, kOrder, kShift, kSum, kProduct, kOperand };

struct Operator {
  TokenKind kind;
  syntax::Infix infix;
};

inline constexpr auto kOperators = std::to_array<Operator>({
    {TokenKind::Or, {kOr, Form::Or}},
    {TokenKind::And, {kAnd, Form::And}},
    {TokenKind::Equal, {kEquality, Form::Equal}},
    {TokenKind::Less, {kOrder, Form::Less}},
    {TokenKind::Greater, {kOrder, Form::Greater}},
    {TokenKind::LessEqual, {kOrder, Form::LessEqual}},
    {TokenKind::GreaterEqual, {kOrder, Form::GreaterEqual}},
    {TokenKind::ShiftLeft, {kShift, Form::ShiftLeft}},
    {TokenKind::ShiftRight, {kShift, Form::ShiftRight}},
    {TokenKind::Plus, {kSum, Form::Add}},
    {TokenKind::Minus, {kSum, Form::Subtract}},
    {TokenKind::Star, {kProduct, Form::Multiply}},
    {TokenKind::Div, {kProduct, Form::Divide}},
    {TokenKind::Mod, {kProduct, Form::Remainder}},
});

class Parser : syntax::Cursor<Parser, Lexer> {
 public:
  Parser(Syntax& syntax, const Options& options);

  void program();

 private:
  friend Cursor;

  void declaration();
  void statements(std::initializer_list<Kind> closers);
  void statement();
  void assignment();
  void read();
  void write();
  void loop();
  void choice();
  Expression expression();
  Expression operand();
  Expression primary();
  Expression target();
  syntax::Infix infix() const { return infixes_[static_cast<size_t>(token_.kind)]; }
  Expression name();

  // The extensions' rules. Those with a parameter go on from what was just parsed.
  Expression ternary(Expression condition);
  void forLoop();
  void repeatLoop();
  Expression increment(Expression variable);
  Expression power(Expression base);
  void label();
  void jump();
  void constant();
  void initialiser();
  void arrayDeclaration();
  Expression element(Expression array);
  Expression builtIn(Form function);

  // Takes the keyword with which a statement begins.
  void beginWith(Action action);
  void expect(Kind wanted, const Message<2>& message);
  void endStatement();
  void close(Action action, Kind closer, StatementId opener);

  // Where a statement or a block ends.
  Type typeAt() const;
  bool atDeclaration() const { return typeAt() != Type::Unknown || at(Kind::Const); }
  bool atStatementKeyword() const;
  bool atCloser() const;
  bool atBlockEnd();
  bool atNextStatement();
  void unknownStatement(const Message<1>& message);

  const Dialect& dialect_;
  bool hasOpenTernary_;
  std::array<syntax::Infix, kTokenKindCount> infixes_{};
  std::array<uint32_t, kTokenKindCount> awaited_{};  // how many open blocks each token would end
};

}  // namespace whilec::lang::whilelang
