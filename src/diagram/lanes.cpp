#include "diagram/lanes.h"

#include <map>
#include <utility>

namespace whilec::diagram {
namespace {

// How often arrows to or from the outer lane would cross the inner one.
int countCrossings(const Lane& outer, const Lane& inner) {
  const auto crosses = [&inner](uint32_t level) { return level > inner.top() && level < inner.bottom(); };
  int count = crosses(inletLevel(outer.target));
  for (const uint32_t source : outer.sources) count += crosses(ownLevel(source));
  return count;
}

}  // namespace

std::vector<Lane> planLanes(const std::vector<uint32_t>& jumps) {
  std::map<std::pair<uint32_t, bool>, std::vector<uint32_t>> sources;
  for (uint32_t node = 0; node < jumps.size(); ++node) {
    if (jumps[node] != kNoJump) sources[{jumps[node], jumps[node] <= node}].push_back(node);
  }
  std::vector<Lane> lanes;
  lanes.reserve(sources.size());
  for (auto& [key, nodes] : sources) lanes.push_back({key.first, std::move(nodes)});
  std::stable_sort(lanes.begin(), lanes.end(), [](const Lane& first, const Lane& second) {
    return first.bottom() - first.top() < second.bottom() - second.top();
  });
  for (Lane& lane : lanes) lane.side = lane.leadsBack() ? kLeft : kRight;
  // Each in turn changes sides if that saves crossings.
  for (size_t index = 0; index < lanes.size(); ++index) {
    int gain = 0;
    for (size_t other = 0; other < lanes.size(); ++other) {
      const Lane& inner = lanes[std::min(index, other)];
      const Lane& outer = lanes[std::max(index, other)];
      if (other == index || inner.bottom() < outer.top() || outer.bottom() < inner.top()) continue;
      gain += countCrossings(outer, inner) * inner.side * outer.side;
    }
    if (gain > 0) lanes[index].side = -lanes[index].side;
  }
  return lanes;
}

}  // namespace whilec::diagram
