// Tests `n mod d = k` for a constant d without finding the remainder (Granlund and Montgomery, 1994).
//
// Multiplying by the inverse of an odd d, modulo the word size, maps its multiples to 0, 1, 2... and all
// other numbers beyond those. A rotation deals with d's factors of two.
#include "opt/edit.h"
#include "opt/scalar/fold.h"
#include "opt/scalar/magic.h"

namespace whilec::opt {
namespace {

void rewrite(Builder& builder, Value test) {
  Function& function = builder.function();
  const Instruction compare = function[test];
  const Instruction remainder = function[compare.args[0]];
  const Type type = remainder.type;
  const bool isSigned = remainder.op == Op::SignedRem;
  const int64_t signedDivisor = function[remainder.args[1]].integer();
  const uint64_t divisor = unsignedBits(function[remainder.args[1]]);
  const uint64_t wanted = unsignedBits(function[compare.args[1]]);
  if (divisor < 2 || wanted >= divisor || (isSigned && (signedDivisor < 0 || wanted != 0))) return;

  builder.at(compare.offset);
  if (std::has_single_bit(divisor)) {
    const Value lowBits = builder.binary(Op::And, remainder.args[0], static_cast<int64_t>(divisor - 1));
    function[test].args[0] = lowBits;
    return;
  }
  const uint64_t top = type == Type::I64 ? UINT64_MAX : UINT32_MAX;
  const int twos = std::countr_zero(divisor);
  const uint64_t negativeMultiples = isSigned ? top / 2 / divisor : 0;
  const Value shifted = builder.binary(Op::Sub, remainder.args[0], static_cast<int64_t>(wanted));
  const Value scaled = builder.binary(Op::Mul, shifted, static_cast<int64_t>(inverseOf(divisor >> twos)));
  const Value raised = builder.binary(Op::Add, scaled, static_cast<int64_t>(negativeMultiples << twos));
  const Value index = builder.binary(Op::RotateRight, raised, twos);
  const Value last = function.constant(
      type, static_cast<int64_t>(isSigned ? 2 * negativeMultiples : (top - wanted) / divisor));
  function[test].args = {index, last};
  function[test].relation = compare.relation == Relation::Equal ? Relation::BelowEqual : Relation::Above;
}

void rewriteAll(Unit& unit, Type type) {
  Function& function = unit.function;
  const Flow& flow = unit.flow();
  const auto isTest = [&](Value value) {
    const Instruction& compare = function[value];
    if (compare.op != Op::Compare || isOrdering(compare.relation) || !function.isConstant(compare.args[1]))
      return false;
    const Instruction& remainder = function[compare.args[0]];
    return isRemainder(remainder.op) && remainder.type == type && function.isConstant(remainder.args[1]);
  };

  Builder builder(function);
  Table<Value, bool> usedOnce;
  for (const Block block : function.blocks.keys()) {
    if (!flow.loopOf[block]) continue;
    for (const Value value : function.body(block)) {
      if (usedOnce.empty() && isTest(value)) usedOnce = valuesUsedOnce(function);
    }
    builder.enter(block);
    for (const Value value : function.takeBody(block)) {
      if (isTest(value) && usedOnce[function[value].args[0]]) rewrite(builder, value);
      function.append(block, value);
    }
  }
  unit.changed = !usedOnce.empty();
}

}  // namespace

// The vectoriser has a better way with wide remainders, so those wait until it has had its turn.
void testDivisibility(Unit& unit) { rewriteAll(unit, Type::I32); }
void testWideDivisibility(Unit& unit) { rewriteAll(unit, Type::I64); }

}  // namespace whilec::opt
