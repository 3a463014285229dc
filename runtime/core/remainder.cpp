// Remainders of doubles. They are always exact, and keep the sign of the dividend.
#include <stdint.h>

#include "routines.h"

namespace whilec::runtime {
namespace {

// Whether the whole part fits a register.
bool fitsWord(double number) { return __builtin_fabs(number) < static_cast<double>(INTPTR_MAX); }

double wholePart(double number) {
  // From 2^52 on, a double has no fraction.
  if (!(__builtin_fabs(number) < 0x1p52)) return number;
  const double size = __builtin_fabs(number);
  const double nearest = size + 0x1p52 - 0x1p52;
  return __builtin_copysign(nearest > size ? nearest - 1 : nearest, number);
}

// Two normal doubles of nearly the same size are whole multiples of the divisor's last bit, and fit 64 bits.
bool findByIntegers(double dividend, double divisor, double& rest) {
  constexpr uint64_t kLeadingOne = uint64_t{1} << 52U;
  const auto left = __builtin_bit_cast(uint64_t, __builtin_fabs(dividend));
  const auto right = __builtin_bit_cast(uint64_t, __builtin_fabs(divisor));
  const uint64_t exponent = right >> 52U;
  const uint64_t gap = (left >> 52U) - exponent;
  if (sizeof(intptr_t) < 8 || gap > 11 || exponent <= 52 || exponent + gap >= 2047) return false;
  const auto digits = [](uint64_t bits) { return static_cast<uintptr_t>(bits % kLeadingOne + kLeadingOne); };
  const auto units = static_cast<intptr_t>((digits(left) << gap) % digits(right));
  rest = __builtin_copysign(static_cast<double>(units) * __builtin_bit_cast(double, (exponent - 52) << 52U),
                            dividend);
  return true;
}

}  // namespace

double whilec_remainder(double dividend, double divisor) {
  if (__builtin_fabs(dividend) < __builtin_fabs(divisor)) return dividend;
  if (fitsWord(dividend) && fitsWord(divisor)) {
    const auto left = static_cast<intptr_t>(dividend);
    const auto right = static_cast<intptr_t>(divisor);
    if (right != 0 && static_cast<double>(left) == dividend && static_cast<double>(right) == divisor) {
      return __builtin_copysign(static_cast<double>(left % right), dividend);
    }
  }
  if (double exact = 0; findByIntegers(dividend, divisor, exact)) return exact;
#ifdef __SSE2__
  // The x87 reduces by up to 63 bits at a time, and sets this flag until it is done.
  constexpr uint16_t kIncomplete = 0x400;
  long double rest = dividend;
  uint16_t status = 0;
  do {
    asm("fprem; fnstsw %%ax" : "+t"(rest), "=a"(status) : "u"(static_cast<long double>(divisor)));
  } while ((status & kIncomplete) != 0);
  return static_cast<double>(rest);
#else
  return __builtin_fmod(dividend, divisor);
#endif
}

double whilec_whole_remainder(double dividend, double divisor) {
  return whilec_remainder(wholePart(dividend), wholePart(divisor));
}

}  // namespace whilec::runtime
