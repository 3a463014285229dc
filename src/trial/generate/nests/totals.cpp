// What passes from one round of a loop to the next: reductions, and a few things that only look like them.
#include "trial/generate/nests/nest.h"

namespace whilec::trial {

// Gives their first values to the totals of the loop that is about to begin.
void NestWriter::openTotals() {
  for (int count = random_.pick({1, 1, 1, 2, 2, 3, 6}); count > 0; --count) {
    TotalKind kind =
        random_.pick({TotalKind::Tally, TotalKind::Tally, TotalKind::Tally, TotalKind::Sum, TotalKind::Sum,
                      TotalKind::Sum, TotalKind::Best, TotalKind::Best, TotalKind::Polynomial,
                      TotalKind::Induction, TotalKind::Last, TotalKind::First, TotalKind::Flag});
    if (hasReals_ && random_.percent(50))
      kind = random_.pick({TotalKind::RealSum, TotalKind::RealSum, TotalKind::RealBest});
    if (random_.percent(5)) kind = TotalKind::Recurrence;
    if (polynomial_)
      kind = random_.pick({TotalKind::Polynomial, TotalKind::Polynomial, TotalKind::Induction});

    Total total{kind, "", "", random_.pick({"<", "<=", ">", ">", ">="})};
    if (kind == TotalKind::Flag) {
      total.name = newFlag(total.sign.front() == '<');
    } else if (total.isReal()) {
      total.name = newReal("total", random_.percent(50) ? "0.0" : realInvariant());
    } else {
      total.name = newWhole("total", kind == TotalKind::First || random_.percent(50) ? "0" : invariant());
    }
    if ((kind == TotalKind::Best || kind == TotalKind::RealBest) && random_.percent(65))
      total.place = newWhole("place", "0");
    if (kind == TotalKind::Induction) wholes_.push_back(total.name);
    const bool isReadBack = hasState_ && kind != TotalKind::Flag && random_.percent(10);
    if (isReadBack) (total.isReal() ? reals_ : wholes_).push_back(total.name);
    totals_.push_back(total);
  }
}

void NestWriter::update(const Total& total) {
  const Snippet& name = total.name;
  if (total.kind == TotalKind::Best || total.kind == TotalKind::RealBest) return updateBest(total);
  const bool regular = total.kind == TotalKind::Polynomial || total.kind == TotalKind::Induction;
  const bool needsTest =
      total.kind == TotalKind::Tally || total.kind == TotalKind::First || total.kind == TotalKind::Flag;
  const bool tests = needsTest || (!regular && random_.percent(40));
  if (tests)
    writer_.beginIf(total.kind == TotalKind::First ? spell({spell({name, "==", "0"}), "&&", comparison()})
                                                   : condition());

  const std::string_view sign = random_.pick({"+", "+", "+", "-"});
  switch (total.kind) {
    case TotalKind::Tally: assign(name, spell({name, sign, "1"})); break;
    case TotalKind::Sum: assign(name, spell({name, random_.percent(8) ? "*" : sign, whole(2)})); break;
    case TotalKind::Polynomial: assign(name, spell({name, sign, polynomial(random_.between(0, 4))})); break;
    case TotalKind::Induction: assign(name, spell({name, sign, invariant()})); break;
    case TotalKind::Recurrence:
      assign(name, spell({spell({name, random_.pick({"*", "div"}), "3"}), sign, varying()}));
      break;
    case TotalKind::Flag:
      assign(name, writer_.flagValue(random_.percent(10) != (total.sign.front() == '>')));
      break;
    case TotalKind::RealSum:  // Only whole terms may be added in any order.
      assign(name, spell({name, random_.percent(12) ? "*" : sign,
                          hasState_ && random_.percent(50) ? whole(1) : real(2)}));
      break;
    default: assign(name, whole(1));
  }
  if (tests) writer_.endIf();
}

void NestWriter::addToTotal(const Snippet& term) {
  const Total& total = totals_.back();
  if (total.kind != TotalKind::Flag) assign(total.name, spell({total.name, "+", term}));
}

// Few different candidates make ties, where `<` keeps the first place and `<=` the last.
void NestWriter::updateBest(const Total& total) {
  const Snippet candidate = total.kind == TotalKind::RealBest ? newReal("candidate", real(1))
                            : random_.percent(40) ? newWhole("candidate", spell({whole(1), "%", "7"}))
                                                  : newWhole("candidate", whole(1));
  const Snippet better = random_.percent(70)
                             ? spell({candidate, total.sign, total.name})
                             : spell({total.name, Generator::mirrored(total.sign), candidate});
  writer_.beginIf(random_.percent(85) ? better : spell({comparison(), "&&", better}));
  assign(total.name, candidate);
  if (!total.place.empty()) assign(total.place, random_.percent(75) ? counters_.back() : whole(1));
  writer_.endIf();
}

// Each of this loop's totals, and now and then one of a loop around it.
void NestWriter::updateTotals(const Visible& outside) {
  for (size_t index = outside.totals; index < totals_.size(); ++index) update(totals_[index]);
  if (random_.percent(30)) update(random_.pick(totals_));
}

// After the outermost loop the totals are printed. After an inner one they are values of the round.
void NestWriter::closeTotals(const Visible& outside) {
  forget(outside);
  const std::vector<Total> closed(totals_.begin() + static_cast<ptrdiff_t>(outside.totals), totals_.end());
  totals_.resize(outside.totals);
  for (const Total& total : closed) {
    if (loops_ == 0) {
      total.isReal() ? printReal(total.name) : writer_.print(total.name);
      if (!total.place.empty()) writer_.print(total.place);
    } else if (total.kind == TotalKind::Flag) {
      wholes_.push_back(newWhole("value", "0"));
      writer_.beginIf(writer_.isSet(total.name));
      assign(wholes_.back(), whole(1));
      writer_.endIf();
    } else {
      (total.isReal() ? reals_ : wholes_).push_back(total.name);
      if (!total.place.empty()) wholes_.push_back(total.place);
    }
  }
}

}  // namespace whilec::trial
