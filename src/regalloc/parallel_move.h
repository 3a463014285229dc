// Puts in order moves that must seem to happen at once, as on an edge or before a call.
#pragma once

#include <functional>

#include "regalloc/program.h"

namespace whilec::regalloc {

class ParallelMove {
 public:
  // Names a location that none of the moves touches, to hold this value for a moment.
  using Spare = std::function<Location(Virtual)>;

  // No two moves may have one destination.
  void add(const Move& move) {
    if (move.from != move.to) pending_.push_back(move);
  }
  // Appends the moves, so that each location is read before it is overwritten, and forgets them.
  void flush(std::vector<Move>& ordered, const Spare& spare);

 private:
  static constexpr uint32_t kNoMove = UINT32_MAX;
  struct Traffic {
    uint32_t readers = 0;
    uint32_t writer = kNoMove;
  };

  std::vector<Move> pending_;
  std::vector<Traffic> traffic_;  // by location
};

}  // namespace whilec::regalloc
