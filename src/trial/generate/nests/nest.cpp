// The frame of a nest: its traits, its names, and what a round is made of.
#include "trial/generate/nests/nest.h"

#include <algorithm>

namespace whilec::trial {
namespace {

constexpr int kMostRounds = 12'000;  // of the innermost loop, over the whole nest
constexpr int kMostPrints = 700;

}  // namespace

void Generator::nest() { NestWriter(*this).write(); }

NestWriter::NestWriter(Generator& writer)
    : writer_(writer),
      random_(writer.random_),
      language_(writer.language()),
      mostLoops_(random_.pick({1, 2, 2, 2, 3, 3})),
      wildness_(random_.pick({0, 0, 5, 30, 70})),
      polynomial_(random_.percent(20)),
      divides_(random_.percent(60)),
      hasReals_(language_ != lang::Language::While && random_.percent(40)),
      prints_(random_.percent(25)),
      hasState_(!polynomial_ && !writer.isPortable() && random_.percent(50)) {}

void NestWriter::write() {
  if (!hasState_ || !sweep()) countedLoop();
}

Snippet NestWriter::newWhole(std::string_view stem, const Snippet& value) {
  Snippet name = writer_.freshName(stem);
  writer_.numberNames_.insert(name);
  assign(name, value);
  return name;
}

Snippet NestWriter::newReal(std::string_view stem, const Snippet& value) {
  Snippet name = writer_.freshName(stem);
  writer_.declareReal(name);
  assign(name, value);
  return name;
}

Snippet NestWriter::newFlag(bool value) {
  Snippet name = writer_.freshName("flag");
  writer_.flagNames_.insert(name);
  assign(name, writer_.flagValue(value));
  return name;
}

void NestWriter::forget(const Visible& scope) {
  wholes_.resize(scope.wholes);
  reals_.resize(scope.reals);
  counters_.resize(scope.counters);
}

void NestWriter::beginLoop(const Snippet& condition, int rounds) {
  writer_.beginLoop(condition, rounds);
  ++loops_;
}

void NestWriter::endLoop() {
  --loops_;
  writer_.endLoop();
}

// How many rounds a loop that begins here can afford.
int NestWriter::room() const { return std::max(kMostRounds / writer_.repeats_.back(), 1); }

void NestWriter::countedLoop() {
  const Visible outside = scope();
  openTotals();
  std::vector<RoundState> states = openStates();
  // The vectors must hand back and try again several times before it shows whether their waste grows.
  const bool manyRounds = std::ranges::count(states, StateKind::Limit, &RoundState::kind) != 0;
  KnownLoop count = beginCount(!polynomial_ && random_.percent(hasState_ ? 40 : 25), manyRounds);
  readStates(states);
  const bool exitsFirst = random_.percent(50);
  const Snippet lastMade = newWhole("value", polynomial_ ? polynomial(2) : whole(random_.below(3)));
  if (random_.percent(50)) wholes_.push_back(lastMade);
  if (exitsFirst) earlyExit(count);
  if (!polynomial_ && (exitsFirst || count.flag.empty()) && random_.percent(25)) trap(count);
  if (mayNest() && !manyRounds) innerLoop();
  if (hasState_ && random_.percent(35)) heavyWork();
  round(random_.pick({0, 0, 1, 1, 2, 4}));
  updateTotals(outside);
  if (prints_ && random_.percent(70)) report();
  for (const RoundState& state : states) advance(state);
  if (!exitsFirst) earlyExit(count);
  endCount(count);
  closeTotals(outside);
  closeStates(states);

  // What the last round left behind.
  for (const Snippet& name : {count.counter, lastMade}) {
    if (!random_.percent(30)) continue;
    if (loops_ == 0) writer_.print(name);
    wholes_.push_back(name);
  }
}

void NestWriter::round(int steps) {
  for (; steps > 0; --steps) step();
}

void NestWriter::step() {
  if (polynomial_) return wholes_.push_back(newWhole("value", polynomial(2)));
  switch (random_.below(8)) {
    case 0:
    case 1: return branch();
    case 2:
      if (mayNest()) innerLoop();
      return;
    case 3:
    case 4:
      if (hasReals_) return reals_.push_back(newReal("real", real(2)));
      [[fallthrough]];
    default:
      const bool converts = hasReals_ && language_ == lang::Language::Pseudo && random_.percent(30);
      wholes_.push_back(newWhole("value", converts ? real(1) : whole(random_.between(1, 3))));
  }
}

// So much that vectors pay, whatever they must leave to scalar code.
void NestWriter::heavyWork() {
  Snippet value = counters_.back();
  for (int count = random_.between(3, 12); count > 0; --count) {
    const Snippet modulus =
        spell({spell({counters_.back(), "%", number(random_.between(20, 90))}), "+", "97"});
    value =
        newWhole("value", spell({spell({spell({value, "*", "31"}), "+", counters_.back()}), "%", modulus}));
  }
  wholes_.push_back(value);
  addToTotal(value);
}

// The lanes part ways, and meet again with a value from either arm.
void NestWriter::branch() {
  const Snippet joined = newWhole("joined", whole(1));
  const auto arm = [&] {
    const Visible outside = scope();
    if (random_.percent(35)) step();
    assign(joined, whole(2));
    if (random_.percent(20)) update(random_.pick(totals_));
    forget(outside);
  };
  if (divides_ && random_.percent(25)) {  // The lanes that stay out would divide by zero.
    const Snippet guarded = newWhole("divisor", spell({varying(), "%", number(random_.between(2, 9))}));
    writer_.beginIf(spell({guarded, "!=", "0"}));
    assign(joined, spell({whole(1), random_.pick({"div", "%"}), guarded}));
  } else {
    writer_.beginIf(condition());
    arm();
  }
  if (random_.percent(20)) {
    writer_.beginElseIf(condition());
    arm();
  }
  if (random_.percent(50)) {
    writer_.beginElse();
    arm();
  }
  writer_.endIf();
  wholes_.push_back(joined);
}

void NestWriter::report() {
  if (writer_.repeats_.back() > kMostPrints) return;
  const bool always = random_.percent(30);
  if (!always) writer_.beginIf(condition());
  do {
    if (!reals_.empty() && random_.percent(50)) {
      printReal(reals_.back());
    } else {
      // A running total shows whether the lanes were added in their order.
      writer_.print(random_.percent(15) ? random_.pick(totals_).name : varying());
    }
  } while (random_.percent(30));
  if (!always) writer_.endIf();
}

// Fifteen digits hide the last bits, so a remainder shows them. Only a quotient shows the sign of zero.
void NestWriter::printReal(const Snippet& name) {
  writer_.print(name);
  writer_.print(spell({spell({name, "*", "4503599627370496.0"}), "%", "9973"}));
  if (language_ == lang::Language::Pseudo) writer_.print(spell({"1.0", "/", name}));
}

}  // namespace whilec::trial
