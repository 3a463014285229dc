#include "opt/vector/lanes.h"

#include <algorithm>

namespace whilec::opt {

std::optional<int64_t> identityOf(Op op) {
  switch (op) {
    case Op::Add:
    case Op::Sub:
    case Op::Or:
    case Op::Xor:
    case Op::UnsignedMax: return 0;
    case Op::Mul: return 1;
    case Op::And:
    case Op::UnsignedMin: return -1;
    case Op::SignedMin: return INT32_MAX;
    case Op::SignedMax: return INT32_MIN;
    case Op::RealAdd: return std::bit_cast<int64_t>(-0.0);
    default: return std::nullopt;
  }
}

Lanes::Lanes(Builder& writer, LaneLayout shape)
    : builder(writer),
      function(writer.function()),
      layout(shape),
      integers(vectorOf(Type::I32, shape.unit.bits)),
      reals(vectorOf(Type::F64, shape.unit.bits)) {
  openLevel(builder.block());
}

void Lanes::openLevel(Block first) {
  open_.emplace_back();
  continueIn(first);
}

void Lanes::closeLevel() {
  open_.pop_back();
  builder.enter(open_.back());
}

void Lanes::continueIn(Block block) {
  open_.back() = block;
  levels_[block] = level();
  builder.enter(block);
}

size_t Lanes::levelOf(Value value) const {
  const auto found = levels_.find(function[value].block);
  return found == levels_.end() ? 0 : found->second;
}

Value Lanes::emit(const Instruction& instruction) {
  size_t outermost = 0;
  for (const Value operand : std::span(instruction.args).first(describe(instruction.op).operands))
    outermost = std::max(outermost, levelOf(operand));
  builder.enter(open_[outermost]);
  const Value value = builder.emit(instruction);
  builder.enter(open_.back());
  return value;
}

Value Lanes::safeDivisor(Value divisor) {
  const Type type = function[divisor].type;
  if (function.isConstant(divisor) && !isConstant(divisor, 0)) return divisor;
  const Value isZero = scalar(Op::Compare, Type::I32, divisor, function.constant(type, 0));
  return emit({.op = Op::Select, .type = type, .args = {isZero, function.constant(type, 1), divisor}});
}

Pack Lanes::splat(Value value) {
  const Type type = vectorOf(function[value].type, layout.unit.bits);
  return filled(function.isConstant(value) ? function.constant(type, function[value].integer())
                                           : scalar(Op::Splat, type, value));
}

bool Lanes::isUniform(const Pack& pack) const {
  return pack == filled(pack[0]) && (function.isConstant(pack[0]) || function[pack[0]].op == Op::Splat);
}

Pack Lanes::laneNumbers() {
  Pack first = filled(emit({.op = Op::LaneNumbers, .type = integers}));
  if (layout.paired) first = shift(Op::ShiftRight, first, 1);
  return eachPart({}, [&](int part) {
    return binaryPart(Op::Add, first[0], integer(int64_t{part} * layout.lanesInPart())[0]);
  });
}

Pack Lanes::as(Type type, const Pack& pack) {
  return eachPart({&pack}, [&](int part) {
    const Instruction& made = function[pack[part]];
    if (made.type == type) return pack[part];
    if (isConstant(pack[part], 0)) return function.constant(type, 0);
    return made.op == Op::Reinterpret ? made.args[0] : scalar(Op::Reinterpret, type, pack[part]);
  });
}

Pack Lanes::unary(Op op, const Pack& operand) {
  return eachPart({&operand},
                  [&](int part) { return scalar(op, function[operand[part]].type, operand[part]); });
}

Pack Lanes::binary(Op op, Operands<Pack> operands) {
  const Pack& left = operands.left;
  const Pack& right = operands.right;
  return eachPart({&left, &right}, [&](int part) { return binaryPart(op, left[part], right[part]); });
}

Value Lanes::binaryPart(Op op, Value left, Value right) {
  if (isCommutative(op) && function.isConstant(left)) std::swap(left, right);
  if (const std::optional<int64_t> identity = identityOf(op)) {
    if (isConstant(right, *identity)) return left;
    if (isCommutative(op) && isConstant(left, *identity)) return right;
  }
  if ((op == Op::And || op == Op::AndNot) && isConstant(right, 0)) return right;
  if (op == Op::AndNot && isConstant(left, 0)) return right;
  if (left == right && (op == Op::And || op == Op::Or || op == Op::UnsignedMax)) return left;
  if (op == Op::Xor && function.isConstant(left))
    return integer(function[left].integer() ^ function[right].integer())[0];
  if (const Value term = op == Op::Add ? negatedIn(right) : Value()) {
    const Value other = negatedIn(left);
    return other ? negate(binaryPart(Op::Add, other, term)) : binaryPart(Op::Sub, left, term);
  }
  return scalar(op, function[left].type, left, right);
}

Value Lanes::negatedIn(Value value) const {
  const Instruction& difference = function[value];
  const bool negates =
      difference.op == Op::Sub && difference.type == integers && isConstant(difference.args[0], 0);
  return negates ? difference.args[1] : Value();
}

Value Lanes::negate(Value value) { return scalar(Op::Sub, integers, integer(0)[0], value); }

Pack Lanes::joinParts(Op op, const Pack& pack) {
  Pack joined = pack;
  for (int count = layout.parts; count > 1; count = (count + 1) / 2) {
    for (int part = 0; part < count / 2; ++part)
      joined[part] = binaryPart(op, joined[part], joined[count - 1 - part]);
  }
  return filled(joined[0]);
}

Pack Lanes::joinLanes(Op op, const Pack& pack) {
  const Type lane = laneOf(function[pack[0]].type);
  const int nearest = layout.paired && lane == Type::I32 ? 2 : 1;
  Pack joined = pack;
  for (int distance = layout.unit.bits / bitsOf(lane) / 2; distance >= nearest; distance /= 2)
    joined = binary(op, {joined, shift(Op::ShiftLanes, joined, distance)});
  return joined;
}

// Some units compare integers only as "equal" and a signed "greater". Unsigned, a >= b where max(a, b) = a.
Mask Lanes::compare(Relation relation, Operands<Pack> operands) {
  const Pack& left = operands.left;
  const Pack& right = operands.right;
  using enum Relation;
  if (!layout.unit.comparesByAnyRelation && function[left[0]].type == integers) {
    switch (relation) {
      case Equal:
      case Greater: break;
      case Less: return compare(Greater, {right, left});
      case AboveEqual: return compare(Equal, {binary(Op::UnsignedMax, {left, right}), left});
      case BelowEqual: return compare(Equal, {binary(Op::UnsignedMin, {left, right}), left});
      default: return !compare(negated(relation), {left, right});
    }
  }
  return {eachPart({&left, &right}, [&](int part) {
    return emit(
        {.op = Op::Compare, .type = integers, .relation = relation, .args = {left[part], right[part]}});
  })};
}

Mask Lanes::both(Operands<Mask> masks) {
  const auto& [left, right] = masks;
  if (isAll(left) || isAll(right)) return isAll(left) ? right : left;
  if (left.inverted && right.inverted) return {binary(Op::Or, {left.bits, right.bits}), true};
  return {left.inverted ? keep({left, right.bits}) : keep({right, left.bits})};
}

Pack Lanes::plain(const Mask& mask) {
  if (!mask.inverted) return mask.bits;
  return eachPart({&mask.bits}, [&](int part) {
    Instruction test = function[mask.bits[part]];
    const bool hasOpposite =
        test.op == Op::Compare && (function[test.args[0]].type == reals ? !isOrdering(test.relation)
                                                                        : layout.unit.comparesByAnyRelation);
    if (!hasOpposite) return binaryPart(Op::Xor, mask.bits[part], integer(-1)[0]);
    test.relation = negated(test.relation);
    return emit(test);
  });
}

Pack Lanes::keep(Operands<Mask, Pack> operands) {
  const Mask& mask = operands.left;
  const Pack bits = as(integers, operands.right);
  const Op op = mask.inverted ? Op::AndNot : Op::And;
  // True is -1, so a count is a negated mask. The sign moves outward, until a total takes it as a
  // subtraction. With mask registers there is no need, since the ones come straight from those.
  const bool negates = !layout.unit.hasMaskRegisters;
  const auto kept = [&](int part) {
    if (negates && !mask.inverted && isConstant(bits[part], 1)) return negate(mask.bits[part]);
    const Value term = negates ? negatedIn(bits[part]) : Value();
    return term ? negate(binaryPart(op, mask.bits[part], term)) : binaryPart(op, mask.bits[part], bits[part]);
  };
  return as(function[operands.right[0]].type, eachPart({&mask.bits, &bits}, kept));
}

Pack Lanes::select(SelectOperands choice) {
  const Mask& mask = choice.mask;
  const Pack& yes = choice.yes;
  const Pack& no = choice.no;
  if (mask.inverted) return select({!mask, no, yes});
  return eachPart({&mask.bits, &yes, &no},
                  [&](int part) { return selectPart(mask.bits[part], yes[part], no[part]); });
}

Value Lanes::selectPart(Value mask, Value yes, Value no) {
  if (yes == no || isConstant(mask, 0)) return no;
  for (const bool inverted : {false, true}) {
    const auto [chosen, otherwise] = inverted ? std::pair(no, yes) : std::pair(yes, no);
    const Mask where{filled(mask), inverted};
    if (isConstant(otherwise, 0)) return keep({where, filled(chosen)})[0];
    // A total that grows in some lanes need not wait for the mask: the term can.
    const Instruction sum = function[chosen];
    if (sum.op != Op::Add || sum.args[0] != otherwise) continue;
    if (!inverted && isConstant(sum.args[1], 1)) return binaryPart(Op::Sub, otherwise, mask);
    return binaryPart(Op::Add, otherwise, keep({where, filled(sum.args[1])})[0]);
  }
  return emit({.op = Op::Select, .type = function[yes].type, .args = {mask, yes, no}});
}

Value Lanes::any(const Mask& mask) {
  const Mask joined{joinParts(mask.inverted ? Op::And : Op::Or, mask.bits), mask.inverted};
  return scalar(Op::AnyLane, Type::I32, plain(joined)[0]);
}

}  // namespace whilec::opt
