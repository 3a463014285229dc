// Random statements other than loops.
#include "trial/generate/generator.h"

namespace whilec::trial {

void Generator::assignment() {
  const Snippet name = target();
  const Snippet value = number(random_.pick({0, 1, 2, 2, 3, 4}));
  assign(name, tamed(random_.percent(50) ? value : spell({name, random_.pick({"+", "+", "-"}), value})));
}

// In a loop this becomes a cycle of parallel moves.
void Generator::rotation() {
  const Snippet spare = local("t");
  Snippet hole = spare;
  for (int count = random_.between(2, 6); count > 0; --count) {
    const Snippet next = target();
    assign(hole, next);
    hole = next;
  }
  assign(hole, spare);
}

// A call, which other values must outlive.
void Generator::inputOrOutput() {
  if (repeats_.back() <= 50 && random_.percent(40)) {
    readHere(target());
  } else {
    print(number(2));
  }
}

void Generator::flagChange() {
  const Snippet flag = random_.pick(flags_);
  if (random_.percent(30)) {
    assign(flag, flagValue(random_.percent(50)));
  } else {
    assignFlag(flag, condition());
  }
}

void Generator::choice(void (Generator::*arm)()) {
  beginIf(condition());
  (this->*arm)();
  while (random_.percent(30)) {
    beginElseIf(condition());
    (this->*arm)();
  }
  if (random_.percent(55)) {
    beginElse();
    (this->*arm)();
  }
  endIf();
}

// Cheap enough to be worked out on both paths. The arms of a choice tend to assign the same variables.
void Generator::smallArm() {
  do {
    const Snippet name = random_.percent(60) ? targets_[random_.below(2)] : target();
    switch (random_.below(6)) {
      case 0: assign(name, literal(random_.below(2))); break;
      case 1: assign(name, spell({name, random_.pick({"+", "-"}), "1"})); break;
      case 2: {
        const Snippet flag = random_.pick(flags_);
        assign(flag, flagValue(random_.percent(50)));
        break;
      }
      default: assign(name, tamed(number(1)));
    }
  } while (random_.percent(30));
}

// Both results of one division.
void Generator::divisionPair() {
  const Snippet dividend = local("t");
  assign(dividend, number(1));
  const Snippet shared = divisor(0);
  for (const char* sign : {random_.pick({"/", "%"}), random_.pick({"/", "%"})}) {
    const Snippet name = target();
    assign(name, spell({dividend, sign, shared}));
  }
}

// The division must stay behind its test, however invariant it is.
void Generator::guardedDivision() {
  const Snippet guarded = random_.percent(65) ? random_.pick(invariants_) : operand();
  const Snippet name = target();
  const Snippet result =
      spell({random_.percent(40) ? invariant() : number(1), random_.pick({"/", "%"}), guarded});
  if (random_.percent(30)) {
    beginIf(spell({canDivideBy(guarded), "&&", spell({result, relation(), operand()})}));
    smallArm();
  } else {
    beginIf(canDivideBy(guarded));
    assign(name, tamed(spell({name, "+", result})));
  }
  endIf();
}

// A test bounds a value, and what follows is decided, or only just not decided, by that bound.
void Generator::boundedUse() {
  const Snippet value = local("t");
  const double bound = random_.percent(50) ? edgeValue() : divisorValue();
  const auto nearBound = [&] { return literal(wrap(bound + random_.between(-2, 2))); };
  const auto use = [&] {
    const Snippet name = target();
    if (random_.percent(50)) {
      const Snippet moved = spell({value, random_.pick({"+", "-", "*"}), literal(random_.below(4))});
      beginIf(spell({random_.percent(50) ? value : moved, relation(), nearBound()}));
      assign(name, spell({name, "+", "1"}));
      endIf();
    } else if (takesRisk()) {
      assign(name, spell({operand(), "/", spell({value, "-", nearBound()})}));
    } else {
      const double modulus = (bound >= 1 || bound <= -1) && random_.percent(50) ? bound : divisorValue();
      assign(name, spell({value, random_.pick({"/", "%"}), literal(modulus)}));
    }
  };

  if (random_.percent(40)) {
    assign(value, given(wrap(bound + random_.between(-2, 2))));
  } else if (random_.percent(40) && (bound >= 1 || bound <= -1)) {
    assign(value, spell({number(1), random_.pick({"/", "%"}), literal(bound)}));
  } else {
    assign(value, number(1));
  }
  Snippet test = spell({value, relation(), nearBound()});
  if (random_.percent(35)) {
    test = spell({test, random_.pick({"&&", "||"}), spell({value, relation(), constant()})});
  }
  beginIf(test);
  use();
  if (random_.percent(50)) {
    beginElse();
    use();
  }
  endIf();
  if (random_.percent(30)) use();
}

}  // namespace whilec::trial
