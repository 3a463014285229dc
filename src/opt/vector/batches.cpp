#include "opt/vector/batches.h"

#include "opt/vector/replay.h"
#include "opt/vector/run_ahead.h"
#include "opt/vector/whole_lanes.h"

namespace whilec::opt {
namespace {

class BatchWriter {
 public:
  BatchWriter(Builder& builder, const Plan& plan, const Estimate& width, const Progress& from)
      : builder_(builder),
        function_(builder.function()),
        plan_(plan),
        prices_(width.prices),
        from_(from),
        lanes_(builder, width.layout),
        faults_(lanes_),
        translator_(plan, lanes_, faults_),
        scratch_(lanes_),
        width_(builder.integer(width.layout.lanes())) {
    for (size_t i = 0; i < plan.carried.size(); ++i) items_.push_back({plan.carried[i], from.state[i]});
  }

  Progress run(Value rounds, std::set<Hazard>& hazards) {
    const uint32_t offset = function_[plan_.nest.latchOf(plan_.nest.loop)].exitOffset;
    const Block batch = builder_.addBlock("batch");
    const Block again = builder_.addBlock("next_batch");
    const Block last = builder_.addBlock("last_batch");
    std::vector<Value> entering{from_.remaining, builder_.integer(0), from_.balance.fuel,
                                from_.balance.profit};
    remaining_ = builder_.addParameter(batch, Type::I64);
    repeats_ = builder_.addParameter(batch, Type::I32);
    const Balance balance{builder_.addParameter(batch, Type::I64), builder_.addParameter(batch, Type::I64)};
    for (const Value leaf : plan_.wholeLeaves) {
      if (plan_.nest.isInvariant(leaf)) requireWhole(leaf);
    }
    for (CarriedInBatch& item : items_) {
      entering.push_back(firstOf(item));
      item.current = builder_.addParameter(batch, function_[entering.back()].type);
    }

    lanes_.openLevel(batch);
    const Value wideWidth = builder_.word(lanes_.layout.lanes());
    const Value isShort = builder_.compare(Relation::Below, remaining_, wideWidth);
    const Value count = builder_.select(isShort, builder_.unary(Op::Truncate, Type::I32, remaining_), width_);
    translator_.memory.beginBatch(
        builder_.unary(Op::Truncate, Type::I32, builder_.binary(Op::Sub, rounds, remaining_)));
    for (const CarriedInBatch& item : items_) bindLanes(item);
    if (!plan_.ahead.empty()) runRecurrences();
    const Linearised vectors =
        linearise(translator_, count, builder_.unary(Op::Truncate, Type::I32, balance.fuel));
    builder_.at(offset);
    const Faults::Cut cut = faults_.cut(vectors.count);
    Value finished = replaySerialPart(vectors, cut.count);
    hazards.insert(faults_.hazards().begin(), faults_.hazards().end());
    if (finished != cut.count) hazards.insert(Hazard::SerialExit);
    builder_.branch(finished == count ? builder_.compare(Relation::AboveEqual, remaining_, wideWidth)
                                      : builder_.compare(Relation::Equal, finished, width_),
                    again, last);

    lanes_.continueIn(again);
    translator_.memory.flush(lanes_.all());
    FuelAccount account(lanes_, prices_, balance, vectors);
    const Balance carried = plan_.runsInnerLoops() ? account.afterWholeBatch() : balance;
    std::vector<Value> next{builder_.binary(Op::Sub, remaining_, wideWidth), repeats_, carried.fuel,
                            carried.profit};
    for (const CarriedInBatch& item : items_) next.push_back(afterBatch(item));
    builder_.jump(batch, next);

    lanes_.continueIn(last);
    if (finished == count) finished = builder_.unary(Op::Truncate, Type::I32, remaining_);
    translator_.memory.flush(lanesBefore(finished));
    Progress to{
        {},
        builder_.binary(Op::Sub, remaining_, builder_.unary(Op::ZeroExtend, Type::I64, finished)),
        plan_.runsInnerLoops() ? account.afterLastBatch(finished, isNextSlow(cut, finished)) : balance};
    for (const CarriedInBatch& item : items_) to.state.push_back(handBack(item, finished, to.remaining));
    builder_.emit({.op = Op::LeaveVectors});
    lanes_.closeLevel();
    builder_.jump(batch, entering);
    builder_.enter(last);
    return to;
  }

 private:
  struct CarriedInBatch {
    const Carried& carried;
    Value start;
    // At the start of a batch. For an Induction it is the first part of the lanes, and for a Reduction a
    // vector of partial results.
    Value current{};
    Value next{};        // a Recurrence or Serial value after the batch
    int32_t buffer = 0;  // a Recurrence in each round
  };

  Type typeOf(const CarriedInBatch& item) const { return function_[item.start].type; }
  Op laneOpOf(const CarriedInBatch& item) const {
    return typeOf(item) == Type::I32 ? item.carried.op : Op::RealAdd;
  }
  // The lanes of a counter of doubles also show that it is exact.
  bool needsLanes(const CarriedInBatch& item) const {
    return plan_.parallel.contains(item.carried.parameter) || typeOf(item) == Type::F64;
  }
  Pack identityFor(const CarriedInBatch& item) {
    const Type type = typeOf(item) == Type::I32 ? lanes_.integers : lanes_.reals;
    return Lanes::filled(function_.constant(type, *identityOf(laneOpOf(item))));
  }

  Mask lanesBefore(Value lane) {
    return lanes_.compare(Relation::Greater, {lanes_.splat(lane), lanes_.laneNumbers()});
  }

  Value isNextSlow(const Faults::Cut& cut, Value finished) {
    if (plan_.mayLeaveBeforeInnerLoop) return builder_.integer(0);
    return builder_.binary(Op::And, cut.wasSlow, builder_.compare(Relation::Equal, finished, cut.count));
  }

  // The bits are compared, so -0 does not pass.
  void requireWhole(Value real) {
    const Pack given = lanes_.splat(real);
    Pack whole = lanes_.unary(Op::RealTruncate, given);
    if (function_.ignoresSignOfZero)
      return faults_.mark(Hazard::Size, !lanes_.compare(Relation::Equal, {whole, given}));
    whole = lanes_.as(lanes_.integers, lanes_.binary(Op::RealAdd, {whole, lanes_.real(0)}));
    faults_.mark(Hazard::Size,
                 lanes_.compare(Relation::NotEqual, {whole, lanes_.as(lanes_.integers, given)}));
  }

  Value firstOf(const CarriedInBatch& item) {
    const Role role = item.carried.role;
    if (role == Role::Induction && !needsLanes(item)) return item.start;
    const bool countsInDoubles =
        typeOf(item) != Type::I32 && (role == Role::Induction || role == Role::Reduction);
    const auto limit = [&](Value value, int bits) {
      const Mask everyLane = lanes_.all();
      faults_.limit(translator_.spread(value), bits, everyLane);
    };
    if (countsInDoubles) limit(item.start, kWholeBits - 1);
    if (typeOf(item) == Type::F64 && (countsInDoubles || plan_.wholeLeaves.contains(item.carried.parameter)))
      requireWhole(item.start);
    if (role == Role::Reduction) return identityFor(item)[0];
    if (role != Role::Induction) return item.start;

    if (countsInDoubles && !isSmallWhole(function_[item.carried.step])) {
      limit(item.carried.step, kPartialSumBits);
      if (typeOf(item) == Type::F64) requireWhole(item.carried.step);
    }
    Pack numbers = Lanes::filled(lanes_.laneNumbers()[0]);
    if (countsInDoubles) numbers = realsOfEvenLanes(lanes_, numbers, false);
    const Pack offsets = lanes_.binary(countsInDoubles ? Op::RealMul : Op::Mul, {numbers, stepsOf(item, 1)});
    return lanes_.binary(laneOpOf(item), {translator_.spread(item.start), offsets})[0];
  }

  Pack stepsOf(const CarriedInBatch& item, int count) {
    const Instruction step = function_[item.carried.step];
    if (step.type == Type::I32 && step.op == Op::Constant) return lanes_.integer(step.integer() * count);
    if (step.type == Type::I32)
      return lanes_.splat(lanes_.scalar(Op::Mul, Type::I32, item.carried.step, builder_.integer(count)));
    const int times = item.carried.op == Op::Sub || item.carried.op == Op::RealSub ? -count : count;
    const Pack one = translator_.spread(item.carried.step);
    if (step.op == Op::Constant) return lanes_.real(function_[one[0]].real() * times);
    return lanes_.binary(Op::RealMul, {one, lanes_.real(times)});
  }

  // An induction variable in the round at which so many remain.
  Value inductionAt(const CarriedInBatch& item, Value remaining) {
    const Value done = builder_.binary(Op::Sub, from_.remaining, remaining);
    const Op op = item.carried.op;
    if (typeOf(item) != Type::F64)
      return builder_.binary(
          op, item.start,
          builder_.binary(Op::Mul, builder_.resize(Op::Truncate, typeOf(item), done), item.carried.step));
    const Value distance =
        builder_.binary(Op::RealMul, builder_.unary(Op::IntegerToReal, Type::F64, done), item.carried.step);
    const Value hasMoved = builder_.compare(Relation::NotEqual, done, builder_.word(0));
    return builder_.select(hasMoved, builder_.binary(op, item.start, distance), item.start);
  }

  void bindLanes(const CarriedInBatch& item) {
    const Value parameter = item.carried.parameter;
    if (item.carried.role == Role::Steady) translator_.bind(parameter, item.start);
    if (item.carried.role == Role::Reduction) {
      translator_.bind(parameter, identityFor(item));
      if (typeOf(item) != Type::I32)
        faults_.limit(Lanes::filled(item.current), kPartialSumBits, lanes_.all());
    }
    if (item.carried.role != Role::Induction || !needsLanes(item)) return;
    const Pack first = Lanes::filled(item.current);
    translator_.bind(parameter, lanes_.eachPart({}, [&](int part) {
      return part == 0 ? item.current
                       : lanes_.binary(laneOpOf(item),
                                       {first, stepsOf(item, part * lanes_.layout.lanesInPart())})[0];
    }));
    if (typeOf(item) != Type::I32) faults_.limit(first, kWholeBits, lanes_.all());
  }

  void runRecurrences() {
    std::vector<Moving> moving;
    for (const CarriedInBatch& item : items_) {
      const Role role = item.carried.role;
      if (!plan_.ahead.contains(item.carried.parameter) || role == Role::Steady) continue;
      moving.push_back(
          {&item.carried, role == Role::Induction ? inductionAt(item, remaining_) : item.current});
    }
    repeats_ = runAhead(translator_, scratch_, moving, repeats_);
    for (const Moving& one : moving) {
      CarriedInBatch& item = items_[one.carried - plan_.carried.data()];
      item.next = one.value;
      item.buffer = one.buffer;
    }
  }

  Value replaySerialPart(const Linearised& vectors, Value count) {
    if (!plan_.replays()) return count;
    Replayed before{count, {}};
    for (const CarriedInBatch& item : items_) {
      if (item.carried.role == Role::Serial) before.state[item.carried.parameter] = item.current;
    }
    const Replayed after = replay(translator_, scratch_, vectors, before);
    for (CarriedInBatch& item : items_) {
      if (item.carried.role == Role::Serial) item.next = after.state.at(item.carried.parameter);
    }
    return after.count;
  }

  Pack accumulate(const CarriedInBatch& item, const Pack& terms) {
    return lanes_.binary(laneOpOf(item),
                         {Lanes::filled(item.current), lanes_.joinParts(laneOpOf(item), terms)});
  }

  Value afterBatch(const CarriedInBatch& item) {
    switch (item.carried.role) {
      case Role::Induction:
        if (!needsLanes(item)) return item.current;
        return lanes_.binary(laneOpOf(item),
                             {Lanes::filled(item.current), stepsOf(item, lanes_.layout.lanes())})[0];
      case Role::Reduction: return accumulate(item, translator_.pack(item.carried.next))[0];
      case Role::Steady: return item.current;
      default: return item.next;
    }
  }

  // The value after the first `finished` rounds of the batch.
  Value handBack(const CarriedInBatch& item, Value finished, Value remaining) {
    switch (item.carried.role) {
      case Role::Induction: return inductionAt(item, remaining);
      case Role::Recurrence:
        return Scratch::load(builder_, typeOf(item), item.buffer, scratch_.offsetOf(builder_, finished));
      case Role::Steady: return item.start;
      case Role::Serial: return item.next;
      case Role::Reduction: break;
    }
    const Mask counts = lanesBefore(finished);
    const Pack terms = lanes_.select({counts, translator_.pack(item.carried.next), identityFor(item)});
    const Pack total = lanes_.joinLanes(laneOpOf(item), accumulate(item, terms));
    if (typeOf(item) == Type::I32 && isComputation(item.carried.op))
      return builder_.binary(item.carried.op, item.start, builder_.unary(Op::FirstLane, Type::I32, total[0]));
    if (typeOf(item) == Type::I32)  // only vectors have minima and maxima
      return builder_.unary(Op::FirstLane, Type::I32,
                            lanes_.binary(item.carried.op, {total, lanes_.splat(item.start)})[0]);
    const Value sum = builder_.unary(Op::FirstLane, Type::F64, total[0]);
    return builder_.binary(
        item.carried.op, item.start,
        typeOf(item) == Type::I64 ? builder_.unary(Op::RealToInteger, Type::I64, sum) : sum);
  }

  Builder& builder_;
  Function& function_;
  const Plan& plan_;
  const Prices& prices_;
  const Progress& from_;
  Lanes lanes_;
  Faults faults_;
  Translator translator_;
  Scratch scratch_;
  Value width_;
  Value remaining_;
  Value repeats_;  // the recurrences go through the same values as in the batch before
  std::vector<CarriedInBatch> items_;
};

}  // namespace

Progress writeBatches(Builder& builder, const Plan& plan, const Estimate& width, const Progress& from,
                      Value rounds, std::set<Hazard>& hazards) {
  return BatchWriter(builder, plan, width, from).run(rounds, hazards);
}

}  // namespace whilec::opt
