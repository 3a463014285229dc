#include "lang/basic/line.h"

namespace whilec::lang::basic {
namespace {

constexpr Message<2> kInLine = defineMessage("in-basic-line", "line {line}: {message}");

}  // namespace

std::optional<LineNumber> readLineNumber(std::string_view line) {
  line.remove_prefix(syntax::skipBlanks(line, 0));
  const size_t firstDigit = line.starts_with('-') || line.starts_with('+') ? 1 : 0;
  size_t end = firstDigit;
  int64_t value = 0;
  for (; end < line.size() && syntax::isDigit(line[end]); ++end) {
    value = std::min(value * 10 + (line[end] - '0'), kLargestLineNumber + 1);
  }
  if (end == firstDigit || (end < line.size() && syntax::blankLength(line.substr(end)) == 0))
    return std::nullopt;
  std::string_view rest = line.substr(end);
  if (value != 0) {
    rest = syntax::withoutOuterBlanks(rest);
  } else {
    // A comment keeps its no-break spaces.
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t"), rest.size()));
    rest = rest.substr(0, rest.find_last_not_of(" \t") + 1);
  }
  return LineNumber{line.starts_with('-') ? -value : value, line.substr(0, end), rest};
}

void nameLines(const Source& source, Diagnostics& diagnostics) {
  diagnostics.amendEach([&source](Diagnostic& diagnostic) {
    if (diagnostic.span.offset == kNoOffset) return;
    const auto number = readLineNumber(source.lineText(source.lineOf(diagnostic.span.offset)));
    if (!number || number->value <= 0 || number->value > kLargestLineNumber) return;
    if (diagnostic.text.name() != kInLine.name()) diagnostic.text = kInLine(number->value, diagnostic.text);
  });
}

}  // namespace whilec::lang::basic
