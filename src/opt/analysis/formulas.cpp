#include "opt/analysis/formulas.h"

#include "opt/scalar/algebra.h"
#include "opt/scalar/magic.h"

namespace whilec::opt {

Value Formulas::number(Type type, int64_t number) {
  return function_.constant(type,
                            type == Type::F64 ? std::bit_cast<int64_t>(static_cast<double>(number)) : number);
}

Value Formulas::make(Instruction instruction) {
  if (isDivision(instruction.op)) {
    const Value divisor = instruction.args[1];
    const Value isZero = compare(Relation::Equal, divisor, 0);
    instruction.args[1] = select(isZero, number(typeOf(divisor), 1), divisor);
  }
  const auto [known, isNew] = known_.try_emplace(shapeOf(instruction));
  if (isNew) {
    known->second = applyIdentities(function_, function_.values.add({.op = instruction.op,
                                                                     .type = instruction.type,
                                                                     .relation = instruction.relation,
                                                                     .args = instruction.args}));
  }
  return known->second;
}

Value Formulas::unary(Op op, Type type, Value operand) {
  return isConversion(op) && typeOf(operand) == type ? operand
                                                     : make({.op = op, .type = type, .args = {operand}});
}

Value Formulas::unsignedMinimum(Value left, Value right) {
  if (constantOf(left) == -1) return right;
  if (constantOf(right) == -1) return left;
  return select(compare(Relation::Below, left, right), left, right);
}

// n(n-1)...(n-k+1), over the largest power of two in k!. Wrapped numbers cannot be halved, so the halving
// comes first: the even factors, halved, are a product of the same kind.
Value Formulas::oddlyScaledBinomial(Value n, int k) {
  if (k == 0) return number(typeOf(n), 1);
  Value product = oddlyScaledBinomial(binary(Op::ShiftRight, n, 1), k / 2);
  for (int64_t i = 0; i < k / 2; ++i)
    product = binary(Op::Mul, product, binary(Op::Sub, binary(Op::Or, binary(Op::Sub, n, 1), 1), 2 * i));
  return k % 2 == 0 ? product : binary(Op::Mul, product, binary(Op::Sub, n, k - 1));
}

Value Formulas::binomial(Value n, int k) {
  uint64_t odd = 1;
  for (unsigned factor = 2; std::cmp_less_equal(factor, k); ++factor)
    odd *= factor >> std::countr_zero(factor);
  const Value result = binary(Op::Mul, oddlyScaledBinomial(n, k), static_cast<int64_t>(inverseOf(odd)));
  if (k >= 2 && isFormula(result)) binomials_[result] = {n, k};
  return result;
}

std::optional<std::pair<Value, int>> Formulas::asBinomial(Value value) const {
  const auto found = binomials_.find(value);
  return found == binomials_.end() ? std::nullopt : std::optional(found->second);
}

Value Formulas::materialise(Builder& builder, Value formula) {
  if (!isFormula(formula)) return formula;
  Value& made = materialised_[formula];
  if (made && function_[made].block == builder.block()) return made;
  Instruction instruction = function_[formula];
  for (size_t i = 0; i < describe(instruction.op).operands; ++i)
    instruction.args[i] = materialise(builder, instruction.args[i]);
  made = builder.emit(instruction);
  if (const auto choice = asBinomial(formula))
    binomials_[made] = {materialise(builder, choice->first), choice->second};
  return made;
}

}  // namespace whilec::opt
