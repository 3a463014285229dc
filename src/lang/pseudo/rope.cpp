#include "lang/pseudo/rope.h"

namespace whilec::lang::pseudo {

using ir::Op;
using ir::Relation;
using ir::Value;

Value Rope::smaller(Value first, Value second) {
  return builder_.select(builder_.compare(Relation::Below, first, second), first, second);
}

Rope::Part Rope::leaf(Piece piece) { return nodes_.add({.length = strings_.sizeOf(piece), .piece = piece}); }

Rope::Part Rope::join(Part left, Part right) {
  const Value length = builder_.binary(Op::Add, nodes_[left].length, nodes_[right].length);
  return nodes_.add({.length = length, .left = left, .right = right});
}

Rope::Part Rope::trim(Part whole, Side side, Value count) {
  const Value dropped = strings_.clamp(count, nodes_[whole].length);
  return nodes_.add({.length = builder_.binary(Op::Sub, nodes_[whole].length, dropped),
                     .left = whole,
                     .skipped = side == Side::Front ? dropped : Value()});
}

Rope::Part Rope::byteAt(Part whole, Value position) {
  const Value length = nodes_[whole].length;
  // Taken as unsigned, a negative position is past any length.
  const Value skipped = smaller(builder_.resize(Op::SignExtend, builder_.function().word, position), length);
  const Value rest = builder_.binary(Op::Sub, length, skipped);
  return nodes_.add({.length = smaller(rest, builder_.word(1)), .left = whole, .skipped = skipped});
}

void Rope::cut(Part part, Value from, Value to, std::vector<Piece>& pieces) {
  const Node& node = nodes_[part];
  if (node.right) {
    const Value leftFrom = smaller(from, nodes_[node.left].length);
    const Value leftTo = smaller(to, nodes_[node.left].length);
    cut(node.left, leftFrom, leftTo, pieces);
    from = builder_.binary(Op::Sub, from, leftFrom);
    cut(node.right, from, builder_.binary(Op::Sub, to, leftTo), pieces);
  } else if (node.skipped) {
    from = builder_.binary(Op::Add, from, node.skipped);
    cut(node.left, from, builder_.binary(Op::Add, to, node.skipped), pieces);
  } else if (node.left) {
    cut(node.left, from, to, pieces);
  } else {
    pieces.push_back(strings_.slice(node.piece, from, to));
  }
}

}  // namespace whilec::lang::pseudo
