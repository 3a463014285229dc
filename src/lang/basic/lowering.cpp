// Turns a checked BASIC-lite program into IR. Symbol number n becomes variable number n.
//
// Only a line that something jumps or skips to begins a block. Every computed `goto` leaves its target
// in one variable and jumps to one shared binary search, so the code grows with lines plus jumps and
// not with their product.
#include <cmath>

#include "lang/basic/basic.h"
#include "lang/expression_lowering.h"

namespace whilec::lang::basic {
namespace {

using ir::Block;
using ir::Op;
using ir::Relation;
using ir::Routine;
using ir::Value;

constexpr Message<2> kCannotReadInLine =
    defineMessage("run-cannot-read", "cannot read {name} in line {line}");
constexpr Message<1> kDivisionByZeroInLine =
    defineMessage("run-division-by-zero", "division by zero in line {line}");
// The runtime adds the number that was wanted.
constexpr Message<1> kMissedGoto =
    defineMessage("run-missed-goto", "the goto in line {line} fails: there is no line");

class Lowering : public ExpressionLowering<Lowering> {
 public:
  Lowering(const Syntax& syntax, const Options& options, ir::Function& function)
      : ExpressionLowering(syntax, options, function),
        lines_(syntax.statements),
        labels_(lines_.size() + 1) {}

  void run() {
    for (const Symbol& symbol : syntax_.symbols)
      builder_.function().variables.add({syntax_.names[symbol.name], ir::VariableKind::Real, 0});
    placeLabels();
    for (const StatementId line : lines_.keys()) {
      if (arriveAt(line)) lowerLine(line);
    }
    if (arriveAt(StatementId(lines_.size()))) builder_.finish();
    if (dispatch_) lowerDispatch();
  }

  Value operand(Expression expression) {
    switch (formOf(expression)) {
      case Form::Number: return builder_.real(syntax_.reals[nodes_[expression].value]);
      case Form::Variable: return builder_.get(variableOf(expression));
      case Form::Negate: return builder_.unary(Op::RealNegate, ir::Type::F64, valueOf(right(expression)));
      default: return valueOf(right(expression));
    }
  }

  Value arithmetic(Expression infix, Value left, Value right) {
    switch (const Form form = formOf(infix)) {
      case Form::Add: return builder_.binary(Op::RealAdd, left, right);
      case Form::Subtract: return builder_.binary(Op::RealSub, left, right);
      case Form::Multiply: return builder_.binary(Op::RealMul, left, right);
      default:
        checkDivisor(form, right);
        if (form == Form::Divide) return builder_.binary(Op::RealDiv, left, right);
        return builder_.call(Routine::WholeRemainder, ir::Type::F64, {left, right});
    }
  }

  static Relation relationOf(Form form) { return signedRelationOf(form); }
  Value toTruth(Value value) { return builder_.compare(Relation::NotEqual, value, builder_.real(0)); }
  Value fromTruth(Value truth) { return builder_.unary(Op::IntegerToReal, ir::Type::F64, truth); }

 private:
  struct ComputedGoto {
    uint32_t offset;
    Value message;
  };

  ir::Variable variableOf(Expression name) const { return ir::Variable(symbolOf(name).number); }
  // The line so many places on, or else the end of the program.
  StatementId after(StatementId line, uint32_t places) const {
    return StatementId(std::min(line.number + places, lines_.size()));
  }

  void placeLabels() {
    Table<StatementId, bool> isTarget(labels_.size());
    for (const StatementId current : lines_.keys()) {
      const Statement& line = lines_[current];
      if (line.action == Action::Guard) {
        isTarget[after(current, 2)] = true;
        if (syntax_.basicIf == BasicIf::Else) isTarget[after(current, 3)] = true;
      } else if (line.action == Action::Goto && line.partner) {
        isTarget[line.partner] = true;
      } else if (line.action == Action::Goto && !dispatch_) {
        prepareDispatch();
      }
    }
    for (const StatementId line : labels_.keys()) {
      const bool isEnd = line.number == lines_.size();
      if (isTarget[line] || (dispatch_ && !isEnd))
        labels_[line] = builder_.addBlock(isEnd ? "end" : "goto_target");
    }
  }

  // Returns whether anything leads to the line.
  bool arriveAt(StatementId line) {
    if (!labels_[line]) return fallsThrough_;
    if (fallsThrough_) builder_.jump(labels_[line]);
    builder_.enter(labels_[line]);
    return fallsThrough_ = true;
  }

  void leaveFor(Block target) {
    builder_.jump(target);
    fallsThrough_ = false;
  }

  void lowerLine(StatementId current) {
    const Statement& line = lines_[current];
    number_ = syntax_.lineNumbers[current];
    startOn(line);
    if (line.action == Action::Guard) return lowerIf(current);
    markStatement();
    switch (line.action) {
      case Action::Assign: return assign(line, valueOf(line.value));
      case Action::Read: return read(line);
      case Action::Goto: return lowerGoto(line);
      default:
        if (formOf(line.value) == Form::Text) return print(syntax_.texts[nodes_[line.value].value]);
        builder_.call(Routine::WriteReal, ir::Type::Void, {valueOf(line.value)});
    }
  }

  void assign(const Statement& line, Value value) {
    for (const Expression target : syntax_.targetsOf(line)) builder_.set(variableOf(target), value);
  }

  void read(const Statement& line) {
    const std::string_view name = syntax_.names[syntax_.symbolOf(line.target).name];
    assign(line, builder_.call(Routine::ReadReal, ir::Type::F64,
                               {failure(kCannotReadInLine(quote(name), number_))}));
  }

  void print(const std::string& text) {
    if (text.size() == 1 && text[0] != '\0') {
      builder_.call(Routine::WriteCharacter, ir::Type::Void, {builder_.integer(text[0])});
    } else if (!text.empty()) {
      builder_.call(Routine::WriteText, ir::Type::Void,
                    {builder_.text(text), builder_.word(static_cast<int64_t>(text.size()))});
    }
  }

  // A two-armed `if` gets its own copy of the first arm, since a jump to that line skips nothing.
  void lowerIf(StatementId current) {
    const Block holds = builder_.addBlock("if_then");
    test(lines_[current].value, holds, labels_[after(current, 2)]);
    builder_.enter(holds);
    const StatementId arm = after(current, 1);
    if (syntax_.basicIf == BasicIf::Skip || arm.number == lines_.size()) return;
    lowerLine(arm);
    if (fallsThrough_) leaveFor(labels_[after(current, 3)]);
  }

  void lowerGoto(const Statement& line) {
    if (line.partner) return leaveFor(labels_[line.partner]);
    builder_.set(wanted_, valueOf(line.target));
    builder_.set(origin_, builder_.integer(static_cast<int64_t>(computedGotos_.size())));
    computedGotos_.push_back({line.span.offset, failure(kMissedGoto(number_))});
    leaveFor(dispatch_);
  }

  // A NaN is not zero, so it passes.
  void checkDivisor(Form form, Value divisor) {
    const ir::Function& function = builder_.function();
    if (function.isConstant(divisor)) {
      const double size = std::abs(function[divisor].real());
      if (form == Form::Divide ? size != 0 : size >= 1) return;
    }
    const Value isSafe = form == Form::Divide ? toTruth(divisor) : hasWholePart(divisor);
    builder_.check(isSafe, failure(kDivisionByZeroInLine(number_)));
  }

  Value hasWholePart(Value value) {
    const Value size = builder_.unary(Op::RealAbs, ir::Type::F64, value);
    const Value isFraction = builder_.compare(Relation::Less, size, builder_.real(1));
    return builder_.compare(Relation::Equal, isFraction, builder_.integer(0));
  }

  void prepareDispatch() {
    dispatch_ = builder_.addBlock("goto_search");
    wanted_ = builder_.function().variables.add({{}, ir::VariableKind::Real});
    origin_ = builder_.function().variables.add({{}, ir::VariableKind::Natural});
  }

  void lowerDispatch() {
    builder_.at(kNoOffset);
    const Block missed = builder_.addBlock("goto_missed", true);
    search(dispatch_, 0, lines_.size(), missed);
    reportMiss(missed, 0, static_cast<uint32_t>(computedGotos_.size()));
  }

  // Each goto has a call of its own, so that a debugger shows its line.
  void reportMiss(Block start, uint32_t first, uint32_t count) {
    builder_.enter(start);
    if (count == 1) {
      builder_.at(computedGotos_[first].offset);
      builder_.call(Routine::MissedGoto, ir::Type::Void,
                    {computedGotos_[first].message, builder_.get(wanted_)});
    } else if (count > 1) {
      const Block lower = builder_.addBlock("goto_missed", true);
      const Block upper = builder_.addBlock("goto_missed", true);
      const Value origin = builder_.get(origin_);
      builder_.branch(builder_.compare(Relation::Below, origin, builder_.integer(first + count / 2)), lower,
                      upper);
      reportMiss(lower, first, count / 2);
      reportMiss(upper, first + count / 2, count - count / 2);
    }
  }

  void search(Block start, uint32_t first, uint32_t count, Block missed) {
    builder_.enter(start);
    const StatementId middle(first + count / 2);
    const Value wanted = builder_.get(wanted_);
    const Value number = builder_.real(static_cast<double>(syntax_.lineNumbers[middle]));
    if (count == 1)
      return builder_.branch(builder_.compare(Relation::Equal, wanted, number), labels_[middle], missed);
    const Block lower = builder_.addBlock("goto_search");
    const Block upper = builder_.addBlock("goto_search");
    builder_.branch(builder_.compare(Relation::Less, wanted, number), lower, upper);
    search(lower, first, count / 2, missed);
    search(upper, middle.number, count - count / 2, missed);
  }

  const Table<StatementId, Statement>& lines_;
  Table<StatementId, Block> labels_;  // one more than there are lines, for the end
  bool fallsThrough_ = true;          // the current block is not ended
  int64_t number_ = 0;                // of the current line
  Block dispatch_;
  ir::Variable wanted_;
  ir::Variable origin_;  // which computed goto led to the dispatch
  std::vector<ComputedGoto> computedGotos_;
};

}  // namespace

ir::Function lower(const Syntax& syntax, const Options& options) {
  ir::Function function(options.word);
  function.ignoresSignOfZero = true;
  Lowering(syntax, options, function).run();
  return function;
}

}  // namespace whilec::lang::basic
