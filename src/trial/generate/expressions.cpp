// Random numbers and conditions, with constants from the edges where arithmetic changes its ways.
#include <cmath>

#include "trial/generate/generator.h"

namespace whilec::trial {

double Generator::edgeValue() {
  switch (random_.below(8)) {
    case 0: return wrap(random_.between(-3, 3));
    case 1: {
      const double power = std::ldexp(1, random_.between(1, 32));
      return wrap(power + random_.between(-1, 1));
    }
    case 2: {
      const double edge = random_.pick({0x1p7, -0x1p7, 0x1p8, 0x1p16, 0x1p31, 0x1p31, -0x1p31, 0x1p32});
      return wrap(edge + random_.between(-2, 2));
    }
    case 3: return wrap(static_cast<double>(random_.bits(32)));
    case 4: return wrap(static_cast<double>(random_.bits(random_.between(4, 31))));
    case 5: return wrap(random_.between(-200, 1000));
    default: return random_.below(20);
  }
}

// Not zero, even without its fraction. Each kind of divisor takes its own path through the optimiser.
double Generator::divisorValue() {
  double value = 0;
  switch (random_.below(6)) {
    case 0: value = std::ldexp(1, random_.between(0, 31)); break;
    case 1: value = random_.pick({1, -1, 2, 3, 7, 10, 14, 19, 28, 100, 641, 1000, 65537, 1000000007}); break;
    case 2: value = edgeValue(); break;
    case 3: value = 8 * random_.between(1, 99); break;
    default: value = random_.between(2, 40);
  }
  value = wrap(random_.percent(12) ? -value : value);
  return std::fabs(value) < 1 ? 1 : value;
}

Snippet Generator::constant() { return literal(edgeValue()); }

Snippet Generator::invariant() { return random_.percent(50) ? random_.pick(invariants_) : constant(); }

Snippet Generator::operand() {
  if (!counters_.empty() && random_.percent(25)) return random_.pick(counters_);
  return random_.percent(65) ? target() : invariant();
}

Snippet Generator::divisor(int depth) {
  if (takesRisk()) {
    if (random_.percent(50)) return random_.percent(50) ? given(0) : number(depth);
    return spell({operand(), random_.pick({"-", "%"}), literal(random_.between(2, 9))});
  }
  if (random_.percent(55)) return literal(divisorValue());
  if (random_.percent(50)) return given(divisorValue());
  const Snippet modulus = literal(random_.pick({2, 7, 16, 1000, 65536}));
  return spell({spell({number(depth), "%", modulus}), "+", modulus});
}

Snippet Generator::number(int depth) {
  if (depth <= 0 || random_.percent(15)) return operand();
  --depth;
  switch (random_.below(12)) {
    case 0:
    case 1: return spell({number(depth), random_.pick({"/", "%"}), divisor(depth)});
    case 2: return spell({number(depth), "*", literal(random_.pick({0, 1, 2, 3, 4, 5, 8, 9, 10, 31, 64}))});
    case 3: return spell({number(depth), random_.pick({"+", "-", "*"}), constant()});
    case 4: return spell({invariant(), random_.pick({"+", "-", "*"}), random_.pick(invariants_)});
    case 5: return ownNumber(depth);
    case 6: {  // The same value twice, for value numbering and the algebraic rules.
      const Snippet twice = number(depth - 1);
      const Snippet inner = spell({twice, random_.pick({"+", "-", "*"}), operand()});
      return spell({inner, random_.pick({"+", "-"}), twice});
    }
    default: return spell({number(depth), random_.pick({"+", "+", "-", "*"}), number(depth)});
  }
}

// Depends on nothing that changes but the counter, so a loop can work out several at once.
Snippet Generator::term(const Snippet& counter, int depth) {
  if (depth <= 0) return counter;
  --depth;
  switch (random_.below(7)) {
    case 0: return spell({term(counter, depth), random_.pick({"/", "%"}), literal(divisorValue())});
    case 1:
      return spell({term(counter, depth), random_.pick({"/", "%"}), given(takesRisk() ? 0 : divisorValue())});
    case 2: return spell({invariant(), random_.pick({"+", "-", "*"}), term(counter, depth)});
    case 3:
    case 4: return spell({term(counter, depth), random_.pick({"+", "-", "*"}), invariant()});
    default: return spell({term(counter, depth), random_.pick({"+", "-", "*"}), term(counter, depth / 2)});
  }
}

Snippet Generator::comparison() {
  switch (random_.below(8)) {
    case 0: return isSet(random_.pick(flags_));
    case 1: return ownComparison();
    case 2:
    case 3: {
      const Snippet remainder = spell({number(1), "%", divisor(0)});
      return spell({remainder, random_.pick({"==", "!="}), literal(wrap(random_.pick({0, 0, 0, 1, 2, -1})))});
    }
    case 4: return spell({operand(), relation(), constant()});
    case 5: return spell({operand(), relation(), operand()});
    default: return spell({number(2), relation(), number(1)});
  }
}

Snippet Generator::condition() {
  Snippet whole = comparison();
  while (random_.percent(25)) whole = spell({whole, random_.pick({"&&", "||"}), comparison()});
  return whole;
}

}  // namespace whilec::trial
