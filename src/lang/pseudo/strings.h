// Writes the IR of operations on strings.
//
// A string variable is three IR variables: the address of its bytes, their count, and the runtime's
// buffer in which they lie. The first two can live in registers. A value is only a view of bytes that
// something else owns, so trimming and indexing copy nothing, and joining writes straight into the
// variable that gets the result. The runtime is called to copy, or when a buffer is full.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "ir/builder.h"

namespace whilec::lang::pseudo {

// A view, a character or a literal. A character stands for its byte, or for nothing if it is 0.
struct Piece {
  ir::Value data{};
  ir::Value length{};
  ir::Variable owner{};  // of a view into a variable
  bool trimmed = false;  // it may be less than all of its owner
  ir::Value character{};
  std::optional<std::string_view> literal{};
};

enum class Side : uint8_t { Front, Back };

class Strings {
 public:
  explicit Strings(ir::Builder& builder) : builder_(builder), word_(builder.function().word) {}

  ir::Variable addVariable(ir::VariableInfo info);
  // Both make the variable empty. Only `clear` looks at what it held, to give back a large buffer.
  void start(ir::Variable string);
  void clear(ir::Variable string);
  // The parts may be views of the variable itself. The longest of those is not copied.
  void assign(ir::Variable string, std::span<const Piece> parts);
  void shorten(ir::Variable string, Side side, ir::Value count);
  void read(ir::Variable string, ir::Value place);

  Piece literal(std::string_view bytes);
  Piece view(ir::Variable string);
  Piece trim(Piece piece, Side side, ir::Value count);
  // The bytes from `from` up to `to`, two words that lie within the piece.
  Piece slice(Piece piece, ir::Value from, ir::Value to);
  // In bytes, as a word.
  ir::Value sizeOf(const Piece& piece);
  // An Intero as a word from 0 to `length`.
  ir::Value clamp(ir::Value count, ir::Value length);
  // The result lies in a temporary, and lasts until `releaseTemporaries`.
  Piece join(std::span<const Piece> parts);
  bool holdsTemporaries() const { return temporariesInUse_ > 0; }
  void releaseTemporaries();

  ir::Value characterOrJump(Piece piece, ir::Value position, ir::Block outside);
  ir::Value characterAt(Piece piece, ir::Value position);
  ir::Value contains(Piece text, Piece part);
  ir::Value compare(ir::Relation relation, Piece left, Piece right);
  void branchOnEqual(Piece left, Piece right, ir::Block equal, ir::Block unequal);
  void write(Piece piece);

 private:
  // The piece with an address and a length. It is not a mere character.
  Piece opened(Piece piece);
  // The count is a word, and no more than the length.
  Piece drop(Piece piece, Side side, ir::Value count);
  void set(ir::Variable string, ir::Value data, ir::Value length);
  std::array<Piece, 3> aroundLongestView(ir::Variable string, std::span<const Piece> parts);
  void fill(ir::Variable string, std::span<const Piece> parts);
  void extend(ir::Variable string, Side side, Piece piece);
  void extendByCharacter(ir::Variable string, Side side, ir::Value character);
  void fitIfShrunk(ir::Variable string, ir::Value oldLength);
  // Seldom, when the condition holds, lets the routine move the string's bytes.
  void relocateIf(ir::Value condition, ir::Routine routine, ir::Variable string, std::string_view purpose);
  // Goes on in a new block if the condition holds.
  void require(ir::Value condition, ir::Block otherwise, std::string_view purpose);
  ir::Value bufferOf(ir::Variable string);
  // Where the string's buffer starts or ends.
  ir::Value edgeOf(ir::Variable string, Side side);

  ir::Builder& builder_;
  ir::Type word_;
  std::vector<ir::Variable> temporaries_;
  size_t temporariesInUse_ = 0;
};

}  // namespace whilec::lang::pseudo
