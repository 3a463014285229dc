// Marks an answer to an exercise. The runtime's state is global, so this ends any other interpreted run.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "exercise/exercise.h"
#include "exercise/submission.h"

namespace whilec::exercise {

struct CaseResult {
  Termination termination = Termination::Finished;
  bool passed = false;
  Text reason{};         // why it failed
  std::string output{};  // the start of what the program printed
};

struct AnswerMark {
  std::string file;
  std::vector<CaseResult> cases{};  // one for each of the exercise's

  size_t passed() const;
  size_t failed() const { return cases.size() - passed(); }
};

// An answer is in the language that its name's extension says, or else in the exercise's.
AnswerMark markAnswer(const Exercise& exercise, const Source& answer, const Options& options = {});

// For a file that could not be read or decoded: it fails every case.
AnswerMark markUnreadable(const Exercise& exercise, const std::string& file, const Text& reason);

// Runs a teacher's solution on the input of each case, and puts its answers, without prompts and labels, in
// their outputs. An exact case gets all that was printed. Gives the solution's mark; a case in which it did
// not finish keeps its output, and fails.
AnswerMark recordOutputs(Exercise& exercise, const Source& solution, const Options& options = {});

}  // namespace whilec::exercise
