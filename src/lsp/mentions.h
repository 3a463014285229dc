// Every place at which a program names something. Definitions, references, renaming and colours rest on this.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "format/locator.h"
#include "syntax/syntax.h"

namespace whilec::lsp {

struct Entity {
  enum class Kind : uint8_t { Symbol, Line, Program };

  Kind kind = Kind::Symbol;
  uint32_t number = 0;  // of the symbol, or else of the statement

  auto operator<=>(const Entity&) const = default;
};

struct Mention {
  Span span;
  Entity entity;
  bool isDefinition = false;
};

// In the order of the source.
std::vector<Mention> findMentions(const syntax::Syntax& syntax, const format::Locator& locator);

// The one that a cursor at this offset touches, or null.
const Mention* mentionAt(std::span<const Mention> mentions, uint32_t offset);

}  // namespace whilec::lsp
