#include "scaling.h"

namespace whilec::runtime {
namespace {

// The leading 64 bits of each power of ten, which are those of the same power of five.
struct PowerTable {
  uint64_t mantissas[kHighestPower - kLowestPower + 1];
};

constexpr PowerTable kPowers = [] {
  PowerTable table{};
  BigNumber growing(1);
  for (int power = 0; power <= kHighestPower; ++power) {
    table.mantissas[power - kLowestPower] = growing.leadingBits();
    growing.multiplyAdd(5, 0);
  }
  BigNumber shrinking(1);
  shrinking.multiplyByPower(2, 900);
  for (int power = -1; power >= kLowestPower; --power) {
    shrinking.divide(5);
    table.mantissas[power - kLowestPower] = shrinking.leadingBits();
  }
  return table;
}();

// The whole part of power * log2(10).
constexpr int binaryExponentOf(int power) { return power * 217706 >> 16; }

}  // namespace

Binary scale(Binary number, int power) {
  const int spare = __builtin_clzll(number.mantissa);
  return {multiplyHigh(number.mantissa << spare, kPowers.mantissas[power - kLowestPower]),
          number.exponent - spare + binaryExponentOf(power) + 1};
}

int compareExactly(BigNumber& digits, int power, Binary other) {
  // A factor with a negative exponent moves to the other side.
  BigNumber mantissa(other.mantissa);
  digits.multiplyByPower(5, power);
  mantissa.multiplyByPower(5, -power);
  digits.multiplyByPower(2, power - other.exponent);
  mantissa.multiplyByPower(2, other.exponent - power);
  return digits.compare(mantissa);
}

}  // namespace whilec::runtime
