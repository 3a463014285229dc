// Reads, writes and marks exercises, with the library that `whilec mark` uses.
#include <fmt/format.h>

#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "exercise/report.h"
#include "requests.h"
#include "support/decode.h"
#include "support/files.h"

namespace whilec::exercise {
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(TestCase, input, output, exact, hidden)
}

namespace whilec::playground {
namespace {

using exercise::Exercise;

// Of all the answers that this module has marked.
std::vector<exercise::AnswerMark> marksSoFar;

// The page has had this text read before.
Exercise exerciseOf(const Json& request) {
  Diagnostics diagnostics;
  std::optional<Exercise> parsed = exercise::parseExercise(Source("", request.at("exercise")), diagnostics);
  if (!parsed) throw std::invalid_argument("the exercise has errors");
  return std::move(*parsed);
}

Exercise draftOf(const Json& request) {
  const Json& draft = request.at("draft");
  return {.task = draft.at("task"),
          .starter = draft.at("starter"),
          .compile = optionsOf(request),
          .cases = draft.at("cases")};
}

Json resultsOf(const exercise::AnswerMark& mark, Locale locale) {
  Json results = Json::array();
  for (const exercise::CaseResult& result : mark.cases)
    results.push_back(
        {{"passed", result.passed}, {"reason", result.reason.in(locale)}, {"output", result.output}});
  return results;
}

}  // namespace

Reply readExercise(const Json& request, std::string text) {
  const Source file(request.at("name"), std::move(text));
  Diagnostics diagnostics;
  const std::optional<Exercise> parsed = exercise::parseExercise(file, diagnostics);
  if (!parsed) {
    const Diagnostic& first = diagnostics.errors().front();
    const uint32_t line = first.span.offset == kNoOffset ? 1 : file.lineOf(first.span.offset);
    return {{{"error", fmt::format("{}:{}: {}", file.name(), line, first.text.in(localeOf(request)))}}};
  }
  const Json described = {{"title", parsed->title},
                          {"task", parsed->task},
                          {"starter", parsed->starter},
                          {"choices", parsed->compile.language ? choicesOf(parsed->compile) : Json()},
                          {"cases", parsed->cases}};
  const Exercise open = exercise::forPupils(*parsed);
  return {{{"exercise", described}}, open.cases.empty() ? "" : exercise::writeExercise(open)};
}

Reply writeExercise(const Json& request, std::string /*bytes*/) {
  return {.bytes = exercise::writeExercise(draftOf(request))};
}

Reply record(const Json& request, std::string solution) {
  Exercise draft = draftOf(request);
  const Locale locale = localeOf(request);
  const exercise::AnswerMark recorded =
      exercise::recordOutputs(draft, Source(request.at("name"), std::move(solution)), {.locale = locale});
  Json outputs = Json::array();
  for (const exercise::TestCase& test : draft.cases) outputs.push_back(test.output);
  return {{{"outputs", std::move(outputs)}, {"results", resultsOf(recorded, locale)}}};
}

Reply mark(const Json& request, std::string file) {
  const Exercise set = exerciseOf(request);
  const std::string name = request.at("name");
  const Locale locale = localeOf(request);
  const std::optional<Text> refusal = whyNotText(file);
  marksSoFar.push_back(
      refusal ? exercise::markUnreadable(set, name, kCannotRead(name, *refusal))
              : exercise::markAnswer(set, decodeSource(name, std::move(file)), {.locale = locale}));
  return {{{"results", resultsOf(marksSoFar.back(), locale)}}};
}

Reply marks(const Json& request, std::string /*bytes*/) {
  const Exercise set = exerciseOf(request);
  const exercise::ClassMarks report{set, marksSoFar, localeOf(request)};
  return {{{"table", exercise::asTable(report)}}, exercise::asCsv(report)};
}

}  // namespace whilec::playground
