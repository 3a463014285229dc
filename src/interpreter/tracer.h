// Runs a program one statement at a time, and notes what each one did.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "interpreter/machine.h"
#include "support/source.h"

namespace whilec::interpreter {

struct Reading {
  ir::Variable variable;
  std::string value;  // as a program would write it; printable, and cut short if it is long.
                      // A change to an array is such as "[3] = 7".
};

// One statement that has run.
struct TraceRow {
  uint32_t offset = kNoOffset;
  std::vector<Reading> changes{};  // the variables that it gave a value
  std::string output{};            // printable, and cut short if it is long
  std::optional<bool> outcome{};   // of its condition
};

// The function must be fresh from lowering, with statement marks.
class Tracer final : private Console {
 public:
  Tracer(const ir::Function& function, const Source& source, Console& console, const Options& options = {});

  // Goes on until the next statement is about to run, unless something else pauses the program first.
  Pause step();
  // Goes on without taking notes.
  Pause run(uint64_t steps);
  // The statement that the last `step` finished, if it finished one.
  const std::optional<TraceRow>& row() const { return row_; }

  const Machine& machine() const { return machine_; }
  // The variables that have a name, and that some statement uses.
  const std::vector<ir::Variable>& watched() const { return watched_; }
  // Those of them that are in scope at the current statement, or after the last one.
  std::vector<Reading> variables() const;
  // The statement at this offset, as far as its first line goes.
  std::string_view textAt(uint32_t offset) const;

 private:
  std::string valueOf(ir::Variable variable) const;
  std::string elementsOf(ir::Variable array) const;
  Pause noted(Pause pause);
  TraceRow finishRow();

  ptrdiff_t read(char* bytes, size_t count) override { return console_.read(bytes, count); }
  ptrdiff_t write(Stream stream, std::string_view bytes) override;
  bool isTerminal(Stream stream) override { return console_.isTerminal(stream); }

  const ir::Function& function_;
  const Source& source_;
  Console& console_;
  std::vector<ir::StatementMark> marks_;  // in the order of the source
  std::vector<ir::Variable> watched_;
  uint32_t running_ = kNoOffset;  // the statement that is being noted
  std::string output_;            // the start of what that has written
  bool hasFinished_ = false;      // the program has ended without an error
  std::optional<TraceRow> row_;
  Machine machine_;
};

}  // namespace whilec::interpreter
