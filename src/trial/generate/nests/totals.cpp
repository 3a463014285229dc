// What passes from one round of a loop to the next: reductions, and a few things that only look like them.
#include "trial/generate/nests/nest.h"

namespace whilec::trial {

// Gives their first values to the totals of the loop that is about to begin.
void Nest::openTotals() {
  for (int count = random_.pick({1, 1, 1, 2, 2, 3, 6}); count > 0; --count) {
    Kind kind =
        random_.pick({Kind::Tally, Kind::Tally, Kind::Tally, Kind::Sum, Kind::Sum, Kind::Sum, Kind::Best,
                      Kind::Best, Kind::Polynomial, Kind::Induction, Kind::Last, Kind::First, Kind::Flag});
    if (hasReals_ && random_.percent(50)) kind = random_.pick({Kind::RealSum, Kind::RealSum, Kind::RealBest});
    if (random_.percent(5)) kind = Kind::Recurrence;
    if (polynomial_) kind = random_.pick({Kind::Polynomial, Kind::Polynomial, Kind::Induction});

    Total total{kind, "", "", random_.pick({"<", "<=", ">", ">", ">="})};
    if (kind == Kind::Flag) {
      total.name = newFlag(total.sign.front() == '<');
    } else if (kind == Kind::RealSum || kind == Kind::RealBest) {
      total.name = newReal("total", random_.percent(50) ? "0.0" : realInvariant());
    } else {
      total.name = newWhole("total", kind == Kind::First || random_.percent(50) ? "0" : invariant());
    }
    if ((kind == Kind::Best || kind == Kind::RealBest) && random_.percent(65))
      total.place = newWhole("place", "0");
    if (kind == Kind::Induction) wholes_.push_back(total.name);
    totals_.push_back(total);
  }
}

void Nest::update(const Total& total) {
  const Text& name = total.name;
  if (total.kind == Kind::Best || total.kind == Kind::RealBest) return updateBest(total);
  const bool regular = total.kind == Kind::Polynomial || total.kind == Kind::Induction;
  const bool needsTest = total.kind == Kind::Tally || total.kind == Kind::First || total.kind == Kind::Flag;
  const bool tests = needsTest || (!regular && random_.percent(40));
  if (tests)
    writer_.beginIf(total.kind == Kind::First ? spell({spell({name, "==", "0"}), "&&", comparison()})
                                              : condition());

  const std::string_view sign = random_.pick({"+", "+", "+", "-"});
  switch (total.kind) {
    case Kind::Tally: assign(name, spell({name, sign, "1"})); break;
    case Kind::Sum: assign(name, spell({name, random_.percent(8) ? "*" : sign, whole(2)})); break;
    case Kind::Polynomial: assign(name, spell({name, sign, polynomial(random_.between(0, 4))})); break;
    case Kind::Induction: assign(name, spell({name, sign, invariant()})); break;
    case Kind::Recurrence:
      assign(name, spell({spell({name, random_.pick({"*", "div"}), "3"}), sign, varying()}));
      break;
    case Kind::Flag:
      assign(name, writer_.flagValue(random_.percent(10) != (total.sign.front() == '>')));
      break;
    case Kind::RealSum: assign(name, spell({name, random_.percent(12) ? "*" : sign, real(2)})); break;
    default: assign(name, whole(1));
  }
  if (tests) writer_.endIf();
}

// Few different candidates make ties, where `<` keeps the first place and `<=` the last.
void Nest::updateBest(const Total& total) {
  const Text candidate = total.kind == Kind::RealBest ? newReal("candidate", real(1))
                         : random_.percent(40)        ? newWhole("candidate", spell({whole(1), "%", "7"}))
                                                      : newWhole("candidate", whole(1));
  const Text better = random_.percent(70) ? spell({candidate, total.sign, total.name})
                                          : spell({total.name, Generator::mirrored(total.sign), candidate});
  writer_.beginIf(random_.percent(85) ? better : spell({comparison(), "&&", better}));
  assign(total.name, candidate);
  if (!total.place.empty()) assign(total.place, random_.percent(75) ? counters_.back() : whole(1));
  writer_.endIf();
}

// Each of this loop's totals, and now and then one of a loop around it.
void Nest::updateTotals(const Scope& outside) {
  for (size_t index = outside.totals; index < totals_.size(); ++index) update(totals_[index]);
  if (random_.percent(30)) update(random_.pick(totals_));
}

// After the outermost loop the totals are printed. After an inner one they are values of the round.
void Nest::closeTotals(const Scope& outside) {
  forget(outside);
  const std::vector<Total> closed(totals_.begin() + static_cast<ptrdiff_t>(outside.totals), totals_.end());
  totals_.resize(outside.totals);
  for (const Total& total : closed) {
    const bool isReal = total.kind == Kind::RealSum || total.kind == Kind::RealBest;
    if (loops_ == 0) {
      isReal ? printReal(total.name) : writer_.print(total.name);
      if (!total.place.empty()) writer_.print(total.place);
    } else if (total.kind == Kind::Flag) {
      wholes_.push_back(newWhole("value", "0"));
      writer_.beginIf(writer_.isSet(total.name));
      assign(wholes_.back(), whole(1));
      writer_.endIf();
    } else {
      (isReal ? reals_ : wholes_).push_back(total.name);
      if (!total.place.empty()) wholes_.push_back(total.place);
    }
  }
}

}  // namespace whilec::trial
