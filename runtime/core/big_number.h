// Whole numbers of a few thousand bits: enough to compare any double with any decimal, exactly.
#pragma once

#include "bytes.h"

namespace whilec::runtime {

class BigNumber {
 public:
  constexpr explicit BigNumber(uint64_t number) {
    for (; number != 0; number >>= 32) limbs_[count_++] = static_cast<uint32_t>(number);
  }

  constexpr void multiplyAdd(uint32_t factor, uint32_t addend) {
    uint64_t carry = addend;
    for (int limb = 0; limb < count_; ++limb) {
      carry += uint64_t{limbs_[limb]} * factor;
      limbs_[limb] = static_cast<uint32_t>(carry);
      carry >>= 32;
    }
    if (carry != 0) limbs_[count_++] = static_cast<uint32_t>(carry);
  }

  // An exponent below 1 changes nothing.
  constexpr void multiplyByPower(uint32_t base, int exponent) {
    while (exponent > 0) {
      uint32_t factor = 1;
      for (const uint32_t most = UINT32_MAX / base; exponent > 0 && factor <= most; --exponent)
        factor *= base;
      multiplyAdd(factor, 0);
    }
  }

  // Rounds down.
  constexpr void divide(uint32_t divisor) {
    uint64_t rest = 0;
    for (int limb = count_ - 1; limb >= 0; --limb) {
      rest = rest << 32 | limbs_[limb];
      limbs_[limb] = static_cast<uint32_t>(rest / divisor);
      rest %= divisor;
    }
    if (limbs_[count_ - 1] == 0) --count_;
  }

  // The 64 bits from the highest 1 down.
  constexpr uint64_t leadingBits() const {
    const auto below = [&](int places) -> uint64_t { return places <= count_ ? limbs_[count_ - places] : 0; };
    const int spare = __builtin_clz(limbs_[count_ - 1]);
    return (below(1) << 32 | below(2)) << spare | below(3) >> (32 - spare);
  }

  // Below, at or above 0.
  constexpr int compare(const BigNumber& other) const {
    if (count_ != other.count_) return count_ - other.count_;
    for (int limb = count_ - 1; limb >= 0; --limb) {
      if (limbs_[limb] != other.limbs_[limb]) return limbs_[limb] < other.limbs_[limb] ? -1 : 1;
    }
    return 0;
  }

 private:
  uint32_t limbs_[96];  // the lowest first; the last in use is not 0
  int count_ = 0;
};

}  // namespace whilec::runtime
