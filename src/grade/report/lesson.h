// A finding, put into words.
#pragma once

#include <string>
#include <vector>

#include "grade/record.h"

namespace whilec::grade {

// The texts that came from the compiler or its program may hold any bytes.
struct Lesson {
  struct Share {
    Wording topic;
    size_t failures = 0;
  };

  std::string name;  // of its files
  std::string_view kind;
  std::string title;
  bool isInherited = false;
  Wording topic;              // where it was found
  std::vector<Share> shares;  // the topics in which programs fail by it
  size_t failures = 0;        // in all of them
  std::string origin;         // the given file, if it came from one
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

// The compiler's own findings come first.
std::vector<Lesson> lessonsFrom(const Record& record, const Options& options, const Examiner& examiner);

// What the language's definition says about the things that a program is made of.
std::vector<Text> rulesFor(const Program& program, const trial::WhileAnalysis& analysis, Symptom symptom,
                           CompilerStage stage);

}  // namespace whilec::grade
