// The compiler counts bytes of UTF-8 from the start, and an editor lines and units of UTF-16.
#pragma once

#include <cstdint>
#include <span>

#include "lsp/protocol.h"
#include "support/diagnostics.h"
#include "support/source.h"

namespace whilec::lsp {

// How many units of UTF-16 the character takes that begins with this byte. None, if it is a later byte.
constexpr uint32_t utf16Units(char byte) {
  const auto code = static_cast<uint8_t>(byte);
  return code >= 0xF0 ? 2 : (code & 0xC0U) == 0x80 ? 0 : 1;
}

class Positions {
 public:
  // `margin` is how many units the editor has before the source's first byte: one, for a byte-order mark.
  Positions(const Source& source, uint32_t margin) : source_(source), margin_(margin) {}

  // A position past the end of its line, or of the text, means that end.
  uint32_t offsetOf(Position position) const;
  Span spanOf(TextRange range) const;

  // Counts on from the last offset that was asked for, so a walk along one huge line takes linear time.
  Position at(uint32_t offset) const;
  // No place at all is taken for the start of the text.
  Json rangeOf(Span span) const;
  Json textEdits(std::span<const Edit> edits) const;

 private:
  const Source& source_;
  uint32_t margin_;
  mutable uint32_t lastOffset_ = 0;
  mutable Position last_{0, margin_};
};

}  // namespace whilec::lsp
