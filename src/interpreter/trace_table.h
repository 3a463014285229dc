// The trace table as text: a row for each statement, and a column for each variable.
//
// Rows are printed as the program runs, so a column's width is a guess, and grows when a value needs more.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "interpreter/tracer.h"

namespace whilec::interpreter {

class TraceTable {
 public:
  // With more variables than this, they share one column of "name = value".
  static constexpr size_t kMostColumns = 12;

  TraceTable(const ir::Function& function, const Source& source, const Tracer& tracer);

  std::string heading();
  std::string format(const TraceRow& row);

 private:
  std::string statementAt(uint32_t offset) const;
  std::string join(const std::vector<std::string>& cells);

  const ir::Function& function_;
  const Source& source_;
  const Tracer& tracer_;
  const std::vector<ir::Variable>& watched_;
  std::vector<size_t> widths_;  // of the line, the statement, each variable and the output
};

}  // namespace whilec::interpreter
