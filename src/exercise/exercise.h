// An exercise, and its Markdown file. The format is stored by users: docs/exercises.md defines version 1.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/compile.h"
#include "support/diagnostics.h"

namespace whilec::exercise {

struct TestCase {
  std::string input{};
  std::string output{};
  bool exact = false;   // the very bytes are wanted, apart from white space at the ends of lines
  bool hidden = false;  // left out of the pupils' version

  bool operator==(const TestCase&) const = default;
};

struct Exercise {
  std::string title{};        // the task's first heading, or empty
  std::string task{};         // Markdown, with that heading, and without the starter and the cases
  std::string starter{};      // the program to start from
  driver::Options compile{};  // the language, if the file has a starter, and the options after its label
  std::vector<TestCase> cases{};
};

// Gives nothing if the file has errors. An exercise that it gives has a case.
std::optional<Exercise> parseExercise(const Source& file, Diagnostics& diagnostics);

// The file, which parses to the same exercise. The title is not written, since the task holds it. A block in
// the task that would read as a case or a starter is labelled `text`.
std::string writeExercise(const Exercise& exercise);

// Without the hidden cases. If all are hidden, none is left, and that makes no valid file.
Exercise forPupils(Exercise exercise);

}  // namespace whilec::exercise
