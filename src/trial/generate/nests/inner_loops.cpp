// The loops that a round runs on its own values, as in textbook exercises. Most differ in length from lane to
// lane. Each goes on only while a comparison holds, so that NaN ends it.
#include <algorithm>

#include "trial/generate/nests/nest.h"

namespace whilec::trial {

void NestWriter::innerLoop() {
  using LoopShape = void (NestWriter::*)();
  LoopShape shape = random_.pick({&NestWriter::countedLoop, &NestWriter::triangle, &NestWriter::digits,
                                  &NestWriter::digits, &NestWriter::euclid, &NestWriter::bisection,
                                  &NestWriter::hailstone, &NestWriter::trialDivision});
  if (hasReals_ && random_.percent(60))
    shape = random_.pick({&NestWriter::realBisection, &NestWriter::series, &NestWriter::orbit});
  if (polynomial_)
    shape = random_.pick({&NestWriter::countedLoop, &NestWriter::triangle, &NestWriter::triangle});
  (this->*shape)();
}

// The part of an inner loop's round that is free: it works on `value`, and may hold a loop in its turn.
void NestWriter::innerRound(const Visible& outside, const Snippet& value) {
  wholes_.push_back(value);
  if (mayNest() && random_.percent(70)) innerLoop();
  round(random_.pick({0, 0, 0, 1}));
  updateTotals(outside);
  if (prints_ && random_.percent(10)) report();
}

// The bounds come from the round. They are close together, though both may lie anywhere.
void NestWriter::triangle() {
  const Visible outside = scope();
  const int most = std::min(room(), random_.pick({5, 20, 70}));
  const Snippet low =
      newWhole("low", random_.percent(50) ? number(random_.below(2)) : whole(polynomial_ ? 0 : 1));
  const Snippet high = newWhole("high", spell({low, "+", spell({varying(), "%", number(most)})}));
  openTotals();
  const bool rises = random_.percent(70);
  const Snippet counter = newWhole("count", rises ? low : high);
  const Snippet step = random_.percent(60)   ? "1"
                       : random_.percent(70) ? given(random_.between(1, 5))
                                             : spell({natural(3), "+", "1"});
  // A wild counter could wrap past its bound, or be too large to change, so its rounds are counted too.
  const Snippet fuel = wildness_ > 0 || !polynomial_ ? newWhole("fuel", number(most + 2)) : "";
  const Snippet test =
      rises ? spell({counter, random_.pick({"<", "<", "<="}), high}) : spell({counter, ">", low});
  const bool limited = !fuel.empty() && (wildness_ > 0 ? random_.percent(70) : random_.percent(10));
  beginLoop(limited ? spell({test, "&&", spell({fuel, ">", "0"})}) : test, most / 2);
  counters_.push_back(counter);
  innerRound(outside, counter);
  assign(counter, spell({counter, rises ? "+" : "-", rises || limited || !isUnsigned() ? step : "1"}));
  if (limited) assign(fuel, spell({fuel, "-", "1"}));
  endLoop();
  closeTotals(outside);
  if (random_.percent(30)) wholes_.push_back(counter);
}

void NestWriter::digits() {
  const Visible outside = scope();
  const int radix = random_.pick({2, 3, 7, 10, 10, 10, 16, 1000});
  const Snippet base = random_.percent(85) ? given(radix) : newWhole("base", spell({natural(9), "+", "2"}));
  const Snippet rest = newWhole("rest", whole(random_.below(2)));
  const Snippet mirror = newWhole("mirror", "0");
  openTotals();
  const bool takesNegatives = language_ == lang::Language::Pseudo && random_.percent(50);
  beginLoop(spell({rest, takesNegatives ? "!=" : ">", "0"}), radix < 7 ? 20 : 7);
  const Snippet digit = newWhole("digit", spell({rest, "%", base}));
  assign(mirror, spell({spell({mirror, "*", base}), "+", digit}));
  innerRound(outside, digit);
  assign(rest, spell({rest, "div", base}));
  endLoop();
  closeTotals(outside);
  if (random_.percent(40)) wholes_.push_back(mirror);
}

void NestWriter::euclid() {
  const bool subtracts = random_.percent(30);
  const Snippet first = newWhole("first", subtracts ? spell({natural(40), "+", "1"}) : whole(1));
  const Snippet second = newWhole("second", subtracts ? spell({natural(23), "+", "1"}) : whole(1));
  if (subtracts) {
    const bool hasNan = language_ == lang::Language::Basic && wildness_ > 0;
    beginLoop(hasNan ? spell({spell({first, "<", second}), "||", spell({first, ">", second})})
                     : spell({first, "!=", second}),
              12);
    writer_.beginIf(spell({first, ">", second}));
    assign(first, spell({first, "-", second}));
    writer_.beginElse();
    assign(second, spell({second, "-", first}));
    writer_.endIf();
  } else {
    beginLoop(language_ == lang::Language::Basic ? spell({second, ">=", "1"}) : spell({second, "!=", "0"}),
              10);
    const Snippet rest = newWhole("rest", spell({first, "%", second}));
    assign(first, second);
    assign(second, rest);
  }
  endLoop();
  wholes_.push_back(first);
}

void NestWriter::bisection() {
  const Snippet goal = newWhole("goal", whole(2));
  const Snippet low = newWhole("low", "0");
  const Snippet high =
      newWhole("high", random_.percent(60) ? given(random_.pick({100, 1024, 46341, 65536})) : natural(5000));
  beginLoop(spell({spell({high, "-", low}), ">", "1"}), 14);
  const Snippet middle = newWhole("middle", spell({spell({low, "+", high}), "div", "2"}));
  writer_.beginIf(
      spell({spell({middle, "*", random_.percent(70) ? middle : invariant()}), writer_.relation(), goal}));
  assign(high, middle);
  writer_.beginElse();
  assign(low, middle);
  writer_.endIf();
  endLoop();
  wholes_.push_back(low);
}

// From a small start the sequence reaches 1. Any other start may not, so its steps are limited.
void NestWriter::hailstone() {
  const bool limited = room() < 60 || random_.percent(40);
  const Snippet value =
      newWhole("stone", limited ? whole(1) : spell({natural(random_.pick({26, 1000})), "+", "1"}));
  const Snippet steps = newWhole("steps", "0");
  const Snippet test = spell({value, ">", "1"});
  beginLoop(limited ? spell({test, "&&", spell({steps, "<", given(std::min(room(), 40))})}) : test, 40);
  writer_.beginIf(spell({spell({value, "%", "2"}), "==", "0"}));
  assign(value, spell({value, language_ == lang::Language::Basic ? "/" : "div", "2"}));
  writer_.beginElse();
  assign(value, spell({spell({"3", "*", value}), "+", "1"}));
  writer_.endIf();
  assign(steps, spell({steps, "+", "1"}));
  if (random_.percent(15)) update(random_.pick(totals_));
  endLoop();
  if (limited) wholes_.push_back(value);
  wholes_.push_back(steps);
}

// Stops at the first divisor, or takes each one out.
void NestWriter::trialDivision() {
  const Visible outside = scope();
  const Snippet tried = newWhole("tried", natural(random_.pick({100, 2000})));
  const Snippet factor = newWhole("factor", "2");
  const bool stops = random_.percent(60);
  const Snippet flag = stops ? newFlag(true) : "";
  const Snippet test = spell({spell({factor, "*", factor}), "<=", tried});
  const Snippet divides = spell({spell({tried, "%", factor}), "==", "0"});
  openTotals();
  beginLoop(stops ? spell({test, "&&", writer_.isSet(flag)}) : test, 12);
  if (stops) {
    leaveIf(divides, flag);
    innerRound(outside, factor);
  } else {
    const bool repeats = mayNest();
    repeats ? beginLoop(divides, 1) : writer_.beginIf(divides);
    assign(tried, spell({tried, "div", factor}));
    innerRound(outside, factor);
    repeats ? endLoop() : writer_.endIf();
  }
  assign(factor, spell({factor, "+", "1"}));
  endLoop();
  closeTotals(outside);
  wholes_.push_back(stops ? factor : tried);
}

void NestWriter::realBisection() {
  const Snippet goal = newReal("goal", real(1));
  const Snippet low = newReal("low", "0.0");
  const Snippet high = newReal("high", spell({natural(300), "+", "1.5"}));
  beginLoop(spell({spell({high, "-", low}), ">", random_.pick({"0.5", "0.001"})}), 16);
  const Snippet middle = newReal("middle", spell({spell({low, "+", high}), "/", "2.0"}));
  writer_.beginIf(spell({spell({middle, "*", middle}), writer_.relation(), goal}));
  assign(high, middle);
  writer_.beginElse();
  assign(low, middle);
  writer_.endIf();
  endLoop();
  reals_.push_back(low);
}

// A power series, to a fixed number of terms or until they are small.
void NestWriter::series() {
  const Snippet argument =
      newReal("argument", random_.percent(50) ? real(1) : spell({natural(50), "/", "16.0"}));
  const Snippet term = newReal("term", "1.0");
  const Snippet sum = newReal("sum", "0.0");
  const Snippet index = newWhole("index", "1");
  const Snippet test = spell({index, "<", given(random_.between(0, std::min(room(), 20)))});
  beginLoop(random_.percent(50) ? test : spell({test, "&&", spell({term, ">", "0.001"})}), 12);
  assign(sum, spell({sum, "+", term}));
  assign(term, spell({spell({term, "*", argument}), "/", index}));
  assign(index, spell({index, "+", "1"}));
  if (random_.percent(15)) update(random_.pick(totals_));
  endLoop();
  wholes_.push_back(index);
  reals_.push_back(sum);
}

// Squares and adds until the value escapes, or follows Newton's method until it settles.
void NestWriter::orbit() {
  const bool escapes = random_.percent(60);
  const Snippet seed =
      newReal("seed", escapes && random_.percent(50) ? real(1)
                                                     : spell({spell({natural(90), "+", "1"}), "/", "64.0"}));
  const Snippet value = newReal("orbit", escapes ? "0.0" : "40.0");
  const Snippet steps = newWhole("steps", "0");
  const Snippet square = spell({value, "*", value});
  const Snippet test =
      escapes ? spell({square, "<", "4.0"}) : spell({spell({square, "-", seed}), ">", "0.00001"});
  beginLoop(escapes ? spell({test, "&&", spell({steps, "<", given(std::min(room(), 30))})}) : test, 15);
  assign(value, escapes ? spell({square, random_.pick({"+", "-"}), seed})
                        : spell({spell({value, "+", spell({seed, "/", value})}), "*", "0.5"}));
  assign(steps, spell({steps, "+", "1"}));
  endLoop();
  wholes_.push_back(steps);
  reals_.push_back(value);
}

}  // namespace whilec::trial
