// One line of BASIC-lite by itself, as the parser first sees it and as the environment edits it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "support/diagnostics.h"
#include "syntax/blanks.h"

namespace whilec::lang::basic {

// Up to here every line number is exact as a double, and prints in full.
constexpr int64_t kLargestLineNumber = 999'999'999'999'999;

// Both views lie in the line.
struct LineNumber {
  int64_t value = 0;  // a number past the largest, of either sign, reads as one past it
  std::string_view word;
  std::string_view rest;  // without blanks at either end
};

// Nothing if the first word is not an integer.
std::optional<LineNumber> readLineNumber(std::string_view line);

// Begins each message with the number of the BASIC line that it is about, if it does not yet.
void nameLines(const Source& source, Diagnostics& diagnostics);

// Calls `visit` with each line that is not blank, without its leading blanks.
template <typename Visit>
void forEachLine(const Source& source, Visit visit) {
  const std::string_view text = source.text();
  for (uint32_t start = 0; (start = syntax::skipBlanks(text, start)) < text.size();) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    if (!line.empty()) visit(line);
    start = static_cast<uint32_t>(std::min(start + line.size() + 1, text.size()));
  }
}

// `part` lies in the source.
inline Span spanOf(const Source& source, std::string_view part) {
  return {static_cast<uint32_t>(part.data() - source.text().data()), static_cast<uint32_t>(part.size())};
}

}  // namespace whilec::lang::basic
