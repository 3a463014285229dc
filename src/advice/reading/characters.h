// Characters that no program holds, but that people type or paste: accents, and a word processor's signs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "support/message.h"

namespace whilec::advice {

// A character that a word processor puts in place of the keys that were typed.
struct Pasted {
  uint32_t length;
  std::string_view usual;  // the keys, as C has them, or an arrow; nothing for an invisible character

  bool isSpace() const { return usual.empty() || usual == " "; }
};

std::optional<Pasted> pastedAt(std::string_view text, size_t offset);
// The error for the pasted character with which `text` begins.
Text describePasted(std::string_view text);

std::string withoutAccents(std::string_view word);
// In small letters and without accents, as the tables of habits have their words.
std::string folded(std::string_view word);

}  // namespace whilec::advice
