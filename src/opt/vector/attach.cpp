#include "opt/vector/attach.h"

#include "opt/vector/batches.h"
#include "opt/vector/verify_buffers.h"

namespace whilec::opt {
namespace {

constexpr int64_t kForEver = INT64_MAX;
constexpr int64_t kLongestPause = (1 << 24) - 1;

// What the scalar and vector loops hand to each other.
struct Baton {
  std::vector<Value> state;
  Value remaining;
  Value pause;  // the scalar rounds to run before the vectors try again

  Destination to(Block block) const {
    Destination target{block, state};
    target.arguments.insert(target.arguments.end(), {remaining, pause});
    return target;
  }
};

// How a loop's vectors have fared. It is seldom read, so it stays in memory, where it starts as zeros.
struct TrackRecord {
  explicit TrackRecord(Function& function)
      : backOff(function.variables.add({.name = {}, .kind = VariableKind::Word})),
        wait(function.variables.add({.name = {}, .kind = VariableKind::Word})),
        fuel(function.variables.add({.name = {}, .kind = VariableKind::Word})) {}

  Variable backOff;  // doubles when they do not pay, and halves when they do
  Variable wait;     // the rounds of their pause that are left for the loop's next entry
  Variable fuel;     // beyond kFirstFuel
};

class Attacher {
 public:
  Attacher(Unit& unit, const Vectorisation& chosen)
      : function_(unit.function),
        builder_(function_),
        chosen_(chosen),
        plan_(chosen.plan),
        nest_(plan_.nest),
        record_(function_),
        verifies_(unit.inspection.verify) {}

  std::set<Hazard> run(Value vectorBits) {
    builder_.at(function_[nest_.latchOf(nest_.loop)].exitOffset);
    const Block choice = builder_.addBlock("vectors_or_not");
    const Block resume = builder_.addBlock("without_vectors");
    const Baton given = receive(choice);
    Block next = builder_.addBlock("with_vectors");
    branchWith(builder_, builder_.compare(Relation::Equal, given.pause, builder_.word(0)), {next, {}},
               given.to(resume));
    for (const Estimate& width : chosen_.widths) {
      builder_.enter(next);
      if (&width != &chosen_.widths.back()) {
        const Block wide = builder_.addBlock("wide_vectors");
        next = builder_.addBlock("narrow_vectors");
        builder_.branch(
            builder_.compare(Relation::AboveEqual, vectorBits, builder_.integer(width.layout.unit.bits)),
            wide, next);
        builder_.enter(wide);
      }
      jump(runVectors(given, width).to(resume));
    }

    const Baton resumed = receive(resume);
    std::vector<Value> arguments = resumed.state;
    if (mayStopEarly()) arguments.push_back(resumed.pause);
    builder_.jump(nest_.header(), arguments);
    if (mayStopEarly()) returnAfterPause(resumed, choice);

    builder_.enter(nest_.entryOf(nest_.loop).from);
    jump(firstBaton(vectorBits).to(choice));
    return hazards_;
  }

 private:
  bool mayStopEarly() const { return !hazards_.empty(); }
  Value rounds() { return chosen_.rounds ? chosen_.rounds : builder_.word(kForEver); }
  void jump(const Destination& target) { builder_.jump(target.block, target.arguments); }
  Value larger(Value first, Value second) {
    return builder_.select(builder_.compare(Relation::Above, first, second), first, second);
  }
  // Not below zero.
  Value difference(Value first, Value second) {
    return builder_.binary(Op::Sub, larger(first, second), second);
  }

  std::vector<Value> argumentsOf(Arc arc) const {
    return valuesOf(function_, edgeOf(function_, arc).arguments);
  }

  Baton receive(Block block) {
    builder_.enter(block);
    return {addParametersLike(builder_, block, valuesOf(function_, function_[nest_.header()].parameters)),
            builder_.addParameter(block, Type::I64), builder_.addParameter(block, Type::I64)};
  }

  // A loop that may end at any time first shows, in scalar rounds, that it is not one of the short ones.
  Baton firstBaton(Value vectorBits) {
    const std::vector<Value> state = argumentsOf(nest_.entryOf(nest_.loop));
    const Value breakEven = builder_.word(chosen_.widths.front().breakEven);
    Value usable = builder_.compare(Relation::AboveEqual, vectorBits,
                                    builder_.integer(chosen_.widths.back().layout.unit.bits));
    if (chosen_.rounds)
      usable = builder_.binary(Op::And, usable, builder_.compare(Relation::Above, chosen_.rounds, breakEven));
    Value pause = plan_.stopsEarly ? breakEven : builder_.word(0);
    if (mayStopEarly())
      pause = waitOn(pause, chosen_.rounds && !plan_.stopsEarly ? chosen_.rounds : breakEven);
    const Value forEver = builder_.word(kForEver);
    return {state, rounds(), builder_.select(usable, pause, forEver)};
  }

  // An entry takes `rounds` off a wait, and begins with the whole pause. The rest of the wait would let the
  // vectors start just before the loop's end, where they cannot pay.
  Value waitOn(Value pause, Value rounds) {
    const Block waiting = builder_.addBlock("still_waiting");
    const Block onward = builder_.addBlock("pause_known");
    const Value wait = builder_.get(record_.wait);
    branchWith(builder_, builder_.compare(Relation::Equal, wait, builder_.word(0)), {onward, {pause}},
               {waiting, {}});
    builder_.enter(waiting);
    builder_.set(record_.wait, difference(wait, rounds));
    builder_.jump(onward, larger(builder_.get(record_.backOff), pause));
    builder_.enter(onward);
    return builder_.addParameter(onward, Type::I64);
  }

  Baton runVectors(const Baton& given, const Estimate& width) {
    const Value none = builder_.word(0);
    const Value fuel = builder_.binary(Op::Add, builder_.get(record_.fuel), kFirstFuel);
    const Block start(function_.blocks.size());
    const Progress reached = writeBatches(builder_, plan_, width,
                                          {given.state, given.remaining, {fuel, none}}, rounds(), hazards_);
    if (verifies_) verifyBuffers(function_, start, width.layout.lanes());
    if (!mayStopEarly()) return {reached.state, reached.remaining, none};

    const Value paid = havePaid(given, reached, width);
    const Value backOff = builder_.get(record_.backOff);
    const Value doubled = builder_.binary(Op::Add, builder_.binary(Op::Add, backOff, backOff), 1);
    const Value longer = builder_.binary(Op::And, doubled, kLongestPause);
    builder_.set(record_.backOff, builder_.select(paid, builder_.binary(Op::ShiftRight, backOff, 1), longer));
    const Value wait = builder_.select(paid, none, longer);
    builder_.set(record_.wait, wait);
    if (plan_.runsInnerLoops()) {
      builder_.set(
          record_.fuel,
          builder_.binary(Op::Sub, fuelAfterPause(builder_, reached.balance.fuel, wait), kFirstFuel));
    }
    return {reached.state, reached.remaining, builder_.binary(Op::Add, wait, 1)};
  }

  // Without inner loops all batches cost the same, and only the last can be wasted.
  Value havePaid(const Baton& given, const Progress& reached, const Estimate& width) {
    const Value none = builder_.word(0);
    if (plan_.runsInnerLoops()) return builder_.compare(Relation::Greater, reached.balance.profit, none);
    const Value done = builder_.binary(Op::Sub, given.remaining, reached.remaining);
    const Value gotFar = builder_.compare(Relation::Above, done, builder_.word(2 * width.breakEven));
    return builder_.binary(Op::Or, gotFar, builder_.compare(Relation::Equal, reached.remaining, none));
  }

  void returnAfterPause(Baton resumed, Block choice) {
    // A count may be too low. The scalar loop then goes on past it, and the vectors must not.
    const Value none = builder_.word(0);
    const Value hasMore = builder_.compare(Relation::Above, resumed.remaining, resumed.pause);
    resumed.remaining = builder_.binary(Op::Sub, resumed.remaining, resumed.pause);
    resumed.pause = builder_.select(hasMore, none, builder_.word(kForEver));
    const Arc back = nest_.backArcOf(nest_.loop);
    const Block countdown = builder_.addBlock("pause");
    resumed.state = argumentsOf(back);
    edgeOf(function_, back) = {countdown};

    builder_.enter(countdown);
    Destination again{nest_.header(), resumed.state};
    again.arguments.push_back(builder_.binary(Op::Sub, builder_.addParameter(nest_.header(), Type::I64), 1));
    branchWith(builder_, builder_.compare(Relation::NotEqual, again.arguments.back(), none), again,
               resumed.to(choice));
  }

  Function& function_;
  Builder builder_;
  const Vectorisation& chosen_;
  const Plan& plan_;
  const Nest& nest_;
  TrackRecord record_;
  bool verifies_;
  std::set<Hazard> hazards_;
};

}  // namespace

std::set<Hazard> attachVectors(Unit& unit, const Vectorisation& chosen, Value vectorBits) {
  return Attacher(unit, chosen).run(vectorBits);
}

}  // namespace whilec::opt
