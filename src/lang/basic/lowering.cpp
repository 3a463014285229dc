// Turns a checked BASIC-lite program into IR. Name number n becomes variable number n.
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
using ir::Type;
using ir::Value;

constexpr Message<2> kCannotRead = defineMessage("run-cannot-read", "cannot read {name} in line {line}");
constexpr Message<1> kDivisionByZero =
    defineMessage("run-division-by-zero", "division by zero in line {line}");
// The runtime adds the number that was wanted.
constexpr Message<1> kMissedGoto =
    defineMessage("run-missed-goto", "the goto in line {line} fails: there is no line");

class Lowering : public ExpressionLowering<Lowering> {
 public:
  Lowering(const Program& program, const Source& source, const Options& options, ir::Function& function)
      : ExpressionLowering(program.expressions, function),
        program_(program),
        source_(source),
        meaning_(options.basicIf),
        locale_(options.messages),
        labels_(program.lines.size() + 1) {}

  void run() {
    placeLabels();
    for (const LineId line : program_.lines.keys()) {
      if (arriveAt(line)) lowerLine(line);
    }
    if (arriveAt(LineId(program_.lines.size()))) builder_.finish();
    if (dispatch_) lowerDispatch();
  }

  Value leaf(const syntax::Node& node) {
    return node.form == Form::Number ? builder_.real(program_.numbers[node.value])
                                     : builder_.get(ir::Variable(node.value));
  }

  Value negate(Value value) { return builder_.unary(Op::RealNegate, Type::F64, value); }

  Value arithmetic(Expression infix, Value left, Value right) {
    switch (const Form form = expressions_[infix].form) {
      case Form::Add: return builder_.binary(Op::RealAdd, left, right);
      case Form::Subtract: return builder_.binary(Op::RealSub, left, right);
      case Form::Multiply: return builder_.binary(Op::RealMul, left, right);
      default:
        checkDivisor(form, right);
        if (form == Form::Divide) return builder_.binary(Op::RealDiv, left, right);
        return builder_.call(Routine::WholeRemainder, Type::F64, {left, right});
    }
  }

  static Relation relationOf(Form form) {
    switch (form) {
      case Form::Equal: return Relation::Equal;
      case Form::NotEqual: return Relation::NotEqual;
      case Form::Less: return Relation::Less;
      case Form::LessEqual: return Relation::LessEqual;
      case Form::Greater: return Relation::Greater;
      default: return Relation::GreaterEqual;
    }
  }
  Value toTruth(Value value) { return builder_.compare(Relation::NotEqual, value, builder_.real(0)); }
  Value fromTruth(Value truth) { return builder_.unary(Op::IntegerToReal, Type::F64, truth); }

 private:
  Value failure(const Text& reason) { return builder_.failure(source_, reason.in(locale_)); }

  void placeLabels() {
    Table<LineId, bool> isTarget(labels_.size());
    for (const LineId current : program_.lines.keys()) {
      const Line& line = program_.lines[current];
      if (line.action == Action::If) {
        isTarget[program_.after(current, 2)] = true;
        if (meaning_ == BasicIf::Else) isTarget[program_.after(current, 3)] = true;
      } else if (program_.isComputedGoto(line)) {
        if (!dispatch_) prepareDispatch();
      } else if (line.action == Action::Goto) {
        isTarget[program_.targetOf(line)] = true;
      }
    }
    for (const LineId line : labels_.keys()) {
      const bool isEnd = line.number == program_.lines.size();
      if (isTarget[line] || (dispatch_ && !isEnd))
        labels_[line] = builder_.addBlock(isEnd ? "end" : "goto_target");
    }
  }

  // Returns whether anything leads to the line.
  bool arriveAt(LineId line) {
    if (!labels_[line]) return fallsThrough_;
    if (fallsThrough_) builder_.jump(labels_[line]);
    builder_.enter(labels_[line]);
    return fallsThrough_ = true;
  }

  void leaveFor(Block target) {
    builder_.jump(target);
    fallsThrough_ = false;
  }

  void lowerLine(LineId current) {
    const Line& line = program_.lines[current];
    number_ = line.number;
    builder_.at(line.span.offset);
    builder_.markStatement(line.span.offset);
    switch (line.action) {
      case Action::Let: return assign(line, valueOf(line.value));
      case Action::Read: return read(line);
      case Action::Print: builder_.call(Routine::WriteReal, Type::Void, {valueOf(line.value)}); return;
      case Action::PrintText: return print(program_.texts[line.text]);
      case Action::If: return lowerIf(current);
      case Action::Goto: return lowerGoto(line);
      case Action::Invalid: return;
    }
  }

  void assign(const Line& line, Value value) {
    for (const Expression target : line.targets)
      builder_.set(ir::Variable(expressions_[target].value), value);
  }

  void read(const Line& line) {
    const std::string_view name = program_.names[Name(expressions_[line.targets.first].value)];
    assign(line, builder_.call(Routine::ReadReal, Type::F64, {failure(kCannotRead(quote(name), number_))}));
  }

  void print(const std::string& text) {
    if (text.size() == 1 && text[0] != '\0') {
      builder_.call(Routine::WriteCharacter, Type::Void, {builder_.integer(text[0])});
    } else if (!text.empty()) {
      builder_.call(Routine::WriteText, Type::Void,
                    {builder_.text(text), builder_.word(static_cast<int64_t>(text.size()))});
    }
  }

  // A two-armed `if` gets its own copy of the first arm, since a jump to that line skips nothing.
  void lowerIf(LineId current) {
    const Block holds = builder_.addBlock("if_then");
    branchOn(program_.lines[current].value, holds, labels_[program_.after(current, 2)]);
    builder_.enter(holds);
    const LineId arm = program_.after(current);
    if (meaning_ == BasicIf::Skip || arm.number == program_.lines.size()) return;
    lowerLine(arm);
    if (fallsThrough_) leaveFor(labels_[program_.after(current, 3)]);
  }

  void lowerGoto(const Line& line) {
    if (!program_.isComputedGoto(line)) return leaveFor(labels_[program_.targetOf(line)]);
    builder_.set(wanted_, valueOf(line.value));
    builder_.set(complaint_, failure(kMissedGoto(number_)));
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
    builder_.check(isSafe, failure(kDivisionByZero(number_)));
  }

  Value hasWholePart(Value value) {
    const Value size = builder_.unary(Op::RealAbs, Type::F64, value);
    const Value isFraction = builder_.compare(Relation::Less, size, builder_.real(1));
    return builder_.compare(Relation::Equal, isFraction, builder_.integer(0));
  }

  void prepareDispatch() {
    dispatch_ = builder_.addBlock("goto_search");
    wanted_ = builder_.function().variables.add({{}, ir::VariableKind::Real});
    complaint_ = builder_.function().variables.add({{}, ir::VariableKind::Word});
  }

  void lowerDispatch() {
    builder_.at(kNoOffset);
    const Block missed = builder_.addBlock("goto_missed", true);
    search(dispatch_, 0, program_.lines.size(), missed);
    builder_.enter(missed);
    builder_.call(Routine::MissedGoto, Type::Void, {builder_.get(complaint_), builder_.get(wanted_)});
  }

  void search(Block start, uint32_t first, uint32_t count, Block missed) {
    builder_.enter(start);
    const LineId middle(first + count / 2);
    const Value wanted = builder_.get(wanted_);
    const Value number = builder_.real(static_cast<double>(program_.lines[middle].number));
    if (count == 1)
      return builder_.branch(builder_.compare(Relation::Equal, wanted, number), labels_[middle], missed);
    const Block lower = builder_.addBlock("goto_search");
    const Block upper = builder_.addBlock("goto_search");
    builder_.branch(builder_.compare(Relation::Less, wanted, number), lower, upper);
    search(lower, first, count / 2, missed);
    search(upper, middle.number, count - count / 2, missed);
  }

  const Program& program_;
  const Source& source_;
  BasicIf meaning_;
  Locale locale_;
  Table<LineId, Block> labels_;  // one more than there are lines, for the end
  bool fallsThrough_ = true;     // the current block is not ended
  int64_t number_ = 0;           // of the current line
  Block dispatch_;
  ir::Variable wanted_;
  ir::Variable complaint_;
};

}  // namespace

ir::Function lower(const Program& program, const Source& source, const Options& options) {
  ir::Function function(options.word);
  function.ignoresSignOfZero = true;
  function.marksStatements = options.markStatements;
  function.values.reserve(program.expressions.size() + size_t{2} * program.lines.size());
  function.blocks.reserve(program.lines.size());
  for (const Name name : program.names.keys())
    function.variables.add({program.names[name], ir::VariableKind::Real, 0});
  Lowering(program, source, options, function).run();
  return function;
}

}  // namespace whilec::lang::basic
