// Random loops. Each has a reason to end, and the trips of a nest are limited as a whole.
#include <algorithm>

#include "trial/generate/generator.h"

namespace whilec::trial {
namespace {

constexpr int kMostRepeats = 1200;

}  // namespace

bool Generator::holds(double left, std::string_view sign, double right) {
  if (sign == "!=") return left != right;
  if (left == right) return sign.back() == '=';
  return sign.front() == (left < right ? '<' : '>');
}

std::string_view Generator::mirrored(std::string_view sign) {
  if (sign.front() == '<') return sign == "<" ? ">" : ">=";
  if (sign.front() == '>') return sign == ">" ? "<" : "<=";
  return sign;
}

double Generator::stepValue() {
  if (random_.percent(60)) return 1;
  return random_.percent(75) ? random_.between(2, 9) : random_.pick({16, 100, 65536, 1000003, 1 << 28});
}

int Generator::tripLimit(int most) const { return std::clamp(kMostRepeats / repeats_.back(), 1, most); }

void Generator::beginLoop(const Snippet& condition, int trips) {
  beginWhile(condition);
  repeats_.push_back(repeats_.back() * std::max(trips, 1));
}

void Generator::endLoop() {
  repeats_.pop_back();
  endWhile();
}

// Draws a start, a step and a bound until a trial run ends in time. The counter may wrap on its way.
Generator::Count Generator::beginCount(int mostTrips) {
  const int limit = tripLimit(mostTrips);
  while (true) {
    const bool rises = random_.percent(70);
    const double stride = stepValue();
    const double step = rises ? stride : -stride;
    const double span = step * random_.between(0, limit);
    const double anchor = random_.percent(55) ? random_.below(2) : edgeValue();
    const double start = wrap(random_.percent(rises ? 75 : 25) ? anchor : anchor - span);
    const double slack = random_.percent(70) ? 0 : random_.between(-3, 3);
    const double bound = wrap(start + span + slack);
    const std::string_view usual = rises ? random_.pick({"<", "<", "<="}) : random_.pick({">", ">", ">="});
    const std::string_view sign = random_.percent(80) ? usual : random_.pick({"!=", "!=", "<", ">"});

    int trips = 0;
    for (double value = start; trips <= limit && holds(value, sign, bound); ++trips)
      value = wrap(value + step);
    if (trips > limit) continue;

    Count count{local("i"), "", random_.percent(15)};
    const Snippet stepText = random_.percent(85) ? literal(stride) : given(stride);
    count.next = spell({count.counter, rises ? "+" : "-", stepText});
    assign(count.counter, random_.percent(50) ? literal(start) : given(start));
    const Snippet boundText = given(bound);
    beginLoop(random_.percent(80) ? spell({count.counter, sign, boundText})
                                  : spell({boundText, mirrored(sign), count.counter}),
              trips);
    counters_.push_back(count.counter);
    if (count.stepsFirst) assign(count.counter, count.next);
    return count;
  }
}

void Generator::endCount(const Count& count) {
  if (!count.stepsFirst) assign(count.counter, count.next);
  counters_.pop_back();
  endLoop();
  if (random_.percent(35)) print(count.counter);
}

void Generator::countedLoop() {
  const Count count = beginCount(random_.pick({4, 10, 20, 100}));
  block();
  endCount(count);
}

// Nothing but totals passes from trip to trip, so the loop can be vectorised.
void Generator::reductionLoop() {
  const size_t first = random_.below(targets_.size());
  const size_t totals = random_.pick({1, 1, 1, 2, 2, 3, 7});
  const Count count = beginCount(100);
  for (size_t index = 0; index < totals; ++index) {
    reduction(count.counter, targets_[(first + index) % targets_.size()]);
  }
  endCount(count);
  if (repeats_.back() == 1 && random_.percent(60)) print(targets_[first]);
}

void Generator::reduction(const Snippet& counter, const Snippet& total) {
  const auto anyTerm = [&] { return term(counter, random_.below(4)); };
  const auto test = [&] {
    if (random_.percent(50))
      return spell({anyTerm(), relation(), random_.percent(60) ? invariant() : anyTerm()});
    const Snippet remainder = spell({anyTerm(), "%", literal(random_.between(2, 16))});
    return spell({remainder, random_.pick({"==", "==", "!="}), literal(random_.pick({0, 0, 1, 2}))});
  };
  const auto add = [&] {
    assign(total, spell({total, random_.pick({"+", "+", "+", "-"}), random_.percent(35) ? "1" : anyTerm()}));
  };

  switch (random_.below(8)) {
    case 0:
    case 1: add(); break;
    case 2: assign(total, tamed(spell({anyTerm(), random_.pick({"+", "+", "-", "*"}), total}))); break;
    case 3: {  // the least or the greatest
      const Snippet candidate = local("t");
      assign(candidate, anyTerm());
      const std::string_view sign = random_.pick({"<", "<=", ">", ">="});
      beginIf(random_.percent(50) ? spell({candidate, sign, total}) : spell({total, sign, candidate}));
      assign(total, candidate);
      endIf();
      if (random_.percent(15)) assign(targets_.front(), candidate);
      break;
    }
    default:
      beginIf(random_.percent(75) ? test() : spell({test(), random_.pick({"&&", "||"}), test()}));
      add();
      if (random_.percent(20)) {
        beginElseIf(test());
        add();
      }
      if (random_.percent(30)) {
        beginElse();
        add();
      }
      endIf();
  }
}

// The number of trips is worked out as the program runs, often from an outer counter.
void Generator::computedLoop() {
  const int limit = tripLimit(random_.pick({5, 12, 40}));
  const Snippet counter = local("i");
  const Snippet bound = local("n");
  assign(bound, spell({number(1), "%", literal(limit + 1)}));
  assign(counter, literal(random_.below(3)));
  const Snippet tested = random_.percent(20) ? spell({counter, "*", counter}) : counter;
  Snippet test = spell({tested, random_.pick({"<", "<="}), bound});
  if (random_.percent(25)) test = spell({test, "&&", comparison()});
  beginLoop(test, limit + 1);
  counters_.push_back(counter);
  if (random_.percent(35)) {
    reduction(counter, target());
  } else {
    block();
  }
  endCount({counter, spell({counter, "+", "1"})});
}

// A flag stands in for `break`, so its tests can be threaded.
void Generator::flagLoop() {
  const int limit = tripLimit(random_.pick({4, 20}));
  const Snippet counter = local("i");
  const Snippet flag = localFlag("go");
  const Snippet goesOn = spell({counter, "<", given(limit)});
  const bool flagAlone = random_.percent(50);
  assign(counter, "0");
  assign(flag, flagValue(true));
  beginLoop(flagAlone ? isSet(flag) : spell({goesOn, "&&", isSet(flag)}), limit + 1);
  counters_.push_back(counter);
  if (flagAlone) assignFlag(flag, goesOn);
  if (random_.percent(60)) block(2);
  beginIf(condition());
  assign(flag, flagValue(false));
  if (random_.percent(50)) {
    beginElse();
    block(2);
  }
  endIf();
  if (random_.percent(40)) {
    beginIf(isSet(flag));
    block(2);
    endIf();
  }
  endCount({counter, spell({counter, "+", "1"})});
  beginIf(isSet(flag));
  smallArm();
  endIf();
}

void Generator::digitLoop() {
  const Snippet rest = local("n");
  const Snippet base = given(random_.pick({2, 3, 7, 10, 10, 16, 1000}));
  const Snippet total = target();
  assign(rest, spell({number(1), "%", "2147483647"}));
  beginLoop(spell({rest, ">=", "1"}), 31);
  assign(total, tamed(spell({spell({total, "*", constant()}), "+", spell({rest, "%", base})})));
  assign(rest, spell({rest, "/", base}));
  endLoop();
}

void Generator::euclidLoop() {
  const Snippet larger = local("n");
  const Snippet smaller = local("i");
  const Snippet spare = local("t");
  assign(larger, number(1));
  assign(smaller, number(1));
  beginLoop(spell({smaller, ">=", "1"}), 45);
  assign(spare, spell({larger, "%", smaller}));
  assign(larger, smaller);
  assign(smaller, spare);
  endLoop();
  assign(target(), larger);
}

// Every variable changes on every trip, and there are often more of them than registers.
void Generator::pressureLoop() {
  const Count count = beginCount(8);
  for (const Snippet& name : targets_) {
    assign(name, tamed(spell({name, random_.pick({"+", "-"}), number(1)})));
    if (random_.percent(8)) statement();
  }
  endCount(count);
}

}  // namespace whilec::trial
