// A recursive-descent parser for While: a function for each rule of the grammar in docs/while.md.
#pragma once

#include <array>
#include <initializer_list>

#include "lang/while/lexer.h"
#include "syntax/cursor.h"

namespace whilec::lang::whilelang {

// How tightly the operators bind, from loosest to tightest.
enum Level : uint8_t { kOr = 1, kAnd, kEquality, kOrder, kSum, kProduct, kOperand };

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
  Expression expression() { return climb(); }
  Expression operand();
  syntax::Infix infix() const { return infixes_[static_cast<size_t>(token_.kind)]; }
  Expression name();

  // Takes the keyword with which a statement begins.
  void beginWith(Action action);
  void expect(Kind wanted, const Message<2>& message);
  void endStatement();
  void close(Action action, Kind closer, StatementId opener);

  // Where a statement or a block ends.
  bool atType() const { return at(Kind::Natural) || at(Kind::Boolean); }
  bool atStatementKeyword() const;
  bool atCloser() const;
  bool atBlockEnd();
  bool atNextStatement();
  void unknownStatement(const Message<1>& message);

  const Dialect& dialect_;
  std::array<syntax::Infix, kTokenKindCount> infixes_{};
  std::array<uint32_t, kTokenKindCount> awaited_{};  // how many open blocks each token would end
};

}  // namespace whilec::lang::whilelang
