// Gives each distinct spelling a small number, so that later stages index tables instead of hashing.
#pragma once

#include <bit>
#include <cstring>
#include <span>
#include <string_view>
#include <vector>

#include "support/index.h"

namespace whilec::syntax {

using Name = Index<struct NameTag>;

class Names {
 public:
  // The reserved words get the first numbers, in order, so one look-up also tells a keyword.
  Names() : slots_(512) {}
  explicit Names(std::span<const std::string_view> reserved);

  // The spelling must outlive this table.
  Name intern(std::string_view spelling) {
    const Name known = find(spelling);
    return known ? known : add(spelling);
  }
  Name find(std::string_view spelling) const { return slots_[slotFor(spelling)].name; }

  std::string_view operator[](Name name) const { return spellings_[name]; }
  uint32_t size() const { return spellings_.size(); }
  IndexRange<Name> keys() const { return spellings_.keys(); }

 private:
  struct Slot {
    uint64_t digest = 0;
    uint32_t length = 0;
    Name name;
  };
  static constexpr size_t kLongestExact = 8;
  static constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15U;

  // Of a short name it holds every byte, so that two such names are compared without a loop.
  static uint64_t digestOf(std::string_view spelling) {
    const size_t size = spelling.size();
    const auto byte = [&](size_t place) { return uint64_t{static_cast<uint8_t>(spelling[place])}; };
    const auto four = [&](size_t place) {
      uint32_t bytes = 0;
      std::memcpy(&bytes, &spelling[place], sizeof bytes);
      return uint64_t{bytes};
    };
    if (size < 4) return size == 0 ? 0 : byte(0) | byte(size / 2) << 8U | byte(size - 1) << 16U;
    uint64_t digest = four(0) | four(size - 4) << 32U;
    for (size_t place = 4; place + 4 < size; place += 4)
      digest = std::rotl(digest * kGoldenRatio, 29) + four(place);
    return digest;
  }
  size_t slotFor(std::string_view spelling) const {
    const uint64_t digest = digestOf(spelling);
    const uint64_t mixed = (digest + spelling.size()) * kGoldenRatio;
    for (size_t probe = (mixed ^ mixed >> 32U) * kGoldenRatio >> 32U;; ++probe) {
      const size_t position = probe & (slots_.size() - 1);
      const Slot& slot = slots_[position];
      if (!slot.name || (slot.digest == digest && slot.length == spelling.size() &&
                         (slot.length <= kLongestExact || spellings_[slot.name] == spelling)))
        return position;
    }
  }
  Name add(std::string_view spelling);

  Table<Name, std::string_view> spellings_;
  std::vector<Slot> slots_;  // a power of two of them, at most half in use
};

}  // namespace whilec::syntax
