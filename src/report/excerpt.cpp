#include "report/excerpt.h"

#include "support/unicode.h"

namespace whilec::report {

std::string excerpt(std::string_view line) {
  constexpr size_t kLongest = 200;
  const size_t end = skipCharacters(line, 0, kLongest);
  std::string spaced;
  for (const char byte : line.substr(0, end)) {
    if (byte == '\t') {
      spaced += "  ";
    } else {
      spaced += byte;
    }
  }
  return printable(spaced) + (end < line.size() ? "…" : "");
}

}  // namespace whilec::report
