// The recursive-descent parser of While. parser.cpp holds the grammar, and parser_slips.cpp what
// happens when the text departs from it: naming the likely slip, and finding a place to go on from.
#pragma once

#include <bitset>
#include <vector>

#include "lang/while/lexer.h"
#include "lang/while/tree.h"

namespace whilec::lang::whilelang {

class Parser {
 public:
  Parser(const Source& source, Program& program, Diagnostics& diagnostics);

  void program();

  // What syntax::climb needs.
  Expression operand();
  int infixLevel() const;
  Form takeInfix();
  Expression combine(Expression left, Form form, Expression /*right*/) { return nodes_.addInfix(form, left); }

 private:
  using Kind = TokenKind;

  void heading();
  void declaration(Type type);
  void declare(Type type);
  void statements();
  void statement();
  void assignment();
  void read();
  void write();
  void loop(Span keyword, Expression condition);
  void choice(Span keyword, Expression condition);
  Expression expression();
  Expression brackets();
  Expression leaf(Form form, uint32_t value);
  StatementId addPart(StatementId earlier, Action action, Span span, Expression condition = {});

  void endStatement(std::string_view what);
  Expression endCondition(Expression condition, Kind keyword);
  Span closeBlock(StatementId opener, Kind closer);
  void closeBracket(Span open);
  bool atName() const;
  bool atCloser();
  bool atOperand() const;

  // Slips.
  bool mendKeyword(std::span<const Kind> fitting);
  bool oddDeclaration();
  void missingDeclaredName(Type type);
  void oddStatement();
  void strayExpression();
  bool skipStrayCloser();
  void missingStatement();
  void missingSemicolon(std::string_view what);
  void missingBlockKeyword(Kind keyword);
  void missingCloser(StatementId opener, Kind closer);
  void missingCloseBracket(Span open);
  Expression missingOperand();
  void doubledComparison(const Token& first);
  bool missingOperator();
  void skipStatement(bool declaring = false);
  bool isDeclared(const Token& name) const;
  StatementId likeliestUnclosed(StatementId opener) const;

  const Source& source_;
  Program& program_;
  syntax::Expressions& nodes_;
  Lexer lexer_;
  syntax::Cursor<Lexer> cursor_;
  uint32_t openLoops_ = 0;
  uint32_t openChoices_ = 0;
  std::bitset<kKeywords.size()> declaredKeywords_;  // each was reported, and now passes as a name
};

}  // namespace whilec::lang::whilelang
