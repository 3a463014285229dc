// Selection for the conditions of vectors.
//
// In the IR a mask is a vector, as it is in AVX2. AVX-512 compares into a mask register instead. We treat k1
// as we do the flags: a comparison is made right before the instruction that it masks, and becomes a vector
// only if something needs it as one.
#include "x86/selection/selector.h"

namespace whilec::x86 {

using ir::Op;
using ir::Relation;
using ir::Type;
using regalloc::Virtual;

namespace {

// The immediate of `vcmppd` and `vpcmpd`.
constexpr uint8_t kOpposite = 4;
uint8_t predicateOf(Relation relation, bool ofReals) {
  switch (relation) {
    case Relation::Equal: return 0;
    case Relation::Less:
    case Relation::Below: return 1;
    case Relation::LessEqual:
    case Relation::BelowEqual: return 2;
    case Relation::NotEqual: return 4;
    case Relation::GreaterEqual:
    case Relation::AboveEqual: return ofReals ? 13 : 5;  // 5 is "not less", which holds of a NaN
    default: return ofReals ? 14 : 6;
  }
}

}  // namespace

// Whether it is a comparison that its users can have in k1.
bool Selector::isPredicate(Value value) const {
  return function_[value].op == Op::Compare && bitsOf(function_[value].type) == 512 &&
         !usages_[value].beyondStretch;
}

void Selector::setMask(Value condition, bool opposite) {
  if (mask_ == std::pair(condition, opposite)) return;
  ir::Instruction compare = function_[condition];
  if (function_.isConstant(compare.args[0])) {
    std::swap(compare.args[0], compare.args[1]);
    compare.relation = mirrored(compare.relation);
  }
  const bool ofReals = laneOf(function_[compare.args[0]].type) == Type::F64;
  const Mnemonic mnemonic = ofReals                        ? Mnemonic::Vcmppd
                            : isUnsigned(compare.relation) ? Mnemonic::Vpcmpud
                                                           : Mnemonic::Vpcmpd;
  act(Expansion::ToMask, mnemonic, {inRegister(compare.args[0]), anywhere(compare.args[1])}).immediate =
      predicateOf(compare.relation, ofReals) ^ (opposite ? kOpposite : 0);
  mask_ = {condition, opposite};
}

// With Zero, the one input where the condition holds. With Merge, the second there and the first elsewhere.
Virtual Selector::masked(Masking masking, Value condition, std::initializer_list<VirtualOperand> inputs,
                         bool opposite) {
  setMask(condition, opposite);
  const bool ofReals = laneOf(function_[function_[condition].args[0]].type) == Type::F64;
  const Mnemonic blend = ofReals ? Mnemonic::Vpblendmq : Mnemonic::Vpblendmd;
  const Mnemonic move = ofReals ? Mnemonic::Vmovdqu64 : Mnemonic::Vmovdqu;
  const Virtual result = lanes(masking == Masking::Zero ? move : blend, inputs);
  operations_.back().masking = masking;
  return result;
}

Virtual Selector::compareLanes(Value value) {
  const ir::Instruction compare = function_[value];
  const bool ofReals = laneOf(function_[compare.args[0]].type) == Type::F64;
  if (bitsOf(compare.type) == 512) {
    setMask(value);
    const Virtual result = temporary(compare.type);
    compute(Expansion::FromMask, ofReals ? Mnemonic::Vpmovm2q : Mnemonic::Vpmovm2d, {use(result)});
    return result;
  }
  const Mnemonic ofIntegers = compare.relation == Relation::Equal ? Mnemonic::Vpcmpeqd : Mnemonic::Vpcmpgtd;
  return lanes(ofReals ? Mnemonic::Vcmppd : ofIntegers,
               {inRegister(compare.args[0]), anywhere(compare.args[1])},
               predicateOf(compare.relation, ofReals));
}

Virtual Selector::selectLanes(const ir::Instruction& choice) {
  const auto [mask, yes, no] = choice.args;
  if (bitsOf(choice.type) == 256)
    return lanes(Mnemonic::Vpblendvb, {inRegister(no), anywhere(yes), inRegister(mask)});
  if (isPredicate(mask)) {
    if (!function_.isConstant(no)) return masked(Masking::Merge, mask, {inRegister(no), anywhere(yes)});
    return masked(Masking::Merge, mask, {inRegister(yes), anywhere(no)}, true);
  }
  // `vpternlogd` computes any function of three bits, from its truth table.
  constexpr uint8_t kThirdIfSecond = 0xB8;
  const Virtual result = temporary(choice.type);
  compute(Expansion::TwoAddress, Mnemonic::Vpternlogd,
          {use(result, Policy::Tied), anywhere(no), inRegister(mask), anywhere(yes)})
      .immediate = kThirdIfSecond;
  return result;
}

void Selector::selectAnyLane(Value value) {
  const Value mask = function_[value].args[0];
  if (bitsOf(function_[mask].type) == 256) {
    compute(Expansion::Direct, Mnemonic::Vpmovmskb, {use(define(value)), inRegister(mask)});
    return;
  }
  if (isPredicate(mask)) {
    setMask(mask);
  } else {
    act(Expansion::ToMask, Mnemonic::Vptestmd, {inRegister(mask), inRegister(mask)});
    mask_ = {Value(), false};
  }
  compute(Expansion::FromMask, Mnemonic::Kmovw, {use(define(value))});
}

}  // namespace whilec::x86
