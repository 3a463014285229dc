// Finds room for the jumps of one column of a flowchart, in upright lanes to its left and right.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "diagram/flowchart.h"

namespace whilec::diagram {

constexpr int kLeft = -1;
constexpr int kRight = 1;

// How far something reaches from the middle of its column, to either side.
class Breadth {
 public:
  int& operator[](int side) { return sides_[side == kRight]; }
  int operator[](int side) const { return sides_[side == kRight]; }
  void widen(int side, int distance) { (*this)[side] = std::max((*this)[side], distance); }

 private:
  std::array<int, 2> sides_{};
};

// A column is a row of *levels*: for each node, first the inlet above it, where arrows meet, and then itself.
constexpr uint32_t inletLevel(uint32_t node) { return 2 * node; }
constexpr uint32_t ownLevel(uint32_t node) { return 2 * node + 1; }

// The jumps that come to one node from one direction share a lane.
struct Lane {
  uint32_t target = 0;
  std::vector<uint32_t> sources{};  // in order
  int side = 0;

  bool leadsBack() const { return sources.front() >= target; }
  uint32_t top() const { return leadsBack() ? inletLevel(target) : ownLevel(sources.front()); }
  uint32_t bottom() const { return leadsBack() ? ownLevel(sources.back()) : inletLevel(target); }
};

// `jumps` has each node's target, or kNoJump. The lanes come shortest first, so that a later one can go
// round those before it. Those that lead back go left and the rest right, unless the other side crosses less.
std::vector<Lane> planLanes(const std::vector<uint32_t>& jumps);

}  // namespace whilec::diagram
