// Tries a compiler on one program, and follows its output through nasm and gcc to a run.
#pragma once

#include <atomic>

#include "grade/run/workshop.h"
#include "grade/verdict.h"

namespace whilec::grade {

struct Compiler {
  trial::Command command;
  std::string folder{};  // that it works in; ours, if it is empty

  trial::Command commandFor(const std::string& file) const;
};

// Without patience, a run is stopped once it takes far longer than any before it.
enum class Patience : bool { Short, Full };

class Examiner {
 public:
  // Throws Failure if the compiler cannot start.
  Examiner(const Options& options, const Workshop& workshop, Compiler compiler);

  // Copies of this process may call it at the same time.
  Behaviour examine(const Program& program, const Verdict& verdict, Depth depth, Patience patience) const;
  Behaviour examine(const Program& program, const Verdict& verdict, Depth depth) const {
    return examine(program, verdict, depth, pace_.hasSeenTimeOut ? Patience::Short : Patience::Full);
  }

  const Compiler& compiler() const { return compiler_; }
  bool emulates() const { return workshop_.emulates(); }

 private:
  // The seconds of the slowest runs that ended.
  struct Pace {
    std::atomic<double> compiler;
    std::atomic<double> program;
    std::atomic<bool> hasSeenTimeOut;
  };

  void checkStart() const;
  trial::Seconds limitAfter(double slowest, Patience patience) const;
  void notePace(const trial::Observed& observed, std::atomic<double>& slowest, double most) const;
  trial::Observed compile(std::string_view text, Patience patience) const;

  const Options& options_;
  const Workshop& workshop_;
  Compiler compiler_;
  FileAccess access_;
  Pace& pace_ = trial::makeShared<Pace>();
};

}  // namespace whilec::grade
