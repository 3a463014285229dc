#include "interpreter/trace_table.h"

#include <algorithm>

#include "support/unicode.h"

namespace whilec::interpreter {
namespace {

constexpr size_t kLongestStatement = 36;
constexpr size_t kFirstVariable = 2;
constexpr std::string_view kHolds = "  [true]";
constexpr std::string_view kFails = " [false]";

size_t likelyWidth(ir::VariableKind kind) {
  switch (kind) {
    case ir::VariableKind::String: return 14;
    case ir::VariableKind::Array:
    case ir::VariableKind::Length: return 9;
    case ir::VariableKind::Real: return 8;
    default: return 5;
  }
}

}  // namespace

TraceTable::TraceTable(const ir::Function& function, const Source& source, const Tracer& tracer)
    : function_(function),
      source_(source),
      tracer_(tracer),
      watched_(tracer.watched()),
      widths_{std::to_string(source.lineCount()).size(), 0} {
  for (const ir::StatementMark& mark : function.statementMarks) {
    if (mark.offset != kNoOffset) widths_[1] = std::max(widths_[1], displayWidth(statementAt(mark.offset)));
  }
  if (function.outcome) widths_[1] += kFails.size();
  for (const ir::Variable variable : watched_) {
    widths_.push_back(likelyWidth(function.variables[variable].kind));
  }
  if (watched_.size() > kMostColumns) widths_ = {widths_[0], widths_[1], 24};
  widths_.push_back(0);
}

std::string TraceTable::statementAt(uint32_t offset) const {
  const std::string_view text = tracer_.textAt(offset);
  if (skipCharacters(text, 0, kLongestStatement) == text.size()) return printable(text);
  return printable(text.substr(0, skipCharacters(text, 0, kLongestStatement - 3))) + "...";
}

std::string TraceTable::join(const std::vector<std::string>& cells) {
  std::string line;
  for (size_t column = 0; column < cells.size(); ++column) {
    const size_t width = displayWidth(cells[column]);
    widths_[column] = std::max(widths_[column], width);
    const std::string padding(widths_[column] - width, ' ');
    line += column == 0 ? padding + cells[column] : " | " + cells[column] + padding;
  }
  return line.erase(line.find_last_not_of(' ') + 1) + '\n';
}

std::string TraceTable::heading() {
  std::vector<std::string> cells{"line", "statement"};
  if (watched_.size() > kMostColumns) {
    cells.emplace_back("variables");
  } else {
    for (const ir::Variable variable : watched_)
      cells.push_back(printable(function_.variables[variable].name));
  }
  cells.emplace_back("output");
  std::string text = join(cells);
  for (size_t column = 0; column < widths_.size(); ++column) {
    text.append(column == 0 ? "" : "-+-").append(widths_[column], '-');
  }
  return text + '\n';
}

std::string TraceTable::format(const TraceRow& row) {
  std::vector<std::string> cells(widths_.size());
  cells[0] = std::to_string(source_.lineOf(row.offset));
  cells[1] = statementAt(row.offset);
  if (row.outcome) {
    cells[1]
        .append(widths_[1] - kFails.size() - displayWidth(cells[1]), ' ')
        .append(*row.outcome ? kHolds : kFails);
  }
  for (const auto& [variable, value] : row.changes) {
    if (watched_.size() <= kMostColumns) {
      cells[kFirstVariable + (std::ranges::find(watched_, variable) - watched_.begin())] = value;
    } else {
      std::string& shared = cells[kFirstVariable];
      shared.append(shared.empty() ? "" : ", ")
          .append(printable(function_.variables[variable].name))
          .append(function_.variables[variable].kind == ir::VariableKind::Array ? "" : " = ")
          .append(value);
    }
  }
  cells.back() = row.output;
  return join(cells);
}

}  // namespace whilec::interpreter
