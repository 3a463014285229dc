// The step that printing and reading of doubles share: multiplying by a power of ten.
//
// One 64-bit product gives the result to within a few units of its last place, and that nearly always
// settles the rounding. Only a result that close to a halfway point is compared with it exactly.
#pragma once

#include "big_number.h"

namespace whilec::runtime {

constexpr int kFractionBits = 52;
constexpr uint64_t kHiddenBit = uint64_t{1} << kFractionBits;
constexpr uint64_t kInfinityBits = uint64_t{0x7FF} << kFractionBits;
constexpr int kLowestExponent = -1074;  // the smallest double is two to this power

constexpr int kLowestPower = -343;
constexpr int kHighestPower = 340;

// The number mantissa * 2^exponent.
struct Binary {
  uint64_t mantissa;
  int exponent;
};

// A scaled mantissa is too small by less than this.
constexpr uint64_t kScalingError = 3;

inline uint64_t multiplyHigh(uint64_t left, uint64_t right) {
#ifdef __SIZEOF_INT128__
  return static_cast<uint64_t>(static_cast<__uint128_t>(left) * right >> 64);
#else
  const auto low = [](uint64_t number) { return number & UINT32_MAX; };
  const uint64_t first = (left >> 32) * low(right) + (low(left) * low(right) >> 32);
  const uint64_t second = low(left) * (right >> 32) + low(first);
  return (left >> 32) * (right >> 32) + (first >> 32) + (second >> 32);
#endif
}

// About number * 10^power, with a mantissa of 63 or 64 bits. The number is not 0.
Binary scale(Binary number, int power);

// Whether digits * 10^power is below, at or above `other`, which is near it. Spoils `digits`.
int compareExactly(BigNumber& digits, int power, Binary other);

}  // namespace whilec::runtime
