// Arithmetic modulo m, as in `s := (s + t) mod m` or `x := (a * x + c) mod m`. Each round of such a loop
// waits for the remainder of the round before, so this pass shortens the way from the old value to the new.
//
// A sum of two remainders needs one subtraction at most. A product is taken in fractions of m (Lemire, Kaser
// and Kurz, 2019), where a / m and c / m need not wait for x. Both hold only for operands that are small
// enough, as they nearly always are; for others a test leads to the plain remainder.
#include <algorithm>

#include "opt/analysis/evolution.h"

namespace whilec::opt {
namespace {

// The dividend is `residue * factor + addend`. The last two may be missing.
struct Dividend {
  Value residue;  // a parameter of the header that gets a remainder by the same divisor
  Value factor{};
  Value addend{};
};

struct Shortcut {
  Value result;
  Value isRight;
};

class ChainPlanner {
 public:
  ChainPlanner(Formulas& formulas, const Flow& flow, Value remainder)
      : formulas_(formulas),
        function_(formulas.function()),
        flow_(flow),
        remainder_(function_[remainder]),
        loop_(flow.loops[flow.loopOf[remainder_.block]]),
        divisor_(remainder_.args[1]) {}

  std::optional<Shortcut> run() {
    const std::optional<Dividend> dividend = split(remainder_.args[0]);
    if (!dividend || waitsFor(dividend->factor, dividend->residue) ||
        waitsFor(dividend->addend, dividend->residue))
      return {};
    const Value residue = narrowed(dividend->residue);
    const Value addend = dividend->addend ? narrowed(dividend->addend) : formulas_.number(remainder_.type, 0);
    if (!dividend->factor) {
      const bool isSteady = isFixed(divisor_) ||
                            Evolution(formulas_, flow_, flow_.loopOf[loop_.header]).of(divisor_) != nullptr;
      return dividend->addend && isSteady ? std::optional(ofSum(residue, addend)) : std::nullopt;
    }
    if (!function_.target.wideIntegers || !isFixed(divisor_)) return {};
    const Value factor = narrowed(dividend->factor);
    return remainder_.type == Type::I32 ? ofProduct(residue, factor, addend)
                                        : ofWideProduct(residue, factor, addend);
  }

 private:
  static constexpr int kDeepest = 4;

  bool isFixed(Value value) const {
    return !formulas_.isFormula(value) && isInvariant(function_, loop_, value);
  }
  Value narrowed(Value value) { return formulas_.unary(Op::Truncate, remainder_.type, value); }
  Value widened(Value value) { return formulas_.unary(Op::ZeroExtend, Type::I64, value); }
  Value wide(uint64_t number) { return formulas_.number(Type::I64, static_cast<int64_t>(number)); }

  bool isResidue(Value value, int depth = 0) const {
    const Instruction& instruction = function_[function_.resolve(value)];
    if (depth > kDeepest) return false;
    if (instruction.op == Op::ZeroExtend || instruction.op == Op::Truncate)
      return isResidue(instruction.args[0], depth + 1);
    if (instruction.op != Op::Parameter)
      return isRemainder(instruction.op) && instruction.args[1] == divisor_;
    if (instruction.block != loop_.header) return false;
    return isResidue(argumentOf(function_, flow_.predecessors[loop_.header].back(), value), depth + 1);
  }

  bool waitsFor(Value value, Value residue, int depth = 0) const {
    if (!value || isFixed(value)) return false;
    const auto waits = [&](Value operand) { return waitsFor(operand, residue, depth + 1); };
    return value == residue || (depth < kDeepest && std::ranges::any_of(function_.operands(value), waits));
  }

  std::optional<Dividend> split(Value value, int depth = 0) {
    const Instruction instruction = function_[value];
    const auto [first, second, unused] = instruction.args;
    if (instruction.op == Op::Parameter)
      return isResidue(value) ? std::optional(Dividend{value}) : std::nullopt;
    if (isFixed(value) || depth > kDeepest) return {};
    if (instruction.op == Op::Truncate) return split(first, depth + 1);
    if (instruction.op != Op::Add && instruction.op != Op::Mul && instruction.op != Op::ShiftLeft) return {};
    for (const auto& [part, other] : {std::pair(first, second), std::pair(second, first)}) {
      std::optional<Dividend> found = split(part, depth + 1);
      if (!found) continue;
      if (instruction.op == Op::Add) {
        if (found->addend && (isResidue(found->addend) || isResidue(other)))
          return {};  // it would wait for those
        const Value earlier = found->addend ? narrowed(found->addend) : Value();
        found->addend = earlier ? formulas_.binary(Op::Add, earlier, narrowed(other)) : other;
        return found;
      }
      if (found->factor || found->addend) return {};
      found->factor = instruction.op == Op::Mul
                          ? other
                          : formulas_.binary(Op::ShiftLeft, formulas_.number(instruction.type, 1), other);
      return found;
    }
    return {};
  }

  Shortcut ofSum(Value residue, Value addend) {
    const Value dividend = remainder_.args[0];
    const bool isSmall =
        isResidue(addend) ||
        (isFixed(addend) && !(function_.isConstant(addend) && function_.isConstant(divisor_)));
    const Value sum =
        isSmall ? dividend
                : formulas_.binary(Op::Add, residue, formulas_.binary(Op::UnsignedRem, addend, divisor_));
    const Value isBelow = formulas_.compare(Relation::Below, sum, divisor_);
    const Value result = formulas_.select(isBelow, sum, formulas_.binary(Op::Sub, sum, divisor_));
    // The divisor, or 0 if the dividend has wrapped or anything is negative.
    const Value zero = formulas_.number(remainder_.type, 0);
    Value bound = divisor_;
    if (!isSmall) bound = formulas_.select(formulas_.compare(Relation::Below, dividend, addend), zero, bound);
    if (isSigned(remainder_.op))
      bound = formulas_.select(
          formulas_.compare(Relation::Less, formulas_.binary(Op::Or, dividend, divisor_), 0), zero, bound);
    return {result, formulas_.compare(Relation::Below, result, bound)};
  }

  Value combine(Value residue, Value factor, Value addend) {
    return formulas_.binary(Op::Add, formulas_.binary(Op::Mul, residue, factor), addend);
  }

  std::optional<Shortcut> ofProduct(Value residue, Value factor, Value addend) {
    const Value divisor = widened(divisor_);
    Value limit = wide(uint64_t{1} << (isSigned(remainder_.op) ? 31U : 32U));
    // Where the largest residue would overflow, the test would fail at random; it had better fail always.
    const Value largest = isFixed(factor) ? formulas_.binary(Op::Mul, divisor, widened(factor)) : divisor;
    const Value fits = formulas_.compare(Relation::Below, formulas_.binary(Op::Or, largest, divisor), limit);
    if (formulas_.constantOf(fits) == 0) return {};
    limit = formulas_.select(fits, limit, wide(0));

    const Value unit =
        formulas_.binary(Op::Add, formulas_.binary(Op::UnsignedDiv, wide(UINT64_MAX), divisor), 1);
    const Value wideResidue = widened(residue);
    const Value wideFactor = widened(factor);
    const Value wideAddend = widened(addend);
    const Value scaled = formulas_.binary(Op::Mul, wideFactor, unit);
    const Value fraction = combine(wideResidue, scaled, formulas_.binary(Op::Mul, wideAddend, unit));
    return Shortcut{narrowed(formulas_.binary(Op::UnsignedMulHigh, fraction, divisor)),
                    formulas_.compare(Relation::Below, combine(wideResidue, wideFactor, wideAddend), limit)};
  }

  // With a / m rounded on its own, the error stays small however large the product is.
  std::optional<Shortcut> ofWideProduct(Value residue, Value factor, Value addend) {
    constexpr int64_t kLimit = int64_t{1} << 31U;
    const int64_t a = formulas_.constantOf(factor).value_or(0);
    const int64_t m = formulas_.constantOf(divisor_).value_or(0);
    if (a <= 0 || a >= kLimit || m <= 0 || m >= 2 * kLimit) return {};
    const auto overM = [&](int64_t number) {
      return wide(static_cast<uint64_t>(((static_cast<__int128>(number) << 64U) + m - 1) / m));
    };
    const Value scaled = overM(a);
    const Value fraction = combine(residue, scaled, formulas_.binary(Op::Mul, addend, overM(1)));
    const bool isSmall = formulas_.constantOf(formulas_.compare(Relation::Below, addend, kLimit)) == 1;
    return Shortcut{formulas_.binary(Op::UnsignedMulHigh, fraction, divisor_),
                    formulas_.compare(Relation::Below,
                                      isSmall ? residue : formulas_.binary(Op::Or, residue, addend), kLimit)};
  }

  Formulas& formulas_;
  Function& function_;
  const Flow& flow_;
  Instruction remainder_;
  LoopInfo loop_;
  Value divisor_;
};

// Ends the builder's block with the two ways, and goes on where they join.
Value takeShortcut(Builder& builder, Formulas& formulas, Instruction remainder, const Shortcut& shortcut) {
  const Block slow = builder.addBlock("large_remainder", true);
  const Block join = builder.addBlock("remainder_done");
  builder.at(remainder.offset);
  const Value result = formulas.materialise(builder, shortcut.result);
  builder.function()[result].variable = remainder.variable;
  branch(builder, formulas.materialise(builder, shortcut.isRight), join, {&result, 1}, slow, {});
  builder.enter(slow);
  builder.jump(join, builder.emit(remainder));
  builder.enter(join);
  return builder.addParameter(join, remainder.type, remainder.variable);
}

}  // namespace

void shortenModularChains(Unit& unit) {
  constexpr uint32_t kMostParameters = 16;  // a loop that carries more has other things to do than wait
  Function& function = unit.function;
  const Flow& flow = addPreheaders(unit);
  Formulas formulas(function);
  std::map<Value, Shortcut> shortcuts;
  std::vector<Block> blocks;
  for (const Block block : function.blocks.keys()) {
    const Loop loop = flow.loopOf[block];
    if (!loop || !flow.loops[loop].innermost ||
        function[flow.loops[loop].header].parameters.count > kMostParameters ||
        !runsInEveryRound(flow, loop, block))
      continue;
    for (const Value value : function.body(block)) {
      if (!isRemainder(function[value].op) || !isInteger(function[value].type)) continue;
      const std::optional<Shortcut> shortcut = ChainPlanner(formulas, flow, value).run();
      if (!shortcut || !formulas.isFormula(shortcut->result)) continue;
      shortcuts[value] = *shortcut;
      if (blocks.empty() || blocks.back() != block) blocks.push_back(block);
    }
  }

  Builder builder(function);
  for (const Block block : blocks) {
    const BlockInfo original = function[block];
    builder.enter(block);
    for (const Value value : function.takeBody(block)) {
      if (const auto found = shortcuts.find(value); found != shortcuts.end())
        function.replace(value, takeShortcut(builder, formulas, function[value], found->second));
      function.append(builder.block(), value);
    }
    takeExit(function[builder.block()], original);
    unit.reshaped();
  }
}

}  // namespace whilec::opt
