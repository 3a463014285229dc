// `whilec grade`.
#include <unistd.h>

#include "cli/modes.h"
#include "cli/option_kinds.h"
#include "cli/reporter.h"
#include "grade/grade.h"
#include "support/files.h"

namespace whilec::cli {
namespace {

class GradeMode final : public Mode {
 public:
  GradeMode() : Mode({"grade", "-- COMMAND...", "test a While compiler of your own", 1, kAnyNumber}) {}

  std::vector<Option> options() override {
    using grade::Form;
    using grade::Stage;
    constexpr uint64_t kMostPrograms = 1'000'000;
    constexpr uint64_t kMostJobs = 1024;
    return {
        choice(
            "--stage", grading_.stage, "how far the compiler goes (default: code)",
            {{"lex", Stage::Lex}, {"parse", Stage::Parse}, {"check", Stage::Check}, {"code", Stage::Code}}),
        number("--seed", grading_.seed, "chooses the random programs", 0, UINT64_MAX),
        number("--count", grading_.count, "how many random programs", 0, kMostPrograms),
        folder("--tests", grading_.tests, "further programs, with NAME.in as input"),
        seconds("--timeout", grading_.timeout, "for each run of the compiler or its program"),
        number("--jobs", grading_.jobs, "runs at once (default: one for each core)", 1, kMostJobs),
        folder("--save", grading_.save, "keep each finding there as a program"),
        choice("--report", grading_.report, "the form of the report (default: text)",
               {{"text", Form::Text}, {"json", Form::Json}, {"junit", Form::Junit}}),
    };
  }

  // The command stands wholly after "--", or wholly without one.
  void validate(const Arguments& arguments) const override {
    if (arguments.literalOperands > 0 && arguments.files.size() > arguments.literalOperands)
      throw Failure(formOf(usage()));
  }

  Status perform(const Arguments& arguments) override {
    grading_.command = arguments.files;
    grading_.dialect = arguments.compile.dialect;
    grading_.colour = usesColour(arguments.colour, STDOUT_FILENO);
    return static_cast<Status>(grade::run(grading_));
  }

 private:
  grade::Options grading_;
};

}  // namespace

std::unique_ptr<Mode> gradeMode() { return std::make_unique<GradeMode>(); }

}  // namespace whilec::cli
