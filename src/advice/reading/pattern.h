// The patterns of the habits, taken apart once so that they match quickly.
#pragma once

#include <span>
#include <vector>

#include "advice/reading/cursor.h"

namespace whilec::advice {

// In While those up to Items may go on in the next line.
// clang-format off
enum class Capture : uint8_t {
  Words, Name, Value, Test, Left, Bound, Items,
  Targets, Variables, Fresh, Opening, Number, Line, Text, Word, Prose, Rest, Statement,
};
// clang-format on

struct PatternElement {
  Capture capture = Capture::Words;
  Part part = Part::None;
  bool isOptional = false;
  bool mayBeginLine = false;
  Synonyms words{};
};

struct HabitPattern {
  const Habit* habit;
  std::vector<PatternElement> elements{};
};

std::vector<HabitPattern> compilePatterns(std::span<const Habit> rows);

}  // namespace whilec::advice
