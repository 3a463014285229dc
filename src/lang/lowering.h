// The lowering that is the same in every language: the walk over the statements, blocks, and conditions.
//
// A condition becomes *jumping code*: `and`, `or` and `not` compute nothing, and only choose where
// each comparison branches to. The walk loops over left operands, keeping them on a stack of its own,
// so a chain of any length does not recurse.
#pragma once

#include <array>
#include <utility>
#include <vector>

#include "ir/builder.h"
#include "lang/stages.h"

namespace whilec::lang {

constexpr Message<> kDivisionByZero = defineMessage("run-division-by-zero", "division by zero");
constexpr Message<1> kCannotRead = defineMessage("run-cannot-read", "cannot read {name}");

// Of signed numbers and of doubles.
constexpr ir::Relation signedRelationOf(Form comparison) {
  using enum ir::Relation;
  constexpr std::array kRelations{Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual};
  return kRelations[static_cast<size_t>(comparison) - static_cast<size_t>(Form::Equal)];
}

// Derived provides:
//   lowerStatement(Statement)                       for all but the parts of `while` and `if`
//   branchOnTest(Expression, Block yes, Block no)   for the operands of `and`, `or` and `not`
//   leaveBlock(Statement closer)                    if it has anything to do at the end of a block
template <typename Derived>
class ControlLowering {
 protected:
  ControlLowering(const Syntax& syntax, const Options& options, ir::Function& function)
      : syntax_(syntax), nodes_(syntax.nodes), builder_(function), locale_(options.messages) {
    function.marksStatements = options.markStatements;
    function.values.reserve(nodes_.size() + size_t{2} * syntax.statements.size());
    function.blocks.reserve(syntax.statements.size());
  }

  void lowerStatements() {
    for (const Statement& statement : syntax_.statements) {
      startOn(statement);
      if (closesBlock(statement.action)) derived().leaveBlock(statement);
      switch (statement.action) {
        case Action::While: openLoop(statement); break;
        case Action::Done: close(open_.back().next); break;
        case Action::If:
          open_.push_back({{}, builder_.addBlock("if_end")});
          openArm(statement);
          break;
        case Action::ElseIf:
          nextArm();
          openArm(statement);
          break;
        case Action::Else: nextArm(); break;
        case Action::EndIf: close(open_.back().end); break;
        default: derived().lowerStatement(statement);
      }
    }
    builder_.finish();
  }
  void leaveBlock(const Statement& /*closer*/) {}

  // What follows comes from this statement.
  void startOn(const Statement& statement) {
    current_ = &statement;
    builder_.at(statement.span.offset);
  }
  // The interpreter can stop here, each time that the current statement runs.
  void markStatement() { builder_.markStatement(current_->span.offset, current_->span.end()); }
  // The message of a run-time error in the current statement.
  ir::Value failure(const Text& reason) { return builder_.failure(syntax_.source, reason.in(locale_)); }

  // Ends the current block with the test of a statement.
  void test(Expression condition, ir::Block yes, ir::Block no) {
    markStatement();
    const ir::Block holds = builder_.noteOutcome(yes, true);
    branchOn(condition, holds, builder_.noteOutcome(no, false));
  }

  // Ends the current block.
  void branchOn(Expression condition, ir::Block yes, ir::Block no) {
    const size_t outer = postponed_.size();
    for (;;) {
      const Form form = formOf(condition);
      if (form == Form::Not) std::swap(yes, no);
      if (form == Form::Not || form == Form::Brackets) {
        condition = right(condition);
      } else if (isLogical(form)) {
        const ir::Block undecided = addBlockForRight(form);
        postponed_.push_back({right(condition), undecided, yes, no});
        (form == Form::And ? yes : no) = undecided;
        condition = left(condition);
      } else {
        break;
      }
    }
    derived().branchOnTest(condition, yes, no);
    for (; postponed_.size() > outer; postponed_.pop_back()) {
      const Postponed side = postponed_.back();
      builder_.enter(side.start);
      branchOn(side.condition, side.yes, side.no);
    }
  }

  Derived& derived() { return static_cast<Derived&>(*this); }
  Form formOf(Expression expression) const { return nodes_[expression].form; }
  Type typeOf(Expression expression) const { return nodes_[expression].type; }
  SymbolId symbolOf(Expression variable) const { return SymbolId(nodes_[variable].value); }
  Expression left(Expression infix) const { return nodes_.left(infix); }
  static Expression right(Expression parent) { return syntax::Expressions::right(parent); }
  ir::Block addBlockForRight(Form form) {
    return builder_.addBlock(form == Form::And ? "and_right" : "or_right");
  }

  // For a loop: where its next round starts, and what follows it. For an `if`: its next arm, and what
  // follows it.
  struct OpenBlock {
    ir::Block next;
    ir::Block end;
  };

  const Syntax& syntax_;
  const syntax::Expressions& nodes_;
  ir::Builder builder_;
  Locale locale_;
  const Statement* current_ = nullptr;
  std::vector<OpenBlock> open_;

 private:
  // The right side of an `and` or `or`, which runs in a block of its own.
  struct Postponed {
    Expression condition;
    ir::Block start;
    ir::Block yes;
    ir::Block no;
  };

  void openLoop(const Statement& loop) {
    const ir::Block head = builder_.addBlock("while_test");
    const ir::Block body = builder_.addBlock("while_body");
    open_.push_back({head, builder_.addBlock("while_end")});
    builder_.jump(head);
    builder_.enter(head);
    test(loop.value, body, open_.back().end);
    builder_.enter(body);
  }

  void openArm(const Statement& arm) {
    const Action following = syntax_.statements[arm.partner].action;
    const ir::Block body = builder_.addBlock("if_then");
    OpenBlock& choice = open_.back();
    choice.next = following == Action::EndIf
                      ? choice.end
                      : builder_.addBlock(following == Action::Else ? "if_else" : "elseif");
    test(arm.value, body, choice.next);
    builder_.enter(body);
  }

  void nextArm() {
    builder_.jump(open_.back().end);
    builder_.enter(open_.back().next);
  }

  void close(ir::Block target) {
    builder_.jump(target);
    builder_.enter(open_.back().end);
    open_.pop_back();
  }

  std::vector<Postponed> postponed_;
};

}  // namespace whilec::lang
