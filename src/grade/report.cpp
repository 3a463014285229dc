#include "grade/report.h"

#include <fmt/format.h>

#include "support/unicode.h"

namespace whilec::grade {
namespace {

constexpr size_t kLabelWidth = 12;
constexpr size_t kWidth = 100;
constexpr size_t kFewLines = 8;

std::vector<std::string_view> linesOf(std::string_view text) {
  std::vector<std::string_view> lines;
  for (size_t start = 0; start < text.size(); start += lines.back().size() + 1) {
    lines.push_back(text.substr(start, text.find('\n', start) - start));
  }
  return lines;
}

std::string labelled(std::string_view label, const Texts& lines) {
  std::string text;
  for (const std::string& line : lines)
    text += fmt::format("  {:{}}{}\n", text.empty() ? label : "", kLabelWidth - 2, line);
  return text;
}

std::string paragraph(std::string_view label, std::string_view sentences) {
  Texts lines{""};
  for (const std::string& word : wordsOf(printable(sentences))) {
    if (!lines.back().empty() && kLabelWidth + lines.back().size() + word.size() >= kWidth)
      lines.emplace_back();
    lines.back() += (lines.back().empty() ? "" : " ") + word;
  }
  return labelled(label, lines);
}

// Each line stands behind a bar, so that it cannot pass for a line of the report.
std::string quotation(std::string_view label, std::string_view text, size_t first = 0,
                      size_t most = SIZE_MAX) {
  const std::vector<std::string_view> lines = linesOf(text);
  Texts shown;
  if (first > 0) shown.push_back(fmt::format("(after {} lines)", first));
  for (size_t line = first; line < lines.size() && line - first < most; ++line) {
    const size_t end = most == SIZE_MAX ? most : skipCharacters(lines[line], 0, 2 * kWidth);
    shown.push_back("| " + printableLines(lines[line].substr(0, end)));
  }
  if (lines.size() > first && lines.size() - first > most) shown.emplace_back("(and more)");
  return labelled(label, lines.empty() ? Texts{"(nothing)"} : shown);
}

// Long outputs are shown from a little before the first difference.
size_t firstLineToShow(const Lesson& lesson) {
  if (!lesson.output || !lesson.expectedOutput) return 0;
  const auto differing = std::ranges::mismatch(*lesson.output, *lesson.expectedOutput).in1;
  const size_t same = std::count(lesson.output->begin(), differing, '\n');
  return same < kFewLines ? 0 : same - 2;
}

std::string counted(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace

Report::Report(const Record& record, const Options& chosen)
    : options(chosen), lessons(lessonsFrom(record, chosen)) {
  for (size_t index = 0; index < record.cases.size(); ++index) {
    const Standing& standing = record.standings[index];
    auto topic = std::ranges::find(topics, record.cases[index].topic, &Tally::topic);
    if (topic == topics.end()) topic = topics.insert(topic, {record.cases[index].topic});
    for (Tally* tally : {&*topic, &total}) {
      ++(standing.state == State::Passed   ? tally->passed
         : standing.state == State::Failed ? tally->failed
                                           : tally->setAside);
    }
    if (standing.state == State::Failed && !standing.isExplained) ++unexplained;
  }
}

std::string_view nameOf(Stage stage) {
  constexpr std::string_view kNames[]{"lex", "parse", "check", "code"};
  return kNames[static_cast<size_t>(stage)];
}

std::string printableLines(std::string_view text) {
  std::string shown;
  for (size_t start = 0; start < text.size();) {
    const size_t end = std::min(text.find_first_of("\n\t", start), text.size());
    shown.append(printable(text.substr(start, end - start))).append(text.substr(end, 1));
    start = end + 1;
  }
  return shown;
}

std::string asText(const Lesson& lesson) {
  const size_t first = firstLineToShow(lesson);
  std::string text = quotation("Program", lesson.program);
  if (!lesson.input.empty()) text += quotation("Input", lesson.input);
  text += lesson.output && lesson.expectedOutput
              ? quotation("Expected", *lesson.expectedOutput, first, kFewLines)
              : paragraph("Expected", lesson.expected);
  text += paragraph("Rule", lesson.rule) + paragraph("Happened", lesson.happened);
  if (lesson.output) text += quotation("Printed", *lesson.output, first, kFewLines);
  if (!lesson.messages.empty()) text += quotation("It said", lesson.messages, 0, kFewLines);
  if (!lesson.origin.empty()) text += labelled("From", {printable(lesson.origin)});
  return text + labelled("Repeat", {printable(lesson.command)});
}

std::string asText(const Report& report) {
  const auto bold = [&](const std::string& line) {
    return report.options.colour ? "\x1b[1m" + line + "\x1b[0m" : line;
  };
  std::string text;
  for (size_t index = 0; const Lesson& lesson : report.lessons) {
    text += fmt::format("{} ({}; {})\n\n{}\n", bold(fmt::format("Finding {}: {}", ++index, lesson.title)),
                        lesson.topic, counted(lesson.failures, "program"), asText(lesson));
  }
  const auto row = [&](std::string_view topic, const auto& passed, const auto& failed, const auto& setAside) {
    text += fmt::format("{:24}{:>8}{:>8}{}\n", topic, passed, failed,
                        report.total.setAside != 0 ? fmt::format("{:>11}", setAside) : "");
  };
  row("topic", "passed", "failed", "set aside");
  for (const Tally& tally : report.topics) row(tally.topic, tally.passed, tally.failed, tally.setAside);
  row(report.total.topic, report.total.passed, report.total.failed, report.total.setAside);

  const std::string count =
      report.lessons.empty() ? "No findings" : counted(report.lessons.size(), "finding");
  text += '\n' +
          bold(fmt::format("{} at the stage {}, in the dialect {}.", count, nameOf(report.options.stage),
                           report.options.dialect->name)) +
          '\n';
  if (report.unexplained != 0)
    text += fmt::format("There may be more: {} not looked into.\n", counted(report.unexplained, "failure"));
  if (report.total.setAside != 0)
    text += "Programs were set aside because of the bugs above. Mend those, and grade again.\n";
  return text;
}

}  // namespace whilec::grade
