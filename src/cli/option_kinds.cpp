#include "cli/option_kinds.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "support/diagnostics.h"
#include "support/files.h"
#include "syntax/suggest.h"

namespace whilec::cli {
namespace {

constexpr Message<2> kDidYouMean = defineMessage("command-suggestion", "{problem}; did you mean '{word}'?");
constexpr Message<3> kWrongChoice = defineMessage("wrong-choice", "{option} takes {choices}, not {word}");
constexpr Message<4> kWrongCount =
    defineMessage("wrong-count", "{option} takes a whole number from {least} to {most}, not {word}");
constexpr Message<3> kWrongSeconds =
    defineMessage("wrong-seconds", "{option} takes a number of seconds above 0 and up to {most}, not {word}");

}  // namespace

Text withSuggestion(const Text& problem, std::string_view word,
                    std::span<const std::string_view> candidates) {
  const std::string_view nearest = syntax::nearestWord(word, candidates);
  return nearest.empty() ? problem : kDidYouMean(problem, nearest);
}

Option oneOf(const std::string& name, const std::string& purpose, const std::vector<std::string_view>& words,
             const std::function<void(size_t)>& take) {
  const std::string list = fmt::to_string(fmt::join(words, "|"));
  return {name, list, purpose, [=](const std::string& word) {
            const auto found = std::find(words.begin(), words.end(), word);
            if (found == words.end())
              throw Failure(withSuggestion(kWrongChoice(name, list, quote(word)), word, words));
            take(found - words.begin());
          }};
}

Option inRange(const std::string& name, const std::string& purpose, uint64_t least, uint64_t most,
               const std::function<void(uint64_t)>& take) {
  return {name, "N", purpose, [=](const std::string& word) {
            uint64_t parsed = 0;
            const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), parsed);
            if (error != std::errc() || *end != '\0' || parsed < least || parsed > most) {
              throw Failure(kWrongCount(name, least, most, quote(word)));
            }
            take(parsed);
          }};
}

Option flag(const std::string& names, bool& value, const std::string& purpose) {
  return {names, "", purpose, [&value](const std::string& /*none*/) { value = true; }};
}

Option seconds(const std::string& name, double& value, const std::string& purpose) {
  return {name, "SECONDS", purpose, [name, &value](const std::string& word) {
            constexpr int kDay = 24 * 60 * 60;
            char* end = nullptr;
            value = std::strtod(word.c_str(), &end);
            const bool fits = value > 0 && value <= kDay;  // false for a NaN too
            if (*end != '\0' || !fits) throw Failure(kWrongSeconds(name, kDay, quote(word)));
          }};
}

Option folder(const std::string& name, std::string& value, const std::string& purpose) {
  return {name, "FOLDER", purpose, [&value](const std::string& path) { value = path; }};
}

}  // namespace whilec::cli
