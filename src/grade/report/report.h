// The report, for people and for programs. What a compiler printed is only ever text in it.
#pragma once

#include "grade/report/lesson.h"

namespace whilec::grade {

// Each program is in one of the counts.
struct Tally {
  Wording topic{};
  size_t passed = 0;
  size_t failed = 0;
  size_t inherited = 0;  // fails by a bug that the baseline has too
  size_t setAside = 0;
  int score = 0;
};

// A given file that is trusted, though whilec thinks otherwise.
struct Dispute {
  std::string file;
  std::string opinion;
};

// On one compiler.
struct CompilerReport {
  std::string name{};      // of the submission, or the command
  std::string obstacle{};  // why it could not be graded, if so
  std::vector<Lesson> lessons{};
  std::vector<Tally> topics{};
  Tally total{};
  size_t unexplained = 0;  // failures that no finding accounts for
  std::vector<Dispute> disputes{};

  size_t countOwn() const { return std::ranges::count(lessons, false, &Lesson::isInherited); }
  bool isClean() const { return obstacle.empty() && countOwn() == 0; }
};

CompilerReport reportOn(const Record& record, const Options& options, const Examiner& examiner);

std::string_view nameOf(CompilerStage stage);

// There is one report, unless the options name a folder of submissions.
std::string asText(const Lesson& lesson, Locale locale);
std::string asText(std::span<const CompilerReport> reports, const Options& options);
std::string asJson(std::span<const CompilerReport> reports, const Options& options);
std::string asJunit(std::span<const CompilerReport> reports, const Options& options);
std::string asCsv(std::span<const CompilerReport> reports, const Options& options);

// The headings that the table of submissions has in text and in CSV.
constexpr Message<> kSubmissionHeading = defineMessage("grade-heading", "submission");
constexpr Message<> kScoreHeading = defineMessage("grade-heading", "score");
constexpr Message<> kFindingsHeading = defineMessage("grade-heading", "findings");
constexpr Message<> kRemarkHeading = defineMessage("grade-heading", "remark");
// Why it could not be graded, or else its first finding.
std::string remarkOn(const CompilerReport& report);

}  // namespace whilec::grade
