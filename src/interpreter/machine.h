// Runs a program in the IR, as it stands after lowering or after any pass, and can pause it.
//
// The runtime's state is global, so only the newest Machine of a process may run.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "interpreter/arrays.h"
#include "interpreter/code.h"
#include "interpreter/memory.h"
#include "ir/function.h"
#include "runtime/guest/host.h"

namespace whilec::interpreter {

using runtime::system::Stream;

// A program's standard streams. Reading and writing give a count of bytes, or a negated error number.
class Console {
 public:
  // What `read` gives if the input is yet to come. It may do so only between whole lines.
  static constexpr ptrdiff_t kNotYet = PTRDIFF_MIN;

  virtual ptrdiff_t read(char* bytes, size_t count) = 0;
  virtual ptrdiff_t write(Stream stream, std::string_view bytes) = 0;
  virtual bool isTerminal(Stream /*stream*/) { return false; }

 protected:
  ~Console() = default;
};

struct Options {
  int vectorBits = 0;                 // of the processor that the program finds: 512, 256 or 0
  size_t memoryLimit = SIZE_MAX / 2;  // for strings, and as much for arrays
  // Told of each call that returns, once the console has all that it wrote. See Step::passesLiterals.
  std::function<void(ir::Routine routine, bool passesLiterals)> afterCall{};
};

enum class Pause : uint8_t {
  Statement,  // at a statement's mark
  OutOfSteps,
  Input,  // the console had none yet
  Ended,
  Fault,  // the IR broke a rule, such as by dividing by zero unchecked: the compiler is wrong
};

struct Element {
  ir::Variable array;
  uint32_t position = 0;
};

class Machine final : private runtime::Host {
 public:
  static constexpr uint64_t kForever = UINT64_MAX;

  Machine(const ir::Function& function, Console& console, const Options& options = {});

  // Goes on for at most so many steps, each about one instruction. All output is written when it pauses.
  Pause run(uint64_t steps = kForever) { return resume(steps, false); }
  // The same, but it also pauses at each of the function's statement marks.
  Pause runToStatement(uint64_t steps = kForever) { return resume(steps, true); }

  uint64_t stepsTaken() const { return stepsTaken_; }
  int status() const { return status_; }
  std::string_view fault() const { return fault_; }
  // The source offset of the last mark that it came to, and how many statements have begun with that one.
  uint32_t statement() const { return statement_; }
  uint64_t statementCount() const { return statementCount_; }
  // What runToStatement has set since it passed the mark before that.
  const std::vector<ir::Variable>& assigned() const { return assigned_; }
  const std::vector<Element>& assignedElements() const { return assignedElements_; }

  // Variables are kept up to date only in IR that is not optimised.
  int64_t bitsOf(ir::Variable variable) const { return code_.slots[variable.number]; }
  std::string_view textOf(ir::Variable string) const;
  // The position must be less than the array's length.
  uint32_t elementOf(ir::Variable array, uint32_t position) const { return arrays_.get(array, position); }

 private:
  Pause resume(uint64_t steps, bool byStatement);
  template <bool kByStatement>
  Pause execute(uint64_t steps);
  char* reach(int64_t base, int64_t index, size_t count);
  void load(const Step& step, const char* bytes);
  void loadBytes(const Step& step, const char* bytes);
  Element firstElement(const Step& step);
  void loadElements(const Step& step);
  Element storeElements(const Step& step);
  int64_t call(const Step& step, std::span<const ValueSlot> arguments);
  [[noreturn]] void leave(Pause pause);
  [[noreturn]] void fail(std::string_view fault);

  ptrdiff_t read(char* bytes, size_t count) override;
  ptrdiff_t write(Stream stream, const char* bytes, size_t count) override {
    return console_.write(stream, {bytes, count});
  }
  bool outputIsTerminal() override { return console_.isTerminal(Stream::Output); }
  bool sharesTerminal(Stream stream) override { return console_.isTerminal(stream); }
  char* map(size_t size) override { return memory_.map(size); }
  void unmap(char* block, size_t /*size*/) override { memory_.unmap(block); }
  void exit(int status) override;

  Console& console_;
  decltype(Options::afterCall) afterCall_;
  ir::Type word_;
  uint32_t variableCount_;
  Memory memory_;
  Arrays arrays_;
  StepCode code_;
  uint64_t stepsTaken_ = 0;
  uint64_t stepsLeft_ = 0;     // of the present run, when it last made a call or paused
  uint32_t next_ = 0;          // the step to go on from
  bool nextHasBegun_ = false;  // so its mark has been passed
  Pause pause_ = Pause::OutOfSteps;
  int status_ = 0;
  std::string_view fault_;
  uint32_t statement_ = kNoOffset;
  uint64_t statementCount_ = 0;
  std::vector<ir::Variable> assigned_;
  std::vector<Element> assignedElements_;
};

}  // namespace whilec::interpreter
