#include "support/csv.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/unicode.h"

namespace whilec {
namespace {

// Quotes do not stop a spreadsheet from working out "=1+1", or from making a day in March of "3.5".
bool wouldBeInterpreted(std::string_view text) {
  constexpr size_t kNone = std::string_view::npos;
  const size_t first = text.find_first_not_of(" \t\n");
  if (first == kNone) return false;
  if (text[0] == '\t' || std::string_view("=+-@").find(text[first]) != kNone) return true;
  constexpr size_t kMostExactDigits = 15;
  const bool isCount = text.find_first_not_of("0123456789") == kNone && text.size() <= kMostExactDigits &&
                       (text[0] != '0' || text.size() == 1);
  return !isCount && text.find_first_not_of("0123456789.,:/- ") == kNone;
}

}  // namespace

CsvWriter& CsvWriter::text(std::string_view cell) {
  const std::string shown = printableLines(cell);
  std::string quoted = wouldBeInterpreted(shown) ? "\"'" : "\"";
  for (const char byte : shown) quoted.append(byte == '"' ? 2 : 1, byte);
  return add(quoted + '"');
}

CsvWriter& CsvWriter::integer(int64_t cell) { return add(std::to_string(cell)); }

CsvWriter& CsvWriter::real(double cell, int digits) {
  std::string number = fmt::format("{:.{}f}", cell, digits);
  std::ranges::replace(number, '.', ',');
  return add(number);
}

void CsvWriter::endRow() {
  bytes_ += "\r\n";
  rowHasBegun_ = false;
}

CsvWriter& CsvWriter::add(std::string_view cell) {
  bytes_.append(rowHasBegun_ ? ";" : "").append(cell);
  rowHasBegun_ = true;
  return *this;
}

}  // namespace whilec
