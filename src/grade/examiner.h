// Tries the compiler on one program, and follows its output through nasm and gcc to a run.
#pragma once

#include <atomic>
#include <filesystem>

#include "grade/verdict.h"
#include "trial/supervisor.h"

namespace whilec::grade {

enum class Depth : uint8_t { Compile, Assemble, Link, Run };

enum class Symptom : uint8_t {
  None,
  Accepts,
  Refuses,
  Crashes,
  Hangs,
  Floods,
  EatsMemory,
  ReadsInput,
  LeavesChildren,
  DoesNotAssemble,
  DoesNotLink,
  WrongOutput,
  ProgramCrashes,
  ProgramHangs,
  ProgramFloods,
  ProgramEatsMemory,
  ProgramLeavesChildren,
};

// How far one must go to see it.
Depth depthOf(Symptom symptom);
// Whether it takes long to see.
bool isSlow(Symptom symptom);
constexpr bool isTimeOut(Symptom symptom) {
  return symptom == Symptom::Hangs || symptom == Symptom::ProgramHangs;
}

struct Outcome {
  Symptom symptom = Symptom::None;
  int status = 0;          // of the last process, as wait() gives it
  std::string messages{};  // the start of what that said
  std::string output{};    // of the program, or the line that nasm refused
};

// Without patience, a run is stopped once it takes far longer than any before it.
enum class Patience : bool { Short, Full };

// The command for one file.
trial::Command commandFor(const Options& options, const std::string& file);

class Examiner {
 public:
  // Throws if a tool is missing.
  explicit Examiner(const Options& options);

  // Throws if the compiler cannot start. Copies of this process may call it at the same time.
  Outcome examine(const Program& program, const Verdict& verdict, Depth depth, Patience patience) const;
  Patience patience() const { return pace_.hasSeenTimeOut ? Patience::Short : Patience::Full; }
  bool emulates() const { return emulates_; }

 private:
  struct Folder {
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();
    std::filesystem::path path;
  };
  // The seconds of the slowest runs that ended.
  struct Pace {
    std::atomic<double> compiler;
    std::atomic<double> program;
    std::atomic<bool> hasSeenTimeOut;
  };

  void prepareTools();
  std::string ownFile(std::string_view name) const;
  trial::Observed runTimed(const trial::Command& command, std::string_view input,
                           std::atomic<double>& slowest, Patience patience) const;
  Outcome build(std::string_view assembly, Depth depth) const;
  trial::Command programCommand() const;
  Outcome outcomeOf(Symptom symptom, const trial::Observed& observed) const;

  const Options& options_;
  Folder folder_;
  Pace& pace_ = trial::makeShared<Pace>();
  bool emulates_ = false;
};

}  // namespace whilec::grade
