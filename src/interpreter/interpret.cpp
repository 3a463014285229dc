#include "interpreter/interpret.h"

namespace whilec::interpreter {
namespace {

class Recorder final : public Console {
 public:
  Recorder(std::string_view input, size_t outputLimit, Outcome& outcome)
      : input_(input), outputLimit_(outputLimit), outcome_(outcome) {}

  ptrdiff_t read(char* bytes, size_t count) override {
    count = input_.copy(bytes, count);
    input_.remove_prefix(count);
    return static_cast<ptrdiff_t>(count);
  }

  ptrdiff_t write(Stream stream, std::string_view bytes) override {
    constexpr ptrdiff_t kNoSpace = -28;  // as Linux numbers it
    const bool isOutput = stream == Stream::Output;
    if (isOutput) bytes = bytes.substr(0, outputLimit_ - outcome_.output.size());
    (isOutput ? outcome_.output : outcome_.errors) += bytes;
    return bytes.empty() ? kNoSpace : static_cast<ptrdiff_t>(bytes.size());
  }

 private:
  std::string_view input_;
  size_t outputLimit_;
  Outcome& outcome_;
};

}  // namespace

Outcome interpret(const ir::Function& function, std::string_view input, const Limits& limits,
                  const Options& options) {
  Outcome outcome;
  Recorder recorder(input, limits.output, outcome);
  Machine machine(function, recorder, options);
  outcome.pause = machine.run(limits.steps);
  outcome.steps = machine.stepsTaken();
  outcome.status = machine.status();
  outcome.errors += machine.fault();
  return outcome;
}

}  // namespace whilec::interpreter
