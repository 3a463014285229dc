#include "regalloc/slot_maps.h"

#include <bit>

namespace whilec::regalloc {
namespace {

size_t hashOf(const std::array<SlotMaps::Map, 2>& pair, size_t size) {
  const uint64_t mixed = (uint64_t{pair[0].number} * 0x85EBCA6BU + pair[1].number) * 0x9E3779B97F4A7C15U;
  return static_cast<size_t>(mixed >> 32U) & (size - 1);
}

}  // namespace

SlotMaps::SlotMaps(uint32_t slotCount)
    : height_(static_cast<uint32_t>(std::bit_width(slotCount))), known_(64), unions_(size_t{4} << height_) {}

SlotMaps::Map& SlotMaps::entryFor(const MapNode& node) {
  size_t place = hashOf(node, known_.size());
  while (known_[place] && nodes_[known_[place]] != node) place = (place + 1) & (known_.size() - 1);
  return known_[place];
}

SlotMaps::Map SlotMaps::make(const MapNode& node) {
  if (!node[0] && !node[1]) return {};
  if (size_t{nodes_.size()} * 2 >= known_.size()) {
    known_.assign(known_.size() * 2, Map());
    for (const Map map : nodes_.keys()) entryFor(nodes_[map]) = map;
  }
  Map& entry = entryFor(node);
  if (!entry) entry = nodes_.add(node);
  return entry;
}

Virtual SlotMaps::find(Map map, uint32_t slot) const {
  for (uint32_t height = height_; map && height > 0; --height) map = nodes_[map][slot >> (height - 1) & 1U];
  return Virtual(map.number);
}

Virtual SlotMaps::anyValue(Map map) const {
  for (uint32_t height = height_; map && height > 0; --height) map = nodes_[map][nodes_[map][0] ? 0 : 1];
  return Virtual(map.number);
}

SlotMaps::Map SlotMaps::with(Map map, uint32_t slot, Virtual value, uint32_t height) {
  if (height == 0) return Map(value.number);
  MapNode node = map ? nodes_[map] : MapNode();
  Map& child = node[slot >> (height - 1) & 1U];
  child = with(child, slot, value, height - 1);
  return make(node);
}

SlotMaps::Map SlotMaps::unite(Map left, Map right, Virtual& clash, uint32_t height) {
  if (!left || !right || left == right) return left ? left : right;
  if (height == 0) {
    clash = Virtual(left.number);
    return left;
  }
  Union& cached = unions_[hashOf({left, right}, unions_.size())];
  if (cached.sides == MapNode{left, right} && cached.height == height) return cached.result;
  const Map result = make({unite(nodes_[left][0], nodes_[right][0], clash, height - 1),
                           unite(nodes_[left][1], nodes_[right][1], clash, height - 1)});
  cached = {{left, right}, result, height};
  return result;
}

}  // namespace whilec::regalloc
