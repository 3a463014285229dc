// Final values by formula, and loop deletion. A loop that only moves induction variables along need not
// run its rounds: their values in any round follow from their chains.
//
// So the loop starts at its last round, which takes care of its exits, its failures and whatever is used
// afterwards. If the trip count is proved, that round is no longer a loop, and the loop around it may be
// next. If not, the loop stays behind the formulas, and runs whatever rounds they could not vouch for.
#include <algorithm>

#include "opt/analysis/evolution.h"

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

  // Returns whether it changed the loop.
  bool run() {
    const std::optional<Skip> skip = plan(starts_);
    if (!skip) return false;
    builder_.enter(preheader_);
    builder_.at(function_[tests_[0].exiting ? tests_[0].exiting : header_].exitOffset);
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
  struct Skip {
    Value passed;  // the rounds that pass every test, if the assumptions hold
    Value rounds;  // those of them in which they do
    std::vector<Value> values{};
    bool isProved = false;
    int turningPoints = 0;
  };

  std::optional<Skip> plan(std::span<const Value> starts) {
    Evolution evolution(formulas_, flow_, loop_, starts);
    const Value any = formulas_.number(roundsType(function_), 1);
    Assumptions needed = 0;
    for (const Value parameter : parameters_) {
      if (!evolution.valueAfter(parameter, any, needed)) return std::nullopt;
    }
    Value passed;
    Value guard;
    for (const Test& test : tests_) {
      const std::optional<TripCount> count = evolution.countWhile(test.condition, test.holds, needed);
      if (!count) return std::nullopt;
      passed = passed ? formulas_.unsignedMinimum(passed, count->rounds) : count->rounds;
      guard = count->guard;
    }
    Skip skip{passed, evolution.limit(passed, needed)};
    for (const Value parameter : parameters_)
      skip.values.push_back(evolution.valueAfter(parameter, skip.rounds, needed));
    skip.isProved = tests_.size() == 1 && needed == 0 && formulas_.constantOf(guard) == 1;
    skip.turningPoints = evolution.countTurningPoints(needed);
    return skip;
  }

  bool endsEveryRound(Block exiting) const { return exiting && runsInEveryRound(flow_, loop_, exiting); }

  std::vector<Value> materialise(const Skip& skip) {
    std::vector<Value> values;
    for (size_t i = 0; i < parameters_.size(); ++i) {
      const Value value = values.emplace_back(formulas_.materialise(builder_, skip.values[i]));
      if (formulas_.isFormula(skip.values[i])) function_[value].variable = function_[parameters_[i]].variable;
    }
    return values;
  }

  void deleteLoop(const Skip& skip) {
    const std::vector<Value> values = materialise(skip);
    function_[preheader_].edges[0].arguments = function_.addList(values);
    leaveInFirstRound(function_, flow_, loop_, tests_[0].exiting);
  }

  // Goes to the loop if the formulas would skip too little, and otherwise returns their values.
  std::vector<Value> skipIfWorthwhile(const Skip& skip, std::span<const Value> starts) {
    constexpr int64_t kFewestRounds = 16;
    for (const Value condition : {formulas_.compare(Relation::AboveEqual, skip.passed, kFewestRounds),
                                  formulas_.compare(Relation::NotEqual, skip.rounds, 0)}) {
      const Block onward = builder_.addBlock("skip_rounds");
      branch(builder_, formulas_.materialise(builder_, condition), onward, {}, header_, starts);
      builder_.enter(onward);
      if (skip.rounds == skip.passed) break;
    }
    return materialise(skip);
  }

  // Where a condition in the loop turns, other formulas take over. A short loop tries a few such pieces.
  void skipPieceByPiece(int pieces) {
    const Block piece = builder_.addBlock("skip_piece");
    std::vector<Value> current = addParametersLike(builder_, piece, parameters_);
    const Value left = builder_.addParameter(piece, Type::I32);
    const std::optional<Skip> skip = plan(current);
    if (!skip) return;
    starts_.push_back(builder_.integer(pieces));
    builder_.jump(piece, starts_);
    builder_.enter(piece);
    current = skipIfWorthwhile(*skip, current);
    std::vector<Value> again = current;
    again.push_back(builder_.binary(Op::Sub, left, 1));
    branch(builder_, again.back(), piece, again, header_, current);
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
  const Flow& flow = addPreheaders(unit);
  Formulas formulas(unit.function);
  for (uint32_t number = flow.loops.size(); number-- > 0;) {
    std::vector<Test> tests = testsOf(unit.function, flow.loops[Loop(number)]);
    if (!tests.empty() && Skipper(formulas, flow, Loop(number), std::move(tests)).run()) unit.reshaped();
  }
}

}  // namespace whilec::opt
