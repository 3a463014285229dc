// A table as CSV, for the spreadsheets of countries that write a decimal comma, as Hungary and Italy do:
// UTF-8 with a byte-order mark, semicolons between the cells, and CR LF after each row.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace whilec {

class CsvWriter {
 public:
  // Any bytes. An apostrophe goes before text that a spreadsheet would take for a formula or a date.
  CsvWriter& text(std::string_view cell);
  CsvWriter& integer(int64_t cell);
  // With a decimal comma, and so many digits after it.
  CsvWriter& real(double cell, int digits);
  void endRow();

  const std::string& bytes() const { return bytes_; }

 private:
  CsvWriter& add(std::string_view cell);

  std::string bytes_ = "\xEF\xBB\xBF";
  bool rowHasBegun_ = false;
};

}  // namespace whilec
