// Printing a double: scale it to a whole number of 15 digits, round, and place the point.
#include "digits.h"
#include "real_text.h"
#include "scaling.h"

namespace whilec::runtime {
namespace {

constexpr int kPrecision = 15;
constexpr uint64_t kPastPrecision = 1'000'000'000'000'000;

struct Rounded {
  uint64_t digits;  // exactly 15
  int exponent;     // the power of ten that the first one stands for
};

Binary unpack(uint64_t bits) {
  const int biased = static_cast<int>(bits >> kFractionBits);
  if (biased == 0) return {bits, kLowestExponent};
  return {bits % kHiddenBit + kHiddenBit, kLowestExponent + biased - 1};
}

Rounded roundToPrecision(Binary number) {
  // 78913 / 2^18 is log10(2). The estimate is right, or one too low.
  int exponent = (number.exponent + 63 - __builtin_clzll(number.mantissa)) * 78913 >> 18;
  Binary scaled = scale(number, kPrecision - 1 - exponent);
  if (scaled.mantissa >> -scaled.exponent >= kPastPrecision)
    scaled = scale(number, kPrecision - 1 - ++exponent);

  uint64_t digits = scaled.mantissa >> -scaled.exponent;
  const uint32_t half = 1U << (-scaled.exponent - 1);
  const uint32_t fraction = scaled.mantissa & (2 * half - 1);
  if (half - fraction < kScalingError) {
    BigNumber halfway(10 * digits + 5);
    const int order = compareExactly(halfway, exponent - kPrecision, number);
    digits += order < 0 || (order == 0 && digits % 2 == 1);
  } else {
    digits += fraction > half;
  }
  return digits == kPastPrecision ? Rounded{digits / 10, exponent + 1} : Rounded{digits, exponent};
}

// Writes the 15 digits, and gives their count without the zeros at the end.
int spell(char* target, uint64_t digits) {
  // The quotient by 10^8, through its reciprocal: the i386 has no such division.
  const auto head = static_cast<uint32_t>(multiplyHigh(digits, 0xABCC77118461CEFD) >> 26);
  const uint64_t first = eightDigits(head) >> 8;
  const uint64_t last = eightDigits(static_cast<uint32_t>(digits) - head * kEightDigits);
  store(target, first | kZeroCharacters);
  store(target + 7, last | kZeroCharacters);
  return last != 0 ? kPrecision - __builtin_clzll(last) / 8 : 8 - __builtin_clzll(first) / 8;
}

// Writes the digits with a point after `whole` of them, if any but zeros follow.
char* spellWithPoint(char* target, uint64_t digits, int whole) {
  const int count = spell(target, digits);
  if (count <= whole) return target + whole;
  moveBytes(target + whole + 1, target + whole, count - whole);
  target[whole] = '.';
  return target + count + 1;
}

char* spellWord(char* target, const char (&word)[4]) {
  moveBytes(target, word, 3);
  return target + 3;
}

}  // namespace

char* formatReal(char* target, double number) {
  const uint64_t bits = __builtin_bit_cast(uint64_t, number) & UINT64_MAX >> 1;
  if (bits > kInfinityBits) return spellWord(target, "nan");
  if (number < 0) *target++ = '-';
  if (bits == kInfinityBits) return spellWord(target, "inf");
  const auto size = __builtin_bit_cast(double, bits);
  if (size <= INT32_MAX && static_cast<int>(size) == size)
    return formatNatural(target, static_cast<int>(size));

  const auto [digits, exponent] = roundToPrecision(unpack(bits));
  if (exponent >= 0 && exponent < kPrecision) return spellWithPoint(target, digits, exponent + 1);
  if (exponent < 0 && exponent >= -4) {
    store(target, load<uint64_t>("0.000000"));
    target += 1 - exponent;
    return target + spell(target, digits);
  }
  target = spellWithPoint(target, digits, 1);
  *target++ = 'e';
  *target++ = exponent < 0 ? '-' : '+';
  if (exponent > -10 && exponent < 10) *target++ = '0';
  return formatNatural(target, exponent < 0 ? -exponent : exponent);
}

}  // namespace whilec::runtime
