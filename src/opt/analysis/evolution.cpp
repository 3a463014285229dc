// The chains of a loop's values. evolution_counts.cpp has what is built on them.
#include "opt/analysis/evolution.h"

#include <algorithm>

#include "opt/analysis/period.h"
#include "opt/scalar/fold.h"

namespace whilec::opt {
namespace {

// These keep the work for each instruction constant.
constexpr int kHighestDegree = 10;
constexpr int kDeepest = 100;
constexpr uint32_t kMostParameters = 64;

bool isSum(Op op) { return op == Op::Add || op == Op::RealAdd; }
bool isDifference(Op op) { return op == Op::Sub || op == Op::RealSub; }
bool isProduct(Op op) { return op == Op::Mul || op == Op::RealMul; }

// At least 1, so that a product's magnitude is no less than its factors'.
Value magnitudeOf(Formulas& formulas, Value real) {
  return formulas.binary(Op::RealAdd, formulas.unary(Op::RealAbs, Type::F64, real), 1);
}

Value alwaysOrNever(Formulas& formulas, Value condition) {
  const Value always = formulas.number(Type::I64, -1);
  return formulas.select(condition, always, formulas.number(Type::I64, 0));
}

}  // namespace

Evolution::Evolution(Formulas& formulas, const Flow& flow, Loop loop, std::span<const Value> starts)
    : formulas_(formulas), function_(formulas.function()), flow_(flow), loop_(flow.loops[loop]) {
  if (starts.empty()) starts = function_[function_[preheaderOf(flow, loop)].edges[0].arguments];
  if (starts.size() <= kMostParameters) starts_.assign(starts.begin(), starts.end());
}

void Evolution::lookAtEvery(int64_t period, std::vector<Value> counters) {
  period_ = period;
  counters_ = std::move(counters);
  answers_.clear();
}

bool Evolution::isCounter(Value parameter) const {
  return std::ranges::find(counters_, parameter) != counters_.end();
}

const Recurrence* Evolution::of(Value value) { return growth(value, Value()); }

// A value that depends on itself finds its own answer still empty, which ends the recursion.
const Recurrence* Evolution::growth(Value value, Value parameter) {
  value = function_.resolve(value);
  if (depth_ == kDeepest) return nullptr;
  const auto [entry, isNew] = answers_.try_emplace({value, parameter});
  if (isNew) {
    ++depth_;
    Answer answer = parameter ? analyseGrowth(value, parameter) : analyse(value);
    --depth_;
    if (answer && std::max(degreeOf(answer->chain), degreeOf(answer->magnitude)) <= kHighestDegree)
      entry->second = std::move(answer);
  }
  return entry->second ? &*entry->second : nullptr;
}

bool Evolution::isFixed(Value value) const {
  return !formulas_.isFormula(value) && isInvariant(function_, loop_, value);
}

Evolution::Answer Evolution::analyse(Value value) {
  const Instruction instruction = function_[value];
  const auto [first, second, third] = instruction.args;
  const Op op = instruction.op;
  if (isVector(instruction.type) || instruction.type == Type::Void) return {};
  if (isFixed(value)) return ofInvariant(value);
  if (op == Op::Parameter) {
    if (instruction.block == loop_.header)
      return period_ == 1 || isCounter(value) ? ofCarried(value) : Answer();
    const Value select = asSelect(value);
    const Recurrence* same = select ? of(select) : nullptr;
    return same != nullptr ? Answer(*same) : Answer();
  }
  if (!isComputation(op)) return {};
  if (const auto binomial = formulas_.asBinomial(value)) return ofBinomial(binomial->first, binomial->second);
  if (op == Op::Compare) return ofComparison(value);
  if (const int64_t divisor = constantDivisorOf(function_, instruction); divisor != 0)
    return ofDivision(instruction, divisor);
  if (isConversion(op) && op != Op::SignExtendByte) return ofConversion(instruction);
  if (op == Op::RealNegate) {
    const Recurrence* zero = of(formulas_.number(Type::F64, 0));
    return arithmetic(Op::Sub, zero, of(first));
  }
  if (op == Op::Select) {
    const Recurrence* yes = of(second);
    return yes != nullptr ? choice(first, yes, of(third)) : Answer();
  }
  if (!isSum(op) && !isDifference(op) && !isProduct(op) && op != Op::ShiftLeft)
    return ofFixedOperands(instruction);
  const Recurrence* left = of(first);
  if (left == nullptr) return {};
  if (op != Op::ShiftLeft) return arithmetic(op, left, of(second));
  return arithmetic(
      Op::Mul, left,
      of(formulas_.make(
          {.op = op, .type = instruction.type, .args = {formulas_.number(instruction.type, 1), second}})));
}

// A double is taken to be whole, unless it comes of a division.
Evolution::Answer Evolution::ofInvariant(Value value) {
  const Instruction instruction = function_[value];
  if (instruction.type != Type::F64) return Recurrence{{value}};
  if (!function_.target.wideIntegers || instruction.op == Op::RealDiv) return {};
  const bool wasInteger = instruction.op == Op::IntegerToReal;
  const Value whole = wasInteger
                          ? formulas_.unary(Op::SignExtend, Type::I64, function_.resolve(instruction.args[0]))
                          : formulas_.unary(Op::RealToInteger, Type::I64, value);
  Recurrence result{{whole}, 0, {magnitudeOf(formulas_, value)}};
  if (wasInteger || isWholeConstant(instruction)) return result;
  if (instruction.op == Op::Constant) return {};
  const Value isWhole =
      formulas_.compare(Relation::Equal, formulas_.unary(Op::IntegerToReal, Type::F64, whole), value);
  return assume({alwaysOrNever(formulas_, isWhole)}, false, result.assumptions) ? Answer(result) : Answer();
}

// What starts at a and grows by the chain {b, c} is the chain {a, b, c}.
Evolution::Answer Evolution::ofCarried(Value parameter) {
  const Value next = nextOf(parameter);
  const Recurrence* step = next ? growth(next, parameter) : nullptr;
  if (step == nullptr) return {};
  const Value first = starts_[positionOf(parameter)];
  const Recurrence* start = of(first);
  if (start == nullptr) return {};
  Recurrence result = *start;
  result.assumptions |= step->assumptions;
  const int64_t stride = isCounter(parameter) ? period_ : 1;
  for (const Value term : step->chain) result.chain.push_back(formulas_.binary(Op::Mul, term, stride));
  result.chain = trimmed(formulas_, result.chain);
  if (result.magnitude.empty()) return result;

  // The rounds that are not looked at may add as much again each, so the start and these get half the room.
  const int64_t share = period_ == 1 ? 1 : 2;
  result.magnitude[0] = formulas_.binary(Op::RealMul, result.magnitude[0], share);
  for (const Value term : step->magnitude)
    result.magnitude.push_back(formulas_.binary(Op::RealMul, term, share * period_));
  if (function_.ignoresSignOfZero) return result;
  // A sum is -0 only if it starts so.
  const Value inverse = formulas_.binary(Op::RealDiv, formulas_.number(Type::F64, 1), first);
  return assume({alwaysOrNever(formulas_, formulas_.compare(Relation::GreaterEqual, inverse, -1))}, false,
                result.assumptions)
             ? Answer(result)
             : Answer();
}

// Steps that are multiples of the divisor leave the remainder alone, until the dividend wraps or changes
// sign.
Evolution::Answer Evolution::ofDivision(const Instruction& division, int64_t divisor) {
  const Recurrence* dividend = of(division.args[0]);
  if (dividend == nullptr || degreeOf(dividend->chain) != 1) return ofFixedOperands(division);
  const std::optional<int64_t> step = formulas_.constantOf(dividend->chain[1]);
  if (!step || *step % divisor != 0) return {};
  Recurrence result{{formulas_.binary(division.op, dividend->chain[0], function_.resolve(division.args[1]))},
                    dividend->assumptions};
  if (division.op == Op::And) return result;
  if (!isRemainder(division.op)) result.chain.push_back(formulas_.number(division.type, *step / divisor));
  const auto assumeNoWrap = [&](bool asSigned) {
    return assume({roundsWithoutWrapping(formulas_, dividend->chain, asSigned)}, true, result.assumptions);
  };
  return assumeNoWrap(false) && (!isSigned(division.op) || assumeNoWrap(true)) ? Answer(result) : Answer();
}

// Follows the one way by which the parameter gets into the value, and adds up what joins it on that way.
Evolution::Answer Evolution::analyseGrowth(Value value, Value parameter) {
  const Instruction instruction = function_[value];
  const auto [first, second, third] = instruction.args;
  if (value == parameter) {
    if (instruction.type != Type::F64) return Recurrence{{formulas_.number(instruction.type, 0)}};
    return Recurrence{{formulas_.number(Type::I64, 0)}, 0, {formulas_.number(Type::F64, 0)}};
  }
  if (isFixed(value)) return {};
  if (instruction.op == Op::Parameter && instruction.block != loop_.header) {
    const Value select = asSelect(value);
    const Recurrence* same = select ? growth(select, parameter) : nullptr;
    return same != nullptr ? Answer(*same) : Answer();
  }
  if (instruction.op == Op::Select) {
    const Recurrence* yes = growth(second, parameter);
    return yes != nullptr ? choice(first, yes, growth(third, parameter)) : Answer();
  }
  if (!isSum(instruction.op) && !isDifference(instruction.op)) return {};
  if (const Recurrence* left = growth(first, parameter)) return arithmetic(instruction.op, left, of(second));
  const Recurrence* right = isSum(instruction.op) ? growth(second, parameter) : nullptr;
  return right != nullptr ? arithmetic(instruction.op, right, of(first)) : Answer();
}

Evolution::Answer Evolution::arithmetic(Op op, const Recurrence* left, const Recurrence* right) {
  if (left == nullptr || right == nullptr) return {};
  const auto combine = isProduct(op) ? product : sum;
  const auto subtract = [&](Value first, Value second) { return formulas_.binary(Op::Sub, first, second); };
  return Recurrence{
      isDifference(op) ? zip(formulas_, left->chain, right->chain, subtract)
                       : combine(formulas_, left->chain, right->chain),
      left->assumptions | right->assumptions,
      left->magnitude.empty() ? Chain() : combine(formulas_, left->magnitude, right->magnitude)};
}

Evolution::Answer Evolution::choice(Value condition, const Recurrence* yes, const Recurrence* no) {
  const Recurrence* test = no != nullptr ? of(condition) : nullptr;
  if (test == nullptr || degreeOf(test->chain) > 0) return {};
  const auto select = [&](Value first, Value second) {
    return formulas_.select(test->chain[0], first, second);
  };
  return Recurrence{zip(formulas_, yes->chain, no->chain, select),
                    test->assumptions | yes->assumptions | no->assumptions,
                    yes->magnitude.empty() ? Chain() : zip(formulas_, yes->magnitude, no->magnitude, select)};
}

Evolution::Answer Evolution::ofFixedOperands(Instruction instruction) {
  Assumptions assumptions = 0;
  for (size_t i = 0; i < describe(instruction.op).operands; ++i) {
    const Recurrence* operand =
        isInteger(formulas_.typeOf(instruction.args[i])) ? of(instruction.args[i]) : nullptr;
    if (operand == nullptr || degreeOf(operand->chain) > 0) return {};
    instruction.args[i] = operand->chain[0];
    assumptions |= operand->assumptions;
  }
  return Recurrence{{formulas_.make(instruction)}, assumptions};
}

// What deleting an inner loop has left. It is a polynomial in n, as long as n does not wrap.
Evolution::Answer Evolution::ofBinomial(Value n, int k) {
  const Recurrence* top = of(n);
  if (top == nullptr || degreeOf(top->chain) > 1) return {};
  Assumptions assumptions = top->assumptions;
  if (degreeOf(top->chain) == 0) return Recurrence{{formulas_.binomial(top->chain[0], k)}, assumptions};
  if (!assume({roundsWithoutWrapping(formulas_, top->chain, false)}, true, assumptions)) return {};
  std::vector<Value> values;
  for (int round = 0; round <= k; ++round) {
    const Value number = formulas_.number(formulas_.typeOf(n), round);
    values.push_back(formulas_.binomial(valueInRound(formulas_, top->chain, number), k));
  }
  return Recurrence{interpolate(formulas_, values), assumptions};
}

Evolution::Answer Evolution::extended(const Recurrence& narrow, bool isSigned) {
  if (formulas_.typeOf(narrow.chain[0]) == Type::I64) return narrow;
  if (degreeOf(narrow.chain) > 1 || !function_.target.wideIntegers) return {};
  Recurrence wide{{formulas_.unary(isSigned ? Op::SignExtend : Op::ZeroExtend, Type::I64, narrow.chain[0])},
                  narrow.assumptions};
  if (degreeOf(narrow.chain) == 0) return wide;
  wide.chain.push_back(formulas_.unary(Op::SignExtend, Type::I64, narrow.chain[1]));
  return assume({roundsWithoutWrapping(formulas_, narrow.chain, isSigned)}, true, wide.assumptions)
             ? Answer(wide)
             : Answer();
}

Evolution::Answer Evolution::ofConversion(const Instruction& conversion) {
  const Recurrence* operand = of(conversion.args[0]);
  if (operand == nullptr) return {};
  if (conversion.op == Op::Truncate) {
    Chain chain = operand->chain;
    for (Value& term : chain) term = formulas_.unary(Op::Truncate, Type::I32, term);
    return Recurrence{trimmed(formulas_, chain), operand->assumptions};
  }
  if (conversion.op == Op::RealToInteger) {
    Recurrence whole{operand->chain};
    return conversion.type == Type::I64 && assumeExact(*operand, whole.assumptions) ? Answer(whole)
                                                                                    : Answer();
  }
  Answer wide = extended(*operand, conversion.op != Op::ZeroExtend);
  if (!wide || conversion.op != Op::IntegerToReal) return wide;
  for (const Value term : wide->chain)
    wide->magnitude.push_back(magnitudeOf(formulas_, formulas_.unary(Op::IntegerToReal, Type::F64, term)));
  return wide;
}

size_t Evolution::positionOf(Value parameter) const {
  const auto all = function_[function_[function_[parameter].block].parameters];
  return static_cast<size_t>(std::ranges::find(all, parameter) - all.begin());
}

// What every back edge passes to this parameter of the header, if they agree.
Value Evolution::nextOf(Value parameter) {
  if (starts_.empty()) return {};
  Value next;
  for (const Arc arc : flow_.predecessors[loop_.header]) {
    if (!loop_.contains(arc.from)) continue;
    const Value passed =
        function_.resolve(function_[edgeOf(function_, arc).arguments][positionOf(parameter)]);
    if (next && passed != next) return {};
    next = passed;
  }
  return next;
}

// A parameter where branches join, as selects on their conditions (a gating function: Tu and Padua, 1995).
Value Evolution::asSelect(Value parameter) {
  const Block join = function_[parameter].block;
  const auto closesCycle = [&](Arc arc) {
    return arc.from >= join && arc.slot < function_[arc.from].edgeCount() &&
           edgeOf(function_, arc).target == join;
  };
  if (function_[join].parameters.count > kMostParameters ||
      flow_.predecessors[join].size() > kMostParameters ||
      std::ranges::any_of(flow_.predecessors[join], closesCycle))
    return {};
  int fuel = kDeepest;
  return arrivingBy({flow_.dominators.parent(join)}, kEntry, parameter, fuel).value_or(Value());
}

// What the parameter gets if this edge is taken: no value if the edge cannot lead to it in this round, and
// no answer if that cannot be told.
std::optional<Value> Evolution::arrivingBy(const Edge& edge, Block from, Value parameter, int& fuel) {
  const Block block = edge.target;
  if (block == function_[parameter].block)
    return function_.resolve(function_[edge.arguments][positionOf(parameter)]);
  if (from != kEntry && (block == loop_.header || !loop_.contains(block))) return Value();
  if (block <= from || --fuel < 0) return std::nullopt;
  const BlockInfo info = function_[block];
  Value result;
  for (const Edge& onward : info.successors()) {
    const std::optional<Value> arriving = arrivingBy(onward, block, parameter, fuel);
    if (!arriving) return std::nullopt;
    if (*arriving)
      result = result ? formulas_.select(function_.resolve(info.condition), result, *arriving) : *arriving;
  }
  return result;
}

}  // namespace whilec::opt
