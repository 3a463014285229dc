// Selection for integer and real arithmetic, and conversions.
#include <bit>

#include "x86/selection/selector.h"

namespace whilec::x86 {

using ir::Op;
using ir::Type;

namespace {

Mnemonic twoAddressMnemonic(Op op) {
  switch (op) {
    case Op::Sub: return Mnemonic::Sub;
    case Op::And: return Mnemonic::And;
    case Op::Or: return Mnemonic::Or;
    case Op::Xor: return Mnemonic::Xor;
    case Op::ShiftLeft: return Mnemonic::Shl;
    case Op::ShiftRight: return Mnemonic::Shr;
    case Op::ShiftRightSigned: return Mnemonic::Sar;
    case Op::RotateRight: return Mnemonic::Ror;
    case Op::RealAdd: return Mnemonic::Addsd;
    case Op::RealSub: return Mnemonic::Subsd;
    case Op::RealMul: return Mnemonic::Mulsd;
    default: return Mnemonic::Divsd;
  }
}

uint8_t log2Of(int64_t power) { return static_cast<uint8_t>(std::countr_zero(static_cast<uint64_t>(power))); }

}  // namespace

void Selector::selectArithmetic(Value value) {
  const ir::Instruction instruction = function_[value];
  const Value left = instruction.args[0];
  const Op op = instruction.op;
  if ((op == Op::Add || op == Op::Sub) && selectCount(value)) return;
  if (op == Op::Add) return selectAdd(value);
  if (op == Op::Mul) return selectMultiply(value);
  if (ir::isDivision(op) || ir::isMulHigh(op)) return selectDoubleWidth(value);
  if (op == Op::ShiftLeftBy || op == Op::ShiftRightBy) return selectShiftBy(value);
  if (ir::isConversion(op)) return selectConversion(value);
  if (op == Op::Select) return selectChoice(value);

  if (op == Op::Compare || op == Op::TestBit) {
    const FlagTest test = setFlags(value, false);
    compute(Expansion::SetFlag, Mnemonic::Setcc, {use(define(value), Policy::Byte)}).test = test;
  } else if (op == Op::RealNegate || op == Op::RealAbs) {
    const VirtualOperand mask =
        constant(Type::F64, op == Op::RealAbs ? INT64_MAX : INT64_MIN, Policy::Register);
    const VirtualOperand number = anywhere(left);
    twoAddress(op == Op::RealAbs ? Mnemonic::Andps : Mnemonic::Xorps, define(value), number, mask);
  } else if (op == Op::And && instruction.type == Type::I32 && function_.isConstant(instruction.args[1]) &&
             function_[instruction.args[1]].integer() == UINT8_MAX) {
    compute(Expansion::Direct, Mnemonic::Movzx,
            {use(define(value)), sized(use(virtualOf(left), Policy::Byte), Size::Byte)});
  } else if (op == Op::Sub && function_.isConstant(left) && function_[left].integer() == 0) {
    compute(Expansion::TwoAddress, Mnemonic::Neg,
            {use(define(value), Policy::Tied), anywhere(instruction.args[1])});
  } else {
    const VirtualOperand first = anywhere(left);
    const VirtualOperand second = anywhere(instruction.args[1]);
    twoAddress(twoAddressMnemonic(op), define(value), first, second, isCommutative(op));
  }
}

void Selector::selectAdd(Value value) {
  const Value left = function_[value].args[0];
  const Value right = function_[value].args[1];
  if (const auto* product = deferred(left, Op::Mul); product != nullptr && fitsImmediate(function_[right]) &&
                                                     function_[product->args[1]].integer() % 2 == 1) {
    const uint8_t scale = log2Of(function_[product->args[1]].integer() - 1);
    const VirtualOperand factor = inRegister(product->args[0]);
    Operation& address = compute(Expansion::Address, Mnemonic::Lea, {use(define(value)), factor, factor});
    address.scale = scale;
    address.immediate = static_cast<int32_t>(function_[right].integer());
    return;
  }
  for (const auto& [base, index] : {std::pair(left, right), std::pair(right, left)}) {
    // Appending a digit, `10 * x + d`, takes two steps of one cycle each.
    if (const auto* product = deferred(index, Op::Mul); product != nullptr && !function_.isConstant(base)) {
      const int64_t factor = function_[product->args[1]].integer();
      const int scale = std::countr_zero(static_cast<uint64_t>(factor));
      const Virtual odd = temporary(function_[value].type);
      const VirtualOperand operand = inRegister(product->args[0]);
      compute(Expansion::Address, Mnemonic::Lea, {use(odd), operand, operand}).scale =
          log2Of((factor >> scale) - 1);
      compute(Expansion::Address, Mnemonic::Lea, {use(define(value)), inRegister(base), use(odd)}).scale =
          static_cast<uint8_t>(scale);
      return;
    }
    const auto* shift = deferred(index, Op::ShiftLeft);
    if (shift == nullptr || function_.isConstant(base)) continue;
    const auto scale = static_cast<uint8_t>(function_[shift->args[1]].integer());
    compute(Expansion::Address, Mnemonic::Lea,
            {use(define(value)), inRegister(base), inRegister(shift->args[0])})
        .scale = scale;
    return;
  }
  VirtualOperand first = anywhere(left);
  VirtualOperand second = anywhere(right);
  // Adding a variable to a temporary needs no load.
  if (program_.virtuals[first.value].rematerialised && !program_.virtuals[second.value].rematerialised)
    std::swap(first, second);
  twoAddress(Mnemonic::Add, define(value), first, second, true);
}

void Selector::selectMultiply(Value value) {
  const Value left = function_[value].args[0];
  const Value right = function_[value].args[1];
  if (!fitsImmediate(function_[right])) {
    const VirtualOperand first = anywhere(left);
    const VirtualOperand second = notImmediate(right);
    twoAddress(Mnemonic::Imul, define(value), first, second, true);
    return;
  }
  const int64_t factor = function_[right].integer();
  const auto isPowerOfTwo = [](int64_t n) { return n > 2 && std::has_single_bit(static_cast<uint64_t>(n)); };
  if (optimise_ && (factor == 3 || factor == 5 || factor == 9)) {
    const VirtualOperand operand = inRegister(left);
    compute(Expansion::Address, Mnemonic::Lea, {use(define(value)), operand, operand}).scale =
        log2Of(factor - 1);
  } else if (optimise_ && flow_.loopOf[block_] && (isPowerOfTwo(factor - 1) || isPowerOfTwo(factor + 1))) {
    // Two steps of one cycle each are done sooner than a multiplication.
    const bool adds = isPowerOfTwo(factor - 1);
    const Virtual shifted = temporary(function_[value].type);
    const VirtualOperand operand = anywhere(left);
    twoAddress(Mnemonic::Shl, shifted, operand, number(log2Of(adds ? factor - 1 : factor + 1)));
    twoAddress(adds ? Mnemonic::Add : Mnemonic::Sub, define(value), use(shifted, Policy::Anywhere), operand,
               adds);
  } else {
    compute(Expansion::Direct, Mnemonic::Imul, {use(define(value)), notImmediate(left), anywhere(right)});
  }
}

void Selector::selectDoubleWidth(Value value) {
  const Op op = function_[value].op;
  Value left = function_[value].args[0];
  Value right = function_[value].args[1];
  const Mnemonic mnemonic = op == Op::UnsignedMulHigh ? Mnemonic::Mul
                            : op == Op::SignedMulHigh ? Mnemonic::Imul
                            : !ir::isSigned(op)       ? Mnemonic::Div
                                                      : Mnemonic::Idiv;
  if (!ir::isDivision(op) && function_.isConstant(right)) std::swap(left, right);
  const Register answer = ir::has(op, ir::trait::kQuotient) ? Register::Ax : Register::Dx;
  compute(Expansion::DoubleWidth, mnemonic,
          {fixed(define(value), answer), fixed(virtualOf(left), Register::Ax), notImmediate(right)});
  clobber(setOf(Register::Ax, Register::Dx));
}

void Selector::selectShiftBy(Value value) {
  const ir::Instruction shift = function_[value];
  compute(Expansion::ShiftBy, shift.op == Op::ShiftLeftBy ? Mnemonic::Shl : Mnemonic::Shr,
          {fixed(define(value), Register::Ax), fixed(virtualOf(shift.args[0]), Register::Ax),
           fixed(virtualOf(shift.args[1]), Register::Cx)});
  clobber(setOf(Register::Ax, Register::Cx));
}

void Selector::selectConversion(Value value) {
  const Value operand = function_[value].args[0];
  const auto convert = [&](Mnemonic mnemonic, VirtualOperand input) {
    compute(Expansion::Direct, mnemonic, {use(define(value)), input});
  };
  const auto retype = [&] {
    compute(
        Expansion::Retype, Mnemonic::Mov,
        {sized(use(define(value), Policy::Tied), Size::Dword), sized(notImmediate(operand), Size::Dword)});
  };
  // A register that holds an I32 always has its upper half clear.
  const ir::Instruction& source = function_[operand];
  const bool upperHalfClear = source.op == Op::ShiftRight && function_[source.args[1]].integer() >= 32;
  switch (function_[value].op) {
    case Op::ZeroExtend: return retype();
    case Op::Truncate:
      return upperHalfClear ? retype() : convert(Mnemonic::Mov, sized(notImmediate(operand), Size::Dword));
    case Op::SignExtend: return convert(Mnemonic::Movsxd, notImmediate(operand));
    case Op::SignExtendByte:
      return convert(Mnemonic::Movsx, sized(use(virtualOf(operand), Policy::Byte), Size::Byte));
    case Op::IntegerToReal: return convert(Mnemonic::Cvtsi2sd, notImmediate(operand));
    default: return convert(Mnemonic::Cvttsd2si, notImmediate(operand));
  }
}

}  // namespace whilec::x86
