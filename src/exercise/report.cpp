#include "exercise/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <optional>

#include "support/csv.h"
#include "support/unicode.h"
#include "support/xml.h"

namespace whilec::exercise {
namespace {

using Json = nlohmann::ordered_json;

// Translators: the headings of the table of marks. An answer is a pupil's program.
constexpr Message<> kAnswerHeading = defineMessage("marks-answer", "answer");
constexpr Message<> kPassedHeading = defineMessage("marks-passed", "passed");
constexpr Message<> kFailedHeading = defineMessage("marks-failed", "failed");
constexpr Message<> kInputHeading = defineMessage("marks-input", "input");
constexpr Message<> kExpectedHeading = defineMessage("marks-expected", "expected");
constexpr Message<> kOutputHeading = defineMessage("marks-output", "output");
constexpr Message<> kFailureHeading = defineMessage("marks-failure", "first failure");
constexpr Message<2> kInCase = defineMessage("marks-in-case", "case {number}: {reason}");
constexpr Message<2> kSummary =
    defineMessage("marks-summary", "Answers that pass every case: {count} of {total}");

constexpr std::array kFailureHeadings{kInputHeading, kExpectedHeading, kOutputHeading, kFailureHeading};
using FailureCells = std::array<std::string, kFailureHeadings.size()>;

std::optional<size_t> firstFailure(const AnswerMark& mark) {
  const auto found = std::ranges::find(mark.cases, false, &CaseResult::passed);
  if (found == mark.cases.end()) return std::nullopt;
  return found - mark.cases.begin();
}

FailureCells failureCells(const ClassMarks& report, const AnswerMark& mark, std::optional<size_t> index) {
  if (!index) return {};
  const TestCase& test = report.exercise.cases[*index];
  const CaseResult& result = mark.cases[*index];
  if (result.termination == Termination::NotCompiled) return {"", "", "", result.reason.in(report.locale)};
  const auto trimmed = [](const std::string& text) {
    return text.substr(0, text.find_last_not_of(" \n") + 1);
  };
  return {trimmed(test.input), trimmed(test.output), trimmed(result.output),
          kInCase(*index + 1, result.reason).in(report.locale)};
}

// The answer usually comes last, after the prompts, so a long text loses its middle.
std::string shortLine(std::string_view text) {
  constexpr size_t kStart = 10;
  constexpr size_t kEnd = 19;
  const size_t length = countCharacters(text);
  if (length > kStart + 3 + kEnd) {
    return shortLine(text.substr(0, skipCharacters(text, 0, kStart))) + "..." +
           shortLine(text.substr(skipCharacters(text, 0, length - kEnd)));
  }
  std::string line;
  for (size_t end = 0; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1))
    line += printable(text.substr(0, end)) + "\\n";
  return line + printable(text);
}

std::string_view nameOf(const CaseResult& result) {
  switch (result.termination) {
    case Termination::NotCompiled: return "compile-error";
    case Termination::RunTimeError: return "run-time-error";
    case Termination::TooManySteps: return "too-many-steps";
    case Termination::TooMuchOutput: return "too-much-output";
    case Termination::Finished: break;
  }
  return result.passed ? "passed" : "wrong-output";
}

Json jsonOf(const ClassMarks& report, const AnswerMark& mark) {
  Json json{{"file", mark.file},
            {"passed", mark.passed()},
            {"failed", mark.failed()},
            {"cases", Json::array()},
            {"firstFailure", nullptr}};
  for (const CaseResult& result : mark.cases) json["cases"].push_back(nameOf(result));
  if (const std::optional<size_t> index = firstFailure(mark)) {
    const TestCase& test = report.exercise.cases[*index];
    const CaseResult& result = mark.cases[*index];
    json["firstFailure"] = {
        {"case", *index + 1},  {"kind", nameOf(result)},  {"reason", result.reason.in(report.locale)},
        {"input", test.input}, {"expected", test.output}, {"output", result.output}};
  }
  return json;
}

std::string junitCase(const ClassMarks& report, const AnswerMark& mark, size_t index) {
  const CaseResult& result = mark.cases[index];
  const std::string opening =
      fmt::format(R"(    <testcase classname="{}" name="case {}")", escapeXml(mark.file), index + 1);
  if (result.passed) return opening + "/>\n";
  const FailureCells cells = failureCells(report, mark, index);
  std::string details;
  for (size_t column = 0; column + 1 < cells.size(); ++column)
    details += fmt::format("{}:\n{}\n", kFailureHeadings[column]().in(report.locale), cells[column]);
  return opening + fmt::format(">\n      <failure type=\"{}\" message=\"{}\">{}</failure>\n    </testcase>\n",
                               nameOf(result), escapeXml(result.reason.in(report.locale)),
                               escapeXml(details));
}

}  // namespace

std::vector<std::vector<std::string>> asTable(const ClassMarks& report) {
  std::vector<std::vector<std::string>> table(1);
  for (const Message<>& heading : {kAnswerHeading, kPassedHeading})
    table[0].push_back(heading().in(report.locale));
  for (const Message<>& heading : kFailureHeadings) table[0].push_back(heading().in(report.locale));
  for (const AnswerMark& mark : report.marks) {
    const auto [input, expected, output, reason] = failureCells(report, mark, firstFailure(mark));
    table.push_back({printable(mark.file), fmt::format("{}/{}", mark.passed(), mark.cases.size()),
                     shortLine(input), shortLine(expected), shortLine(output), printable(reason)});
  }
  return table;
}

std::string asText(const ClassMarks& report) {
  const std::vector<std::vector<std::string>> table = asTable(report);
  std::vector<size_t> widths(table[0].size());
  for (const auto& row : table) {
    for (size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], displayWidth(row[column]));
  }
  std::string text = report.exercise.title.empty() ? "" : printable(report.exercise.title) + "\n\n";
  for (const auto& row : table) {
    for (size_t column = 0; column < row.size(); ++column)
      text.append(row[column]).append(widths[column] - displayWidth(row[column]) + 2, ' ');
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  const auto right = std::ranges::count(report.marks, size_t{0}, &AnswerMark::failed);
  return text + '\n' + kSummary(right, report.marks.size()).in(report.locale) + '\n';
}

std::string asCsv(const ClassMarks& report) {
  CsvWriter csv;
  for (const Message<>& heading : {kAnswerHeading, kPassedHeading, kFailedHeading})
    csv.text(heading().in(report.locale));
  for (const Message<>& heading : kFailureHeadings) csv.text(heading().in(report.locale));
  csv.endRow();
  for (const AnswerMark& mark : report.marks) {
    csv.text(mark.file)
        .integer(static_cast<int64_t>(mark.passed()))
        .integer(static_cast<int64_t>(mark.failed()));
    for (const std::string& cell : failureCells(report, mark, firstFailure(mark))) csv.text(cell);
    csv.endRow();
  }
  return csv.bytes();
}

std::string asJson(const ClassMarks& report) {
  Json whole{
      {"title", report.exercise.title}, {"cases", report.exercise.cases.size()}, {"answers", Json::array()}};
  for (const AnswerMark& mark : report.marks) whole["answers"].push_back(jsonOf(report, mark));
  return whole.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

// An answer is a suite, and each of its cases a test.
std::string asJunit(const ClassMarks& report) {
  std::string suites;
  size_t failures = 0;
  for (const AnswerMark& mark : report.marks) {
    suites += fmt::format("  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\">\n",
                          escapeXml(mark.file), mark.cases.size(), mark.failed());
    for (size_t index = 0; index < mark.cases.size(); ++index) suites += junitCase(report, mark, index);
    suites += "  </testsuite>\n";
    failures += mark.failed();
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuites name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\">\n{}</testsuites>\n",
      escapeXml(report.exercise.title), report.marks.size() * report.exercise.cases.size(), failures, suites);
}

}  // namespace whilec::exercise
