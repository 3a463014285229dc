#include "cli/interpret.h"

#include <unistd.h>

#include <cerrno>
#include <stdexcept>
#include <string>

#include "interpreter/trace_table.h"
#include "support/files.h"

namespace whilec::cli {
namespace {

using interpreter::Pause;
using interpreter::Stream;

constexpr int kFailedWrite = 3;  // as when the program's own output fails

int descriptorOf(Stream stream) { return static_cast<int>(stream); }
ptrdiff_t countOrError(ptrdiff_t count) { return count < 0 ? -errno : count; }

class ProcessConsole : public interpreter::Console {
 public:
  virtual ~ProcessConsole() = default;

  ptrdiff_t read(char* bytes, size_t count) override {
    return countOrError(readSome(STDIN_FILENO, bytes, count));
  }
  ptrdiff_t write(Stream stream, std::string_view bytes) override {
    return countOrError(writeSome(descriptorOf(stream), bytes));
  }
  bool isTerminal(Stream stream) override { return isatty(descriptorOf(stream)) != 0; }
};

// Keeps the table's rows whole: a run-time error waits for the row of the statement that failed, and on a
// terminal a row does not start in the middle of the program's line.
class TracingConsole final : public ProcessConsole {
 public:
  ptrdiff_t write(Stream stream, std::string_view bytes) override {
    if (stream == Stream::Errors) {
      errors_ += bytes;
      return static_cast<ptrdiff_t>(bytes.size());
    }
    midLine_ = sharesTerminal_ && !bytes.ends_with('\n');
    return ProcessConsole::write(stream, bytes);
  }

  // The runtime need not start a fresh line for its error, since a row comes before that.
  bool isTerminal(Stream /*stream*/) override { return false; }

  // False if it could not be written.
  bool print(std::string text) {
    if (midLine_) text.insert(0, 1, '\n');
    midLine_ = false;
    return writeAll(STDERR_FILENO, text);
  }
  void printErrors() { print(errors_); }

 private:
  bool sharesTerminal_ = isatty(STDOUT_FILENO) != 0 && isatty(STDERR_FILENO) != 0;
  bool midLine_ = false;
  std::string errors_;
};

int statusOf(const interpreter::Machine& machine) {
  if (!machine.fault().empty()) throw std::logic_error(std::string(machine.fault()));
  return machine.status();
}

}  // namespace

int interpret(const ir::Function& function) {
  ProcessConsole console;
  interpreter::Machine machine(function, console);
  machine.run();
  return statusOf(machine);
}

int trace(const ir::Function& function, const Source& source) {
  TracingConsole console;
  interpreter::Tracer tracer(function, source, console);
  interpreter::TraceTable table(function, source, tracer);
  console.print(table.heading());
  for (Pause pause = Pause::Statement; pause == Pause::Statement;) {
    pause = tracer.step();
    if (tracer.row() && !console.print(table.format(*tracer.row()))) return kFailedWrite;
  }
  console.printErrors();
  return statusOf(tracer.machine());
}

}  // namespace whilec::cli
