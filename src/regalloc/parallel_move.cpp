#include "regalloc/parallel_move.h"

#include <algorithm>
#include <utility>

namespace whilec::regalloc {

void ParallelMove::flush(std::vector<Move>& ordered, const Spare& spare) {
  for (uint32_t i = 0; i < pending_.size(); ++i) {
    const Move& move = pending_[i];
    const uint32_t highest = std::max(move.to.number, move.from.isNowhere() ? 0 : move.from.number);
    if (highest >= traffic_.size()) traffic_.resize(size_t{highest} * 2 + 1);
    traffic_[move.to.number].writer = i;
    if (!move.from.isNowhere()) ++traffic_[move.from.number].readers;
  }

  // A move can be made once nothing reads its destination. That may free the move into its source.
  for (const Move& first : pending_) {
    for (Location to = first.to; !to.isNowhere();) {
      Traffic& traffic = traffic_[to.number];
      if (traffic.readers > 0 || traffic.writer == kNoMove) break;
      ordered.push_back(pending_[std::exchange(traffic.writer, kNoMove)]);
      to = ordered.back().from;
      if (!to.isNowhere()) --traffic_[to.number].readers;
    }
  }

  // Only cycles are left. Setting one value aside turns a cycle into a chain.
  for (const Move& first : pending_) {
    if (traffic_[first.to.number].writer == kNoMove) continue;
    const Location aside = spare(first.value);
    ordered.push_back({first.value, first.from, aside, first.before, first.parameter});
    for (Location to = first.from; to != first.to; to = ordered.back().from) {
      ordered.push_back(pending_[std::exchange(traffic_[to.number], {}).writer]);
    }
    traffic_[first.to.number] = {};
    ordered.push_back({first.value, aside, first.to, first.before, first.parameter});
  }
  pending_.clear();
}

}  // namespace whilec::regalloc
