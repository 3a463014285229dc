// Reading a double: scale its first 19 digits by a power of ten, and round to 53 bits.
#include "real_text.h"
#include "scaling.h"

namespace whilec::runtime {
namespace {

constexpr uint64_t kNineteenDigits = 1'000'000'000'000'000'000;
// The error of a scaled mantissa when digits were left out: one in 10^18 is under 19 in 2^64.
constexpr uint64_t kCutError = kScalingError + 19;
// No halfway point between doubles has more digits than this.
constexpr int kDecidingDigits = 770;
constexpr int kHugeExponent = 100'000'000;

// About leading * 10^power.
struct Decimal {
  uint64_t leading = 0;
  int power = 0;
  bool cut = false;
  Text written{nullptr, 0};  // all the digits, and the point

  // Takes in a run of digits, and gives its end.
  const char* take(const char* next, const char* end, bool afterPoint) {
    for (; next != end && isDigit(*next); ++next) {
      if (leading < kNineteenDigits) {
        leading = leading * 10 + (*next - '0');
        power -= afterPoint;
      } else {
        cut = true;
        power += !afterPoint;
      }
    }
    return next;
  }
};

int compareWithHalfway(const Decimal& decimal, Binary halfway) {
  BigNumber digits(0);
  int count = 0;
  bool more = false;
  for (const char byte : decimal.written) {
    if (!isDigit(byte) || (count == 0 && byte == '0')) continue;
    if (count < kDecidingDigits) {
      digits.multiplyAdd(10, byte - '0');
      ++count;
    } else {
      more |= byte != '0';
    }
  }
  const int order = compareExactly(digits, decimal.power - (decimal.cut ? count - 19 : 0), halfway);
  return order != 0 ? order : more;
}

// The bits of the nearest double, or any that are not below those of infinity.
uint64_t nearestBits(const Decimal& decimal) {
  if (decimal.leading == 0 || decimal.power < kLowestPower) return 0;
  if (decimal.power > kHighestPower) return kInfinityBits;
  auto [mantissa, exponent] = scale({decimal.leading, 0}, decimal.power);
  const int dropped = 63 - kFractionBits - __builtin_clzll(mantissa);
  exponent += dropped;
  if (const int missing = kLowestExponent - exponent; missing > 0) {
    mantissa = missing < 64 ? mantissa >> missing : 0;
    exponent = kLowestExponent;
  }

  uint64_t kept = mantissa >> dropped;
  const uint32_t half = 1U << (dropped - 1);
  const uint32_t fraction = mantissa & (2 * half - 1);
  if (half - fraction < (decimal.cut ? kCutError : kScalingError)) {
    const int order = compareWithHalfway(decimal, {2 * kept + 1, exponent - 1});
    kept += order > 0 || (order == 0 && kept % 2 == 1);
  } else {
    kept += fraction > half;
  }
  // The hidden bit, and any carry out of the fraction, add to the exponent's field.
  return (static_cast<uint64_t>(exponent - kLowestExponent) << kFractionBits) + kept;
}

}  // namespace

ParsedReal parseReal(Text word) {
  const char* next = word.begin();
  const auto accept = [&](char one, char other) {
    const bool found = next != word.end() && (*next == one || *next == other);
    next += found;
    return found;
  };
  const auto acceptMinus = [&] { return accept('-', '+') && next[-1] == '-'; };

  const bool negative = acceptMinus();
  const char* const first = next;
  Decimal decimal;
  const char* const point = next = decimal.take(next, word.end(), false);
  const bool hasPoint = accept('.', ',');
  next = decimal.take(next, word.end(), true);
  if (next - first == hasPoint) return {0, RealSlip::NotANumber};
  decimal.written = {first, static_cast<size_t>(next - first)};
  const bool ambiguous = next - point == 4 && *point == ',';

  if (accept('e', 'E')) {
    const bool small = acceptMinus();
    if (next == word.end()) return {0, RealSlip::NotANumber};
    int exponent = 0;
    for (; next != word.end() && isDigit(*next); ++next) {
      exponent = smaller(exponent * 10 + (*next - '0'), kHugeExponent);
    }
    decimal.power += small ? -exponent : exponent;
  }
  if (next != word.end()) return {0, RealSlip::NotANumber};
  if (ambiguous) return {0, RealSlip::AmbiguousComma};

  const uint64_t bits = nearestBits(decimal);
  if (bits >= kInfinityBits) return {0, RealSlip::TooLarge};
  return {__builtin_bit_cast(double, bits | uint64_t{negative} << 63), RealSlip::None};
}

}  // namespace whilec::runtime
