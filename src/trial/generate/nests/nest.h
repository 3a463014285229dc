// Random loop nests of the kind that scalar evolution and the vectoriser act on: "for each i, work something
// out from i, often in a loop of its own; then count it, add it up, keep the best or print it".
//
// A round reads invariants, counters and what it has made itself, and hands totals on to the next. So the
// rounds can run side by side, one in each lane of a vector. In some nests a round also reads state that the
// one before has left, which the vectoriser must work out ahead, bet on, or leave to scalar code.
#pragma once

#include <functional>

#include "trial/generate/generator.h"

namespace whilec::trial {

class NestWriter {
 public:
  explicit NestWriter(Generator& writer);

  void write();

 private:
  // A loop whose rounds the generator has worked out.
  struct KnownLoop {
    Snippet counter;
    Snippet next;
    bool stepsFirst = false;
    std::vector<double> values;  // the counter as each round sees it, and as some rounds past the end would
    int rounds = 0;
    Snippet flag;  // goes on while this is set, if the loop has an early exit
  };

  enum class TotalKind {
    Tally,
    Sum,
    Polynomial,
    Induction,
    Recurrence,
    Best,
    Last,
    First,
    Flag,
    RealSum,
    RealBest
  };
  struct Total {
    TotalKind kind;
    Snippet name;
    Snippet place;          // the counter at which the value was found, if that is kept
    std::string_view sign;  // how a candidate must compare with the best

    bool isReal() const { return kind == TotalKind::RealSum || kind == TotalKind::RealBest; }
  };

  enum class StateKind { Formula, Alternation, Counter, Pair, Previous, Steady, Limit, Input, String };
  struct RoundState {
    StateKind kind;
    bool isReal;
    Snippet name;
    Snippet other{};   // what it is worked out from: an earlier state, or a value of its own
    Snippet result{};  // of a Limit: 0 in the round that reaches it
  };

  // How many names and totals there were when a block was opened.
  struct Visible {
    size_t wholes, reals, counters, totals;
  };

  // nest.cpp
  Snippet newWhole(std::string_view stem, const Snippet& value);
  Snippet newReal(std::string_view stem, const Snippet& value);
  Snippet newFlag(bool value);
  Visible scope() const { return {wholes_.size(), reals_.size(), counters_.size(), totals_.size()}; }
  void forget(const Visible& scope);
  void assign(const Snippet& name, const Snippet& value) { writer_.assign(name, value); }
  void beginLoop(const Snippet& condition, int rounds);
  void endLoop();
  int room() const;
  bool mayNest() const { return loops_ < mostLoops_ && room() >= 8; }
  void countedLoop();
  void round(int steps);
  void step();
  void heavyWork();
  void branch();
  void report();
  void printReal(const Snippet& name);

  // counters.cpp
  int roundCount(bool many);
  KnownLoop beginCount(bool exits, bool manyRounds);
  void endCount(const KnownLoop& count);
  void earlyExit(KnownLoop& count);
  void leaveIf(const Snippet& condition, const Snippet& flag);
  void trap(const KnownLoop& count);

  // totals.cpp
  void openTotals();
  void update(const Total& total);
  void addToTotal(const Snippet& term);
  void updateBest(const Total& total);
  void updateTotals(const Visible& outside);
  void closeTotals(const Visible& outside);

  // states.cpp
  std::vector<RoundState> openStates();
  void readStates(std::vector<RoundState>& states);
  void advance(const RoundState& state);
  Snippet formula(const RoundState& state);
  Snippet rarely();
  Snippet halvings(const Snippet& positive);
  void closeStates(const std::vector<RoundState>& states);

  // sweeps.cpp
  bool sweep();
  void arraySweep(const Snippet& first, int size);
  void stringSweep(int size);
  void eachPosition(int size, const std::function<void(const Snippet&)>& body);

  // inner_loops.cpp
  void innerLoop();
  void innerRound(const Visible& outside, const Snippet& value);
  void triangle();
  void digits();
  void euclid();
  void bisection();
  void hailstone();
  void trialDivision();
  void realBisection();
  void series();
  void orbit();

  // terms.cpp
  Snippet spell(const InfixText& operation);
  Snippet number(double value) { return writer_.literal(writer_.wrap(value)); }
  Snippet given(double value) { return writer_.given(writer_.wrap(value)); }
  bool isUnsigned() const { return writer_.wrap(-1) > 0; }
  double edgeValue();
  Snippet invariant();
  Snippet varying();
  Snippet divisor();
  Snippet polynomial(int degree);
  Snippet whole(int depth);
  Snippet natural(int limit);
  Snippet realInvariant();
  Snippet real(int depth);
  Snippet comparison();
  Snippet condition();

  Generator& writer_;
  Random& random_;
  const lang::Language language_;

  // Each nest has a few traits and lacks the others, since one trait may keep a pass from a whole nest.
  int mostLoops_;
  int wildness_;     // the percentage of values that come from the edges of arithmetic
  bool polynomial_;  // nothing but counted loops and sums that have a formula
  bool divides_;
  bool hasReals_;
  bool prints_;
  bool hasState_;

  int loops_ = 0;                // that are open
  std::vector<Snippet> wholes_;  // what the present round may read
  std::vector<Snippet> reals_;
  std::vector<Snippet> counters_;
  std::vector<Total> totals_;  // of the open loops
};

}  // namespace whilec::trial
