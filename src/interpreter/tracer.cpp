#include "interpreter/tracer.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "runtime/core/real_text.h"
#include "support/unicode.h"

namespace whilec::interpreter {
namespace {

using ir::VariableKind;

constexpr size_t kLongestText = 60;  // in characters, each of at most four bytes

std::string shown(std::string_view text) {
  const size_t end = skipCharacters(text, 0, kLongestText);
  std::string result;
  for (size_t start = 0; start < end;) {
    const size_t lineEnd = std::min(text.find('\n', start), end);
    result += printable(text.substr(start, lineEnd - start)) + (lineEnd < end ? "\\n" : "");
    start = lineEnd + 1;
  }
  return end < text.size() ? result + "..." : result;
}

std::string realText(double number) {
  std::array<char, runtime::kRealRoom> room{};
  return {room.data(), runtime::formatReal(room.data(), number)};
}

void sortWithoutRepeats(std::vector<ir::Variable>& variables) {
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
}

}  // namespace

Tracer::Tracer(const ir::Function& function, const Source& source, Console& console, const Options& options)
    : function_(function),
      source_(source),
      console_(console),
      marks_(function.statementMarks),
      machine_(function, *this, options) {
  std::ranges::sort(marks_, {}, &ir::StatementMark::offset);
  for (const ir::Instruction& instruction : function.values) {
    if (instruction.variable && !function.variables[instruction.variable].name.empty())
      watched_.push_back(instruction.variable);
  }
  sortWithoutRepeats(watched_);
}

Pause Tracer::step() {
  row_.reset();
  for (;;) {
    const Pause pause = noted(machine_.runToStatement());
    if (pause == Pause::Input) return pause;
    if (running_ != kNoOffset) row_ = finishRow();
    running_ = pause == Pause::Statement ? machine_.statement() : kNoOffset;
    output_.clear();
    if (pause != Pause::Statement || running_ != kNoOffset) return pause;
  }
}

Pause Tracer::run(uint64_t steps) {
  row_.reset();
  running_ = kNoOffset;
  return noted(machine_.run(steps));
}

Pause Tracer::noted(Pause pause) {
  hasFinished_ = pause == Pause::Ended && machine_.status() == 0;
  return pause;
}

TraceRow Tracer::finishRow() {
  std::vector<ir::Variable> changed;
  for (ir::Variable variable : machine_.assigned()) {
    const ir::Variable before(variable.number - 1);
    if (before && function_.variables[before].kind == VariableKind::String) variable = before;
    if (!function_.variables[variable].name.empty()) changed.push_back(variable);
  }
  sortWithoutRepeats(changed);
  if (output_.ends_with('\n') && output_.size() > 1) output_.pop_back();
  TraceRow row{.offset = running_, .output = shown(output_)};
  for (const ir::Variable variable : changed) row.changes.push_back({variable, valueOf(variable)});
  for (const auto& [array, position] : machine_.assignedElements())
    row.changes.push_back({array, fmt::format("[{}] = {}", position, machine_.elementOf(array, position))});
  if (std::ranges::count(machine_.assigned(), function_.outcome) > 0)
    row.outcome = machine_.bitsOf(function_.outcome) != 0;
  return row;
}

std::string Tracer::valueOf(ir::Variable variable) const {
  const int64_t bits = machine_.bitsOf(variable);
  switch (function_.variables[variable].kind) {
    case VariableKind::Natural: return std::to_string(static_cast<uint32_t>(bits));
    case VariableKind::Boolean: return bits != 0 ? "true" : "false";
    case VariableKind::Character:
      return '\'' + shown(std::string(bits != 0 ? 1 : 0, static_cast<char>(bits))) + '\'';
    case VariableKind::Real: return realText(std::bit_cast<double>(bits));
    case VariableKind::String: return '"' + shown(machine_.textOf(variable)) + '"';
    case VariableKind::Time: return fmt::format("{:02}:{:02}", bits / 60, bits % 60);
    case VariableKind::Length: return fmt::format("length {}", static_cast<uint32_t>(bits));
    case VariableKind::Array: return elementsOf(variable);
    default: return std::to_string(bits);
  }
}

std::string Tracer::elementsOf(ir::Variable array) const {
  const uint32_t length = function_.variables[array].length;
  std::string text;
  uint32_t position = 0;
  for (; position < length && text.size() < kLongestText; ++position)
    text += fmt::format("{}{}", position == 0 ? "" : ", ", machine_.elementOf(array, position));
  return fmt::format("[{}{}]", text, position < length ? ", ..." : "");
}

std::vector<Reading> Tracer::variables() const {
  const uint32_t place = hasFinished_ ? static_cast<uint32_t>(source_.text().size()) : machine_.statement();
  std::vector<Reading> readings;
  for (const ir::Variable variable : watched_) {
    const ir::VariableInfo& info = function_.variables[variable];
    const bool inScope = info.scopeEnd == kNoOffset || (info.declared < place && place <= info.scopeEnd);
    if (inScope) readings.push_back({variable, valueOf(variable)});
  }
  return readings;
}

std::string_view Tracer::textAt(uint32_t offset) const {
  const auto mark = std::ranges::lower_bound(marks_, offset, {}, &ir::StatementMark::offset);
  if (mark == marks_.end() || mark->offset != offset) return {};
  const std::string_view text = source_.text().substr(offset, mark->end - offset);
  const std::string_view line = text.substr(0, text.find('\n'));
  return line.substr(0, line.find_last_not_of(" \t") + 1);
}

ptrdiff_t Tracer::write(Stream stream, std::string_view bytes) {
  const ptrdiff_t written = console_.write(stream, bytes);
  constexpr size_t kKept = 4 * kLongestText + 2;
  if (stream == Stream::Output && written > 0) {
    output_ += bytes.substr(0, std::min<size_t>(written, kKept - output_.size()));
  }
  return written;
}

}  // namespace whilec::interpreter
