// The report as JSON and as JUnit's XML.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "grade/report.h"

namespace whilec::grade {
namespace {

using Json = nlohmann::ordered_json;

Json jsonOf(const Tally& tally) {
  return {{"topic", tally.topic},
          {"passed", tally.passed},
          {"failed", tally.failed},
          {"setAside", tally.setAside}};
}

Json jsonOf(const Lesson& lesson) {
  const auto ifAny = [](const std::optional<std::string>& text) { return text ? Json(*text) : Json(); };
  return {{"name", lesson.name},
          {"kind", lesson.kind},
          {"title", lesson.title},
          {"topic", lesson.topic},
          {"failures", lesson.failures},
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

// XML has no way to write most control characters, nor U+FFFE and U+FFFF.
std::string escaped(std::string_view raw) {
  const std::string text = printableLines(raw);
  std::string xml;
  for (size_t index = 0; index < text.size(); ++index) {
    const std::string_view three = std::string_view(text).substr(index, 3);
    if (three == "\xEF\xBF\xBE" || three == "\xEF\xBF\xBF") {
      xml += "&#xFFFD;";
      index += 2;
    } else {
      const char byte = text[index];
      xml += byte == '&'   ? "&amp;"
             : byte == '<' ? "&lt;"
             : byte == '>' ? "&gt;"
             : byte == '"' ? "&quot;"
                           : std::string(1, byte);
    }
  }
  return xml;
}

}  // namespace

std::string asJson(const Report& report) {
  Json whole{{"command", report.options.command},
             {"stage", nameOf(report.options.stage)},
             {"dialect", report.options.dialect->name},
             {"seed", report.options.seed},
             {"passed", report.total.passed},
             {"failed", report.total.failed},
             {"setAside", report.total.setAside},
             {"topics", Json::array()},
             {"findings", Json::array()}};
  for (const Tally& tally : report.topics) whole["topics"].push_back(jsonOf(tally));
  for (const Lesson& lesson : report.lessons) whole["findings"].push_back(jsonOf(lesson));
  return whole.dump(2, ' ', true, Json::error_handler_t::replace) + '\n';
}

// Each finding is a failed test. A topic is a passed test, or a skipped one if its result waits on a finding.
std::string asJunit(const Report& report) {
  const std::string suite =
      fmt::format("whilec.{}.{}", report.options.dialect->name, nameOf(report.options.stage));
  std::string tests;
  size_t skipped = 0;
  for (const Lesson& lesson : report.lessons) {
    tests += fmt::format(
        "    <testcase classname=\"{}\" name=\"{}\">\n      <failure type=\"{}\" "
        "message=\"{}\">{}</failure>\n    </testcase>\n",
        suite, lesson.name, lesson.kind, escaped(lesson.title), escaped(asText(lesson)));
  }
  for (const Tally& tally : report.topics) {
    const bool waits = tally.failed + tally.setAside != 0;
    const std::string counts =
        fmt::format("{} passed, {} failed, {} set aside", tally.passed, tally.failed, tally.setAside);
    tests += fmt::format(
        "    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", suite, tally.topic,
        waits ? "<skipped message=\"" + counts + "\"/>" : "<system-out>" + counts + "</system-out>");
    skipped += waits ? 1 : 0;
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {1}>\n  <testsuite name=\"{0}\" {1} "
      "skipped=\"{2}\">\n{3}  </testsuite>\n</testsuites>\n",
      suite,
      fmt::format(R"(tests="{}" failures="{}" errors="0")", report.lessons.size() + report.topics.size(),
                  report.lessons.size()),
      skipped, tests);
}

}  // namespace whilec::grade
