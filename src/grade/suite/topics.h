// What the programs of the suite are about. A topic's English words are its name in JSON and for `--only`.
#pragma once

#include <algorithm>
#include <string>

#include "grade/grade.h"
#include "support/message.h"

namespace whilec::grade {
namespace topics {

constexpr Wording kTokens = defineMessage("grade-topic", "tokens");
constexpr Wording kForeignCharacters = defineMessage("grade-topic", "foreign characters");
constexpr Wording kNames = defineMessage("grade-topic", "names");
constexpr Wording kSpacesAndLines = defineMessage("grade-topic", "spaces and lines");
constexpr Wording kComments = defineMessage("grade-topic", "comments");
constexpr Wording kGrammarRules = defineMessage("grade-topic", "grammar rules");
constexpr Wording kStatementsTogether = defineMessage("grade-topic", "statements together");
constexpr Wording kOperatorsTogether = defineMessage("grade-topic", "operators together");
constexpr Wording kLargePrograms = defineMessage("grade-topic", "large programs");
constexpr Wording kDeclarations = defineMessage("grade-topic", "declarations");
constexpr Wording kTypes = defineMessage("grade-topic", "types");
constexpr Wording kEdgeValues = defineMessage("grade-topic", "edge values");
constexpr Wording kBooleans = defineMessage("grade-topic", "booleans");
constexpr Wording kChoicesAndLoops = defineMessage("grade-topic", "choices and loops");
constexpr Wording kNeighbouringVariables = defineMessage("grade-topic", "neighbouring variables");
constexpr Wording kSmallestPrograms = defineMessage("grade-topic", "smallest programs");
constexpr Wording kRandomPrograms = defineMessage("grade-topic", "random programs");
constexpr Wording kRandomSlips = defineMessage("grade-topic", "random slips");
constexpr Wording kGivenTests = defineMessage("grade-topic", "given tests");

}  // namespace topics

inline std::string titleOf(Wording topic, Locale locale) { return Text(topic, {}).in(locale); }

// A name that needs no quotes in a shell.
inline std::string optionNameOf(Wording topic) {
  if (topic.english == topics::kGivenTests.english) return "given";
  std::string name(topic.english);
  std::ranges::replace(name, ' ', '-');
  return name;
}

inline bool isNameOf(Wording topic, std::string_view name, Locale locale) {
  return name == topic.english || name == optionNameOf(topic) ||
         (locale != Locale::English && name == titleOf(topic, locale));
}

inline bool isChosen(Wording topic, const Options& options) {
  return options.only.empty() || std::ranges::any_of(options.only, [&](const std::string& name) {
           return isNameOf(topic, name, options.locale);
         });
}

}  // namespace whilec::grade
