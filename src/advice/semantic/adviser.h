// What the advice on one of the checkers' errors looks at.
#pragma once

#include <string>
#include <utility>

#include "advice/messages.h"
#include "advice/semantic.h"

namespace whilec::advice {

class Adviser {
 public:
  Adviser(const syntax::Syntax& syntax, const lang::Options& options, const syntax::Error& error,
          Diagnostic& shown)
      : syntax_(syntax),
        nodes_(syntax.nodes),
        options_(options),
        id_(error.statement),
        statement_(syntax.statements[error.statement]),
        node_(error.node),
        shown_(shown) {}

  // names.cpp
  void onUndeclared();
  void onOutOfScope();
  void onDeclaredTwice();
  void onMissingLine();
  void onMisuse();
  // types.cpp
  void onTooLarge();
  void onWhileType(syntax::Error::Cause cause);
  void onPseudoType(syntax::Error::Cause cause);

 private:
  using Expression = syntax::Expression;
  using Type = syntax::Type;

  std::string_view nearestName() const;
  void offerName(std::string_view meant, Text advice);
  bool offerArithmetic();
  void offerDeclaration();
  bool offerQuotes(std::string_view nearest);
  bool explainJoinedTarget();
  void explainUnknownVariable();
  Type typeWanted() const;

  bool blameDeclaration();
  void noteDeclaration(Expression variable);
  bool offerTruth(Expression value);
  void onNegation();
  void onChain();
  void offerComparison(Expression number);

  void adviseQuotes(Expression value, Type wanted);

  bool isWhile() const { return syntax_.language == syntax::Language::While; }
  bool isBasic() const { return syntax_.language == syntax::Language::Basic; }
  std::string_view textOf(Expression expression) const { return syntax_.textOf(expression); }
  Span spanOf(Expression expression) const { return nodes_[expression].span; }
  syntax::Form formOf(Expression expression) const { return nodes_[expression].form; }
  Type typeOf(Expression expression) const { return nodes_[expression].type; }
  Expression parentOf(Expression child) const { return syntax_.parentOf(child, id_); }
  // Puts another error in place of the checker's.
  Diagnostic& replace(Span span, Text text) {
    const std::string_view name = text.name();
    return shown_ = {.span = span, .text = std::move(text), .name = name};
  }

  const syntax::Syntax& syntax_;
  const syntax::Expressions& nodes_;
  const lang::Options& options_;
  syntax::StatementId id_;
  const syntax::Statement& statement_;
  Expression node_;
  Diagnostic& shown_;
};

constexpr Message<> kCharacterQuotes =
    defineMessage("character-quotes", "a Carattere stands in single quotes");

}  // namespace whilec::advice
