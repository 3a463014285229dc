// The numbers and the words of a text, as a person would read them off the screen.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "exercise/transcript.h"

namespace whilec::exercise {

struct NumberTerm {
  std::string_view text;
  size_t offset = 0;
  double value = 0;
  double lastPlace = 0;  // what 1 in its last digit is worth; 0 for a whole number, which is exact
  bool isLiteral = false;
  std::string_view label{};  // the text before it on its line, back to another number

  // Whether `printed` is this number, to as many digits as this one has.
  bool agreesWith(const NumberTerm& printed) const;
};

struct WordTerm {
  std::string_view text;
  size_t offset = 0;
  std::u32string folded{};  // in lower case
  bool isLiteral = false;
  bool isInLabel = false;  // a ':' or '?' follows on its line
};

struct Terms {
  std::vector<NumberTerm> numbers;
  std::vector<WordTerm> words;
};

enum class DecimalComma : bool { No, Yes };

// The terms point into the transcript.
Terms termsOf(const Transcript& transcript, DecimalComma comma = DecimalComma::No);

// In any alphabet.
bool hasLetter(std::string_view text);

}  // namespace whilec::exercise
