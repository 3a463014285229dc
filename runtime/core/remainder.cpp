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

}  // namespace

double whilec_remainder(double dividend, double divisor) {
  if (fitsWord(dividend) && fitsWord(divisor)) {
    const auto left = static_cast<intptr_t>(dividend);
    const auto right = static_cast<intptr_t>(divisor);
    if (right != 0 && static_cast<double>(left) == dividend && static_cast<double>(right) == divisor) {
      return __builtin_copysign(static_cast<double>(left % right), dividend);
    }
  }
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
