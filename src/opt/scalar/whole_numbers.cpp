// Keeps doubles that are whole numbers in integer registers.
//
// The program gets a second, speculative version in which the chosen variables are 64-bit integers. Guards
// see that each result is one that a double would hold exactly. When a guard fails, the program deoptimises
// (Hölzle, Chambers and Ungar, 1992): the variables are turned back into doubles, and the original version
// takes over for good, from the start of that statement.
#include <map>

#include "opt/scalar/whole_plan.h"

namespace whilec::opt {
namespace {

class Speculation {
 public:
  Speculation(Function& function, const WholePlan& plan)
      : function_(function),
        plan_(plan),
        builder_(function),
        copier_(function),
        integers_(function.values.size()),
        twins_(function.variables.size()) {}

  void run() {
    for (const Variable variable : function_.variables.keys()) {
      if (plan_.variables[variable])
        twins_[variable] = function_.variables.add({function_.variables[variable].name, VariableKind::Word});
    }
    const IndexRange<Block> originals = function_.blocks.keys();
    Table<Block, Block> copies;
    for (const Block block : originals)
      copies.add(builder_.addBlock(function_[block].purpose, function_[block].cold));
    for (const Block block : originals) {
      original_ = block;
      builder_.enter(copies[block]);
      for (const Value value : function_.body(block)) translate(value);
      copier_.copyExit(block, builder_.block());
      for (Edge& edge : function_[builder_.block()].successors()) edge.target = copies[edge.target];
    }
    for (const Block block : originals) splitAtResumptions(block);

    // Nothing enters the original at its start any more.
    function_.takeBody(kEntry);
    builder_.enter(kEntry);
    builder_.jump(copies[kEntry]);
  }

 private:
  // A place in the original: before an instruction, or, with none, before the block's exit.
  using ResumePoint = std::pair<Block, Value>;

  Value wide(int64_t number) { return function_.constant(Type::I64, number); }
  Value integerOf(Value value) {
    if (isWholeConstant(function_[value])) return wide(static_cast<int64_t>(function_[value].real()));
    return integers_[value];
  }

  Block deoptimise(Value resumeAt, Variable stored = {}) {
    Block& resumption = resumptions_[{original_, resumeAt}];
    if (!resumption) resumption = builder_.addBlock("with_doubles");
    const Block current = builder_.block();
    const Block exit = builder_.addBlock("deoptimise", true);
    builder_.enter(exit);
    for (const Variable variable : twins_.keys()) {
      if (twins_[variable] && variable != stored)
        builder_.set(variable, builder_.unary(Op::IntegerToReal, Type::F64, builder_.get(twins_[variable])));
    }
    builder_.jump(resumption);
    builder_.enter(current);
    return exit;
  }

  void guard(Relation relation, Value left, Value right) {
    if (!deoptimisation_) deoptimisation_ = deoptimise(statement_);
    const Block onward = builder_.addBlock("whole");
    builder_.branch(builder_.compare(relation, left, right), onward, deoptimisation_);
    builder_.enter(onward);
  }

  // Two signed tests, so that range analysis can drop either and learn from both.
  Value within(Value integer, int64_t limit, bool mayFall = true, bool mayRise = true) {
    if (mayRise) guard(Relation::LessEqual, integer, wide(limit));
    if (mayFall) guard(Relation::GreaterEqual, integer, wide(-limit));
    return integer;
  }

  Value converted(Value real) {
    const Value integer = builder_.unary(Op::RealToInteger, Type::I64, real);
    guard(Relation::Equal, builder_.unary(Op::IntegerToReal, Type::F64, integer), real);
    guard(Relation::GreaterEqual, integer, wide(0));  // nearly always so, and it makes divisions unsigned
    return within(integer, kLargestExact, false);
  }

  Value sum(Op op, Value left, Value right) {
    const int64_t direction =
        function_.isConstant(right) ? function_[right].integer() * (op == Op::Add ? 1 : -1) : 0;
    return within(builder_.binary(op, left, right), kLargestExact, direction <= 0, direction >= 0);
  }

  Value product(Value left, Value right) {
    if (function_.isConstant(left)) std::swap(left, right);
    if (function_.isConstant(right)) {
      const int64_t size = std::max<int64_t>(std::abs(function_[right].integer()), 1);
      return builder_.binary(Op::Mul, within(left, kLargestExact / size), right);
    }
    within(left, INT32_MAX);
    within(right, INT32_MAX);
    return within(builder_.binary(Op::Mul, left, right), kLargestExact);
  }

  Value asInteger(Value value) {
    const Instruction instruction = function_[value];
    if (instruction.op == Op::IntegerToReal)
      return builder_.resize(Op::SignExtend, Type::I64, copier_[instruction.args[0]]);
    const Value first = function_.operands(value).front();
    const Value second = function_.operands(value).back();
    const Value left = integerOf(first);
    const Value right = integerOf(second);
    if (!left || !right) return converted(keep(value));
    switch (instruction.op) {
      case Op::RealAdd: return sum(Op::Add, left, right);
      case Op::RealSub: return sum(Op::Sub, left, right);
      case Op::RealMul: return product(left, right);
      case Op::RealNegate: return builder_.binary(Op::Sub, wide(0), left);
      case Op::RealDiv: {
        const Value zero = wide(0);
        guard(Relation::NotEqual, right, zero);
        guard(Relation::Equal, builder_.binary(Op::SignedRem, left, right), zero);
        return builder_.binary(Op::SignedDiv, left, right);
      }
      default: return builder_.binary(Op::SignedRem, left, right);
    }
  }

  void defineInteger(Value value, Value integer) { integers_[value] = integer; }

  // The instruction as it is, on doubles.
  Value keep(Value value) {
    for (size_t i = 0; i < function_.operands(value).size(); ++i) {
      const Value operand = function_.operands(value)[i];
      if (!function_[operand].block || !integers_[operand]) continue;
      copier_.map(operand, builder_.unary(Op::IntegerToReal, Type::F64, integers_[operand]));
    }
    return copier_.copy(value, builder_.block());
  }

  // A comparison of two integers, or `abs(x) < 1`, which asks whether a divisor's whole part is zero.
  Value compareAsIntegers(const Instruction& compare) {
    const Instruction left = function_[compare.args[0]];
    const Value right = left.type == Type::F64 ? integerOf(compare.args[1]) : Value();
    if (!right) return {};
    if (left.op == Op::RealAbs && compare.relation == Relation::Less && right == wide(1) &&
        integerOf(left.args[0])) {
      const Value zero = wide(0);
      return builder_.compare(Relation::Equal, integerOf(left.args[0]), zero);
    }
    return integerOf(compare.args[0]) ? builder_.compare(compare.relation, integerOf(compare.args[0]), right)
                                      : Value();
  }

  void translate(Value value) {
    const Instruction instruction = function_[value];
    builder_.at(instruction.offset);
    if (plan_.startsStatement[value]) {
      statement_ = value;
      deoptimisation_ = Block();
    }
    const bool isAccess = instruction.op == Op::Get || instruction.op == Op::Set;
    const Variable twin = isAccess ? twins_[instruction.variable] : Variable();
    if (twin && instruction.op == Op::Get) return defineInteger(value, builder_.get(twin));
    if (twin && isCallOf(function_[instruction.args[0]], Routine::ReadReal)) {
      // Input cannot be read again, so the original takes over after this statement.
      keep(value);
      deoptimisation_ = deoptimise(instruction.next, instruction.variable);
      return builder_.set(twin, converted(copier_[instruction.args[0]]));
    }
    if (twin) return builder_.set(twin, integerOf(instruction.args[0]));
    if (plan_.values[value] && !isCallOf(instruction, Routine::ReadReal))
      return defineInteger(value, asInteger(value));
    const Value compared = instruction.op == Op::Compare ? compareAsIntegers(instruction) : Value();
    compared ? copier_.map(value, compared) : void(keep(value));
  }

  void splitAtResumptions(Block block) {
    const BlockInfo whole = function_[block];
    builder_.enter(block);
    const auto resumeBefore = [&](Value value) {
      const auto found = resumptions_.find({block, value});
      if (found == resumptions_.end()) return;
      builder_.jump(found->second);
      builder_.enter(found->second);
    };
    for (const Value value : function_.takeBody(block)) {
      resumeBefore(value);
      function_.append(builder_.block(), value);
    }
    resumeBefore(Value());
    takeExit(function_[builder_.block()], whole);
  }

  Function& function_;
  const WholePlan& plan_;
  Builder builder_;
  Copier copier_;
  Table<Value, Value> integers_;
  Table<Variable, Variable> twins_;
  std::map<ResumePoint, Block> resumptions_;
  Block original_;
  Value statement_;
  Block deoptimisation_;  // of that statement, once a guard needs it
};

}  // namespace

void speculateOnWholeNumbers(Unit& unit) {
  const std::optional<WholePlan> plan = planWholeNumbers(unit.function, unit.flow());
  if (!plan) return;
  Speculation(unit.function, *plan).run();
  unit.reshaped();
}

}  // namespace whilec::opt
