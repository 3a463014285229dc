// The marks of a class, for people and for programs. A name or an output is only ever text in them.
#pragma once

#include <string>
#include <vector>

#include "exercise/marking.h"

namespace whilec::exercise {

struct ClassMarks {
  const Exercise& exercise;
  std::vector<AnswerMark> marks{};
  Locale locale = Locale::English;
};

// The headings, and then a row for each answer: its file, the cases passed as "3/5", and for its first
// failure the input, the expected and the actual output, and the reason. A cell is one short, printable line.
std::vector<std::vector<std::string>> asTable(const ClassMarks& report);

std::string asText(const ClassMarks& report);
std::string asCsv(const ClassMarks& report);
std::string asJson(const ClassMarks& report);
std::string asJunit(const ClassMarks& report);

}  // namespace whilec::exercise
