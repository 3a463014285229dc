// What the registers hold at one point of the program.
//
// The invariant: a live value is in one register, or in its slot, or both. It is dirty if only in the
// register, and then it must be stored before the register is given to another.
#pragma once

#include <bit>

#include "regalloc/program.h"

namespace whilec::regalloc {

inline uint32_t lowest(Registers set) { return static_cast<uint32_t>(std::countr_zero(set)); }

// The numbers of the registers in a set, for a range-based loop.
struct Each {
  Registers set;
  Each begin() const { return *this; }
  static Each end() { return {0}; }
  uint32_t operator*() const { return lowest(set); }
  void operator++() { set &= set - 1; }
  bool operator==(const Each&) const = default;
};

struct RegisterFile {
  std::array<Virtual, kRegisterCount> holds{};
  Registers occupied = 0;
  Registers dirty = 0;

  bool isDirty(uint32_t number) const { return (dirty & only(number)) != 0; }
  // The register that holds the value, as a set of one, or the empty set.
  Registers find(Virtual value) const {
    for (const uint32_t number : Each{occupied}) {
      if (holds[number] == value) return only(number);
    }
    return 0;
  }
  void put(uint32_t number, Virtual value, bool makeDirty) {
    holds[number] = value;
    occupied |= only(number);
    dirty = makeDirty ? dirty | only(number) : dirty & ~only(number);
  }
  void clear(Registers set) {
    occupied &= ~set;
    dirty &= ~set;
  }
  void relocate(uint32_t from, uint32_t to) {
    put(to, holds[from], isDirty(from));
    clear(only(from));
  }
};

// The lowest register of `choices` that satisfies the most wishes. Earlier wishes count for more.
inline uint32_t choose(Registers choices, std::initializer_list<Registers> wishes) {
  for (const Registers wish : wishes) {
    if ((choices & wish) != 0) choices &= wish;
  }
  return lowest(choices);
}

}  // namespace whilec::regalloc
