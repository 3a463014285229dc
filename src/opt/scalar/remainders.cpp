// Inlines the remainder of two doubles' whole parts. Where both fit a machine word, as they nearly
// always do, the processor's integer division gives it; the runtime is called only for the rest.
#include "opt/edit.h"

namespace whilec::opt {
namespace {

// Ends the builder's block with the remainder's two ways, and goes on where they join.
Value expand(Builder& builder, Value call) {
  Function& function = builder.function();
  const Value dividend = function.operands(call)[0];
  const Value divisor = function.operands(call)[1];
  const Value tooBig = builder.word(function.word == Type::I64 ? INT64_MIN : INT32_MIN);
  const Block slow = builder.addBlock("huge_remainder", true);
  const Block join = builder.addBlock("remainder_done");
  const auto wholePart = [&](Value real) {
    const Value whole = builder.unary(Op::RealToInteger, function.word, real);
    const Block fits = builder.addBlock("remainder");
    builder.branch(builder.compare(Relation::NotEqual, whole, tooBig), fits, slow);
    builder.enter(fits);
    return whole;
  };

  const Value left = wholePart(dividend);
  const Value right = wholePart(divisor);
  builder.jump(join, builder.unary(Op::IntegerToReal, Type::F64, builder.binary(Op::SignedRem, left, right)));
  builder.enter(slow);
  builder.jump(join, builder.call(Routine::WholeRemainder, Type::F64, {dividend, divisor}));
  builder.enter(join);
  return builder.addParameter(join, Type::F64);
}

}  // namespace

void inlineRemainders(Unit& unit) {
  Function& function = unit.function;
  if (!function.ignoresSignOfZero) return;
  Builder builder(function);
  const Table<Block, bool> repeats = blocksOnCycles(unit.flow());
  for (const Block block : function.blocks.keys()) {
    if (!repeats[block]) continue;
    const BlockInfo original = function[block];
    builder.enter(block);
    for (const Value value : function.takeBody(block)) {
      if (function[value].op == Op::Call && function[value].routine == Routine::WholeRemainder) {
        builder.at(function[value].offset);
        function.replace(value, expand(builder, value));
        unit.reshaped();
      }
      function.append(builder.block(), value);
    }
    takeExit(function[builder.block()], original);
  }
}

}  // namespace whilec::opt
