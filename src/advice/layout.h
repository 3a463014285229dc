// Lines, blanks and indentation: what a mend must know to leave the text tidy.
#pragma once

#include <string>
#include <string_view>

#include "support/diagnostics.h"

namespace whilec::advice {

constexpr Span between(uint32_t start, uint32_t end) { return {start, end - start}; }
constexpr bool exists(Span span) { return span.offset != kNoOffset; }
inline bool contains(Span outer, Span inner) {
  return outer.offset <= inner.offset && inner.end() <= outer.end();
}

std::string_view trimmed(std::string_view text);
// Without the white space at its ends. If that is all, the gap at its start.
Span trimmed(const Source& source, Span span);

// The line that holds `offset`, without its line end.
Span lineAt(const Source& source, uint32_t offset);
std::string_view restOfLine(const Source& source, uint32_t offset);
std::string_view indentationAt(const Source& source, uint32_t offset);
bool startsLine(const Source& source, uint32_t offset);
bool endsLine(const Source& source, uint32_t offset);

// The word, number or sign that begins at `offset`, and the last one before it.
Span tokenAt(const Source& source, uint32_t offset);
Span tokenBefore(const Source& source, uint32_t offset);

// Whether those words stand again, a little further on.
bool recurs(const Source& source, Span words);

// Takes the span out with the blanks beside it; or its whole lines, if it has them to itself.
Edit removal(const Source& source, Span span);
// Replaces the span, with blanks added wherever two words would run together.
Edit respelling(const Source& source, Span span, std::string text);
// Replaces the span, but leaves alone the tokens at its ends that stay the same.
Edit smallestEdit(const Source& source, Span span, std::string_view text);
// Puts `text` before `offset`: on a line of its own, if `offset` begins a line.
Edit insertionBefore(const Source& source, uint32_t offset, std::string_view indentation,
                     std::string_view text);
// Puts `text` on a new line below the one that holds `offset`.
Edit insertionBelow(const Source& source, uint32_t offset, std::string_view indentation,
                    std::string_view text);

}  // namespace whilec::advice
