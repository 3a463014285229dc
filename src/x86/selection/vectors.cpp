// Selection for vectors, with AVX2.
#include <bit>
#include <stdexcept>

#include "x86/selection/selector.h"

namespace whilec::x86 {

using ir::Op;
using ir::Type;
using ir::Value;
using regalloc::Policy;
using regalloc::Virtual;
using Use = regalloc::Operand;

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

class VectorSelector {
 public:
  explicit VectorSelector(Selector& selector) : selector_(selector), function_(selector.function()) {}
  void select(Value value);

 private:
  Virtual multiplyLanesHigh(const ir::Instruction& multiply);
  Virtual divideLanes(const ir::Instruction& division);

  Virtual step(Mnemonic mnemonic, std::initializer_list<Use> inputs, uint8_t fourth = 0,
               Size size = Size::Ymm) {
    const Virtual result = selector_.temporary(Type::I32x8);
    selector_.direct(mnemonic, sized(use(result), size), inputs, fourth);
    return result;
  }
  Use use(Virtual value, Policy policy = Policy::Register) const { return selector_.use(value, policy); }
  static Use sized(Use operand, Size size) { return Selector::sized(operand, size); }
  Use inRegister(Value value) { return selector_.inRegister(value); }
  Use anywhere(Value value) { return selector_.anywhere(value); }
  Use number(int32_t bits) { return selector_.number(bits); }

  Selector& selector_;
  const ir::Function& function_;
};

// The processor gives whole products of the even lanes only, so the odd ones take a second turn.
Virtual VectorSelector::multiplyLanesHigh(const ir::Instruction& multiply) {
  const Mnemonic mnemonic = multiply.op == Op::UnsignedMulHigh ? Mnemonic::Vpmuludq : Mnemonic::Vpmuldq;
  const auto oddLanes = [&](Value value) {
    const bool uniform = function_.isConstant(value) || function_[value].op == Op::Splat;
    return uniform ? selector_.virtualOf(value) : step(Mnemonic::Vpsrlq, {inRegister(value), number(32)});
  };
  const Virtual even = step(mnemonic, {inRegister(multiply.args[0]), anywhere(multiply.args[1])});
  const Virtual odd =
      step(mnemonic, {use(oddLanes(multiply.args[0])), use(oddLanes(multiply.args[1]), Policy::Anywhere)});
  const Virtual lowered = step(Mnemonic::Vpsrlq, {use(even), number(32)});
  return step(Mnemonic::Vpblendd, {use(lowered), use(odd)}, 0xAA);
}

// A double holds any quotient of 32-bit numbers so closely that its whole part is exact. Unsigned
// numbers are moved down by 2^31 while they are converted, since conversions are signed.
Virtual VectorSelector::divideLanes(const ir::Instruction& division) {
  constexpr int32_t kTowardZero = 11;
  const bool isUnsigned = !ir::isSigned(division.op);
  const Use signBits = selector_.constant(Type::I32x8, INT32_MIN, Policy::Anywhere);
  const Use half = selector_.constant(Type::F64x4, std::bit_cast<int64_t>(0x1p31), Policy::Anywhere);
  const auto flipped = [&](Virtual lanes) {
    return isUnsigned ? step(Mnemonic::Vpxor, {use(lanes), signBits}) : lanes;
  };
  const auto reals = [&](Virtual lanes, bool upper) {
    if (upper) lanes = step(Mnemonic::Vextracti128, {use(lanes), number(1)}, 0, Size::Xmm);
    const Virtual converted = step(Mnemonic::Vcvtdq2pd, {sized(use(lanes), Size::Xmm)});
    return isUnsigned ? step(Mnemonic::Vaddpd, {use(converted), half}) : converted;
  };

  const Virtual dividend = flipped(selector_.virtualOf(division.args[0]));
  const Virtual divisor = flipped(selector_.virtualOf(division.args[1]));
  const auto quotients = [&](bool upper) {
    Virtual exact = step(Mnemonic::Vdivpd, {use(reals(dividend, upper)), use(reals(divisor, upper))});
    if (isUnsigned) {
      exact =
          step(Mnemonic::Vsubpd, {use(step(Mnemonic::Vroundpd, {use(exact), number(kTowardZero)})), half});
    }
    return step(Mnemonic::Vcvttpd2dq, {use(exact)}, 0, Size::Xmm);
  };
  const Virtual quotient = flipped(
      step(Mnemonic::Vinserti128, {use(quotients(false)), sized(use(quotients(true)), Size::Xmm)}, 1));
  if (division.op == Op::UnsignedDiv || division.op == Op::SignedDiv) return quotient;
  const Virtual product = step(Mnemonic::Vpmulld, {use(quotient), anywhere(division.args[1])});
  return step(Mnemonic::Vpsubd, {inRegister(division.args[0]), use(product)});
}

void VectorSelector::select(Value value) {
  const ir::Instruction instruction = function_[value];
  const auto [first, second, third] = instruction.args;
  const bool ofReals = instruction.type == Type::F64x4 || instruction.type == Type::F64;
  const auto lowHalf = [&](Value vector) { return sized(inRegister(vector), Size::Xmm); };
  Virtual result;
  switch (instruction.op) {
    case Op::FirstLane:
      selector_.direct(ofReals ? Mnemonic::Vmovdqu : Mnemonic::Vmovd, use(selector_.define(value)),
                       {lowHalf(first)});
      return;
    case Op::LaneBits:
      selector_.direct(Mnemonic::Vpmovmskb, use(selector_.define(value)), {inRegister(first)});
      return;
    case Op::Splat:
      result = ofReals
                   ? step(Mnemonic::Vbroadcastsd, {inRegister(first)})
                   : step(Mnemonic::Vpbroadcastd,
                          {sized(use(step(Mnemonic::Vmovd, {inRegister(first)}, 0, Size::Xmm)), Size::Xmm)});
      break;
    case Op::ShiftLanes: {
      const int64_t bytes = function_[second].integer() * (ofReals ? 8 : 4);
      result = bytes == 16 ? step(Mnemonic::Vextracti128, {inRegister(first), number(1)}, 0, Size::Xmm)
                           : step(Mnemonic::Vpshufd, {inRegister(first), number(bytes == 8 ? 0xEE : 0x55)});
      break;
    }
    case Op::IntegerToReal: result = step(Mnemonic::Vcvtdq2pd, {lowHalf(first)}); break;
    case Op::UnsignedMulHigh:
    case Op::SignedMulHigh: result = multiplyLanesHigh(instruction); break;
    case Op::Compare:  // only Equal and Greater exist for vectors
      result = step(instruction.relation == ir::Relation::Equal ? Mnemonic::Vpcmpeqd : Mnemonic::Vpcmpgtd,
                    {inRegister(first), anywhere(second)});
      break;
    case Op::Select:
      result = step(Mnemonic::Vpblendvb, {inRegister(third), anywhere(second), inRegister(first)});
      break;
    default:
      result = ir::isDivision(instruction.op)
                   ? divideLanes(instruction)
                   : step(laneMnemonic(instruction.op), {inRegister(first), anywhere(second)});
  }
  selector_.bind(value, result);
}

}  // namespace

void selectVector(Selector& selector, Value value) { VectorSelector(selector).select(value); }

}  // namespace whilec::x86
