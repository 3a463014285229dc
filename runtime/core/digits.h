// Decimal digits of whole numbers, several at a time, in the bytes of one register.
#pragma once

#include "bytes.h"

namespace whilec::runtime {

constexpr uint32_t kEightDigits = 100'000'000;
constexpr uint64_t kZeroCharacters = 0x3030303030303030;

// One digit in each byte, the first digit lowest. 103/1024 divides both halves by ten at once.
constexpr uint32_t fourDigits(uint32_t number) {
  const uint32_t pairs = number / 100 | number % 100 << 16;
  const uint32_t tens = pairs * 103 >> 10 & 0x000F000F;
  return tens | (pairs - tens * 10) << 8;
}

constexpr uint64_t eightDigits(uint32_t number) {
  return fourDigits(number / 10'000) | uint64_t{fourDigits(number % 10'000)} << 32;
}

// Gives the end of the digits. It may write up to ten bytes, whatever their count.
inline char* formatNatural(char* target, uint32_t number) {
  if (number < kEightDigits) {
    const uint64_t digits = eightDigits(number);
    const int leadingZeros = trailingZeros(digits | uint64_t{1} << 56) / 8;
    store(target, (digits | kZeroCharacters) >> 8 * leadingZeros);
    return target + 8 - leadingZeros;
  }
  const uint32_t head = number / kEightDigits;
  *target = static_cast<char>('0' + head / 10);
  target += head >= 10;
  *target = static_cast<char>('0' + head % 10);
  store(target + 1, eightDigits(number % kEightDigits) | kZeroCharacters);
  return target + 9;
}

}  // namespace whilec::runtime
