// Loop vectorisation. A vector loop goes before the plain one, and skips ahead through the rounds that
// are sure to be followed by another. The plain loop then takes over and always runs the last round, so
// exits, failures and the values used afterwards need no changes. Without AVX2 it runs all of them.
#include "opt/vector/lanes.h"
#include "opt/vector/vector_plan.h"

namespace whilec::opt {
namespace {

class Vectoriser {
 public:
  Vectoriser(Function& function, const LoopInfo& loop, Block preheader, const VectorPlan& plan)
      : function_(function),
        loop_(loop),
        plan_(plan),
        preheader_(preheader),
        builder_(function),
        setup_(builder_.addBlock("vector_setup")),
        lanes_(builder_, loop, setup_) {
    const auto arguments = function[function[preheader].edges[0].arguments];
    starts_.assign(arguments.begin(), arguments.end());
    builder_.at(function[Block(loop.end.number - 1)].exitOffset);
  }

  void run(Value hasVectors) {
    const Block body = builder_.addBlock("vector_loop");
    const Block done = builder_.addBlock("vector_end");
    const Value rounds = guard(hasVectors);

    builder_.enter(setup_);
    std::vector<Value> entering;
    std::vector<Value> current;
    for (size_t i = 0; i < starts_.size(); ++i) entering.push_back(startOf(plan_.carried[i], starts_[i]));
    for (const Value start : entering) current.push_back(builder_.addParameter(body, function_[start].type));
    for (size_t i = 0; i < starts_.size(); ++i) lanes_.bind(plan_.carried[i].parameter, current[i]);
    if (rounds) entering.push_back(rounds);
    builder_.jump(body, entering);

    builder_.enter(body);
    if (const Value escapes = escapingLanes()) {
      const Block onward = builder_.addBlock("vector_next");
      branch(escapes, done, current, onward, {});
      builder_.enter(onward);
    }
    std::vector<Value> next;
    for (const Carried& carried : plan_.carried) next.push_back(advance(carried));
    if (rounds) {
      std::vector<Value> again = next;
      again.push_back(builder_.binary(Op::Sub, builder_.addParameter(body, Type::I32), 1));
      branch(again.back(), body, again, done, next);
    } else {
      builder_.jump(body, next);
    }

    builder_.enter(done);
    std::vector<Value> resumed;
    for (const Value vector : current) resumed.push_back(builder_.addParameter(done, function_[vector].type));
    for (size_t i = 0; i < starts_.size(); ++i) resumed[i] = gather(plan_.carried[i], resumed[i], starts_[i]);
    builder_.emit({.op = Op::LeaveVectors});
    builder_.jump(loop_.header, resumed);
  }

 private:
  void branch(Value condition, Block yes, std::span<const Value> yesArguments, Block no,
              std::span<const Value> noArguments) {
    builder_.branch(condition, yes, no);
    function_[builder_.block()].edges[0].arguments = function_.addList(yesArguments);
    function_[builder_.block()].edges[1].arguments = function_.addList(noArguments);
  }

  // Ends the preheader with the tests that lead to the vector loop. Returns its number of rounds, if known.
  Value guard(Value hasVectors) {
    constexpr int64_t kFewestRounds = 16;
    const Block plain = builder_.addBlock("no_vectors");
    builder_.enter(plain);
    builder_.jump(loop_.header, starts_);
    builder_.enter(preheader_);
    const auto require = [&](Value condition, Block then) {
      builder_.branch(condition, then, plain);
      builder_.enter(then);
    };
    Value rounds;
    if (plan_.count) {
      const auto [counter, step, bound, isSigned] = *plan_.count;
      size_t position = 0;
      while (plan_.carried[position].parameter != counter) ++position;
      const Value low = step > 0 ? starts_[position] : bound;
      const Value high = step > 0 ? bound : starts_[position];
      const Value room = builder_.binary(Op::Sub, builder_.binary(Op::Sub, high, low), 1);
      const Value followed = builder_.binary(Op::UnsignedDiv, room, step > 0 ? step : -step);
      require(builder_.compare(Relation::AboveEqual, followed, builder_.integer(kFewestRounds)),
              builder_.addBlock("vector_test"));
      require(builder_.compare(isSigned ? Relation::Less : Relation::Below, low, high),
              builder_.addBlock("vector_test"));
      rounds = builder_.binary(Op::UnsignedDiv, followed, plan_.lanes);
    }
    require(hasVectors, setup_);
    return rounds;
  }

  Value startOf(const Carried& carried, Value start) {
    if (carried.kind == Carried::Kind::Sum) return lanes_.constant(0);
    const Value uniform = lanes_.of(start);
    if (carried.kind != Carried::Kind::Counter) return uniform;
    const Value numbers = builder_.emit({.op = Op::LaneNumbers, .type = Type::I32x8});
    return lanes_.binary(function_[carried.next].op, uniform, stepsOf(carried, numbers));
  }

  Value stepsOf(const Carried& counter, Value counts) {
    if (!function_.isConstant(counter.operand))
      return lanes_.binary(Op::Mul, lanes_.of(counter.operand), counts);
    const int64_t step = function_[counter.operand].integer();
    if (function_.isConstant(counts)) return lanes_.constant(step * function_[counts].integer());
    return step == 1 ? counts : lanes_.binary(Op::Mul, counts, lanes_.constant(step));
  }

  Value escapingLanes() {
    Value any;
    for (const Escape escape : plan_.escapes) {
      Lanes::Mask mask = lanes_.maskOf(escape.condition);
      mask.inverted = mask.inverted == escape.when;
      const Value bits = lanes_.plain(mask);
      any = any ? lanes_.binary(Op::Or, any, bits) : bits;
    }
    if (!any) return {};
    return builder_.binary(Op::And, builder_.unary(Op::LaneBits, Type::I32, any),
                           (int64_t{1} << (4 * plan_.lanes)) - 1);
  }

  Value advance(const Carried& carried) {
    if (carried.kind == Carried::Kind::Counter) {
      const Value stride = stepsOf(carried, lanes_.constant(plan_.lanes));
      return lanes_.binary(function_[carried.next].op, lanes_.of(carried.parameter), stride);
    }
    return carried.kind == Carried::Kind::RealSum ? addInOrder(carried) : lanes_.of(carried.next);
  }

  // The sum lives in the first lane, and takes the terms in the order in which the rounds would give them.
  Value addInOrder(const Carried& carried) {
    std::vector<std::pair<Op, Value>> terms;
    for (const auto& [op, term] : carried.terms) terms.emplace_back(op, lanes_.of(term));
    Value total = lanes_.of(carried.parameter);
    for (int lane = 0; lane < plan_.lanes; ++lane) {
      for (auto [op, term] : terms) {
        for (const int distance : {2, 1})
          term = (lane & distance) != 0 ? lanes_.shifted(term, distance) : term;
        total = lanes_.binary(op, total, term);
      }
    }
    return total;
  }

  Value gather(const Carried& carried, Value vector, Value start) {
    using Kind = Carried::Kind;
    const bool inFirstLane = carried.kind == Kind::Counter || carried.kind == Kind::RealSum;
    for (int distance = inFirstLane ? 0 : plan_.lanes / 2; distance > 0; distance /= 2) {
      const Value upper = lanes_.shifted(vector, distance);
      if (carried.kind == Kind::Sum) {
        vector = lanes_.binary(Op::Add, vector, upper);
      } else {
        const Value rival = carried.kind == Kind::Flag ? lanes_.of(carried.operand) : vector;
        vector = lanes_.select(lanes_.compare(carried.relation, upper, rival), upper, vector);
      }
    }
    const Value first = builder_.unary(Op::FirstLane, function_[start].type, vector);
    return carried.kind == Kind::Sum ? builder_.binary(Op::Add, first, start) : first;
  }

  Function& function_;
  const LoopInfo& loop_;
  const VectorPlan& plan_;
  Block preheader_;
  Builder builder_;
  Block setup_;
  Lanes lanes_;
  std::vector<Value> starts_;
};

}  // namespace

void vectoriseLoops(Unit& unit) {
  constexpr int kMostLoops = 64;  // beyond that a program is long, not hot
  Function& function = unit.function;
  if (function.word != Type::I64) return;
  const Flow& flow = addPreheaders(unit);
  Value hasVectors;
  int vectorised = 0;
  for (const Loop loop : flow.loops.keys()) {
    if (!flow.loops[loop].innermost || vectorised == kMostLoops) continue;
    const std::optional<VectorPlan> plan = planVectors(function, flow.loops[loop]);
    if (!plan) continue;
    if (!hasVectors) hasVectors = Builder(function).emit({.op = Op::HasVectors, .type = Type::I32});
    Vectoriser(function, flow.loops[loop], preheaderOf(flow, loop), *plan).run(hasVectors);
    ++vectorised;
    unit.reshaped();
  }
}

}  // namespace whilec::opt
