// Final values by formula, and loop deletion. A loop that only moves induction variables along need not
// run its rounds: their values in any round follow from their chains.
//
// So the loop starts at its last round, which takes care of its exits, its failures and whatever is used
// afterwards. If the trip count is proved, that round is no longer a loop, and the loop around it may be
// next. If not, the loop stays behind the formulas, and runs whatever rounds they could not vouch for.
#include <algorithm>

#include "opt/analysis/evolution.h"
#include "opt/analysis/period.h"

namespace whilec::opt {
namespace {

// The loop goes on while the condition is as `holds` says.
struct Test {
  Value condition;
  bool holds;
  Block exiting{};  // none for a check
};

// The loop's tests; or none if a round does something that shows, or may itself go round in circles.
std::vector<Test> testsOf(const Function& function, const LoopInfo& loop) {
  constexpr uint32_t kMostBlocks = 64;
  constexpr size_t kMostTests = 16;
  if (loop.end.number - loop.header.number > kMostBlocks) return {};
  std::vector<Test> tests;
  for (const Block block : loop.blocks()) {
    for (const Value value : function.body(block)) {
      if (function[value].op == Op::Check) tests.push_back({function[value].args[0], true});
      if ((function[value].op != Op::Check && hasEffect(function[value])) || tests.size() > kMostTests)
        return {};
    }
    const BlockInfo& info = function[block];
    for (size_t slot = 0; slot < info.edgeCount(); ++slot) {
      const Block target = info.edges[slot].target;
      if (loop.contains(target) ? target <= block && target != loop.header : info.exit != Exit::Branch)
        return {};
      if (!loop.contains(target)) tests.push_back({info.condition, slot == 1, block});
    }
  }
  return tests;
}

class Skipper {
 public:
  Skipper(Formulas& formulas, const Flow& flow, Loop loop, std::vector<Test> tests)
      : formulas_(formulas),
        function_(formulas.function()),
        flow_(flow),
        loop_(loop),
        header_(flow.loops[loop].header),
        preheader_(preheaderOf(flow, loop)),
        tests_(std::move(tests)),
        builder_(function_),
        parameters_(valuesOf(function_, function_[header_].parameters)),
        starts_(valuesOf(function_, function_[preheader_].edges[0].arguments)) {}

  // Returns whether it changed the graph.
  bool run() {
    builder_.enter(preheader_);
    builder_.at(function_[tests_[0].exiting ? tests_[0].exiting : header_].exitOffset);
    Evolution evolution(formulas_, flow_, loop_);
    const std::optional<Skip> skip = plan(evolution, parameters_);
    if (!skip) return skipPeriodByPeriod(evolution);
    if (skip->isProved && endsEveryRound(tests_[0].exiting)) {
      deleteLoop(*skip);
    } else if (skip->turningPoints == 0) {
      builder_.jump(header_, skipIfWorthwhile(*skip, starts_));
    } else {
      skipPieceByPiece(skip->turningPoints + 2);
    }
    return true;
  }

 private:
  static constexpr int64_t kFewestRounds = 16;  // that are worth a formula

  struct Skip {
    Value passed;      // the rounds that pass every test, if the assumptions hold
    Value rounds;      // those of them in which they do
    Value ordinary{};  // the rounds that pass the first exit that is not cold, which is quicker to find
    std::vector<Value> values{};
    bool isProved = false;
    int turningPoints = 0;
  };

  std::optional<Skip> plan(Evolution& evolution, std::span<const Value> parameters) {
    const Value any = formulas_.number(roundsType(function_), 1);
    Assumptions needed = 0;
    for (const Value parameter : parameters) {
      if (!evolution.valueAfter(parameter, any, needed)) return std::nullopt;
    }
    Value passed;
    Value ordinary;
    Value guard;
    for (const Test& test : tests_) {
      const std::optional<TripCount> count = evolution.countWhile(test.condition, test.holds, needed);
      if (!count) return std::nullopt;
      passed = passed ? formulas_.unsignedMinimum(passed, count->rounds) : count->rounds;
      guard = count->guard;
      if (!ordinary && isOrdinary(test)) ordinary = count->rounds;
    }
    Skip skip{passed, evolution.limit(passed, needed), ordinary};
    for (const Value parameter : parameters)
      skip.values.push_back(evolution.valueAfter(parameter, skip.rounds, needed));
    skip.isProved = tests_.size() == 1 && needed == 0 && formulas_.constantOf(guard) == 1;
    skip.turningPoints = evolution.countTurningPoints(needed);
    return skip;
  }

  bool isOrdinary(const Test& test) const {
    return test.exiting && !function_[function_[test.exiting].edges[test.holds ? 1 : 0].target].cold;
  }

  bool endsEveryRound(Block exiting) const { return exiting && runsInEveryRound(flow_, loop_, exiting); }

  std::vector<Value> materialise(std::span<const Value> formulas) {
    std::vector<Value> values;
    for (size_t i = 0; i < parameters_.size(); ++i) {
      const Value value = values.emplace_back(formulas_.materialise(builder_, formulas[i]));
      if (formulas_.isFormula(formulas[i])) function_[value].variable = function_[parameters_[i]].variable;
    }
    return values;
  }

  void deleteLoop(const Skip& skip) {
    const std::vector<Value> values = materialise(skip.values);
    function_[preheader_].edges[0].arguments = function_.addList(values);
    leaveInFirstRound(function_, flow_, loop_, tests_[0].exiting);
  }

  // Goes on if the condition holds, and otherwise to the loop.
  void require(Value condition, std::span<const Value> starts) {
    const Block onward = builder_.addBlock("skip_rounds");
    branch(builder_, formulas_.materialise(builder_, condition), onward, {}, header_, starts);
    builder_.enter(onward);
  }

  // Goes to the loop if the formulas would skip too little, and otherwise returns their values.
  std::vector<Value> skipIfWorthwhile(const Skip& skip, std::span<const Value> starts) {
    if (skip.ordinary && skip.ordinary != skip.passed)
      require(formulas_.compare(Relation::AboveEqual, skip.ordinary, kFewestRounds), starts);
    require(formulas_.compare(Relation::AboveEqual, skip.passed, kFewestRounds), starts);
    if (skip.rounds != skip.passed) require(formulas_.compare(Relation::NotEqual, skip.rounds, 0), starts);
    return materialise(skip.values);
  }

  // Where a condition in the loop turns, other formulas take over. A short loop tries a few such pieces.
  void skipPieceByPiece(int pieces) {
    const Block piece = builder_.addBlock("skip_piece");
    std::vector<Value> current = addParametersLike(builder_, piece, parameters_);
    const Value left = builder_.addParameter(piece, Type::I32);
    Evolution evolution(formulas_, flow_, loop_, current);
    const std::optional<Skip> skip = plan(evolution, parameters_);
    if (!skip) return;
    starts_.push_back(builder_.integer(pieces));
    builder_.jump(piece, starts_);
    builder_.enter(piece);
    current = skipIfWorthwhile(*skip, current);
    std::vector<Value> again = current;
    again.push_back(builder_.binary(Op::Sub, left, 1));
    branch(builder_, again.back(), piece, again, header_, current);
  }

  // With remainders by constants, the terms of a sum are a polynomial for each place in their period. A short
  // loop goes through those places, and adds up the terms of all whole periods for each.
  bool skipPeriodByPeriod(Evolution& evolution) {
    const int64_t period = periodOf(function_, flow_.loops[loop_]);
    if (period == 1) return false;
    std::vector<Value> counters;
    std::ranges::copy_if(parameters_, std::back_inserter(counters), [&](Value parameter) {
      const Recurrence* own = evolution.of(parameter);
      return own != nullptr && degreeOf(own->chain) <= 1 &&
             evolution.countTurningPoints(own->assumptions) == 0;
    });
    const std::optional<Skip> counted = plan(evolution, counters);
    if (!counted) return false;
    const Value periods = formulas_.binary(Op::UnsignedDiv, counted->rounds, period);
    const Value isLong = formulas_.compare(Relation::AboveEqual, periods, kFewestRounds);
    if (formulas_.constantOf(isLong) == 0) return false;

    const Block onePlace = builder_.addBlock("skip_periods");
    const std::vector<Value> current = addParametersLike(builder_, onePlace, parameters_);
    const Value place = builder_.addParameter(onePlace, roundsType(function_));
    const Value nextPlace = formulas_.binary(Op::Add, place, 1);
    Evolution strided(formulas_, flow_, loop_, current);
    strided.lookAtEvery(period, counters);
    std::vector<Value> next;
    std::vector<Value> last;
    Assumptions needed = 0;
    Assumptions testedAlready = 0;
    for (const Value parameter : parameters_) {
      if (std::ranges::find(counters, parameter) != counters.end()) {
        next.push_back(evolution.valueAfter(parameter, nextPlace, testedAlready));
        last.push_back(
            evolution.valueAfter(parameter, formulas_.binary(Op::Mul, periods, period), testedAlready));
      } else {
        last.push_back(next.emplace_back(strided.valueAfter(parameter, periods, needed)));
        if (!last.back()) return true;  // the new block is never entered
      }
    }

    std::vector<Value> entering = starts_;
    entering.push_back(formulas_.number(roundsType(function_), 0));
    branch(builder_, formulas_.materialise(builder_, isLong), onePlace, entering, header_, starts_);
    builder_.enter(onePlace);
    require(formulas_.compare(Relation::Equal, strided.limit(periods, needed), periods), starts_);
    next = materialise(next);
    next.push_back(formulas_.materialise(builder_, nextPlace));
    last = materialise(last);
    branch(builder_, formulas_.materialise(builder_, formulas_.compare(Relation::Below, nextPlace, period)),
           onePlace, next, header_, last);
    return true;
  }

  Formulas& formulas_;
  Function& function_;
  const Flow& flow_;
  Loop loop_;
  Block header_;
  Block preheader_;
  std::vector<Test> tests_;
  Builder builder_;
  std::vector<Value> parameters_;
  std::vector<Value> starts_;
};

}  // namespace

void replaceByFinalValues(Unit& unit) {
  constexpr size_t kMostFormulas = 20'000;  // beyond that a program is long, not hot
  const Flow& flow = addPreheaders(unit);
  const bool nestsOnly = unit.isLong();
  Formulas formulas(unit.function);
  for (uint32_t number = flow.loops.size(); number-- > 0 && formulas.count() < kMostFormulas;) {
    const LoopInfo& loop = flow.loops[Loop(number)];
    if (nestsOnly && loop.innermost && !loop.parent) continue;
    std::vector<Test> tests = testsOf(unit.function, loop);
    if (!tests.empty() && Skipper(formulas, flow, Loop(number), std::move(tests)).run()) unit.reshaped();
  }
}

}  // namespace whilec::opt
