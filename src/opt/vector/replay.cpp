#include "opt/vector/replay.h"

#include <algorithm>

namespace whilec::opt {
namespace {

// A round that leaves the loop is run again by the scalar loop, so it must have had no effect. Where it
// might have, a dry run without effects finds that round first, and the real one stops before it.
enum class ReplayKind : uint8_t { Only, DryRun, AfterDryRun };

class Replayer {
 public:
  Replayer(Translator& translator, Scratch& scratch, const Linearised& vectors)
      : translator_(translator),
        plan_(translator.plan),
        nest_(plan_.nest),
        function_(translator.lanes.function),
        builder_(function_),
        scratch_(scratch),
        vectors_(vectors) {}

  Replayed run(Replayed state) {
    Lanes& lanes = translator_.lanes;
    const Block start = builder_.addBlock("replay_start");
    builder_.enter(start);
    builder_.at(function_[nest_.latchOf(nest_.loop)].exitOffset);
    if (plan_.needsDryRun) state.count = writeLoop(ReplayKind::DryRun, state).count;
    Replayed result = writeLoop(plan_.needsDryRun ? ReplayKind::AfterDryRun : ReplayKind::Only, state);
    if (!mayStopShort_) result.count = state.count;
    lanes.builder.jump(start);  // only now are all the stores written
    lanes.continueIn(builder_.block());
    return result;
  }

 private:
  Replayed writeLoop(ReplayKind run, const Replayed& from) {
    run_ = run;
    copies_.clear();
    blocks_.clear();
    end_ = scratch_.offsetOf(builder_, from.count);
    const Block head = blocks_[nest_.header()] =
        builder_.addBlock(run == ReplayKind::DryRun ? "dry_run" : "replay");
    const Block done = builder_.addBlock("replay_end");
    offset_ = builder_.addParameter(head, Type::I64);
    const Value reached = builder_.addParameter(done, Type::I64);
    Replayed result;
    std::vector<Value> entering{builder_.word(0)};
    stopShort_ = {done, {offset_}};
    for (const auto& [parameter, value] : from.state) {
      entering.push_back(value);
      stopShort_.arguments.push_back(copies_[parameter] = builder_.addParameter(head, function_[value].type));
      result.state[parameter] = builder_.addParameter(done, function_[value].type);
    }
    branchWith(builder_, from.count, {head, entering}, {done, entering});

    for (const Block block : nest_.blocks()) {
      if (blocks_.contains(block)) writeBlock(block);
    }
    builder_.enter(done);
    const int scale = std::countr_zero(static_cast<unsigned>(translator_.lanes.layout.laneBytes()));
    result.count = builder_.unary(Op::Truncate, Type::I32, builder_.binary(Op::ShiftRight, reached, scale));
    return result;
  }

  Value operand(Value value, Block user) {
    value = nest_.resolve(value);
    if (plan_.serial.contains(value)) return copies_.at(value);
    if (!plan_.varies(value, user)) return translator_.scalar(value);
    if (!buffers_.contains(value)) buffers_[value] = scratch_.storeAll(translator_.pack(value));
    const Type type = function_[value].type;
    const Value lane =
        Scratch::load(builder_, type == Type::I64 ? Type::F64 : type, buffers_[value], offset_);
    return type == Type::I64 ? builder_.unary(Op::RealToInteger, type, lane) : lane;
  }

  void writeBlock(Block block) {
    builder_.enter(blocks_[block]);
    for (const Value value : nest_.valuesOf(block)) {
      if (function_[value].op != Op::Parameter && plan_.serial.contains(value)) writeInstruction(value);
    }
    const BlockInfo info = function_[block];
    builder_.at(info.exitOffset);
    const std::optional<Arc> stray = nest_.strayArcOf(block);
    if (stray && !plan_.isCounted(*stray) && run_ != ReplayKind::AfterDryRun &&
        (plan_.isSerial(info.condition) || plan_.serialBlocks.contains(block)))
      stopShortIf(operand(info.condition, block), stray->slot == 0);

    const Loop inner = nest_.loopAfter(block);
    if (block == nest_.latchOf(nest_.loop)) return endRound();
    if (!plan_.isOpaque(block) && !plan_.serialBlocks.contains(block) && !mattersUpToJoin(block))
      return builder_.jump(copyOf(nest_.joinOf(block)));
    if (inner && !plan_.isOpaque(block) && !plan_.serialBlocks.contains(block)) return leaveAsLanesDid(inner);
    const std::vector<Arc> arcs = nest_.arcsFrom(block);
    const Destination first = follow(arcs.front());
    if (arcs.size() == 1) return builder_.jump(first.block, first.arguments);
    const Destination second = follow(arcs.back());
    branchWith(builder_, operand(info.condition, block), first, second);
  }

  void writeInstruction(Value value) {
    Instruction copy = function_[value];
    builder_.at(copy.offset);
    if (run_ == ReplayKind::DryRun && copy.op == Op::Check)
      return stopShortIf(operand(copy.args[0], copy.block), false);
    if (run_ == ReplayKind::DryRun && hasEffect(copy)) return;
    const auto originals = function_.operands(value);
    std::vector<Value> operands(originals.begin(), originals.end());
    for (Value& one : operands) one = operand(one, copy.block);
    if (copy.op == Op::Call) {
      copy.args[0] = Value(function_.addList(operands).start);
    } else {
      std::ranges::copy(operands, copy.args.begin());
    }
    copies_[value] = builder_.emit(copy);
  }

  void stopShortIf(Value condition, bool when) {
    mayStopShort_ = true;
    const Destination onward{builder_.addBlock("replay_on"), {}};
    branchWith(builder_, condition, when ? stopShort_ : onward, when ? onward : stopShort_);
    builder_.enter(onward.block);
  }

  void endRound() {
    std::vector<Value> next{builder_.binary(Op::Add, offset_, translator_.lanes.layout.laneBytes())};
    for (const Value parameter : serialParameters(nest_.header()))
      next.push_back(operand(nest_.argumentOf(nest_.backArcOf(nest_.loop), parameter), nest_.header()));
    branchWith(builder_, builder_.compare(Relation::Below, next.front(), end_),
               {blocks_[nest_.header()], next}, {stopShort_.block, next});
  }

  // In the order of their numbers, as in Replayed::state.
  std::vector<Value> serialParameters(Block block) const {
    std::vector<Value> parameters;
    for (const Value value : plan_.serial) {
      if (function_[value].op == Op::Parameter && function_[value].block == block)
        parameters.push_back(value);
    }
    return parameters;
  }

  // Whether the replay has anything to do that depends on the way from a block to where its paths join.
  bool mattersUpToJoin(Block block) const {
    const Block join = nest_.joinOf(block);
    std::set<Block> between{block};
    for (const Block step : between) {
      for (const Arc arc : nest_.arcsOnward(step)) {
        if (nest_.targetOf(arc) != join) between.insert(nest_.targetOf(arc));
      }
    }
    between.erase(block);
    const auto matters = [&](Block step) {
      const auto isSerial = [&](Value value) { return plan_.serial.contains(value); };
      return std::ranges::any_of(nest_.valuesOf(step), isSerial) || plan_.isOpaque(step) ||
             (function_[step].exit == Exit::Branch && plan_.isSerial(function_[step].condition));
    };
    return !serialParameters(join).empty() || std::ranges::any_of(between, matters);
  }

  Block copyOf(Block block) {
    if (!blocks_.contains(block)) {
      blocks_[block] = builder_.addBlock(function_[block].purpose);
      for (const Value parameter : serialParameters(block))
        copies_[parameter] =
            builder_.addParameter(blocks_[block], function_[parameter].type, function_[parameter].variable);
    }
    return blocks_[block];
  }

  Destination follow(Arc arc) {
    const Block block = nest_.targetOf(arc);
    Destination target{copyOf(block), {}};
    for (const Value parameter : serialParameters(block))
      target.arguments.push_back(operand(nest_.argumentOf(arc, parameter), block));
    return target;
  }

  void leaveAsLanesDid(Loop inner) {
    const std::vector<Arc> exits = nest_.exitsOf(inner);
    for (const Arc exit : std::span(exits).first(exits.size() - 1)) {
      const uint32_t key = keyOf(exit);
      if (!exitBuffers_.contains(key))
        exitBuffers_[key] = scratch_.storeAll(translator_.lanes.plain(vectors_.arcs.at(key)));
      const Destination taken = follow(exit);
      const Block onward = builder_.addBlock("replay_on");
      branchWith(builder_, Scratch::load(builder_, Type::I32, exitBuffers_[key], offset_), taken,
                 {onward, {}});
      builder_.enter(onward);
    }
    const Destination last = follow(exits.back());
    builder_.jump(last.block, last.arguments);
  }

  Translator& translator_;
  const Plan& plan_;
  const Nest& nest_;
  Function& function_;
  Builder builder_;  // the lanes' own builder stays where the stores go
  Scratch& scratch_;
  const Linearised& vectors_;
  std::map<Value, int32_t> buffers_;
  std::map<uint32_t, int32_t> exitBuffers_;
  bool mayStopShort_ = false;

  ReplayKind run_ = ReplayKind::Only;
  Value offset_;  // of the present round in each buffer
  Value end_;
  Destination stopShort_;
  std::map<Value, Value> copies_;
  std::map<Block, Block> blocks_;
};

}  // namespace

Replayed replay(Translator& translator, Scratch& scratch, const Linearised& vectors, const Replayed& from) {
  return Replayer(translator, scratch, vectors).run(from);
}

}  // namespace whilec::opt
