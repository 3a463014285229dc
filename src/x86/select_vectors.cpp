// Selection for vectors, with AVX2.
#include <bit>
#include <stdexcept>

#include "x86/selector.h"

namespace whilec::x86 {

using ir::Op;
using ir::Type;

namespace {

Mnemonic laneMnemonic(Op op) {
  switch (op) {
    case Op::Add: return Mnemonic::Vpaddd;
    case Op::Sub: return Mnemonic::Vpsubd;
    case Op::Mul: return Mnemonic::Vpmulld;
    case Op::And: return Mnemonic::Vpand;
    case Op::Or: return Mnemonic::Vpor;
    case Op::Xor: return Mnemonic::Vpxor;
    case Op::ShiftLeft: return Mnemonic::Vpslld;
    case Op::ShiftRight: return Mnemonic::Vpsrld;
    case Op::ShiftRightSigned: return Mnemonic::Vpsrad;
    case Op::RealAdd: return Mnemonic::Vaddpd;
    case Op::RealSub: return Mnemonic::Vsubpd;
    case Op::RealMul: return Mnemonic::Vmulpd;
    case Op::RealDiv: return Mnemonic::Vdivpd;
    default: throw std::logic_error("no vector instruction for " + std::string(describe(op).name));
  }
}

}  // namespace

regalloc::Virtual Selector::vectorStep(Mnemonic mnemonic, std::initializer_list<Use> inputs, uint8_t fourth,
                                       Size size) {
  const Virtual result = temporary(Type::I32x8);
  regalloc::Instruction& step = compute(Form::Direct, mnemonic, {sized(use(result), size)});
  step.detail = fourth;
  step.operandCount += inputs.size();
  for (const Use& input : inputs) program_.operands.push_back(input);
  return result;
}

// The processor gives whole products of the even lanes only, so the odd ones take a second turn.
regalloc::Virtual Selector::multiplyLanesHigh(const ir::Instruction& multiply) {
  const Mnemonic mnemonic = multiply.op == Op::UnsignedMulHigh ? Mnemonic::Vpmuludq : Mnemonic::Vpmuldq;
  const auto oddLanes = [&](Value value) {
    const bool uniform = function_.isConstant(value) || function_[value].op == Op::Splat;
    return uniform ? virtualOf(value) : vectorStep(Mnemonic::Vpsrlq, {inRegister(value), number(32)});
  };
  const Virtual even = vectorStep(mnemonic, {inRegister(multiply.args[0]), anywhere(multiply.args[1])});
  const Virtual odd = vectorStep(
      mnemonic, {use(oddLanes(multiply.args[0])), use(oddLanes(multiply.args[1]), Policy::Anywhere)});
  const Virtual lowered = vectorStep(Mnemonic::Vpsrlq, {use(even), number(32)});
  return vectorStep(Mnemonic::Vpblendd, {use(lowered), use(odd)}, 0xAA);
}

// A double holds any quotient of 32-bit numbers so closely that its whole part is exact. Unsigned
// numbers are moved down by 2^31 while they are converted, since conversions are signed.
regalloc::Virtual Selector::divideLanes(const ir::Instruction& division) {
  constexpr int32_t kTowardZero = 11;
  const bool isUnsigned = division.op <= Op::UnsignedRem;
  const Use signBits = constant(Type::I32x8, INT32_MIN, Policy::Anywhere);
  const Use half = constant(Type::F64x4, std::bit_cast<int64_t>(0x1p31), Policy::Anywhere);
  const auto flipped = [&](Virtual lanes) {
    return isUnsigned ? vectorStep(Mnemonic::Vpxor, {use(lanes), signBits}) : lanes;
  };
  const auto reals = [&](Virtual lanes, bool upper) {
    if (upper) lanes = vectorStep(Mnemonic::Vextracti128, {use(lanes), number(1)}, 0, Size::Xmm);
    const Virtual converted = vectorStep(Mnemonic::Vcvtdq2pd, {sized(use(lanes), Size::Xmm)});
    return isUnsigned ? vectorStep(Mnemonic::Vaddpd, {use(converted), half}) : converted;
  };

  const Virtual dividend = flipped(virtualOf(division.args[0]));
  const Virtual divisor = flipped(virtualOf(division.args[1]));
  const auto quotients = [&](bool upper) {
    Virtual exact = vectorStep(Mnemonic::Vdivpd, {use(reals(dividend, upper)), use(reals(divisor, upper))});
    if (isUnsigned) {
      exact = vectorStep(Mnemonic::Vsubpd,
                         {use(vectorStep(Mnemonic::Vroundpd, {use(exact), number(kTowardZero)})), half});
    }
    return vectorStep(Mnemonic::Vcvttpd2dq, {use(exact)}, 0, Size::Xmm);
  };
  const Virtual quotient = flipped(
      vectorStep(Mnemonic::Vinserti128, {use(quotients(false)), sized(use(quotients(true)), Size::Xmm)}, 1));
  if (division.op == Op::UnsignedDiv || division.op == Op::SignedDiv) return quotient;
  const Virtual product = vectorStep(Mnemonic::Vpmulld, {use(quotient), anywhere(division.args[1])});
  return vectorStep(Mnemonic::Vpsubd, {inRegister(division.args[0]), use(product)});
}

void Selector::selectVector(Value value) {
  const ir::Instruction instruction = function_[value];
  const auto [first, second, third] = instruction.args;
  const bool ofReals = instruction.type == Type::F64x4 || instruction.type == Type::F64;
  const auto lowHalf = [&](Value vector) { return sized(inRegister(vector), Size::Xmm); };
  Virtual result;
  switch (instruction.op) {
    case Op::LeaveVectors: act(Form::Direct, Mnemonic::Vzeroupper); return;
    case Op::LaneNumbers: compute(Form::LaneNumbers, Mnemonic::Vmovdqu, {use(define(value))}); return;
    case Op::HasVectors:
      compute(Form::HasVectors, Mnemonic::Cpuid, {fixed(define(value), Register::Ax)}).clobbers =
          setOf(Register::Ax, Register::Bx, Register::Cx, Register::Dx);
      return;
    case Op::FirstLane:
      compute(Form::Direct, ofReals ? Mnemonic::Vmovdqu : Mnemonic::Vmovd,
              {use(define(value)), lowHalf(first)});
      return;
    case Op::LaneBits:
      compute(Form::Direct, Mnemonic::Vpmovmskb, {use(define(value)), inRegister(first)});
      return;
    case Op::Splat:
      result =
          ofReals
              ? vectorStep(Mnemonic::Vbroadcastsd, {inRegister(first)})
              : vectorStep(
                    Mnemonic::Vpbroadcastd,
                    {sized(use(vectorStep(Mnemonic::Vmovd, {inRegister(first)}, 0, Size::Xmm)), Size::Xmm)});
      break;
    case Op::ShiftLanes: {
      const int64_t bytes = function_[second].integer() * (ofReals ? 8 : 4);
      result = bytes == 16
                   ? vectorStep(Mnemonic::Vextracti128, {inRegister(first), number(1)}, 0, Size::Xmm)
                   : vectorStep(Mnemonic::Vpshufd, {inRegister(first), number(bytes == 8 ? 0xEE : 0x55)});
      break;
    }
    case Op::IntegerToReal: result = vectorStep(Mnemonic::Vcvtdq2pd, {lowHalf(first)}); break;
    case Op::UnsignedMulHigh:
    case Op::SignedMulHigh: result = multiplyLanesHigh(instruction); break;
    case Op::Compare:  // only Equal and Greater exist for vectors
      result =
          vectorStep(instruction.relation == ir::Relation::Equal ? Mnemonic::Vpcmpeqd : Mnemonic::Vpcmpgtd,
                     {inRegister(first), anywhere(second)});
      break;
    case Op::Select:
      result = vectorStep(Mnemonic::Vpblendvb, {inRegister(third), anywhere(second), inRegister(first)});
      break;
    default:
      result = ir::isDivision(instruction.op)
                   ? divideLanes(instruction)
                   : vectorStep(laneMnemonic(instruction.op), {inRegister(first), anywhere(second)});
  }
  program_.virtuals[result] = {.type = instruction.type, .origin = value};
  usages_[value].selected = result;
}

}  // namespace whilec::x86
