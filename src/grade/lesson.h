// A finding, put into words.
#pragma once

#include <string>
#include <vector>

#include "grade/record.h"

namespace whilec::grade {

// The texts that came from the compiler or its program may hold any bytes.
struct Lesson {
  std::string name;  // of its files
  std::string_view kind;
  std::string title;
  std::string_view topic;
  std::string origin;  // the given file, if it came from one
  size_t failures = 0;
  std::string program;
  std::string input;
  std::string expected;
  std::optional<std::string> expectedOutput;
  std::string rule;
  std::string happened;
  std::optional<std::string> output;
  std::string messages;
  std::string command;
};

std::vector<Lesson> lessonsFrom(const Record& record, const Options& options);

// What the language's definition says about the things that a program is made of.
std::string rulesFor(const Program& program, const trial::Analysis& analysis, Symptom symptom, Stage stage);

std::string shellCommand(const std::vector<std::string>& words);

}  // namespace whilec::grade
