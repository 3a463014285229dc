// The report for people.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grade/report/report.h"
#include "support/unicode.h"

namespace whilec::grade {
namespace {

constexpr size_t kLabelWidth = 12;
constexpr size_t kWidth = 100;
constexpr size_t kFewLines = 8;

namespace label {
// Translators: the labels of a finding have at most 9 letters.
constexpr Message<> kProgram = defineMessage("grade-label", "Program");
constexpr Message<> kInput = defineMessage("grade-label", "Input");
constexpr Message<> kExpected = defineMessage("grade-label", "Expected");
constexpr Message<> kRule = defineMessage("grade-label", "Rule");
constexpr Message<> kHappened = defineMessage("grade-label", "Happened");
constexpr Message<> kPrinted = defineMessage("grade-label", "Printed");
constexpr Message<> kSaid = defineMessage("grade-label", "It said");
constexpr Message<> kFrom = defineMessage("grade-label", "From");
constexpr Message<> kFailures = defineMessage("grade-label", "Failures");
constexpr Message<> kRepeat = defineMessage("grade-label", "Repeat");
}  // namespace label

constexpr Message<1> kAfterLines = defineMessage("grade-quotation", "(after {count} lines)");
constexpr Message<> kAndMore = defineMessage("grade-quotation", "(and more)");
constexpr Message<> kNothing = defineMessage("grade-quotation", "(nothing)");
constexpr Message<2> kFindingTitle = defineMessage("grade-heading", "Finding {number}: {title}");
constexpr Message<1> kInheritedTitle = defineMessage("grade-heading", "Inherited from the baseline: {title}");
constexpr Message<> kTopicHeading = defineMessage("grade-heading", "topic");
constexpr Message<> kPassedHeading = defineMessage("grade-heading", "passed");
constexpr Message<> kFailedHeading = defineMessage("grade-heading", "failed");
constexpr Message<> kInheritedHeading = defineMessage("grade-heading", "inherited");
constexpr Message<> kSetAsideHeading = defineMessage("grade-heading", "set aside");
constexpr Message<> kAllTopics = defineMessage("grade-heading", "all");
constexpr Message<2> kNoFindings =
    defineMessage("grade-summary", "No findings at the stage {stage}, in the dialect {dialect}.");
constexpr Message<2> kOneFinding =
    defineMessage("grade-summary", "1 finding at the stage {stage}, in the dialect {dialect}.");
constexpr Message<3> kManyFindings =
    defineMessage("grade-summary", "{count} findings at the stage {stage}, in the dialect {dialect}.");
constexpr Message<1> kScore = defineMessage("grade-summary", "Score: {score} of 100.");
constexpr Message<1> kInheritedCount =
    defineMessage("grade-summary", "Bugs that the baseline has too, and that do not count: {count}.");
constexpr Message<1> kUnexplained =
    defineMessage("grade-summary", "There may be more. Failures that were not looked into: {count}.");
constexpr Message<> kWereSetAside = defineMessage(
    "grade-summary", "Programs were set aside because of the bugs above. Mend those, and grade again.");
constexpr Message<2> kTrusted =
    defineMessage("grade-summary", "'{file}' is trusted as given, though {opinion}.");
constexpr Message<> kGroupingUnseen = defineMessage(
    "grade-summary", "Statuses cannot show how a parser groups operators; only the stage code tests that.");

std::vector<std::string_view> linesOf(std::string_view text) {
  std::vector<std::string_view> lines;
  for (size_t start = 0; start < text.size(); start += lines.back().size() + 1) {
    lines.push_back(text.substr(start, text.find('\n', start) - start));
  }
  return lines;
}

std::string paddingOf(std::string_view text, size_t width) {
  return std::string(width - std::min(width, displayWidth(text)), ' ');
}

// Long outputs are shown from a little before the first difference.
size_t firstLineToShow(const Lesson& lesson) {
  if (!lesson.output || !lesson.expectedOutput) return 0;
  const auto differing = std::ranges::mismatch(*lesson.output, *lesson.expectedOutput).in1;
  const size_t same = std::count(lesson.output->begin(), differing, '\n');
  return same < kFewLines ? 0 : same - 2;
}

class TextReport {
 public:
  explicit TextReport(Locale locale, bool colour = false) : locale_(locale), colour_(colour) {}

  std::string take() { return std::move(text_); }

  void addLesson(const Lesson& lesson) {
    const size_t first = firstLineToShow(lesson);
    addQuotation(label::kProgram, lesson.program);
    if (!lesson.input.empty()) addQuotation(label::kInput, lesson.input);
    lesson.output&& lesson.expectedOutput
        ? addQuotation(label::kExpected, *lesson.expectedOutput, first, kFewLines)
        : addParagraph(label::kExpected, lesson.expected);
    addParagraph(label::kRule, lesson.rule);
    addParagraph(label::kHappened, lesson.happened);
    if (lesson.output) addQuotation(label::kPrinted, *lesson.output, first, kFewLines);
    if (!lesson.messages.empty()) addQuotation(label::kSaid, lesson.messages, 0, kFewLines);
    if (!lesson.origin.empty()) addLabelled(label::kFrom, {printable(lesson.origin)});
    Texts shares;
    for (const auto& [topic, failures] : lesson.shares)
      shares.push_back(fmt::format("{} {}", titleOf(topic, locale_), failures));
    addParagraph(label::kFailures, fmt::format("{} ({})", lesson.failures, fmt::join(shares, ", ")));
    addLabelled(label::kRepeat, {printable(lesson.command)});
  }

  void addCompiler(const CompilerReport& report, const Options& options) {
    for (size_t number = 0; const Lesson& lesson : report.lessons) {
      addBold(lesson.isInherited ? kInheritedTitle(lesson.title) : kFindingTitle(++number, lesson.title));
      text_ += '\n';
      addLesson(lesson);
      text_ += '\n';
    }
    addTopics(report);
    const size_t own = report.countOwn();
    const std::string_view stage = nameOf(options.stage);
    const std::string_view dialect = options.dialect->name;
    text_ += '\n';
    addBold(own == 0   ? kNoFindings(stage, dialect)
            : own == 1 ? kOneFinding(stage, dialect)
                       : kManyFindings(own, stage, dialect));
    addBold(kScore(report.total.score));
    if (own != report.lessons.size()) addLine(kInheritedCount(report.lessons.size() - own));
    if (report.unexplained != 0) addLine(kUnexplained(report.unexplained));
    if (report.total.setAside != 0) addLine(kWereSetAside);
  }

  void addSubmissions(std::span<const CompilerReport> reports) {
    std::vector<Texts> rows{{said(kSubmissionHeading), said(kScoreHeading), said(kFindingsHeading)}};
    Texts remarks{said(kRemarkHeading)};
    for (const CompilerReport& report : reports) {
      rows.push_back({printable(report.name), std::to_string(report.total.score),
                      report.obstacle.empty() ? std::to_string(report.countOwn()) : "-"});
      remarks.push_back(printable(remarkOn(report)));
    }
    addTable(rows, remarks);
  }

  // These are the same for every submission.
  void addNotes(std::span<const CompilerReport> reports, CompilerStage stage) {
    const auto graded = std::ranges::find(reports, "", &CompilerReport::obstacle);
    if (graded == reports.end()) return;
    for (const auto& [file, opinion] : graded->disputes) addLine(kTrusted(printable(file), opinion));
    if (stage == CompilerStage::Parse || stage == CompilerStage::Check) addLine(kGroupingUnseen);
  }

 private:
  std::string said(const Text& text) const { return text.in(locale_); }
  void addLine(const Text& line) { text_ += said(line) + '\n'; }
  void addBold(const Text& line) {
    text_ += (colour_ ? "\x1b[1m" + said(line) + "\x1b[0m" : said(line)) + '\n';
  }

  void addLabelled(const Text& name, const Texts& lines) {
    std::string start = "  " + said(name) + ' ';
    for (const std::string& line : lines) {
      text_ += start + paddingOf(start, kLabelWidth) + line + '\n';
      start.clear();
    }
  }

  void addParagraph(const Text& name, std::string_view sentences) {
    Texts lines{""};
    for (const std::string& word : wordsOf(printable(sentences))) {
      if (!lines.back().empty() && kLabelWidth + displayWidth(lines.back() + word) >= kWidth)
        lines.emplace_back();
      lines.back() += (lines.back().empty() ? "" : " ") + word;
    }
    addLabelled(name, lines);
  }

  // Each line stands behind a bar, so that it cannot pass for a line of the report.
  void addQuotation(const Text& name, std::string_view text, size_t first = 0, size_t most = SIZE_MAX) {
    const std::vector<std::string_view> lines = linesOf(text);
    Texts shown;
    if (first > 0) shown.push_back(said(kAfterLines(first)));
    for (size_t line = first; line < lines.size() && line - first < most; ++line) {
      const size_t end = most == SIZE_MAX ? most : skipCharacters(lines[line], 0, 2 * kWidth);
      shown.push_back("| " + printableLines(lines[line].substr(0, end)));
    }
    if (lines.size() > first && lines.size() - first > most) shown.push_back(said(kAndMore));
    addLabelled(name, lines.empty() ? Texts{said(kNothing)} : shown);
  }

  // A row is a name and its numbers.
  void addTable(const std::vector<Texts>& rows, const Texts& remarks = {}) {
    std::vector<size_t> widths(rows.front().size());
    for (const Texts& row : rows) {
      for (size_t column = 0; column < row.size(); ++column)
        widths[column] = std::max(widths[column], displayWidth(row[column]));
    }
    for (size_t index = 0; index < rows.size(); ++index) {
      const Texts& row = rows[index];
      text_ += row[0] + paddingOf(row[0], widths[0]);
      for (size_t column = 1; column < row.size(); ++column)
        text_ += paddingOf(row[column], widths[column] + 2) + row[column];
      text_ += index < remarks.size() && !remarks[index].empty() ? "  " + remarks[index] + '\n' : "\n";
    }
  }

  void addTopics(const CompilerReport& report) {
    std::vector<Texts> rows{{said(kTopicHeading)}};
    for (const Tally& tally : report.topics) rows.push_back({titleOf(tally.topic, locale_)});
    rows.push_back({said(kAllTopics)});
    const auto addColumn = [&](const Text& heading, auto Tally::*count) {
      rows.front().push_back(said(heading));
      for (size_t row = 1; const Tally& tally : report.topics)
        rows[row++].push_back(std::to_string(tally.*count));
      rows.back().push_back(std::to_string(report.total.*count));
    };
    addColumn(kPassedHeading, &Tally::passed);
    addColumn(kFailedHeading, &Tally::failed);
    if (report.total.inherited != 0) addColumn(kInheritedHeading, &Tally::inherited);
    if (report.total.setAside != 0) addColumn(kSetAsideHeading, &Tally::setAside);
    addColumn(kScoreHeading, &Tally::score);
    addTable(rows);
  }

  Locale locale_;
  bool colour_;
  std::string text_;
};

}  // namespace

std::string asText(const Lesson& lesson, Locale locale) {
  TextReport text(locale);
  text.addLesson(lesson);
  return text.take();
}

std::string asText(std::span<const CompilerReport> reports, const Options& options) {
  TextReport text(options.locale, options.colour);
  options.submissions.empty() ? text.addCompiler(reports.front(), options) : text.addSubmissions(reports);
  text.addNotes(reports, options.stage);
  return text.take();
}

}  // namespace whilec::grade
