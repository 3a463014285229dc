// Maps from stack slots to values, of which the checker needs one for each block.
//
// Most differ little from the next, so they share their parts: a map is a binary tree over the bits of the
// slot's number, no node ever changes, and equal nodes are one node (hash consing). A change then costs one
// path, and a union only what its two sides do not share.
#pragma once

#include <vector>

#include "regalloc/program.h"

namespace whilec::regalloc {

class SlotMaps {
 public:
  using Map = Index<struct MapTag>;  // none is the empty map

  explicit SlotMaps(uint32_t slotCount);

  Virtual find(Map map, uint32_t slot) const;
  // With no value, the slot is removed.
  Map with(Map map, uint32_t slot, Virtual value) { return with(map, slot, value, height_); }
  // Where the two disagree, sets `clash` to one of the values.
  Map unite(Map left, Map right, Virtual& clash) { return unite(left, right, clash, height_); }
  Virtual anyValue(Map map) const;

 private:
  // At the lowest level, the number of a child is that of a value.
  using MapNode = std::array<Map, 2>;
  struct Union {
    MapNode sides{};
    Map result{};
    uint32_t height = 0;
  };

  Map with(Map map, uint32_t slot, Virtual value, uint32_t height);
  Map unite(Map left, Map right, Virtual& clash, uint32_t height);
  Map make(const MapNode& node);
  Map& entryFor(const MapNode& node);

  uint32_t height_;
  Table<Map, MapNode> nodes_;
  std::vector<Map> known_;     // a hash table of the nodes, at most half full
  std::vector<Union> unions_;  // a cache
};

}  // namespace whilec::regalloc
