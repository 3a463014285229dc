// The expressions of a round. They favour its latest values, so that little of a nest is dead.
#include "trial/generate/nests/nest.h"

namespace whilec::trial {

// Here "div" is the quotient of whole numbers, and "/" that of reals.
Snippet NestWriter::spell(const InfixText& operation) {
  const auto& [left, sign, right] = operation;
  if (sign != "div" && sign != "/") return writer_.spell(operation);
  if (language_ != lang::Language::Basic) return writer_.spell({left, "/", right});
  const Snippet dividend = sign == "/" ? left : spell({left, "-", spell({left, "%", right})});
  return join({"(", dividend, " / ", right, ")"});
}

// BASIC-lite's whole numbers do not wrap, but they outgrow 32 bits, and then the doubles' 53.
double NestWriter::edgeValue() {
  if (language_ != lang::Language::Basic || random_.percent(40)) return writer_.edgeValue();
  const double edge =
      random_.pick({0x1p31, 0x1p31, -0x1p31, 0x1p32, 46341., 94906266., 0x1p51, 0x1p53, -0x1p53});
  return edge - random_.between(-3, random_.pick({3, 300}));
}

Snippet NestWriter::invariant() {
  return given(random_.percent(wildness_) ? edgeValue() : random_.between(1, 30));
}

Snippet NestWriter::varying() { return random_.percent(55) ? wholes_.back() : random_.pick(wholes_); }

// A constant, an invariant, or a value that differs from lane to lane.
Snippet NestWriter::divisor() {
  if (random_.percent(65))
    return given(random_.percent(wildness_ + 10) ? writer_.divisorValue() : random_.between(2, 12));
  if (writer_.takesRisk()) return varying();
  if (random_.percent(wildness_)) {  // An odd number is not zero, and reaches every size and both signs.
    const Snippet half =
        language_ == lang::Language::Basic ? spell({varying(), "%", "4294967296"}) : varying();
    return spell({spell({half, "*", "2"}), random_.pick({"+", "-"}), "1"});
  }
  const Snippet modulus = number(random_.pick({3, 16, 1000}));
  return spell({spell({varying(), "%", modulus}), "+", modulus});
}

Snippet NestWriter::polynomial(int degree) {
  if (degree == 0) return invariant();
  const Snippet factor = random_.percent(70) ? random_.pick(counters_) : varying();
  const Snippet product =
      degree == 1 && random_.percent(50) ? factor : spell({polynomial(degree - 1), "*", factor});
  if (random_.percent(40)) return product;
  return spell({product, random_.pick({"+", "+", "-"}), polynomial(random_.below(degree))});
}

Snippet NestWriter::whole(int depth) {
  if (depth <= 0) return varying();
  --depth;
  switch (random_.below(divides_ ? 8 : 5)) {
    case 0: return spell({whole(depth), "*", random_.percent(wildness_) ? number(2654435761) : invariant()});
    case 1: return spell({whole(depth), random_.pick({"+", "-"}), invariant()});
    case 2: return spell({invariant(), random_.pick({"+", "-"}), whole(depth)});
    case 3: return spell({whole(depth), random_.pick({"+", "+", "-", "*"}), random_.pick(wholes_)});
    case 4: return whole(depth);
    default:
      return spell({random_.percent(85) ? whole(depth) : invariant(), random_.pick({"div", "%"}), divisor()});
  }
}

// From 0 to below the limit.
Snippet NestWriter::natural(int limit) {
  const Snippet modulus = number(limit);
  const Snippet rest = spell({whole(polynomial_ ? 0 : random_.below(2)), "%", modulus});
  return isUnsigned() ? rest : spell({spell({rest, "+", modulus}), "%", modulus});
}

Snippet NestWriter::realInvariant() {
  const bool wild = random_.percent(wildness_);
  if (!wild && random_.percent(60))
    return random_.pick({"0.5", "0.1", "1.0", "2.0", "3.0", "-0.25", "1000.0"});
  const Snippet name = writer_.freshName("given");
  writer_.declareReal(name);
  writer_.readAtStart(
      name, wild ? random_.pick({"1e308", "-1e308", "1e308", "5e-324", "-0", "0", "2147483647.5", "1e16"})
                 : random_.pick({"0.3", "1.75", "-2.5", "7", "0.001"}));
  if (!wild || random_.percent(50)) return name;
  const Snippet infinite = spell({name, "*", "16.0"});
  return random_.percent(70) ? infinite : spell({infinite, "-", infinite});
}

Snippet NestWriter::real(int depth) {
  if (depth <= 0) {
    if (!reals_.empty() && random_.percent(75))
      return random_.percent(60) ? reals_.back() : random_.pick(reals_);
    // Zero in a few lanes makes NaN of an infinity, and a negative zero of a negative number.
    const Snippet lane =
        random_.percent(wildness_) ? spell({spell({varying(), "%", "5"}), "-", "2"}) : varying();
    return spell({lane, random_.pick({"*", "*", "+"}), realInvariant()});
  }
  --depth;
  if (random_.percent(70)) {
    return spell(
        {real(depth), random_.pick({"+", "-", "*"}), random_.percent(50) ? real(0) : realInvariant()});
  }
  if (random_.percent(40))
    return spell({real(depth), random_.percent(90) ? "/" : "%", random_.pick({"2.0", "3.0", "-7.5"})});
  // Only BASIC-lite fails on a zero divisor.
  const Snippet below = real(0);
  if (language_ == lang::Language::Pseudo || writer_.takesRisk()) return spell({real(depth), "/", below});
  return spell({real(depth), "/", spell({"1.0", "+", spell({below, "*", below})})});
}

Snippet NestWriter::comparison() {
  if (hasReals_ && random_.percent(35)) {
    return spell(
        {real(random_.below(2)), writer_.relation(), random_.percent(50) ? real(0) : realInvariant()});
  }
  if (random_.percent(50)) {
    const Snippet modulus = divides_ && random_.percent(30) ? divisor() : number(random_.between(2, 9));
    return spell({spell({whole(random_.below(2)), "%", modulus}), random_.pick({"==", "==", "!="}),
                  number(random_.pick({0, 0, 1}))});
  }
  return spell({whole(random_.below(2)), writer_.relation(), random_.percent(50) ? invariant() : whole(1)});
}

Snippet NestWriter::condition() {
  return random_.percent(75) ? comparison() : spell({comparison(), random_.pick({"&&", "||"}), comparison()});
}

}  // namespace whilec::trial
