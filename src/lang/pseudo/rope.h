// A *rope*: a string that is only described, as joins and trims of pieces, and not yet put together.
//
// Lengths are worked out from the leaves up. Then the stretch that is wanted is handed down, and each
// leaf is narrowed to its share of it. So a trim of a join copies nothing, and the code is linear in
// the size of the rope.
#pragma once

#include "lang/pseudo/strings.h"

namespace whilec::lang::pseudo {

class Rope {
 public:
  using Part = Index<struct RopeTag>;

  Rope(ir::Builder& builder, Strings& strings) : builder_(builder), strings_(strings) {}

  Part leaf(Piece piece);
  Part join(Part left, Part right);
  Part trim(Part whole, Side side, ir::Value count);
  // The one byte at a position, or nothing if that is outside.
  Part byteAt(Part whole, ir::Value position);

  // Appends the pieces that, joined, are this part.
  void flatten(Part part, std::vector<Piece>& pieces) {
    cut(part, builder_.word(0), nodes_[part].length, pieces);
  }

 private:
  // A leaf has a piece. A join has both operands, and a trim only the left one.
  struct Node {
    ir::Value length{};
    Piece piece{};
    Part left{};
    Part right{};
    ir::Value skipped{};  // how many bytes a trim drops from the front
  };

  // The bytes from `from` up to `to`, where from <= to <= the part's length.
  void cut(Part part, ir::Value from, ir::Value to, std::vector<Piece>& pieces);
  ir::Value smaller(ir::Value first, ir::Value second);

  ir::Builder& builder_;
  Strings& strings_;
  Table<Part, Node> nodes_;
};

}  // namespace whilec::lang::pseudo
