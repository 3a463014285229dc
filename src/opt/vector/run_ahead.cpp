#include "opt/vector/run_ahead.h"

#include "opt/vector/whole_lanes.h"

namespace whilec::opt {
namespace {

class Runner {
 public:
  Runner(Translator& translator, Scratch& scratch)
      : translator_(translator),
        plan_(translator.plan),
        lanes_(translator.lanes),
        builder_(lanes_.builder),
        function_(lanes_.function),
        scratch_(scratch) {}

  Value run(std::span<Moving> moving, Value repeats) {
    const Block loop = builder_.addBlock("run_ahead");
    const Block ended = builder_.addBlock("ahead_end");
    const Block onward = builder_.addBlock("ahead_known");
    const Value offset = builder_.addParameter(loop, Type::I64);
    Destination enter{loop, {builder_.word(0)}};
    Destination skip{onward, {repeats}};
    for (const Moving& one : moving) {
      enter.arguments.push_back(one.value);
      skip.arguments.push_back(one.value);
      copies_[one.carried->parameter] = builder_.addParameter(loop, function_[one.value].type);
    }
    branchWith(builder_, repeats, skip, enter);

    lanes_.continueIn(loop);
    copyFormulas();
    std::vector<Value> next{builder_.binary(Op::Add, offset, lanes_.layout.laneBytes())};
    for (Moving& one : moving) next.push_back(step(one, offset));
    const Value end = builder_.word(int64_t{lanes_.layout.lanes()} * lanes_.layout.laneBytes());
    branchWith(builder_, builder_.compare(Relation::Below, next.front(), end), {loop, next}, {ended, {}});

    lanes_.continueIn(ended);
    next.front() = builder_.integer(1);
    for (size_t i = 0; i < moving.size(); ++i) {
      const Value same = isSame(moving[i].value, next[i + 1]);
      next.front() = builder_.binary(Op::And, same, next.front());
    }
    builder_.jump(onward, next);

    lanes_.continueIn(onward);
    repeats = builder_.addParameter(onward, Type::I32);
    for (Moving& one : moving) one.value = builder_.addParameter(onward, function_[one.value].type);
    for (const auto& [value, buffer] : buffers_) load(value, buffer);
    return repeats;
  }

 private:
  Value copyOf(Value value) {
    const auto found = copies_.find(plan_.nest.resolve(value));
    return found == copies_.end() ? translator_.scalar(value) : found->second;
  }

  void copyFormulas() {
    for (const Block block : plan_.nest.blocks()) {
      for (const Value value : function_.body(block)) {
        if (!plan_.ahead.contains(value)) continue;
        Instruction copy = function_[value];
        for (size_t i = 0; i < describe(copy.op).operands; ++i) copy.args[i] = copyOf(copy.args[i]);
        if (isDivision(copy.op)) copy.args[1] = lanes_.safeDivisor(copy.args[1]);
        copies_[value] = builder_.emit(copy);
      }
    }
  }

  // Stores the round's values, and gives the next round's.
  Value step(Moving& one, Value offset) {
    const Carried& carried = *one.carried;
    const Value now = copies_[carried.parameter];
    if (carried.role == Role::Induction) return builder_.binary(carried.op, now, carried.step);
    one.buffer = scratch_.allocate();
    Scratch::store(builder_, one.buffer, offset, now);
    for (const Value value : {carried.parameter, carried.next}) {
      const bool isAnothers = value == carried.next && function_[value].op == Op::Parameter;
      if (!plan_.parallel.contains(value) || buffers_.contains(value) || isAnothers) continue;
      const Value lane = function_[value].type == Type::I64
                             ? builder_.unary(Op::IntegerToReal, Type::F64, copies_[value])
                             : copies_[value];
      buffers_[value] = lane == now ? one.buffer : scratch_.allocate();
      if (lane != now) Scratch::store(builder_, buffers_[value], offset, lane);
    }
    return copyOf(carried.next);
  }

  // Zeros of different signs are equal, but not the same.
  Value isSame(Value before, Value after) {
    const Value equal = builder_.compare(Relation::Equal, before, after);
    if (function_[before].type != Type::F64 || function_.ignoresSignOfZero) return equal;
    return builder_.binary(Op::And, equal, builder_.compare(Relation::NotEqual, before, builder_.real(0)));
  }

  void load(Value value, int32_t buffer) {
    const Type type = function_[value].type;
    Pack pack = scratch_.loadAll(type == Type::I32 ? lanes_.integers : lanes_.reals, buffer);
    if (type == Type::I32 && lanes_.layout.paired) pack = lanes_.unary(Op::CopyEvenLanes, pack);
    if (type == Type::I64) translator_.faults.limit(pack, kWholeBits, lanes_.all());
    translator_.bind(value, pack);
  }

  Translator& translator_;
  const Plan& plan_;
  Lanes& lanes_;
  Builder& builder_;
  Function& function_;
  Scratch& scratch_;
  std::map<Value, Value> copies_;
  std::map<Value, int32_t> buffers_;  // of the values that the lanes need
};

}  // namespace

Value runAhead(Translator& translator, Scratch& scratch, std::span<Moving> moving, Value repeats) {
  return Runner(translator, scratch).run(moving, repeats);
}

}  // namespace whilec::opt
