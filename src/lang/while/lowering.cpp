// Turns a checked While program into IR. Declaration number n becomes variable number n.
#include "lang/expression_lowering.h"
#include "lang/warning_messages.h"
#include "lang/while/while.h"

namespace whilec::lang::whilelang {
namespace {

using ir::Op;
using ir::Routine;
using ir::Value;

constexpr Routine routineNamed(std::string_view symbol) {
  uint8_t number = 0;
  while (describe(Routine{number}).symbol != symbol) ++number;
  return Routine{number};
}

class Lowering : public ExpressionLowering<Lowering> {
 public:
  Lowering(const Program& program, const Source& source, Locale locale, ir::Function& function)
      : ExpressionLowering(program.expressions, function),
        program_(program),
        source_(source),
        locale_(locale) {}

  void run() {
    for (const Statement& statement : program_.statements) {
      builder_.at(offset_ = statement.span.offset);
      lowerStatement(statement);
    }
    builder_.at(program_.end.offset);
    builder_.finish();
  }

  Value leaf(const syntax::Node& node) {
    if (node.form == Form::Variable) return builder_.get(variableAt(node));
    return builder_.integer(static_cast<int32_t>(node.value));
  }

  Value arithmetic(Expression infix, Value left, Value right) {
    const Form form = expressions_[infix].form;
    if (form == Form::Add) return builder_.binary(Op::Add, left, right);
    if (form == Form::Subtract) return builder_.binary(Op::Sub, left, right);
    if (form == Form::Multiply) return builder_.binary(Op::Mul, left, right);
    const ir::Function& function = builder_.function();
    if (!function.isConstant(right) || function[right].integer() == 0) {
      builder_.at(expressions_[syntax::Expressions::right(infix)].span.offset);
      builder_.check(right, failure(kDivisionByZero));
      builder_.at(offset_);
    }
    return builder_.binary(form == Form::Divide ? Op::UnsignedDiv : Op::UnsignedRem, left, right);
  }

  static ir::Relation relationOf(Form form) {
    switch (form) {
      case Form::Less: return ir::Relation::Below;
      case Form::LessEqual: return ir::Relation::BelowEqual;
      case Form::Greater: return ir::Relation::Above;
      case Form::GreaterEqual: return ir::Relation::AboveEqual;
      default: return ir::Relation::Equal;
    }
  }
  static Value toTruth(Value boolean) { return boolean; }
  static Value fromTruth(Value truth) { return truth; }

 private:
  // For a loop: its test and what follows it. For an `if`: its next arm and what follows it.
  struct OpenBlock {
    ir::Block next;
    ir::Block end;
  };

  ir::Variable variableAt(const syntax::Node& node) const {
    return ir::Variable(program_.declarationAt(node).number);
  }

  void lowerStatement(const Statement& statement) {
    // A statement with a condition is marked where that is tested.
    const Action action = statement.action;
    if (action == Action::Skip || action == Action::Assign || action == Action::Read ||
        action == Action::Write)
      builder_.markStatement(offset_);
    switch (action) {
      case Action::Skip: return;
      case Action::Assign:
        return builder_.set(variableAt(expressions_[statement.target]), valueOf(statement.value));
      case Action::Read:
        return builder_.set(variableAt(expressions_[statement.target]), read(statement.target));
      case Action::Write: return write(statement.value);
      case Action::While: return openLoop(statement.value);
      case Action::Done: return close(open_.back().next);
      case Action::If: open_.push_back({{}, builder_.addBlock("if_end")}); return openArm(statement);
      case Action::ElseIf: nextArm(); return openArm(statement);
      case Action::Else: return nextArm();
      case Action::EndIf:
      case Action::End: return close(open_.back().end);
    }
  }

  Value read(Expression target) {
    const Value place = failure(kCannotRead(quote(expressions_[target].span.in(source_))));
    if (program_.typeOf(target) == Type::Natural) return builder_.call(readNumber_, ir::Type::I32, {place});
    // The course's reader sets only the low byte, and any but 0 means true.
    const Value byte = builder_.binary(Op::And, builder_.call(readBoolean_, ir::Type::I32, {place}), 0xFF);
    return builder_.compare(ir::Relation::NotEqual, byte, builder_.integer(0));
  }

  void write(Expression value) {
    const bool isNatural = program_.typeOf(value) == Type::Natural;
    builder_.call(isNatural ? writeNumber_ : writeBoolean_, ir::Type::Void, {valueOf(value)});
  }

  Value failure(const Text& reason) { return builder_.failure(source_, reason.in(locale_)); }

  void openLoop(Expression condition) {
    const ir::Block test = builder_.addBlock("while_test");
    const ir::Block body = builder_.addBlock("while_body");
    open_.push_back({test, builder_.addBlock("while_end")});
    builder_.jump(test);
    builder_.enter(test);
    builder_.markStatement(offset_);
    branchOn(condition, body, open_.back().end);
    builder_.enter(body);
  }

  void openArm(const Statement& arm) {
    const Action following = program_.statements[arm.partner].action;
    const ir::Block body = builder_.addBlock("if_then");
    OpenBlock& choice = open_.back();
    choice.next = following == Action::EndIf
                      ? choice.end
                      : builder_.addBlock(following == Action::Else ? "if_else" : "elseif");
    builder_.markStatement(offset_);
    branchOn(arm.value, body, choice.next);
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

  const Program& program_;
  const Source& source_;
  Locale locale_;
  Routine readNumber_ = routineNamed(program_.dialect.functions.readNumber);
  Routine writeNumber_ = routineNamed(program_.dialect.functions.writeNumber);
  Routine readBoolean_ = routineNamed(program_.dialect.functions.readBoolean);
  Routine writeBoolean_ = routineNamed(program_.dialect.functions.writeBoolean);
  std::vector<OpenBlock> open_;
  uint32_t offset_ = 0;  // of the current statement
};

}  // namespace

ir::Function lower(const Program& program, const Source& source, const Options& options) {
  ir::Function function(options.word);
  function.failsWithoutRuntime = true;
  function.marksStatements = options.markStatements;
  function.values.reserve(program.expressions.size() + program.statements.size());
  function.blocks.reserve(program.statements.size());
  for (const Declaration& declaration : program.declarations) {
    const auto kind =
        declaration.type == Type::Natural ? ir::VariableKind::Natural : ir::VariableKind::Boolean;
    function.variables.add({program.names[declaration.name], kind, declaration.span.offset});
  }
  Lowering(program, source, options.messages, function).run();
  return function;
}

}  // namespace whilec::lang::whilelang
