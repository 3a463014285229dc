// Selection for vectors: AVX2 for 256 bits, and AVX-512 (F and DQ) for 512. masks.cpp has their conditions.
#include <bit>
#include <stdexcept>

#include "x86/selection/selector.h"

namespace whilec::x86 {

using ir::Op;
using ir::Type;
using regalloc::Virtual;

namespace {

// Immediates of `vpshufd`, which names a source for each of four lanes, and of `vroundpd`.
constexpr int32_t kEvenLanes = 0xA0, kOddLanes = 0xF5, kUpperPair = 0xEE;
constexpr int32_t kRoundDown = 9, kRoundTowardZero = 11;

Mnemonic laneMnemonic(Op op) {
  switch (op) {
    case Op::Add: return Mnemonic::Vpaddd;
    case Op::Sub: return Mnemonic::Vpsubd;
    case Op::Mul: return Mnemonic::Vpmulld;
    case Op::And: return Mnemonic::Vpand;
    case Op::AndNot: return Mnemonic::Vpandn;
    case Op::Or: return Mnemonic::Vpor;
    case Op::Xor: return Mnemonic::Vpxor;
    case Op::ShiftLeftBy: return Mnemonic::Vpsllvd;
    case Op::ShiftRightBy: return Mnemonic::Vpsrlvd;
    case Op::ShiftLeft: return Mnemonic::Vpslld;
    case Op::ShiftRight: return Mnemonic::Vpsrld;
    case Op::ShiftRightSigned: return Mnemonic::Vpsrad;
    case Op::RotateRight: return Mnemonic::Vprord;
    case Op::SignedMin: return Mnemonic::Vpminsd;
    case Op::SignedMax: return Mnemonic::Vpmaxsd;
    case Op::UnsignedMin: return Mnemonic::Vpminud;
    case Op::UnsignedMax: return Mnemonic::Vpmaxud;
    case Op::RealAdd: return Mnemonic::Vaddpd;
    case Op::RealSub: return Mnemonic::Vsubpd;
    case Op::RealMul: return Mnemonic::Vmulpd;
    case Op::RealDiv: return Mnemonic::Vdivpd;
    default: throw std::logic_error("no vector instruction for " + std::string(describe(op).name));
  }
}

}  // namespace

Virtual Selector::lanes(Mnemonic mnemonic, std::initializer_list<VirtualOperand> inputs, uint8_t fourth,
                        Size size) {
  const Virtual result = temporary(vectorType_);
  compute(Expansion::Direct, mnemonic, {size == Size::None ? use(result) : sized(use(result), size)})
      .immediate = fourth;
  latest().operandCount += inputs.size();
  program_.operands.insert(program_.operands.end(), inputs);
  return result;
}

Virtual Selector::interleave(Virtual even, Virtual odd) {
  constexpr uint8_t kOddBits = 0xAA;
  if (bitsOf(vectorType_) == 256)
    return lanes(Mnemonic::Vpblendd, {use(even), use(odd, Policy::Anywhere)}, kOddBits);
  // Of `vpternlogd`'s inputs only the last may lie in memory, so the constant mask goes there.
  constexpr uint8_t kSecondIfThird = 0xD8;
  const VirtualOperand upperHalves = constant(Type::F64x8, -(int64_t{1} << 32), Policy::Anywhere);
  const Virtual result = temporary(vectorType_);
  compute(Expansion::TwoAddress, Mnemonic::Vpternlogd,
          {use(result, Policy::Tied), use(even, Policy::Anywhere), use(odd), upperHalves})
      .immediate = kSecondIfThird;
  return result;
}

// The processor gives whole products of the even lanes only, so the odd ones take a second turn.
Virtual Selector::multiplyLanesHigh(const ir::Instruction& multiply) {
  const Mnemonic mnemonic = ir::isSigned(multiply.op) ? Mnemonic::Vpmuldq : Mnemonic::Vpmuludq;
  const auto oddLanes = [&](Value value) {
    const bool uniform = function_.isConstant(value) || function_[value].op == Op::Splat;
    return uniform ? virtualOf(value) : lanes(Mnemonic::Vpshufd, {anywhere(value), number(kOddLanes)});
  };
  const Virtual even = lanes(mnemonic, {inRegister(multiply.args[0]), anywhere(multiply.args[1])});
  const Virtual odd =
      lanes(mnemonic, {use(oddLanes(multiply.args[0])), use(oddLanes(multiply.args[1]), Policy::Anywhere)});
  return interleave(lanes(Mnemonic::Vpshufd, {use(even), number(kOddLanes)}), odd);
}

// Splat and ShiftLanes, which cross the 128-bit parts of a register.
Virtual Selector::moveLanes(const ir::Instruction& instruction) {
  const Value source = instruction.args[0];
  const bool ofReals = laneOf(instruction.type) == Type::F64;
  const bool isWidest = bitsOf(instruction.type) == 512;
  if (instruction.op == Op::Splat) {
    if (ofReals) return lanes(Mnemonic::Vbroadcastsd, {anywhere(source)});
    if (isWidest) return lanes(Mnemonic::Vpbroadcastd, {inRegister(source)});
    const Virtual first = lanes(Mnemonic::Vmovd, {notImmediate(source)}, 0, Size::Xmm);
    return lanes(Mnemonic::Vpbroadcastd, {sized(use(first), Size::Xmm)});
  }
  const auto dwords = static_cast<uint8_t>(function_[instruction.args[1]].integer() * (ofReals ? 2 : 1));
  if (isWidest) return lanes(Mnemonic::Valignd, {inRegister(source), inRegister(source)}, dwords);
  if (dwords == 4) return lanes(Mnemonic::Vextracti128, {inRegister(source), number(1)}, 0, Size::Xmm);
  return lanes(Mnemonic::Vpshufd, {anywhere(source), number(dwords == 2 ? kUpperPair : kOddLanes)});
}

Virtual Selector::computeLanes(const ir::Instruction& instruction) {
  const Op op = instruction.op;
  Value first = instruction.args[0];
  Value second = instruction.args[1];
  const auto withImmediate = [&](Mnemonic mnemonic, int32_t bits) {
    return lanes(mnemonic, {anywhere(first), number(bits)});
  };
  const auto withSignBits = [&](Mnemonic mnemonic, int64_t bits) {
    return lanes(mnemonic, {inRegister(first), constant(instruction.type, bits, Policy::Anywhere)});
  };
  switch (op) {
    case Op::Splat:
    case Op::ShiftLanes: return moveLanes(instruction);
    case Op::Select: return selectLanes(instruction);
    case Op::UnsignedMulHigh:
    case Op::SignedMulHigh: return multiplyLanesHigh(instruction);

    case Op::CopyEvenLanes: return withImmediate(Mnemonic::Vpshufd, kEvenLanes);
    case Op::CopyOddLanes: return withImmediate(Mnemonic::Vpshufd, kOddLanes);
    case Op::RealTruncate: return withImmediate(Mnemonic::Vroundpd, kRoundTowardZero);
    case Op::RealFloor: return withImmediate(Mnemonic::Vroundpd, kRoundDown);
    case Op::RealNegate: return withSignBits(Mnemonic::Vpxor, INT64_MIN);
    case Op::RealAbs: return withSignBits(Mnemonic::Vpand, INT64_MAX);
    case Op::Interleave: {
      const Virtual even = virtualOf(first);
      return interleave(even, virtualOf(second));
    }
    case Op::SmallQuotient: {
      const Virtual quotient = lanes(Mnemonic::Vdivps, {use(lanes(Mnemonic::Vcvtdq2ps, {anywhere(first)})),
                                                        use(lanes(Mnemonic::Vcvtdq2ps, {anywhere(second)}))});
      return lanes(Mnemonic::Vcvttps2dq, {use(quotient)});
    }
    case Op::RotateRight: {
      if (bitsOf(instruction.type) == 512) break;
      const auto count = static_cast<int32_t>(function_[second].integer());
      return lanes(Mnemonic::Vpor, {use(lanes(Mnemonic::Vpsrld, {inRegister(first), number(count)})),
                                    use(lanes(Mnemonic::Vpslld, {inRegister(first), number(32 - count)}))});
    }
    case Op::And:
      if (usages_[second].deferred) return masked(Masking::Zero, second, {anywhere(first)});
      [[fallthrough]];
    case Op::AndNot:
      if (usages_[first].deferred) return masked(Masking::Zero, first, {anywhere(second)}, op == Op::AndNot);
      break;
    default: break;
  }

  if (ir::isCommutative(op) && function_.isConstant(first)) std::swap(first, second);
  return lanes(laneMnemonic(op), {inRegister(first), anywhere(second)});
}

void Selector::selectVector(Value value) {
  const ir::Instruction instruction = function_[value];
  const Value first = instruction.args[0];
  switch (instruction.op) {
    case Op::LaneNumbers: return;  // it is rematerialised, like a constant
    case Op::AnyLane: return selectAnyLane(value);

    case Op::LeaveVectors: act(Expansion::Direct, Mnemonic::Vzeroupper); return;
    case Op::HasVectors:
      compute(Expansion::HasVectors, Mnemonic::Cpuid, {fixed(define(value), Register::Si)});
      return clobber(
          setOf(Register::Ax, Register::Bx, Register::Cx, Register::Dx, Register::Si, Register::Di));
    case Op::Reinterpret: {
      const Virtual same = virtualOf(first);
      usages_[value].selected = same;
      return;
    }
    case Op::FirstLane: {
      const VirtualOperand vector = inRegister(first);
      if (instruction.type == Type::F64) {  // a double is the first lane of its register
        compute(Expansion::Direct, Mnemonic::Vmovdqu, {sized(use(define(value)), Size(vector.size)), vector});
      } else {
        compute(Expansion::Direct, Mnemonic::Vmovd, {use(define(value)), sized(vector, Size::Xmm)});
      }
      return;
    }
    default: break;
  }
  hasVectors_ = true;
  const Type outer = std::exchange(vectorType_, instruction.type);
  const Virtual result = instruction.op == Op::Compare ? compareLanes(value) : computeLanes(instruction);
  vectorType_ = outer;
  program_.virtuals[result].origin = value;
  usages_[value].selected = result;
}

void Selector::selectScratch(Value value) {
  const ir::Instruction instruction = function_[value];
  const auto [index, displacement, stored] = instruction.args;
  hasScratch_ = true;
  hasVectors_ = hasVectors_ || ir::isVector(instruction.type);
  Operation& access =
      instruction.op == Op::LoadScratch
          ? compute(Expansion::LoadScratch, Mnemonic::Mov, {use(define(value)), notMemory(index)})
          : act(Expansion::StoreScratch, Mnemonic::Mov, {notMemory(stored), notMemory(index)});
  access.immediate = static_cast<int32_t>(function_[displacement].integer());
}

}  // namespace whilec::x86
