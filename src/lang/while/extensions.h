// What the course's students add to While, as a table, and a choice among those.
// The folder extensions/ has the grammar, type rule and lowering of each.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <optional>
#include <string>
#include <string_view>

#include "support/message.h"

namespace whilec::lang::whilelang {

// clang-format off
enum class Extension : uint8_t {
  Ternary, For, Repeat, Increment, Power, ShiftLeft, ShiftRight, Goto, Const, Initialiser, Array, String, Time,
};
// clang-format on

struct ExtensionInfo {
  Extension extension;
  std::string_view name;
  std::array<std::string_view, 2> forms;   // besides the plain one
  std::array<std::string_view, 3> tokens;  // the words and signs that it adds
  std::string_view example;                // as in the dialect `integer`
  Message<> summary;
};

// clang-format off
inline constexpr auto kExtensions = std::to_array<ExtensionInfo>({
  {Extension::Ternary, "ternary", {"open"}, {"?", ":"}, "(c ? a : b)",
   defineMessage("extension-summary", "chooses one of two values")},
  {Extension::For, "for", {"exclusive"}, {"for", "to"}, "for i := a to b do ... done",
   defineMessage("extension-summary", "a loop that counts")},
  {Extension::Repeat, "repeat", {"done", "done-semicolon"}, {"repeat", "until"}, "repeat ... until c",
   defineMessage("extension-summary", "a loop that tests after its body")},
  {Extension::Increment, "increment", {"new"}, {"++", "--"}, "x++, x--",
   defineMessage("extension-summary", "changes a variable by 1 inside an expression")},
  {Extension::Power, "power", {}, {"**"}, "a ** b",
   defineMessage("extension-summary", "raises to a power")},
  {Extension::ShiftLeft, "shift-left", {}, {"<<"}, "a << b",
   defineMessage("extension-summary", "shifts bits to the left")},
  {Extension::ShiftRight, "shift-right", {}, {">>"}, "a >> b",
   defineMessage("extension-summary", "shifts bits to the right")},
  {Extension::Goto, "goto", {"if"}, {"goto", ":"}, "name: ... goto name;",
   defineMessage("extension-summary", "labels and jumps")},
  {Extension::Const, "const", {}, {"const"}, "const integer a;",
   defineMessage("extension-summary", "a variable that only one statement may set")},
  {Extension::Initialiser, "initialiser", {}, {}, "integer a = 2 * b;",
   defineMessage("extension-summary", "a first value in the declaration")},
  {Extension::Array, "array", {}, {"array", "[", "]"}, "integer array a[100]; a[i]",
   defineMessage("extension-summary", "arrays of numbers")},
  {Extension::String, "string", {}, {"string", "length"}, "string s; length(s + \"text\" * 2)",
   defineMessage("extension-summary", "texts, of which only the length shows")},
  {Extension::Time, "time", {}, {"time", "hour", "minute"}, "time t; hour(09:30), minute(t)",
   defineMessage("extension-summary", "times of day")},
});
// clang-format on

constexpr const ExtensionInfo& describe(Extension extension) {
  return kExtensions[static_cast<size_t>(extension)];
}

// Which extensions are on, and in which form. The plain form has an empty name.
class Extensions {
 public:
  constexpr bool has(Extension extension) const { return choiceOf(extension) != kOff; }
  constexpr std::string_view form(Extension extension) const {
    return choiceOf(extension) > kPlain ? describe(extension).forms[choiceOf(extension) - kPlain - 1] : "";
  }
  // Whether one of them brings this word or sign.
  constexpr bool adds(std::string_view token) const {
    return !token.empty() && std::ranges::any_of(kExtensions, [&](const ExtensionInfo& info) {
      return has(info.extension) && std::ranges::count(info.tokens, token) > 0;
    });
  }
  constexpr bool empty() const { return choices_ == Extensions().choices_; }

  // False if the extension has no such form.
  bool add(Extension extension, std::string_view form = {});
  void remove(Extension extension) { choices_[static_cast<size_t>(extension)] = kOff; }
  // Adds a list such as "for,repeat=done" or "all". Gives the complaint, if it is wrong.
  std::optional<Text> add(std::string_view list);
  // As `add` reads it.
  std::string list() const;

  auto operator<=>(const Extensions&) const = default;

 private:
  static constexpr uint8_t kOff = 0;
  static constexpr uint8_t kPlain = 1;

  constexpr uint8_t choiceOf(Extension extension) const { return choices_[static_cast<size_t>(extension)]; }

  std::array<uint8_t, kExtensions.size()> choices_{};
};

}  // namespace whilec::lang::whilelang
