// Scalar evolution (Pop, Cohen and Silber, 2005): how the values of one loop change from
// round to round. A value that is a polynomial in the round's number is an induction variable, and gets a
// chain of recurrences. All answers are formulas of what is known before the loop.
//
// Some chains hold only for a while: until a number wraps before it is extended, until a comparison comes
// out the other way, or while doubles are whole and exact. Those are assumptions, and `limit` gives the
// run-time test for them.
#pragma once

#include "opt/analysis/trip_count.h"

namespace whilec::opt {

// A bit for each of those that an Evolution has made.
using Assumptions = uint64_t;

struct Recurrence {
  Chain chain;  // for a double, of the I64 that equals it, whatever the sign of a zero
  Assumptions assumptions = 0;
  Chain magnitude{};  // for a double: is no less than its size, nor than that of any step on the way to it
};

class Evolution {
 public:
  // The loop has a preheader, and `flow` still describes its blocks. `starts` are the values of the header's
  // parameters in round 0, by default those that the preheader passes.
  Evolution(Formulas& formulas, const Flow& flow, Loop loop, std::span<const Value> starts = {});

  // From now on a round stands for `period` rounds, of which only the first is looked at. The `counters`, of
  // degree 1 at most, move on through all of them. Any other parameter changes in the first alone, so it
  // has a value after the rounds only if it is a sum that nothing else reads.
  void lookAtEvery(int64_t period, std::vector<Value> counters);

  // The value as if it were worked out in every round; null if it is no polynomial.
  const Recurrence* of(Value value);

  // For how many rounds the condition is true, or false, if the assumptions hold. Adds them to `needed`.
  std::optional<TripCount> countWhile(Value condition, bool holds, Assumptions& needed);
  // The same with the assumptions tested, so that it holds as it stands.
  std::optional<TripCount> countWhile(Value condition, bool holds);

  // What a parameter of the header has after so many rounds, or nothing. Adds to `needed` what that assumes.
  Value valueAfter(Value parameter, Value rounds, Assumptions& needed);

  // As many of the rounds as the assumptions hold for.
  Value limit(Value rounds, Assumptions assumptions);
  // How many of them end in a way that lets an Evolution from there on say more.
  int countTurningPoints(Assumptions assumptions) const {
    return std::popcount(assumptions & turningPoints_);
  }

 private:
  using Answer = std::optional<Recurrence>;
  struct Assumption {
    Value rounds{};     // it holds for so many,
    Chain magnitude{};  // or else while this stays among the doubles that are exact
    bool operator==(const Assumption&) const = default;
  };

  Answer analyse(Value value);
  Answer ofInvariant(Value value);
  Answer ofCarried(Value parameter);
  Answer ofDivision(const Instruction& division, int64_t divisor);
  Answer ofBinomial(Value n, int k);
  Answer ofConversion(const Instruction& conversion);
  Answer ofComparison(Value comparison);
  Answer ofFixedOperands(Instruction instruction);
  Answer arithmetic(Op op, const Recurrence* left, const Recurrence* right);
  Answer choice(Value condition, const Recurrence* yes, const Recurrence* no);
  Answer extended(const Recurrence& narrow, bool isSigned);
  const Recurrence* growth(Value value, Value parameter);
  Answer analyseGrowth(Value value, Value parameter);
  std::optional<TripCount> countComparison(const Instruction& test, bool holds, Assumptions& needed);

  bool isFixed(Value value) const;
  bool isCounter(Value parameter) const;
  size_t positionOf(Value parameter) const;
  Value nextOf(Value parameter);
  Value asSelect(Value parameter);
  std::optional<Value> arrivingBy(const Edge& edge, Block from, Value parameter, int& fuel);
  bool assume(Assumption assumption, bool isTurningPoint, Assumptions& needed);
  bool assumeExact(const Recurrence& recurrence, Assumptions& needed);

  Formulas& formulas_;
  Function& function_;
  const Flow& flow_;
  LoopInfo loop_;
  std::vector<Value> starts_;
  int64_t period_ = 1;
  std::vector<Value> counters_;
  // By value and parameter: the value less that parameter of the header, or with none, the value itself.
  std::map<std::pair<Value, Value>, Answer> answers_;
  std::vector<Assumption> assumptions_;
  Assumptions turningPoints_ = 0;
  int depth_ = 0;
};

}  // namespace whilec::opt
