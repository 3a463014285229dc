// Finds the habit that fits a statement.
#pragma once

#include <array>
#include <vector>

#include "advice/reading/terms.h"

namespace whilec::advice {

struct Match {
  // One of a list. Only a new variable has a type or a value.
  struct Item {
    TermId term{};
    Span type{};
    TermId value{};
  };

  const Habit* habit = nullptr;
  size_t firstWord = 0;
  size_t endWord = 0;
  Span span{};  // without what ends it, such as ';'
  std::array<Span, kPartCount> spans{};
  std::array<TermId, kPartCount> values{};
  std::vector<Item> items{};
  LooseTerms terms{};
  int gaps = 0;

  bool isMisspelt = false;  // It fits only if a word is taken for the keyword nearest to it.

  Span operator[](Part part) const { return spans[static_cast<size_t>(part)]; }
  bool has(Part part) const { return exists((*this)[part]); }
  bool has(Habit::Flag flag) const { return (habit->flags & flag) != 0; }
  TermId value(Part part = Part::Value) const { return values[static_cast<size_t>(part)]; }
  const LooseTerm& operator[](TermId term) const { return terms[term]; }
};

// Takes one word at least. It prefers a habit that fits as it is, then one that fits if a keyword is
// misspelt, and then one that fits if an operand or an operator is missing.
Match matchHabit(const WordCursor& cursor);

// The type that a word names in any language.
Type typeNamed(const Situation& context, Span word);

}  // namespace whilec::advice
