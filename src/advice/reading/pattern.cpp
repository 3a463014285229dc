#include "advice/reading/pattern.h"

#include <algorithm>
#include <array>

namespace whilec::advice {
namespace {

PatternElement compileElement(std::string_view text) {
  struct Named {
    std::string_view name;
    Capture capture;
    Part part = Part::None;
  };
  constexpr auto kCaptures = std::to_array<Named>({
      {"$name", Capture::Name, Part::Name},
      {"$value", Capture::Value, Part::Value},
      {"$test", Capture::Test, Part::Value},
      {"$left", Capture::Left, Part::From},
      {"$from", Capture::Bound, Part::From},
      {"$to", Capture::Bound, Part::To},
      {"$step", Capture::Bound, Part::Step},
      {"$items", Capture::Items},
      {"$targets", Capture::Targets},
      {"$variables", Capture::Variables},
      {"$fresh", Capture::Fresh},
      {"$line", Capture::Line},
      {"$statement", Capture::Statement},
      {"$opening", Capture::Opening},
      {"$number", Capture::Number},
      {"$text", Capture::Text, Part::Rest},
      {"$word", Capture::Word},
      {"$prose", Capture::Prose, Part::Rest},
      {"$rest", Capture::Rest, Part::Rest},
  });
  const auto strip = [&text](char mark) {
    const bool isMarked = text.size() > 1 && text[0] == mark && text[1] != '|';
    text.remove_prefix(isMarked ? 1 : 0);
    return isMarked;
  };
  PatternElement element{.isOptional = strip('?'), .mayBeginLine = strip('~')};
  const Part marked = strip('^') ? Part::Key : strip('=') ? Part::Sign : Part::None;
  const auto named = std::ranges::find(kCaptures, text, &Named::name);
  const auto row = std::ranges::find(vocabularies(), text.substr(1, text.size() - 2), &Vocabulary::name);
  if (named != kCaptures.end()) {
    element.capture = named->capture;
    element.part = named->part;
  } else if (text.starts_with('<') && row != vocabularies().end()) {
    element.words = vocabulary(row->name);
    element.part = row->part;
  } else {
    element.words.add(text, "|");
  }
  if (marked != Part::None) element.part = marked;
  return element;
}

}  // namespace

std::vector<HabitPattern> compilePatterns(std::span<const Habit> rows) {
  std::vector<HabitPattern> patterns;
  for (const Habit& row : rows) {
    patterns.push_back({&row});
    for (std::string_view rest = row.pattern; !rest.empty();) {
      const std::string_view text = rest.substr(0, rest.find(' '));
      patterns.back().elements.push_back(compileElement(text));
      rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    }
  }
  return patterns;
}

}  // namespace whilec::advice
