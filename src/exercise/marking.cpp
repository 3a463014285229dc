#include "exercise/marking.h"

#include <algorithm>
#include <utility>

#include "exercise/judge.h"
#include "exercise/recording.h"
#include "support/unicode.h"

namespace whilec::exercise {
namespace {

CaseResult resultOf(const Execution& execution) {
  constexpr size_t kKeptCharacters = 4000;
  const std::string& output = execution.transcript.text;
  return {execution.termination, execution.termination == Termination::Finished, execution.reason,
          output.substr(0, skipCharacters(output, 0, kKeptCharacters))};
}

// Hands each case's execution to `take`, which may change its result.
template <typename Take>
AnswerMark runCases(const Exercise& exercise, const Source& source, const Options& options, Take take) {
  driver::Options compile = exercise.compile;
  compile.presumedLanguage = std::exchange(compile.language, std::nullopt);
  Submission submission(source, std::move(compile), options);
  AnswerMark mark{source.name()};
  for (size_t index = 0; index < exercise.cases.size(); ++index) {
    if (options.onCase) options.onCase(index);
    Execution execution = submission.run(exercise.cases[index].input);
    CaseResult& result = mark.cases.emplace_back(resultOf(execution));
    if (result.passed) take(index, execution.transcript, result);
  }
  return mark;
}

}  // namespace

size_t AnswerMark::passed() const { return std::ranges::count(cases, true, &CaseResult::passed); }

AnswerMark markAnswer(const Exercise& exercise, const Source& answer, const Options& options) {
  const Judge judge(exercise.cases);
  return runCases(exercise, answer, options,
                  [&](size_t index, const Transcript& printed, CaseResult& result) {
                    if (std::optional<Text> objection = judge.objection(index, printed)) {
                      result.passed = false;
                      result.reason = std::move(*objection);
                    }
                  });
}

AnswerMark markUnreadable(const Exercise& exercise, const std::string& file, const Text& reason) {
  return {file, std::vector(exercise.cases.size(), CaseResult{Termination::NotCompiled, false, reason})};
}

AnswerMark recordOutputs(Exercise& exercise, const Source& solution, const Options& options) {
  std::vector<Sample> samples;
  std::vector<TestCase*> sampled;
  AnswerMark mark =
      runCases(exercise, solution, options, [&](size_t index, Transcript& printed, CaseResult&) {
        TestCase& test = exercise.cases[index];
        test.output = printed.text;
        if (test.exact) return;
        samples.push_back({test.input, std::move(printed)});
        sampled.push_back(&test);
      });
  std::vector<std::string> answers = bareAnswers(samples);
  for (size_t index = 0; index < sampled.size(); ++index) sampled[index]->output = std::move(answers[index]);
  return mark;
}

}  // namespace whilec::exercise
