#include "opt/analysis/chain.h"

namespace whilec::opt {
namespace {

int64_t choose(size_t n, size_t k) {
  size_t result = 1;
  for (size_t i = 0; i < k; ++i) result = result * (n - i) / (i + 1);
  return static_cast<int64_t>(result);
}

Value add(Formulas& formulas, Value left, Value right) {
  if (formulas.constantOf(left) == 0) return right;
  if (formulas.constantOf(right) == 0) return left;
  return formulas.binary(formulas.typeOf(left) == Type::F64 ? Op::RealAdd : Op::Add, left, right);
}

Value multiply(Formulas& formulas, Value left, Value right) {
  return formulas.binary(formulas.typeOf(left) == Type::F64 ? Op::RealMul : Op::Mul, left, right);
}

}  // namespace

Chain trimmed(const Formulas& formulas, Chain chain) {
  while (chain.size() > 1 && formulas.constantOf(chain.back()) == 0) chain.pop_back();
  return chain;
}

Chain sum(Formulas& formulas, const Chain& left, const Chain& right) {
  return zip(formulas, left, right, [&](Value first, Value second) { return add(formulas, first, second); });
}

// A set of i rounds and a set of j rounds have a union of k rounds, in (k choose i) (i choose k - j) ways.
Chain product(Formulas& formulas, const Chain& left, const Chain& right) {
  const Type type = formulas.typeOf(left[0]);
  Chain result(left.size() + right.size() - 1, formulas.number(type, 0));
  for (size_t i = 0; i < left.size(); ++i) {
    for (size_t j = 0; j < right.size(); ++j) {
      const Value both = multiply(formulas, left[i], right[j]);
      for (size_t k = std::max(i, j); k <= i + j; ++k) {
        const Value ways = formulas.number(type, choose(k, i) * choose(i, k - j));
        result[k] = add(formulas, result[k], multiply(formulas, both, ways));
      }
    }
  }
  return trimmed(formulas, std::move(result));
}

Chain interpolate(Formulas& formulas, std::vector<Value> values) {
  for (size_t done = 1; done < values.size(); ++done) {
    for (size_t i = values.size() - 1; i >= done; --i)
      values[i] = formulas.binary(Op::Sub, values[i], values[i - 1]);
  }
  return trimmed(formulas, std::move(values));
}

Value valueInRound(Formulas& formulas, const Chain& chain, Value round) {
  const Type type = formulas.typeOf(chain[0]);
  // A binomial coefficient depends on the round's upper bits too, if it has any.
  const Instruction counted = formulas.function()[round];
  if (counted.op == Op::ZeroExtend && type == Type::I32) round = counted.args[0];
  Value total = chain[0];
  for (size_t k = 1; k < chain.size(); ++k) {
    const Value weight = formulas.unary(Op::Truncate, type, formulas.binomial(round, static_cast<int>(k)));
    total = add(formulas, total, multiply(formulas, chain[k], weight));
  }
  return total;
}

// By Horner's rule, with n^k / k! in place of (n choose k). The halving keeps the round's top bit from being
// read as a sign.
Value upperBound(Formulas& formulas, const Chain& chain, Value round) {
  const Value half = formulas.binary(Op::Add, formulas.binary(Op::ShiftRight, round, 1), 1);
  const Value halfAsReal = formulas.unary(Op::IntegerToReal, Type::F64, half);
  Value total = chain.back();
  for (size_t k = chain.size() - 1; k > 0; --k) {
    const Value scale =
        formulas.function().constant(Type::F64, std::bit_cast<int64_t>(2 / static_cast<double>(k)));
    total = add(formulas, chain[k - 1], multiply(formulas, total, multiply(formulas, halfAsReal, scale)));
  }
  return total;
}

}  // namespace whilec::opt
