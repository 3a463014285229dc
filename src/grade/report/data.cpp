// The report for programs: JSON, JUnit's XML and CSV.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "grade/report/report.h"
#include "support/csv.h"
#include "support/xml.h"

namespace whilec::grade {
namespace {

using Json = nlohmann::ordered_json;

Json jsonOf(const Tally& tally) {
  return {{"topic", tally.topic.english}, {"passed", tally.passed},     {"failed", tally.failed},
          {"inherited", tally.inherited}, {"setAside", tally.setAside}, {"score", tally.score}};
}

Json jsonOf(const Lesson& lesson) {
  const auto ifAny = [](const std::optional<std::string>& text) { return text ? Json(*text) : Json(); };
  Json shares = Json::object();
  for (const auto& [topic, failures] : lesson.shares) shares[std::string(topic.english)] = failures;
  return {{"name", lesson.name},
          {"kind", lesson.kind},
          {"title", lesson.title},
          {"topic", lesson.topic.english},
          {"failures", lesson.failures},
          {"failuresByTopic", shares},
          {"file", lesson.origin.empty() ? Json() : Json(lesson.origin)},
          {"program", lesson.program},
          {"input", lesson.input},
          {"expected", lesson.expected},
          {"expectedOutput", ifAny(lesson.expectedOutput)},
          {"rule", lesson.rule},
          {"happened", lesson.happened},
          {"output", ifAny(lesson.output)},
          {"messages", lesson.messages},
          {"command", lesson.command}};
}

void addTo(Json& json, const CompilerReport& report) {
  json["score"] = report.total.score;
  json["passed"] = report.total.passed;
  json["failed"] = report.total.failed;
  json["setAside"] = report.total.setAside;
  for (const char* list : {"topics", "findings", "inherited", "trusted"}) json[list] = Json::array();
  for (const Tally& tally : report.topics) json["topics"].push_back(jsonOf(tally));
  for (const Lesson& lesson : report.lessons)
    json[lesson.isInherited ? "inherited" : "findings"].push_back(jsonOf(lesson));
  for (const auto& [file, opinion] : report.disputes)
    json["trusted"].push_back({{"file", file}, {"opinion", opinion}});
}

struct JunitCounts {
  size_t tests = 0;
  size_t failures = 0;
  size_t errors = 0;

  std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}")", tests, failures, errors);
  }
};

// Each finding is a failed test, or a skipped one if it is inherited. A topic is a passed test, or a skipped
// one if its result waits on a finding.
std::string junitSuite(const CompilerReport& report, const Options& options, JunitCounts& total) {
  const std::string suite =
      escapeXml(fmt::format("whilec.{}.{}{}", options.dialect->name, nameOf(options.stage),
                            options.submissions.empty() ? "" : '.' + report.name));
  JunitCounts counts{.failures = report.countOwn(), .errors = report.obstacle.empty() ? 0U : 1U};
  size_t skipped = report.lessons.size() - report.countOwn();
  std::string tests;
  const auto add = [&](std::string_view name, const std::string& content) {
    tests += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", suite, name, content);
    ++counts.tests;
  };
  if (!report.obstacle.empty())
    add("start", fmt::format("<error message=\"{}\"/>", escapeXml(report.obstacle)));
  for (const Lesson& lesson : report.lessons) {
    add(lesson.name,
        fmt::format("<{0} message=\"{2}\"{1}>{3}</{0}>", lesson.isInherited ? "skipped" : "failure",
                    lesson.isInherited ? "" : fmt::format(" type=\"{}\"", lesson.kind),
                    escapeXml(lesson.title), escapeXml(asText(lesson, options.locale))));
  }
  for (const Tally& tally : report.topics) {
    const bool waits = tally.failed + tally.setAside != 0;
    const std::string result =
        fmt::format("{} passed, {} failed, {} set aside", tally.passed, tally.failed, tally.setAside);
    add(tally.topic.english,
        waits ? "<skipped message=\"" + result + "\"/>" : "<system-out>" + result + "</system-out>");
    skipped += waits ? 1 : 0;
  }
  total = {total.tests + counts.tests, total.failures + counts.failures, total.errors + counts.errors};
  return fmt::format(
      "  <testsuite name=\"{}\" {} skipped=\"{}\">\n"
      "    <properties><property name=\"score\" value=\"{}\"/></properties>\n{}  </testsuite>\n",
      suite, counts.attributes(), skipped, report.total.score, tests);
}

}  // namespace

std::string asJson(std::span<const CompilerReport> reports, const Options& options) {
  Json whole{{"command", options.command},
             {"stage", nameOf(options.stage)},
             {"dialect", options.dialect->name},
             {"with", options.dialect->extensions.list()},
             {"seed", options.seed}};
  if (options.submissions.empty()) {
    addTo(whole, reports.front());
  } else {
    for (const CompilerReport& report : reports) {
      Json row{{"name", report.name}, {"error", report.obstacle.empty() ? Json() : Json(report.obstacle)}};
      addTo(row, report);
      whole["submissions"].push_back(std::move(row));
    }
  }
  return whole.dump(2, ' ', true, Json::error_handler_t::replace) + '\n';
}

std::string asJunit(std::span<const CompilerReport> reports, const Options& options) {
  JunitCounts total;
  std::string suites;
  for (const CompilerReport& report : reports) suites += junitSuite(report, options, total);
  return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n{}</testsuites>\n",
                     total.attributes(), suites);
}

// A topic's cell holds its score.
std::string asCsv(std::span<const CompilerReport> reports, const Options& options) {
  const std::vector<Tally>& topics = std::ranges::max_element(reports, {}, [](const CompilerReport& report) {
                                       return report.topics.size();
                                     })->topics;
  CsvWriter csv;
  for (const Message<>& heading : {kSubmissionHeading, kScoreHeading, kFindingsHeading})
    csv.text(heading().in(options.locale));
  for (const Tally& tally : topics) csv.text(titleOf(tally.topic, options.locale));
  csv.text(kRemarkHeading().in(options.locale)).endRow();
  for (const CompilerReport& report : reports) {
    csv.text(report.name).integer(report.total.score);
    report.obstacle.empty() ? csv.integer(static_cast<int64_t>(report.countOwn())) : csv.text("");
    for (const Tally& tally : report.topics) csv.integer(tally.score);
    for (size_t column = report.topics.size(); column < topics.size(); ++column) csv.text("");
    csv.text(remarkOn(report)).endRow();
  }
  return csv.bytes();
}

}  // namespace whilec::grade
