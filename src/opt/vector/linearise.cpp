#include "opt/vector/linearise.h"

#include <algorithm>

namespace whilec::opt {
namespace {

// Variables of the vector code, which become block parameters where paths join.
class LoopVariables {
 public:
  explicit LoopVariables(Lanes& lanes) : lanes_(lanes) {}

  void add(Value& scalar) { slots_.push_back(&scalar); }
  void add(Pack& pack) {
    for (int part = 0; part < lanes_.layout.parts; ++part) add(pack[part]);
    packs_.push_back(&pack);
  }
  std::vector<Value> values() const {
    std::vector<Value> values;
    values.reserve(slots_.size());
    for (const Value* slot : slots_) values.push_back(*slot);
    return values;
  }
  void receiveIn(Block block) {
    for (Value* slot : slots_) *slot = lanes_.builder.addParameter(block, lanes_.function[*slot].type);
    for (Pack* pack : packs_) std::fill(pack->begin() + lanes_.layout.parts, pack->end(), (*pack)[0]);
  }

 private:
  Lanes& lanes_;
  std::vector<Value*> slots_;
  std::vector<Pack*> packs_;
};

// A value as a scalar, if it is uniform, or else as a pack.
struct Held {
  Value scalar{};
  Pack pack{};
};

// The state of an inner loop while it is written.
struct InnerLoop {
  Loop loop;
  bool isDivergent = false;
  Block after{};
  LoopVariables leaving;
  std::map<Value, Held> parameters{};
  std::map<Value, Held> kept{};
  // Each lane's latest value of what is used after the loop. It is in `kept`, or else in the parameter
  // that the value goes on to, which then stays put once the lane has left.
  std::map<Value, Held*> results{};
  std::map<uint32_t, Pack> exits{};  // the lanes that have left by each, if there are several
};

class Lineariser {
 public:
  Lineariser(Translator& translator, Value fuel)
      : translator_(translator),
        plan_(translator.plan),
        nest_(plan_.nest),
        lanes_(translator.lanes),
        builder_(lanes_.builder),
        function_(lanes_.function),
        faults_(translator.faults),
        fuel_(fuel),
        innerRounds_(lanes_.integer(0)[0]) {}

  Linearised run(Value count) {
    Mask active = lanes_.all();
    if (!nest_.isFlat()) {  // lanes past the end would only keep the inner loops going
      count = testExitsFirst(count);
      active = lanes_.compare(Relation::Greater, {lanes_.splat(count), lanes_.laneNumbers()});
    }
    walk(nest_.loop, active, nullptr);
    return {count, arcs_, fuel_, innerRounds_};
  }

 private:
  Value testExitsFirst(Value count) {
    if (plan_.exitsTestedFirst.empty()) return count;
    std::set<Value> tests;
    for (const Arc arc : plan_.exitsTestedFirst) tests.insert(nest_.resolve(function_[arc.from].condition));
    nest_.close(tests);
    for (const Block block : nest_.blocks()) {
      for (const Value value : function_.body(block)) {
        if (tests.contains(value) && plan_.parallel.contains(value) && !translator_.knows(value))
          translator_.translate(value, lanes_.all());
      }
    }
    for (const Arc arc : plan_.exitsTestedFirst) faults_.mark(Hazard::Exit, takers(arc));
    return faults_.cut(count).count;
  }

  // The lanes that would take the arc, of those that reach it.
  Mask takers(Arc arc) {
    const Mask holds = translator_.mask(function_[arc.from].condition);
    return arc.slot == 0 ? holds : !holds;
  }

  void walk(Loop loop, const Mask& entering, InnerLoop* inner) {
    const Block header = nest_.flow->loops[loop].header;
    for (const Block block : nest_.blocks()) {
      if (nest_.flow->loopOf[block] != loop || plan_.serialBlocks.contains(block)) continue;
      const Mask active = block == header ? entering : maskOf(block);
      for (const Value value : nest_.valuesOf(block)) {
        if (plan_.parallel.contains(value) && !translator_.knows(value))
          function_[value].op == Op::Parameter ? join(value) : translator_.translate(value, active);
        if (inner != nullptr) keepResult(*inner, value, active);
      }
      for (const Bet& bet : plan_.bets) {
        if (function_[bet.select].block == block) settle(bet, active);
      }
      builder_.at(function_[block].exitOffset);
      const Block meeting = nest_.joinOf(block);
      if (meeting && nest_.flow->dominators.dominates(block, meeting)) reconverged_.emplace(meeting, active);
      leave(block, active, inner);
    }
  }

  Mask maskOf(Block block) {
    if (const auto found = reconverged_.find(block); found != reconverged_.end()) return found->second;
    Mask active = lanes_.none();
    for (const Arc arc : nest_.arcsInto(block)) {
      if (arcs_.contains(keyOf(arc))) active = lanes_.either({active, arcs_[keyOf(arc)]});
    }
    return bypassed_.contains(block) ? lanes_.either({active, bypassed_[block]}) : active;
  }

  void join(Value parameter) {
    std::optional<Pack> joined;
    for (const Arc arc : nest_.arcsInto(function_[parameter].block)) {
      const Pack argument = translator_.pack(nest_.argumentOf(arc, parameter));
      joined = joined ? lanes_.select({arcs_.at(keyOf(arc)), argument, *joined}) : argument;
    }
    translator_.bind(parameter, *joined);
  }

  void settle(const Bet& bet, const Mask& active) {
    const Mask holds = translator_.mask(bet.condition);
    Mask lost = lanes_.both({active, bet.when ? holds : !holds});
    if (nest_.isInvariant(bet.other) &&
        function_[bet.other].type == Type::I32) {  // a flag may be set already
      const Pack present = translator_.pack(bet.select);
      lost = lanes_.both({lost, lanes_.compare(Relation::NotEqual, {present, translator_.pack(bet.other)})});
    }
    faults_.mark(Hazard::Bet, lost);
  }

  void leave(Block block, const Mask& active, InnerLoop* inner) {
    const std::optional<Arc> stray = nest_.strayArcOf(block);
    if (stray && !plan_.isCounted(*stray) && !plan_.isSerial(function_[block].condition))
      faults_.mark(nest_.info().contains(nest_.targetOf(*stray)) ? Hazard::Bet : Hazard::Exit,
                   lanes_.both({active, takers(*stray)}));
    if (plan_.isOpaque(block)) return bypass(nest_.joinOf(block), active);
    if (const Loop next = nest_.loopAfter(block)) {
      writeLoop(next, active);
      for (const Value value : plan_.results.at(next)) {
        if (inner != nullptr) keepResult(*inner, value, active);
      }
    }
    const std::vector<Arc> arcs = nest_.arcsOnward(block);
    for (const Arc arc : arcs) {
      const bool leaves = inner != nullptr && !nest_.flow->loops[inner->loop].contains(nest_.targetOf(arc));
      if (leaves && !inner->isDivergent) {
        leaveTogether(arc, *inner);
        arcs_[keyOf({block, 1 - arc.slot})] = active;
        return;
      }
      if (arc.from == block)
        arcs_[keyOf(arc)] = arcs.size() == 1 ? active : lanes_.both({active, takers(arc)});
      if (leaves && inner->exits.contains(keyOf(arc))) {
        Pack& left = inner->exits[keyOf(arc)];
        left = lanes_.plain(lanes_.either({{left}, arcs_[keyOf(arc)]}));
      }
      if (plan_.serialBlocks.contains(nest_.targetOf(arc)) && inner == nullptr)
        bypass(nest_.targetOf(arc), arcs_[keyOf(arc)]);
    }
  }

  // The lanes skip the serial blocks from `block` on.
  void bypass(Block block, const Mask& active) {
    while (plan_.serialBlocks.contains(block)) block = nest_.joinOf(block);
    Mask& arrived = bypassed_.try_emplace(block, lanes_.none()).first->second;
    arrived = lanes_.either({arrived, active});
  }

  void leaveTogether(Arc exit, InnerLoop& inner) {
    const Block onward = builder_.addBlock("lanes_stay");
    const Destination out{inner.after, inner.leaving.values()};
    const Value condition = translator_.scalar(function_[exit.from].condition);
    exit.slot == 0 ? branchWith(builder_, condition, out, {onward, {}})
                   : branchWith(builder_, condition, {onward, {}}, out);
    lanes_.continueIn(onward);
  }

  Held hold(Value value, bool varies) {
    return varies ? Held{.pack = translator_.pack(value)} : Held{.scalar = translator_.scalar(value)};
  }
  void bind(Value value, const Held& held) {
    held.scalar ? translator_.bind(value, held.scalar) : translator_.bind(value, held.pack);
  }
  static void add(LoopVariables& slots, Held& held) {
    held.scalar ? slots.add(held.scalar) : slots.add(held.pack);
  }

  void keepResult(InnerLoop& inner, Value value, const Mask& active) {
    const auto found = inner.results.find(value);
    if (found == inner.results.end()) return;
    Held& result = *found->second;
    const Held latest = hold(value, !result.scalar);
    result = inner.isDivergent ? Held{.pack = lanes_.select({active, latest.pack, result.pack})} : latest;
  }

  // Finds a place for each result, and lists what goes round the loop and what comes out of it.
  void prepare(InnerLoop& inner, LoopVariables& circling) {
    const Block header = nest_.flow->loops[inner.loop].header;
    const std::vector<Value>& results = plan_.results.at(inner.loop);
    for (const Value parameter : function_[function_[header].parameters]) {
      if (plan_.parallel.contains(parameter) && nest_.resolve(parameter) == parameter)
        inner.parameters[parameter];
    }
    for (auto& [parameter, held] : inner.parameters) {
      held = hold(nest_.argumentOf(nest_.entryOf(inner.loop), parameter), plan_.varying.contains(parameter));
      add(circling, held);
      const Value next = nest_.resolve(nest_.argumentOf(nest_.backArcOf(inner.loop), parameter));
      if (inner.isDivergent && !held.scalar && std::ranges::count(results, next) != 0 &&
          function_[next].op != Op::Parameter)
        inner.results.emplace(next, &held);
    }
    for (const Value value : results) {
      if (!inner.results.contains(value)) {
        const Type type = function_[value].type;
        Held& held = *(inner.results[value] = &inner.kept[value]);
        held = plan_.varies(value, nest_.entryOf(inner.loop).from)
                   ? Held{.pack = type == Type::I32 ? lanes_.integer(0) : lanes_.real(0)}
                   : Held{.scalar = function_.constant(type, 0)};
        if (inner.isDivergent) add(circling, held);
      }
      add(inner.leaving, *inner.results[value]);
    }
    const std::vector<Arc> exits = nest_.exitsOf(inner.loop);
    for (size_t i = 0; i + 1 < exits.size(); ++i) {  // the lanes that took none of the others took the last
      Pack& left = inner.exits[keyOf(exits[i])] = lanes_.integer(0);
      circling.add(left);
      inner.leaving.add(left);
    }
  }

  void passOn(InnerLoop& inner) {
    std::map<Value, Held> nexts;
    for (const auto& [parameter, held] : inner.parameters) {
      const Value next = nest_.resolve(nest_.argumentOf(nest_.backArcOf(inner.loop), parameter));
      if (!inner.results.contains(next) || inner.results[next] != &held)
        nexts[parameter] = hold(next, !held.scalar);
    }
    for (const auto& [parameter, next] : nexts) inner.parameters[parameter] = next;
  }

  void countRounds(Value lanes, Value rounds) {
    const Pack each = lanes_.keep({Mask{Lanes::filled(lanes)}, lanes_.splat(rounds)});
    innerRounds_ = lanes_.binary(Op::Add, {Lanes::filled(innerRounds_), each})[0];
  }

  void writeLoop(Loop loop, const Mask& entering) {
    const Block body = builder_.addBlock("lanes_loop");
    const Block again = builder_.addBlock("lanes_again");
    const Block spent = builder_.addBlock("lanes_too_slow", true);
    InnerLoop inner{loop, plan_.divergent.contains(loop), builder_.addBlock("lanes_done"),
                    LoopVariables(lanes_)};
    LoopVariables circling(lanes_);
    prepare(inner, circling);
    Pack running = lanes_.plain(entering);
    if (inner.isDivergent) circling.add(running);
    const Value anyEnters = lanes_.any(entering);
    const Value fuelBefore = fuel_;
    const Value fuelOnEntry = builder_.binary(Op::Sub, fuel_, 1);
    // Lanes that stay together have run as many rounds as the fuel shows.
    const bool countsEachRound = inner.isDivergent || !nest_.flow->loops[loop].innermost;

    lanes_.openLevel(body);
    Pack& grades = faults_.grades() = lanes_.integer(0);
    for (LoopVariables* slots : {&circling, &inner.leaving}) {
      slots->add(grades);
      slots->add(fuel_);
      if (countsEachRound) slots->add(innerRounds_);
    }
    const Destination skip{inner.after, inner.leaving.values()};
    fuel_ = fuelOnEntry;
    const Destination enter{body, circling.values()};
    circling.receiveIn(body);
    if (countsEachRound) innerRounds_ = lanes_.scalar(Op::Sub, lanes_.integers, innerRounds_, running[0]);
    for (const auto& [parameter, held] : inner.parameters) bind(parameter, held);
    walk(loop, {running}, &inner);
    passOn(inner);

    if (inner.isDivergent) {
      running = lanes_.plain(arcs_.at(keyOf(nest_.backArcOf(loop))));
      branchWith(builder_, lanes_.any({running}), {again, {}}, {inner.after, inner.leaving.values()});
    } else {
      builder_.jump(again);
    }
    lanes_.continueIn(again);
    fuel_ = builder_.binary(Op::Sub, fuel_, 1);
    branchWith(builder_, builder_.compare(Relation::GreaterEqual, fuel_, builder_.integer(0)),
               {body, circling.values()}, {spent, {}});
    lanes_.continueIn(spent);
    faults_.markSlow({running});
    builder_.jump(inner.after, inner.leaving.values());

    lanes_.closeLevel();
    branchWith(builder_, anyEnters, enter, skip);
    lanes_.continueIn(inner.after);
    inner.leaving.receiveIn(inner.after);
    faults_.raise(grades);
    if (!countsEachRound) countRounds(running[0], builder_.binary(Op::Sub, fuelBefore, fuel_));
    translator_.leaveLoop();
    for (const auto& [value, held] : inner.results) bind(value, *held);
    Mask rest = entering;
    for (const Arc exit : nest_.exitsOf(loop)) {
      const auto found = inner.exits.find(keyOf(exit));
      arcs_[keyOf(exit)] = found == inner.exits.end() ? rest : Mask{found->second};
      rest = lanes_.both({rest, !arcs_[keyOf(exit)]});
    }
  }

  Translator& translator_;
  const Plan& plan_;
  const Nest& nest_;
  Lanes& lanes_;
  Builder& builder_;
  Function& function_;
  Faults& faults_;
  Value fuel_;
  Value innerRounds_;
  std::map<uint32_t, Mask> arcs_;
  std::map<Block, Mask> reconverged_;  // blocks that all the lanes of an earlier one come to
  std::map<Block, Mask> bypassed_;     // the lanes that come to a block past serial ones
};

}  // namespace

Linearised linearise(Translator& translator, Value count, Value fuel) {
  return Lineariser(translator, fuel).run(count);
}

}  // namespace whilec::opt
