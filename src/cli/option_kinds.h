// The usual kinds of option. Each stores into `value`, which must outlive it, or throws Failure.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/parser.h"
#include "support/message.h"

namespace whilec::cli {

// "PROBLEM; did you mean 'NEAREST'?", or only the problem if no candidate is near the word.
Text withSuggestion(const Text& problem, std::string_view word, std::span<const std::string_view> candidates);

// These two check a value, and hand on its place among the words, or the number.
Option oneOf(const std::string& name, const std::string& purpose, const std::vector<std::string_view>& words,
             const std::function<void(size_t)>& take);
Option inRange(const std::string& name, const std::string& purpose, uint64_t least, uint64_t most,
               const std::function<void(uint64_t)>& take);

template <typename Value>
using Choices = std::vector<std::pair<std::string_view, Value>>;

template <typename Value>
Option choice(const std::string& name, Value& value, const std::string& purpose,
              const Choices<Value>& choices) {
  std::vector<std::string_view> words;
  for (const auto& [word, meaning] : choices) words.push_back(word);
  return oneOf(name, purpose, words, [choices, &value](size_t chosen) { value = choices[chosen].second; });
}

template <typename Number>
Option number(const std::string& name, Number& value, const std::string& purpose, uint64_t least,
              uint64_t most) {
  return inRange(name, purpose, least, most,
                 [&value](uint64_t parsed) { value = static_cast<Number>(parsed); });
}

Option flag(const std::string& names, bool& value, const std::string& purpose);
Option seconds(const std::string& name, double& value, const std::string& purpose);
Option folder(const std::string& name, std::string& value, const std::string& purpose);

}  // namespace whilec::cli
