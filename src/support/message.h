// What the compiler says to people: whole sentences with placeholders, which can be translated.
//
//   constexpr Message<2> kTooLarge = defineMessage("number-too-large", "{number} is above {limit}");
//   const Text text = kTooLarge(quote(digits), UINT32_MAX);
//
// The arguments fill the placeholders in the order in which the English first has them; a translation
// may order them freely. "{{" and "}}" are braces. xgettext finds the calls of defineMessage and
// defineWarning, and makes the name the entry's context.
#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/locale.h"

namespace whilec {

struct Wording {
  std::string_view name;  // stable, for programs; variants of one message may share it
  std::string_view english;
};

// A message with its arguments, in no language yet.
class Text {
 public:
  Text() = default;
  Text(Wording wording, std::vector<Text> arguments) : wording_(wording), arguments_(std::move(arguments)) {}
  // What is the same in every language: a piece of a program, a file's name, a number.
  static Text verbatim(std::string characters);

  std::string_view name() const { return wording_.name; }
  std::string in(Locale locale) const;

 private:
  Wording wording_{};
  std::vector<Text> arguments_;
  std::string characters_;
};

// The name in the first placeholder at or after `position`, which moves past it. Empty if there is none.
constexpr std::string_view nextPlaceholder(std::string_view sentence, size_t& position) {
  for (; position < sentence.size(); ++position) {
    if (sentence[position] != '{' || sentence.substr(++position).starts_with('{')) continue;
    const std::string_view name = sentence.substr(position, sentence.find('}', position) - position);
    position += name.size() + 1;
    return name;
  }
  return {};
}

// How many different placeholders come before the first of this name, or how many there are.
constexpr size_t placeholdersBefore(std::string_view sentence, std::string_view wanted = {}) {
  size_t count = 0;
  size_t position = 0;
  for (std::string_view name; (name = nextPlaceholder(sentence, position)) != wanted && !name.empty();) {
    size_t first = 0;
    while (nextPlaceholder(sentence, first) != name) continue;
    if (first == position) ++count;
  }
  return count;
}

// Never defined: a call while compiling is the error.
void theCountOfPlaceholdersIsWrong();

template <size_t kPlaceholders = 0>
class Message {
 public:
  consteval Message(Wording wording) : wording_(wording) {
    if (placeholdersBefore(wording.english) != kPlaceholders) theCountOfPlaceholdersIsWrong();
  }

  // An argument is a string, a whole number, or the Text of another message.
  template <typename... Arguments>
  Text operator()(const Arguments&... arguments) const {
    static_assert(sizeof...(Arguments) == kPlaceholders, "each placeholder takes one argument");
    return {wording_, {textOf(arguments)...}};
  }
  operator Text() const requires(kPlaceholders == 0) { return {wording_, {}}; }
  constexpr std::string_view name() const { return wording_.name; }

 private:
  template <typename Argument>
  static Text textOf(const Argument& argument) {
    if constexpr (std::convertible_to<Argument, std::string_view>) {
      return Text::verbatim(std::string(std::string_view(argument)));
    } else if constexpr (std::integral<Argument>) {
      static_assert(!std::same_as<Argument, char> && !std::same_as<Argument, bool>);
      return Text::verbatim(std::to_string(argument));
    } else {
      return argument;
    }
  }

  Wording wording_;
};

constexpr Wording defineMessage(std::string_view name, std::string_view english) { return {name, english}; }

}  // namespace whilec
