#include "opt/vector/attach.h"

#include "opt/vector/batches.h"

namespace whilec::opt {
namespace {

constexpr int64_t kForEver = INT64_MAX;
constexpr int64_t kLongestPause = 1 << 24;
constexpr int64_t kMostFuel = 1 << 28;

// What the scalar and vector loops hand to each other.
struct Baton {
  std::vector<Value> state;
  Value remaining;
  Value pause;    // the scalar rounds to run before the vectors try again
  Value backOff;  // the pause that the vectors last asked for
  Value fuel;

  Target to(Block block) const {
    Target target{block, state};
    target.arguments.insert(target.arguments.end(), {remaining, pause, backOff, fuel});
    return target;
  }
};

class Attacher {
 public:
  Attacher(Function& function, const Vectorisation& chosen)
      : function_(function), builder_(function), chosen_(chosen), plan_(chosen.plan), nest_(plan_.nest) {}

  void run(Value vectorBits) {
    builder_.at(function_[nest_.latchOf(nest_.loop)].exitOffset);
    const Block choice = builder_.addBlock("vectors_or_not");
    const Block resume = builder_.addBlock("without_vectors");
    builder_.enter(nest_.entryOf(nest_.loop).from);
    const Baton first = firstBaton(vectorBits);
    jump(first.to(choice));

    const Baton given = receive(choice, first);
    Block next = builder_.addBlock("with_vectors");
    branchWith(builder_, builder_.compare(Relation::Equal, given.pause, builder_.word(0)), {next, {}},
               given.to(resume));
    bool mayStopEarly = false;
    for (const Estimate& width : chosen_.widths) {
      builder_.enter(next);
      if (&width != &chosen_.widths.back()) {
        const Block wide = builder_.addBlock("wide_vectors");
        next = builder_.addBlock("narrow_vectors");
        builder_.branch(
            builder_.compare(Relation::AboveEqual, vectorBits, builder_.integer(width.layout.bits)), wide,
            next);
        builder_.enter(wide);
      }
      const Progress reached = writeBatches(builder_, plan_, width.layout, {given.state, given.remaining},
                                            given.fuel, mayStopEarly);
      jump(afterVectors(given, reached, width.breakEven).to(resume));
    }

    const Baton resumed = receive(resume, first);
    std::vector<Value> arguments = resumed.state;
    if (mayStopEarly) arguments.push_back(resumed.pause);
    builder_.jump(nest_.header(), arguments);
    if (mayStopEarly) returnAfterPause(resumed, choice);
  }

 private:
  void jump(const Target& target) { builder_.jump(target.block, target.arguments); }

  std::vector<Value> argumentsOf(Arc arc) const {
    return valuesOf(function_, edgeOf(function_, arc).arguments);
  }

  Baton receive(Block block, Baton baton) {
    builder_.enter(block);
    baton.state =
        addParametersLike(builder_, block, valuesOf(function_, function_[nest_.header()].parameters));
    for (Value* slot : {&baton.remaining, &baton.pause, &baton.backOff, &baton.fuel})
      *slot = builder_.addParameter(block, function_[*slot].type);
    return baton;
  }

  // A loop that may end at any time first shows, in scalar rounds, that it is not one of the short ones.
  Baton firstBaton(Value vectorBits) {
    const int64_t breakEven = chosen_.widths.front().breakEven;
    Value usable = builder_.compare(Relation::AboveEqual, vectorBits,
                                    builder_.integer(chosen_.widths.back().layout.bits));
    if (chosen_.rounds)
      usable = builder_.binary(Op::And, usable,
                               builder_.compare(Relation::Above, chosen_.rounds, builder_.word(breakEven)));
    const Value forEver = builder_.word(kForEver);
    const Value pause = builder_.select(usable, builder_.word(plan_.stopsEarly ? breakEven : 0), forEver);
    // The lanes after a fault run for nothing, perhaps for ever. An exit that is not foreseen is the usual
    // cause.
    const int fuel = plan_.stopsEarly && plan_.endsUnforeseen ? 1 << 10 : 1 << 13;
    return {argumentsOf(nest_.entryOf(nest_.loop)), chosen_.rounds ? chosen_.rounds : forEver, pause,
            builder_.word(1), builder_.integer(fuel)};
  }

  // The scalar loop is about to run the round that was too slow, which pays for more fuel next time.
  Baton afterVectors(const Baton& given, const Progress& reached, int64_t breakEven) {
    const Value done = builder_.binary(Op::Sub, given.remaining, reached.remaining);
    const Value paid = builder_.compare(Relation::Greater, done, builder_.word(2 * breakEven));
    const Value longer = doubledUpTo(given.backOff, 1, kLongestPause);
    const Value shorter = builder_.binary(Op::ShiftRight, builder_.binary(Op::Add, given.backOff, 1), 1);
    const Value pause = builder_.select(paid, shorter, longer);
    return {reached.state, reached.remaining, pause, pause,
            builder_.select(reached.wasSlow, doubledUpTo(given.fuel, 2, kMostFuel), given.fuel)};
  }

  Value doubledUpTo(Value value, int times, int64_t most) {
    const Value grown = builder_.binary(Op::ShiftLeft, value, times);
    return builder_.select(
        builder_.compare(Relation::Less, value, function_.constant(function_[value].type, most)), grown,
        value);
  }

  void returnAfterPause(Baton resumed, Block choice) {
    // A count may be too low, and then the scalar loop goes on past it.
    const Value hasMore = builder_.compare(Relation::Above, resumed.remaining, resumed.pause);
    const Value rest = builder_.binary(Op::Sub, resumed.remaining, resumed.pause);
    resumed.remaining = builder_.select(hasMore, rest, builder_.word(0));
    const Arc back = nest_.backArcOf(nest_.loop);
    const Block countdown = builder_.addBlock("pause");
    resumed.state = argumentsOf(back);
    resumed.pause = builder_.word(0);
    edgeOf(function_, back) = {countdown};

    builder_.enter(countdown);
    Target again{nest_.header(), resumed.state};
    again.arguments.push_back(builder_.binary(Op::Sub, builder_.addParameter(nest_.header(), Type::I64), 1));
    branchWith(builder_, builder_.compare(Relation::NotEqual, again.arguments.back(), resumed.pause), again,
               resumed.to(choice));
  }

  Function& function_;
  Builder builder_;
  const Vectorisation& chosen_;
  const Plan& plan_;
  const Nest& nest_;
};

}  // namespace

void attachVectors(Function& function, const Vectorisation& chosen, Value vectorBits) {
  Attacher(function, chosen).run(vectorBits);
}

}  // namespace whilec::opt
