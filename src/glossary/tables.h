// The rows of the glossary. While's are written in the dialect 2019, and respelt for the others.
#pragma once

#include <span>
#include <string_view>

#include "glossary/glossary.h"

namespace whilec::glossary {

// A row without one holds under all options.
using OptionsTest = bool (*)(const lang::Options&);

// Of several rows for one word, the first whose condition holds is taken.
struct WordRow {
  std::string_view words;  // with a space between them
  Message<> meaning;
  std::string_view example;
  OptionsTest condition = nullptr;
};

// It is offered if its label begins with a keyword of the language as it is chosen.
struct SkeletonRow {
  std::string_view label;
  std::string_view snippet;
  ProgramPart section = ProgramPart::Statements;
  OptionsTest condition = nullptr;
};

struct Rows {
  std::span<const WordRow> words;
  std::span<const SkeletonRow> skeletons;
};

Rows whileRows();
Rows basicRows();
Rows pseudoRows();

// The meanings that several languages share.
constexpr Message<> kMeansAssign =
    defineMessage("means-assign", "Gives the variable on the left the value on the right.");
constexpr Message<> kMeansWhile = defineMessage(
    "means-while", "Runs its block again and again while the condition holds. It tests before each round.");
constexpr Message<> kMeansIf = defineMessage(
    "means-if",
    "Runs the block whose condition is the first to hold. A last block may serve all other cases.");
constexpr Message<> kMeansAnd =
    defineMessage("means-and", "Holds if both sides hold. The right side is skipped if the left one fails.");
constexpr Message<> kMeansOr =
    defineMessage("means-or", "Holds if either side holds. The right side is skipped if the left one holds.");
constexpr Message<> kMeansNot = defineMessage("means-not", "Holds if the condition after it does not.");
constexpr Message<> kMeansCompare = defineMessage("means-compare", "Compares two values.");

}  // namespace whilec::glossary
