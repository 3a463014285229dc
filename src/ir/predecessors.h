// The edges that lead into each block.
#pragma once

#include "ir/function.h"

namespace whilec::ir {

// Names the edge `function[from].edges[slot]`.
struct Arc {
  Block from;
  uint32_t slot = 0;
};

inline Edge& edgeOf(Function& function, Arc arc) { return function[arc.from].edges[arc.slot]; }
inline const Edge& edgeOf(const Function& function, Arc arc) { return function[arc.from].edges[arc.slot]; }

class Predecessors {
 public:
  Predecessors() = default;
  explicit Predecessors(const Function& function) : starts_(function.blocks.size() + 2) {
    for (const BlockInfo& info : function.blocks) {
      for (const Edge& edge : info.successors()) ++starts_[edge.target.number + 2];
    }
    for (size_t i = 2; i < starts_.size(); ++i) starts_[i] += starts_[i - 1];
    arcs_.resize(starts_.back());
    for (const Block block : function.blocks.keys()) {
      uint32_t slot = 0;
      for (const Edge& edge : function[block].successors()) {
        arcs_[starts_[edge.target.number + 1]++] = {block, slot++};
      }
    }
  }

  // In the order of the blocks that they come from.
  std::span<const Arc> operator[](Block block) const {
    return {arcs_.data() + starts_[block.number], arcs_.data() + starts_[block.number + 1]};
  }

 private:
  std::vector<uint32_t> starts_;
  std::vector<Arc> arcs_;
};

}  // namespace whilec::ir
