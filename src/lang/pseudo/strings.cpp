#include "lang/pseudo/strings.h"

#include <algorithm>

namespace whilec::lang::pseudo {
namespace {

using ir::Op;
using ir::Relation;
using ir::Routine;
using ir::Value;

// The runtime gets to shrink a buffer each time that the length falls past a multiple of this.
constexpr int64_t kShrinkStep = 1 << 16;
// A literal up to this long is compared inline, byte by byte.
constexpr size_t kLongestInlineComparison = 4;

ir::Variable lengthOf(ir::Variable string) { return ir::Variable(string.number + 1); }

}  // namespace

ir::Variable Strings::addVariable(ir::VariableInfo info) {
  auto& variables = builder_.function().variables;
  info.kind = ir::VariableKind::String;
  const ir::Variable string = variables.add(info);
  variables.add({.name = {}, .kind = ir::VariableKind::Word});
  variables.add({.name = {}, .kind = ir::VariableKind::Buffer});
  return string;
}

Value Strings::bufferOf(ir::Variable string) { return builder_.address(ir::Variable(string.number + 2)); }

Value Strings::edgeOf(ir::Variable string, Side side) {
  const Value offset = builder_.word(side == Side::Front ? 0 : bitsOf(word_) / 8);
  return builder_.loadWord(bufferOf(string), offset);
}

void Strings::set(ir::Variable string, Value data, Value length) {
  builder_.set(string, data);
  builder_.set(lengthOf(string), length);
}

Piece Strings::view(ir::Variable string) {
  return {.data = builder_.get(string), .length = builder_.get(lengthOf(string)), .owner = string};
}

Piece Strings::literal(std::string_view bytes) {
  Piece piece{.literal = bytes};
  if (bytes.empty()) piece.character = builder_.integer(0);
  if (bytes.size() == 1 && bytes.front() != 0)
    piece.character = builder_.integer(static_cast<int8_t>(bytes.front()));
  return piece;
}

Piece Strings::opened(Piece piece) {
  if (piece.data) return piece;
  return {.data = builder_.text(std::string(*piece.literal)),
          .length = builder_.word(static_cast<int64_t>(piece.literal->size()))};
}

void Strings::require(Value condition, ir::Block otherwise, std::string_view purpose) {
  const ir::Block next = builder_.addBlock(purpose);
  builder_.branch(condition, next, otherwise);
  builder_.enter(next);
}

void Strings::relocateIf(Value condition, Routine routine, ir::Variable string, std::string_view purpose) {
  const ir::Block slow = builder_.addBlock(purpose, true);
  const ir::Block after = builder_.addBlock("string_ready");
  builder_.branch(condition, slow, after);
  builder_.enter(slow);
  const Piece old = view(string);
  builder_.set(string, builder_.call(routine, word_, {bufferOf(string), old.data, old.length}));
  builder_.jump(after);
  builder_.enter(after);
}

void Strings::fitIfShrunk(ir::Variable string, Value oldLength) {
  const Value changedBits = builder_.binary(Op::Xor, oldLength, builder_.get(lengthOf(string)));
  relocateIf(builder_.compare(Relation::AboveEqual, changedBits, builder_.word(kShrinkStep)),
             Routine::FitString, string, "string_shrink");
}

void Strings::start(ir::Variable string) {
  const Value empty = builder_.word(0);
  set(string, edgeOf(string, Side::Front), empty);
}

void Strings::clear(ir::Variable string) {
  const Value oldLength = builder_.get(lengthOf(string));
  start(string);
  fitIfShrunk(string, oldLength);
}

void Strings::read(ir::Variable string, Value place) {
  const Value length = builder_.call(Routine::ReadLine, word_, {bufferOf(string), place});
  set(string, edgeOf(string, Side::Front), length);
}

void Strings::extendByCharacter(ir::Variable string, Side side, Value character) {
  const bool known = builder_.function().isConstant(character);
  if (known && builder_.function()[character].integer() == 0) return;
  const ir::Block done = known ? ir::Block() : builder_.addBlock("string_extended");
  if (done)
    require(builder_.compare(Relation::NotEqual, character, builder_.integer(0)), done, "string_extend");

  const bool atBack = side == Side::Back;
  const Piece old = view(string);
  const Value end = atBack ? builder_.binary(Op::Add, old.data, old.length) : old.data;
  relocateIf(builder_.compare(Relation::Equal, end, edgeOf(string, side)),
             atBack ? Routine::RoomAfter : Routine::RoomBefore, string, "string_full");
  if (!atBack) builder_.set(string, builder_.binary(Op::Sub, builder_.get(string), 1));
  const Piece grown = view(string);
  builder_.storeByte(grown.data, atBack ? grown.length : builder_.word(0), character);
  builder_.set(lengthOf(string), builder_.binary(Op::Add, grown.length, 1));

  if (!done) return;
  builder_.jump(done);
  builder_.enter(done);
}

void Strings::extend(ir::Variable string, Side side, Piece piece) {
  if (piece.character) return extendByCharacter(string, side, piece.character);
  const Piece added = opened(piece);
  const Piece old = view(string);
  const Value data = builder_.call(side == Side::Back ? Routine::AppendString : Routine::PrependString, word_,
                                   {bufferOf(string), old.data, old.length, added.data, added.length});
  set(string, data, builder_.binary(Op::Add, old.length, added.length));
}

// No part is a view of the variable. If the first is a character, the variable is empty.
void Strings::fill(ir::Variable string, std::span<const Piece> parts) {
  if (!parts.front().character) {
    const Piece first = opened(parts.front());
    set(string, builder_.call(Routine::AssignString, word_, {bufferOf(string), first.data, first.length}),
        first.length);
    parts = parts.subspan(1);
  }
  for (const Piece& part : parts) extend(string, Side::Back, part);
}

// Which view is longest shows only as the program runs. All else is joined in a temporary, and cut in
// two where that view stood.
std::array<Piece, 3> Strings::aroundLongestView(ir::Variable string, std::span<const Piece> parts) {
  const Value zero = builder_.word(0);
  Piece longest{.data = builder_.get(string), .length = zero, .owner = string, .trimmed = true};
  Value split = zero;
  std::vector<Value> starts{zero};
  for (const Piece& part : parts) {
    if (part.owner == string) {
      const Value isLonger = builder_.compare(Relation::Below, longest.length, part.length);
      longest.data = builder_.select(isLonger, part.data, longest.data);
      longest.length = builder_.select(isLonger, part.length, longest.length);
      split = builder_.select(isLonger, starts.back(), split);
    }
    starts.push_back(builder_.binary(Op::Add, starts.back(), sizeOf(part)));
  }

  // Any other view that starts at the split is empty.
  std::vector<Piece> others(parts.begin(), parts.end());
  for (size_t index = 0; index < others.size(); ++index) {
    if (others[index].owner != string) continue;
    const Value isKept = builder_.compare(Relation::Equal, starts[index], split);
    others[index].length = builder_.select(isKept, zero, others[index].length);
  }
  const Piece copy = join(others);
  return {slice(copy, zero, split), longest, slice(copy, split, copy.length)};
}

void Strings::assign(ir::Variable string, std::span<const Piece> parts) {
  const auto isView = [string](const Piece& part) { return part.owner == string; };
  const auto views = std::count_if(parts.begin(), parts.end(), isView);
  if (views == 0) {
    if (parts.front().character) clear(string);
    return fill(string, parts);
  }

  // The longest view stays where it is, and the other parts grow around it. The first of those may
  // move or overwrite the bytes of a further view, which is safe only if it is that first part itself.
  auto kept = std::find_if(parts.begin(), parts.end(),
                           [&](const Piece& part) { return isView(part) && !part.trimmed; });
  if (views > 1 && (parts.size() > 2 || kept == parts.end()))
    return assign(string, aroundLongestView(string, parts));
  if (kept == parts.end()) kept = std::find_if(parts.begin(), parts.end(), isView);
  const std::span<const Piece> before(parts.begin(), kept);
  const std::span<const Piece> after(kept + 1, parts.end());
  const Value oldLength = kept->trimmed ? builder_.get(lengthOf(string)) : Value();
  if (kept->trimmed) set(string, kept->data, kept->length);
  for (const Piece& part : after) extend(string, Side::Back, part);
  for (auto part = before.rbegin(); part != before.rend(); ++part) extend(string, Side::Front, *part);
  if (kept->trimmed) fitIfShrunk(string, oldLength);
}

Piece Strings::join(std::span<const Piece> parts) {
  if (temporariesInUse_ == temporaries_.size()) temporaries_.push_back(addVariable({}));
  const ir::Variable temporary = temporaries_[temporariesInUse_++];
  if (parts.front().character) start(temporary);
  fill(temporary, parts);
  return view(temporary);
}

void Strings::releaseTemporaries() {
  while (temporariesInUse_ > 0) clear(temporaries_[--temporariesInUse_]);
}

Value Strings::sizeOf(const Piece& piece) {
  if (piece.data) return piece.length;
  if (piece.literal) return builder_.word(static_cast<int64_t>(piece.literal->size()));
  return builder_.resize(Op::ZeroExtend, word_,
                         builder_.compare(Relation::NotEqual, piece.character, builder_.integer(0)));
}

Value Strings::clamp(Value count, Value length) {
  const Value wanted = builder_.resize(Op::SignExtend, word_, count);
  const Value zero = builder_.word(0);
  const Value positive = builder_.select(builder_.compare(Relation::Less, wanted, zero), zero, wanted);
  return builder_.select(builder_.compare(Relation::Below, length, positive), length, positive);
}

Piece Strings::trim(Piece piece, Side side, Value count) {
  piece = opened(piece);
  return drop(piece, side, clamp(count, piece.length));
}

Piece Strings::slice(Piece piece, Value from, Value to) {
  if (piece.character) {
    const Value isInside = builder_.compare(Relation::Below, from, to);
    return {.character = builder_.select(isInside, piece.character, builder_.integer(0))};
  }
  piece = opened(piece);
  piece.length = to;
  return drop(piece, Side::Front, from);
}

Piece Strings::drop(Piece piece, Side side, Value count) {
  if (side == Side::Front) piece.data = builder_.binary(Op::Add, piece.data, count);
  piece.length = builder_.binary(Op::Sub, piece.length, count);
  piece.trimmed = true;
  return piece;
}

void Strings::shorten(ir::Variable string, Side side, Value count) {
  // One test shows that the count is not negative, is within the length, and passes no shrinking step.
  const Piece whole = view(string);
  const Value wanted = builder_.resize(Op::SignExtend, word_, count);
  const Value pastStep = builder_.binary(Op::And, whole.length, kShrinkStep - 1);
  const ir::Block careful = builder_.addBlock("trim_carefully", true);
  require(builder_.compare(Relation::AboveEqual, pastStep, wanted), careful, "trim");
  const ir::Block done = builder_.addBlock("trim_done");
  const Piece rest = drop(whole, side, wanted);
  set(string, rest.data, rest.length);
  builder_.jump(done);

  builder_.enter(careful);
  const Piece clamped = trim(whole, side, count);
  assign(string, {&clamped, 1});
  builder_.jump(done);
  builder_.enter(done);
}

Value Strings::characterOrJump(Piece piece, Value position, ir::Block outside) {
  piece = opened(piece);
  // Taken as unsigned, a negative position is past any length. In a loop over the positions it is
  // cheaper to narrow the length once than to widen each of them, unless the code is only for stepping.
  Value isInside;
  const ir::Function& function = builder_.function();
  if (word_ == ir::Type::I32 || function.isConstant(position) || function.marksStatements) {
    isInside =
        builder_.compare(Relation::Below, builder_.resize(Op::SignExtend, word_, position), piece.length);
  } else {
    const Value positions = builder_.word(int64_t{1} << 31U);
    const Value reach =
        builder_.select(builder_.compare(Relation::Below, piece.length, positions), piece.length, positions);
    isInside =
        builder_.compare(Relation::Below, position, builder_.unary(Op::Truncate, ir::Type::I32, reach));
  }
  require(isInside, outside, "index_inside");
  return builder_.loadByte(piece.data, builder_.resize(Op::ZeroExtend, word_, position));
}

Value Strings::characterAt(Piece piece, Value position) {
  const ir::Block outside = builder_.addBlock("index_outside", true);
  const Value character = characterOrJump(piece, position, outside);
  const ir::Block done = builder_.addBlock("index_done");
  builder_.jump(done, character);
  builder_.enter(outside);
  builder_.jump(done, builder_.integer(0));
  builder_.enter(done);
  return builder_.addParameter(done, ir::Type::I32);
}

Value Strings::contains(Piece text, Piece part) {
  if (text.literal && part.character) {
    // A search such as `% "aeiou" c` is one look into a table of the answers for all bytes.
    std::string answers(256, 0);
    answers[0] = 1;
    for (const char byte : *text.literal) answers[static_cast<uint8_t>(byte)] = 1;
    const Value byte = builder_.resize(Op::ZeroExtend, word_, builder_.binary(Op::And, part.character, 0xFF));
    return builder_.loadByte(builder_.text(std::move(answers)), byte);
  }
  text = opened(text);
  if (part.character) {
    return builder_.call(Routine::ContainsCharacter, ir::Type::I32, {text.data, text.length, part.character});
  }
  part = opened(part);
  return builder_.call(Routine::ContainsText, ir::Type::I32,
                       {text.data, text.length, part.data, part.length});
}

Value Strings::compare(Relation relation, Piece left, Piece right) {
  if (left.character && right.character) {
    const Value leftByte = builder_.binary(Op::And, left.character, 0xFF);
    return builder_.compare(relation, leftByte, builder_.binary(Op::And, right.character, 0xFF));
  }
  if (right.character) return compare(mirrored(relation), right, left);
  right = opened(right);
  if (!left.character) left = opened(left);
  const Value order = left.character ? builder_.call(Routine::CompareCharacter, ir::Type::I32,
                                                     {left.character, right.data, right.length})
                                     : builder_.call(Routine::CompareTexts, ir::Type::I32,
                                                     {left.data, left.length, right.data, right.length});
  return builder_.compare(relation, order, builder_.integer(0));
}

void Strings::branchOnEqual(Piece left, Piece right, ir::Block equal, ir::Block unequal) {
  if (left.literal) std::swap(left, right);
  if (left.character || (right.character && !right.literal)) {
    return builder_.branch(compare(Relation::Equal, left, right), equal, unequal);
  }
  left = opened(left);
  if (!right.literal || right.literal->size() > kLongestInlineComparison) {
    right = opened(right);
    require(builder_.compare(Relation::Equal, left.length, right.length), unequal, "same_length");
    return builder_.branch(
        builder_.call(Routine::EqualBytes, ir::Type::I32, {left.data, right.data, left.length}), equal,
        unequal);
  }
  const auto count = static_cast<int64_t>(right.literal->size());
  Value same = builder_.compare(Relation::Equal, left.length, builder_.word(count));
  for (int64_t position = 0; position < count; ++position) {
    require(same, unequal, "same_so_far");
    const Value wanted = builder_.integer(static_cast<int8_t>((*right.literal)[position]));
    same = builder_.compare(Relation::Equal, builder_.loadByte(left.data, builder_.word(position)), wanted);
  }
  builder_.branch(same, equal, unequal);
}

void Strings::write(Piece piece) {
  if (piece.character) {
    builder_.call(Routine::WriteCharacter, ir::Type::Void, {piece.character});
    return;
  }
  piece = opened(piece);
  builder_.call(Routine::WriteText, ir::Type::Void, {piece.data, piece.length});
}

}  // namespace whilec::lang::pseudo
