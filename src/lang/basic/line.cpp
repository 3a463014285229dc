#include "lang/basic/line.h"

#include <fmt/format.h>

#include "lang/basic/basic.h"
#include "syntax/characters.h"

namespace whilec::lang::basic {
namespace {

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && syntax::isBlank(text.front())) text.remove_prefix(1);
  while (!text.empty() && syntax::isBlank(text.back())) text.remove_suffix(1);
  return text;
}

}  // namespace

std::optional<LineNumber> readLineNumber(std::string_view line) {
  line = trimmed(line);
  const size_t firstDigit = line.starts_with('-') || line.starts_with('+') ? 1 : 0;
  size_t end = firstDigit;
  int64_t value = 0;
  for (; end < line.size() && syntax::isDigit(line[end]); ++end) {
    value = std::min(value * 10 + (line[end] - '0'), kLargestLineNumber + 1);
  }
  if (end == firstDigit || (end < line.size() && !syntax::isBlank(line[end]))) return std::nullopt;
  return LineNumber{line.starts_with('-') ? -value : value, line.substr(0, end), trimmed(line.substr(end))};
}

void checkLineSyntax(const Source& line, Diagnostics& diagnostics) { parse(line, diagnostics); }

void nameLines(const Source& source, Diagnostics& diagnostics) {
  diagnostics.amendEach([&source](Diagnostic& diagnostic) {
    if (diagnostic.span.offset == kNoOffset) return;
    const auto number = readLineNumber(source.lineText(source.lineOf(diagnostic.span.offset)));
    if (!number || number->value <= 0 || number->value > kLargestLineNumber) return;
    const std::string prefix = fmt::format("line {}: ", number->value);
    if (!diagnostic.text.starts_with(prefix)) diagnostic.text.insert(0, prefix);
  });
}

}  // namespace whilec::lang::basic
