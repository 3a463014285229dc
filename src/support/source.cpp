#include "support/source.h"

#include <algorithm>

#include "support/unicode.h"

namespace whilec {

const std::vector<uint32_t>& Source::lineStarts() const {
  if (lineStarts_.empty()) {
    lineStarts_.push_back(0);
    for (size_t end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
      lineStarts_.push_back(static_cast<uint32_t>(end + 1));
    }
  }
  return lineStarts_;
}

uint32_t Source::lineOf(uint32_t offset) const {
  const auto& starts = lineStarts();
  return static_cast<uint32_t>(std::upper_bound(starts.begin(), starts.end(), offset) - starts.begin());
}

uint32_t Source::columnOf(uint32_t offset) const {
  const uint32_t start = lineStart(lineOf(offset));
  return static_cast<uint32_t>(countCharacters(text().substr(start, offset - start))) + 1;
}

uint32_t Source::lineCount() const { return static_cast<uint32_t>(lineStarts().size()); }

uint32_t Source::lineStart(uint32_t line) const { return lineStarts()[line - 1]; }

std::string_view Source::lineText(uint32_t line) const {
  const std::string_view rest = text().substr(lineStart(line));
  return rest.substr(0, rest.find('\n'));
}

}  // namespace whilec
