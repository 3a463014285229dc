#include "opt/vector/faults.h"

#include <utility>

#include "opt/vector/whole_lanes.h"

namespace whilec::opt {
namespace {

constexpr int kExponentShift = 20;  // in the upper half of a double
// The grade of a lane that was only slow. A double of this grade is still exact.
constexpr int64_t kLeastFault = (int64_t{1023 + kWholeBits} << kExponentShift) - 1;
constexpr uint64_t kSignBit = uint64_t{1} << 63U;
constexpr uint64_t kUpperSize = 0x7FFF'FFFF'0000'0000;

}  // namespace

Pack& Faults::gradesOn(size_t level) { return grades_.try_emplace(level, lanes_.integer(0)).first->second; }

Pack& Faults::grades() { return gradesOn(lanes_.level()); }

void Faults::raise(const Pack& grades) {
  size_t level = 0;
  for (const Value part : grades) level = std::max(level, lanes_.levelOf(part));
  gradesOn(level) = lanes_.binary(Op::UnsignedMax, {gradesOn(level), grades});
}

void Faults::raise(Hazard hazard, const Pack& grades) {
  if (grades != lanes_.integer(0)) hazards_.insert(hazard);
  raise(grades);
}

void Faults::markSlow(const Mask& lanes) {
  hazards_.insert(Hazard::Fuel);
  grades() = lanes_.binary(Op::UnsignedMax, {grades(), lanes_.keep({lanes, lanes_.integer(kLeastFault)})});
}

void Faults::limit(const Pack& reals, int bits, const Mask& active) {
  const Pack size = lanes_.binary(
      Op::And, {lanes_.as(lanes_.integers, reals), lanes_.keep({active, lanes_.pattern(kUpperSize)})});
  raise(Hazard::Size,
        lanes_.binary(Op::Add, {size, lanes_.integer(int64_t{kWholeBits - bits} << kExponentShift)}));
}

void Faults::forbidNegative(const Pack& reals, const Mask& active) {
  raise(Hazard::Size, lanes_.binary(Op::And, {lanes_.as(lanes_.integers, reals),
                                              lanes_.keep({active, lanes_.pattern(kSignBit)})}));
}

Faults::Cut Faults::cut(Value count) {
  Builder& builder = lanes_.builder;
  const Pack all = lanes_.binary(Op::UnsignedMax, {gradesOn(0), std::exchange(grades(), lanes_.integer(0))});
  if (lanes_.isConstant(all[0], 0)) return {count, builder.integer(0)};
  const bool onlyMasks = !hazards_.contains(Hazard::Size) && !hazards_.contains(Hazard::Fuel);
  const auto faulty = [&](const Pack& grades) {
    return onlyMasks ? Mask{grades}
                     : lanes_.compare(Relation::AboveEqual, {grades, lanes_.integer(kLeastFault)});
  };
  const Block search = builder.addBlock("lane_fault", true);
  const Block onward = builder.addBlock("lanes_counted");
  const Cut result{builder.addParameter(onward, Type::I32), builder.addParameter(onward, Type::I32)};
  const Value hasFault = lanes_.any(faulty(lanes_.joinParts(Op::UnsignedMax, all)));
  branchWith(builder, hasFault, {search, {}}, {onward, {count, builder.integer(0)}});

  // A lane's key is twice its number, and one more if it was only slow. The least key of a fault tells both.
  lanes_.continueIn(search);
  const Mask slow = lanes_.compare(Relation::Equal, {all, lanes_.integer(kLeastFault)});
  const Pack keys =
      lanes_.binary(Op::Sub, {lanes_.shift(Op::ShiftLeft, lanes_.laneNumbers(), 1), lanes_.plain(slow)});
  Pack least =
      lanes_.select({faulty(all), keys, lanes_.splat(lanes_.scalar(Op::Add, Type::I32, count, count))});
  least = lanes_.joinParts(Op::UnsignedMin, least);
  if (lanes_.layout.paired)
    least = lanes_.binary(Op::UnsignedMin, {least, lanes_.unary(Op::CopyOddLanes, least)});
  const Value key = lanes_.scalar(Op::FirstLane, Type::I32, lanes_.joinLanes(Op::UnsignedMin, least)[0]);
  const Value lane = builder.binary(Op::ShiftRight, key, 1);
  const Value shortened = builder.select(builder.compare(Relation::Below, lane, count), lane, count);
  builder.jump(onward, std::array{shortened, builder.binary(Op::And, key, 1)});
  lanes_.continueIn(onward);
  return result;
}

}  // namespace whilec::opt
