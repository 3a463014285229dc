// Counted loops whose rounds the generator knows, so that it can aim an exit or a failure at any lane.
#include <algorithm>
#include <cmath>

#include "trial/generate/nests/nest.h"

namespace whilec::trial {
namespace {

constexpr int kMostLanes = 64;

// The loop tests `scale * counter + offset`, or the counter's square, against its bound.
struct Counting {
  double start = 0;
  double step = 1;
  double scale = 1;
  double offset = 0;
  bool squares = false;
  std::string_view sign;
  double bound = 0;
};

}  // namespace

// Mostly at or beside a multiple of some vector's lanes.
int NestWriter::roundCount(bool many) {
  if (many) return std::min(random_.between(300, 900), room() / 12);
  int rounds = random_.pick({4, 8, 16, 16, 32, 32, 48, 64, 64, 96, 128, 256});
  rounds += random_.between(-2, 2);
  if (random_.percent(30)) rounds = random_.below(random_.pick({4, 40, 400}));
  if (loops_ > 0 && random_.percent(50)) rounds = random_.below(18);
  return std::min(rounds, loops_ + 1 < mostLoops_ ? std::max(room() / 30, 3) : room());
}

// Draws plans until a trial run of one has about the rounds wanted. The counter may wrap on its way.
NestWriter::KnownLoop NestWriter::beginCount(bool exits, bool manyRounds) {
  const auto wrap = [&](double value) { return writer_.wrap(value); };
  const auto tested = [&](const Counting& plan, double value) {
    if (plan.squares) return wrap(std::min(value * value, 0x1p53));
    return wrap(wrap(plan.scale * value) + plan.offset);
  };
  const int wanted = roundCount(manyRounds);
  Counting plan;
  KnownLoop count;
  do {
    plan = {};
    const bool rises = random_.percent(70);
    if (random_.percent(45))
      plan.step = random_.percent(wildness_) ? writer_.stepValue() : random_.between(2, 12);
    if (!rises) plan.step = -plan.step;
    const double anchor =
        random_.percent(wildness_) ? edgeValue() : random_.below(random_.pick({2, 2, 1000}));
    const int before = random_.percent(wildness_) ? random_.between(0, wanted) : rises ? 0 : wanted;
    plan.start = wrap(anchor - before * plan.step);
    if (random_.percent(30)) {
      plan.squares = random_.percent(25) && std::fabs(plan.start) + std::fabs(plan.step) * wanted < 0x1p24;
      if (!plan.squares) plan.scale = random_.pick({1, 1, 2, 3, 10, 50, 1024, -1, -1, -7});
      if (!plan.squares) plan.offset = random_.percent(wildness_) ? edgeValue() : random_.below(5000);
    }
    const std::string_view usual =
        rises == (plan.scale > 0) ? random_.pick({"<", "<="}) : random_.pick({">", ">="});
    plan.sign = random_.percent(85) ? usual : random_.pick({"!=", "!=", "<", ">"});
    const double slack = random_.percent(60) ? 0 : random_.between(-3, 3);
    plan.bound = wrap(tested(plan, wrap(plan.start + wanted * plan.step)) + slack);

    count.values = {plan.start};
    while (std::ssize(count.values) <= wanted + kMostLanes + 5)
      count.values.push_back(wrap(count.values.back() + plan.step));
    const auto goesOn = [&](double value) {
      return Generator::holds(tested(plan, value), plan.sign, plan.bound);
    };
    count.rounds = std::find_if_not(count.values.begin(), count.values.end(), goesOn) - count.values.begin();
  } while (count.rounds > wanted + 4 || (count.rounds < wanted - 4 && random_.percent(90)));

  count.counter = newWhole("count", given(plan.start));
  const double stride = std::fabs(plan.step);
  count.next =
      spell({count.counter, plan.step > 0 ? "+" : "-", random_.percent(80) ? number(stride) : given(stride)});
  Snippet left = plan.squares ? spell({count.counter, "*", count.counter}) : count.counter;
  if (std::fabs(plan.scale) != 1) left = spell({left, "*", given(std::fabs(plan.scale))});
  if (plan.scale < 0 || plan.offset != 0)
    left = spell({given(plan.offset), plan.scale < 0 ? "-" : "+", left});
  const Snippet bound = given(plan.bound);
  Snippet test = random_.percent(85) ? spell({left, plan.sign, bound})
                                     : spell({bound, Generator::mirrored(plan.sign), left});
  if (exits) {
    count.flag = newFlag(true);
    const Snippet isSet = writer_.isSet(count.flag);
    test = random_.percent(50) ? spell({test, "&&", isSet}) : spell({isSet, "&&", test});
  }

  beginLoop(test, count.rounds);
  count.stepsFirst = random_.percent(15);
  if (count.stepsFirst) {
    assign(count.counter, count.next);
    count.values.erase(count.values.begin());
  }
  counters_.push_back(count.counter);
  wholes_.push_back(count.counter);
  return count;
}

void NestWriter::endCount(const KnownLoop& count) {
  if (!count.stepsFirst) assign(count.counter, count.next);
  endLoop();
}

// Leaves in a chosen round, or in the first that meets some condition.
void NestWriter::earlyExit(KnownLoop& count) {
  if (count.flag.empty()) return;
  if (random_.percent(35)) {
    const Snippet rare = spell({spell({whole(1), "%", number(random_.pick({5, 17, 61}))}), "==", "3"});
    return leaveIf(rare, count.flag);
  }
  const int last = random_.below(count.rounds + 1);
  Snippet reached = spell({count.counter, "==", given(count.values[last])});
  // Lanes cannot test a running total, so they learn of this exit only afterwards.
  if (hasState_ && totals_.back().kind != TotalKind::Flag && random_.percent(70))
    reached = spell({reached, "&&", spell({totals_.back().name, "!=", "123456789"})});
  leaveIf(reached, count.flag);
  count.rounds = std::min(count.rounds, last + 1);
}

// By a jump, where the language has one, or by clearing the flag that the innermost loop tests.
void NestWriter::leaveIf(const Snippet& condition, const Snippet& flag) {
  if (random_.percent(70) && writer_.breakIf(condition)) return;
  writer_.beginIf(condition);
  assign(flag, writer_.flagValue(false));
  writer_.endIf();
}

// Something that goes wrong for one value of the counter. Mostly that is a round which is never reached.
void NestWriter::trap(const KnownLoop& count) {
  const bool springs = writer_.risky_ && count.rounds > 0 && random_.percent(70);
  const int past = random_.below(random_.pick({1, 4, 16, kMostLanes}));
  const int round = springs ? random_.below(count.rounds) : count.rounds + past;
  const Snippet distance = spell({count.counter, "-", given(count.values[round])});
  if (springs || !mayNest() || random_.percent(50)) {
    return wholes_.push_back(newWhole("value", spell({whole(1), random_.pick({"div", "%"}), distance})));
  }

  // Zero stays even for ever.
  const Snippet rest = newWhole("rest", distance);
  beginLoop(spell({spell({rest, "%", "2"}), "==", "0"}), 4);
  assign(rest, spell({rest, "div", "2"}));
  endLoop();
  wholes_.push_back(rest);
}

}  // namespace whilec::trial
