// The parser of While. It reads the statements as a flat list, in which `while ... do`, `else` and `done`
// are items of their own, and linkBlocks pairs them afterwards. Expressions are read by precedence climbing.
//
// parser.cpp holds the grammar, and slips/ what happens when the text departs from it. If the parser can
// tell what was meant, it reports a *slip* and reads on as if that stood there, so that it hides no other
// error. If it cannot, it is *lost*, and says nothing more until the next statement.
#pragma once

#include <bitset>
#include <vector>

#include "lang/while/blocks.h"
#include "lang/while/lexer.h"
#include "lang/while/slips/habits.h"
#include "lang/while/tree.h"
#include "syntax/precedence.h"

namespace whilec::lang::whilelang {

class Parser {
 public:
  Parser(const Source& source, Program& program, Diagnostics& diagnostics, Comments comments);

  void program();

  // What syntax::climb needs.
  struct alignas(16) Infix {  // g++ would return 12 bytes through the stack
    Form form;
    Span sign;
  };
  Expression operand();
  int infixLevel();
  Infix takeInfix();
  Expression combine(Expression left, Infix infix, Expression right);

 private:
  using Kind = TokenKind;
  struct LooseDeclaration;

  // A block that was opened with `{` or `begin`.
  struct Braced {
    size_t oddPart;
    Action closer;  // Skip, if its `}` does not end the statement
  };

  void heading();
  void declaration();
  void declare(Type type);
  void statement();
  void assignment(Expression target);
  void read();
  void write();
  void conditional(Action action, Span keyword);
  void elsePart();
  Expression expression() { return syntax::climb(*this); }
  Expression brackets();
  Expression leaf(Form form, uint32_t value) { return nodes_.add({form, value, cursor_.advance().span}); }
  void endStatement(const Message<1>& expected);

  bool at(Kind kind) const { return cursor_.at(kind); }
  bool atName() const;
  bool atType() const { return at(Kind::Natural) || at(Kind::Boolean); }
  bool atAssignment() { return atName() && cursor_.peek().kind == Kind::Assign; }
  bool atStatement();
  bool atProgramEnd();
  bool atBodyOpener() const { return at(Kind::OpenBrace) || at(Kind::Begin) || at(Kind::Colon); }
  Token take();
  bool accept(Kind kind);

  // slips/reporting.cpp
  void startPhrase(bool isStatement);
  Diagnostic& slip(Span span, Text text);
  Diagnostic& lose(Span span, Text text);
  Diagnostic& unexpected(Text expected);
  Diagnostic& missing(Text expected, Kind kind, Sure sure);
  std::optional<Text> remarkOnSign() const;
  void respell();
  void replaceWord(Kind meant, Sure sure = Sure::Yes);
  std::optional<Kind> keywordMeant(std::initializer_list<Kind> fitting);
  bool skipDoubled();
  void skipExtra();
  void skipRest();
  void ensureProgress();
  std::vector<Token> tokensFrom(const Token& first) const;
  Span lastOf(Kind kind);
  void seek(const Token& token);
  bool isDeclared(const Token& name) const;
  bool atWord(std::initializer_list<std::string_view> words) const;
  bool sharesLine() const { return !cursor_.current().startsLine && !at(Kind::EndOfFile); }
  Text found() const;
  std::string quoted(Span span) const { return quote(span.in(source_)); }
  std::string ended(std::string_view statement) const {
    return std::string(statement).append(dialect_.terminator());
  }

  // slips/declarations.cpp
  void oddHeading();
  bool oddDeclaration();
  void missingBegin();
  void oddEnding();
  bool atForeignType();
  LooseDeclaration looseDeclaration();
  void looseType(LooseDeclaration& loose);
  void looseNames(LooseDeclaration& loose);
  void looseValue(LooseDeclaration& loose);
  bool malformedName(Span first);
  void mendDeclaration();
  void lateDeclarations();

  // slips/statements.cpp
  bool findHabit();
  void takeHabit();
  void declareCounter(std::span<const Token> head, OddPart& loop);
  void skipForeignBlock(bool isBraced);
  void oddStatement();
  bool misspeltKeyword(Kind afterCondition);
  bool negatedBlock();
  bool foreignCloser();
  void closeBraced();
  void headlessBlock(Kind follower);
  void oddAssignment();
  void missingTerminator(const Message<1>& expected);
  void missingKeyword(StatementId part, Kind keyword);
  void foreignOpener(StatementId part, std::string_view keyword);
  void oddElse(StatementId part);

  // slips/expressions.cpp
  bool oddInfix();
  void pairSigns(Infix& infix);
  bool lacks(Form form) const;
  Expression lackingComparison(Expression left, Infix infix, Expression right);
  Expression lackingChain(Expression left, Infix infix, Expression right);
  Expression missingOperand();
  Expression foreignBrackets();
  Span openCall();
  void missingClose(Span open, bool endsCall);
  void afterValue(Text expected);

  const Source& source_;
  const Dialect& dialect_;
  Program& program_;
  syntax::Expressions& nodes_;
  Diagnostics& diagnostics_;
  Lexer lexer_;
  syntax::Cursor<Lexer> cursor_;
  std::array<uint8_t, static_cast<size_t>(Kind::EndOfFile) + 1> levels_{};  // of the infix operators

  // Of the current declaration or statement.
  Token first_;
  bool isLost_ = false;
  bool isCondition_ = false;
  bool maySeekHabit_ = false;
  std::optional<HabitMatch> habit_;
  Span subject_;  // the left side of its last comparison

  std::vector<OddPart> oddParts_;
  std::vector<Braced> braced_;
  std::vector<Edit> semicolons_;  // in a dialect that has none
  uint32_t bottomLoops_ = 0;      // that are open
  std::optional<std::array<Span, static_cast<size_t>(Kind::EndOfFile)>> lastTokens_;
  std::bitset<kKeywordCount> declaredKeywords_;  // each was reported, and now passes as a name
  Diagnostic ignored_;
};

}  // namespace whilec::lang::whilelang
