// `whilec mark`.
#include <algorithm>

#include "cli/answer_files.h"
#include "cli/modes.h"
#include "cli/native_run.h"
#include "cli/option_kinds.h"
#include "cli/reporter.h"
#include "exercise/report.h"
#include "support/files.h"

namespace whilec::cli {
namespace {

// Marking has the statuses of `grade`: 1 is for answers that fail.
constexpr Status kCouldNotStart = Status::Usage;

class MarkMode final : public Mode {
 public:
  MarkMode()
      : Mode({"mark", "EXERCISE ANSWER...", "mark pupils' programs, or folders of them", 2, kAnyNumber}) {}

  std::vector<Option> options() override {
    constexpr uint64_t kMostSteps = 1'000'000'000'000'000;
    return {
        number("--steps", marking_.steps, "for each case (default: 100000000)", 1, kMostSteps),
        choice("--report", write_, "the form of the table (default: text)",
               {{"text", exercise::asText},
                {"csv", exercise::asCsv},
                {"json", exercise::asJson},
                {"junit", exercise::asJunit}}),
    };
  }

  Status perform(const Arguments& arguments) override {
    marking_.locale = arguments.locale;
    marking_.runNatively = runInChild;
    bool allPassed = false;
    const Status status = attempt(arguments, arguments.files.front(), [&] {
      const std::optional<exercise::Exercise> task = readExercise(arguments);
      if (!task) return Status::Failure;
      const exercise::ClassMarks report = markClass(*task, arguments);
      writeFile("-", write_(report));
      allPassed = std::ranges::all_of(report.marks, [](const auto& mark) { return mark.failed() == 0; });
      return Status::Success;
    });
    return status == Status::Success ? statusOf(allPassed) : std::max(status, kCouldNotStart);
  }

 private:
  // The environment has no say in the language's options, so that a mark is the same on every machine.
  static std::optional<exercise::Exercise> readExercise(const Arguments& arguments) {
    const Source file = readMixedSource(arguments.files.front(), arguments.encoding);
    Diagnostics diagnostics;
    std::optional<exercise::Exercise> task = exercise::parseExercise(file, diagnostics);
    Reporter(arguments).report(file, diagnostics);
    if (!task) return std::nullopt;
    if (arguments.isGiven("--lang")) task->compile.language = arguments.compile.language;
    const auto dialectFor = [&](const char* option) {
      return arguments.isGiven(option) ? arguments.compile.dialect : task->compile.dialect;
    };
    task->compile.dialect = withExtensions(*dialectFor("--dialect"), dialectFor("--with")->extensions);
    if (arguments.isGiven("--basic-if")) task->compile.basicIf = arguments.compile.basicIf;
    return task;
  }

  exercise::ClassMarks markClass(const exercise::Exercise& task, const Arguments& arguments) const {
    exercise::ClassMarks report{task, {}, arguments.locale};
    for (const std::string& file : findAnswers(arguments)) {
      try {
        report.marks.push_back(
            exercise::markAnswer(task, readMixedSource(file, arguments.encoding), marking_));
      } catch (const FileError& error) {
        report.marks.push_back(exercise::markUnreadable(task, file, error.text()));
      }
    }
    return report;
  }

  exercise::Options marking_;
  std::string (*write_)(const exercise::ClassMarks&) = exercise::asText;
};

}  // namespace

std::unique_ptr<Mode> markMode() { return std::make_unique<MarkMode>(); }

}  // namespace whilec::cli
