// Gives each distinct spelling a small number, so that later stages index tables instead of hashing.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "support/index.h"

namespace whilec::syntax {

using Name = Index<struct NameTag>;

class Names {
 public:
  // The reserved words get the first numbers, in order, so one look-up also tells a keyword.
  explicit Names(std::span<const std::string_view> reserved = {});

  // The spelling must outlive this table.
  Name intern(std::string_view spelling) {
    const uint32_t hash = hashOf(spelling);
    const Name known = slots_[slotFor(spelling, hash)].name;
    return known ? known : add(spelling, hash);
  }
  Name find(std::string_view spelling) const { return slots_[slotFor(spelling, hashOf(spelling))].name; }

  std::string_view operator[](Name name) const { return spellings_[name]; }
  uint32_t size() const { return spellings_.size(); }
  IndexRange<Name> keys() const { return spellings_.keys(); }

 private:
  struct Slot {
    uint32_t hash = 0;
    Name name;
  };

  // FNV-1a, with the well-mixed upper bits folded into those that choose the slot.
  static uint32_t hashOf(std::string_view spelling) {
    uint32_t hash = 2166136261U;
    for (const char letter : spelling) hash = (hash ^ static_cast<uint8_t>(letter)) * 16777619U;
    return hash ^ (hash >> 15U);
  }
  // Names are too short to repay a call of memcmp.
  static bool areEqual(std::string_view left, std::string_view right) {
    if (left.size() != right.size()) return false;
    int difference = 0;
    for (size_t index = 0; index < left.size(); ++index) difference |= left[index] ^ right[index];
    return difference == 0;
  }
  size_t slotFor(std::string_view spelling, uint32_t hash) const {
    for (size_t probe = hash;; ++probe) {
      const size_t position = probe & (slots_.size() - 1);
      const Slot& slot = slots_[position];
      if (!slot.name || (slot.hash == hash && areEqual(spellings_[slot.name], spelling))) return position;
    }
  }
  Name add(std::string_view spelling, uint32_t hash);

  Table<Name, std::string_view> spellings_;
  std::vector<Slot> slots_;  // a power of two of them, at most half in use
};

}  // namespace whilec::syntax
