// The report, for people and for programs. What a compiler printed is only ever text in it.
#pragma once

#include "grade/lesson.h"

namespace whilec::grade {

struct Tally {
  std::string_view topic;
  size_t passed = 0;
  size_t failed = 0;
  size_t setAside = 0;
};

struct Report {
  Report(const Record& record, const Options& chosen);

  const Options& options;
  std::vector<Lesson> lessons;
  std::vector<Tally> topics;
  Tally total{"all"};
  size_t unexplained = 0;  // failures that no finding accounts for
};

std::string_view nameOf(Stage stage);
// Printable but for its line ends.
std::string printableLines(std::string_view text);

std::string asText(const Lesson& lesson);
std::string asText(const Report& report);
std::string asJson(const Report& report);
std::string asJunit(const Report& report);

}  // namespace whilec::grade
