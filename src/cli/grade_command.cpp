// `whilec grade`.
#include <unistd.h>

#include <algorithm>

#include "cli/modes.h"
#include "cli/option_kinds.h"
#include "cli/reporter.h"
#include "grade/grade.h"
#include "grade/shell.h"
#include "support/files.h"

namespace whilec::cli {
namespace {

constexpr Message<1> kBadBaseline =
    defineMessage("bad-baseline", "--baseline takes a command with every quote closed, not {text}");
constexpr Message<> kNoTopics =
    defineMessage("no-topics", "--only takes one topic or more, with commas between them");

// Commas part the items, and a comma where an item should begin is the item.
void appendItems(std::string_view list, grade::Texts& items) {
  for (size_t start = 0; start < list.size();) {
    const size_t end = std::min(list.find(',', start + 1), list.size());
    const std::string_view item = list.substr(start, end - start);
    const size_t first = item.find_first_not_of(' ');
    if (first != std::string_view::npos)
      items.emplace_back(item.substr(first, item.find_last_not_of(' ') + 1 - first));
    start = end + 1;
  }
}

class GradeMode final : public Mode {
 public:
  GradeMode() : Mode({"grade", "-- COMMAND...", "test a While compiler of your own", 1, kAnyNumber}) {}

  std::vector<Option> options() override {
    using enum grade::CompilerStage;
    using grade::ReportForm;
    constexpr uint64_t kMostPrograms = 1'000'000;
    constexpr uint64_t kMostJobs = 1024;
    constexpr uint64_t kMostMemory = 1U << 20U;
    return {
        choice("--stage", grading_.stage, "how far the compiler goes (default: code)",
               {{"lex", Lex}, {"parse", Parse}, {"check", Check}, {"code", Code}}),
        {"--only", "TOPICS", "just these topics; 'given' is the files of --tests",
         [this](const std::string& list) {
           appendItems(list, grading_.only);
           if (grading_.only.empty()) throw Failure(kNoTopics);
         },
         true},
        {"--reserved", "LIST", "words and signs that no program may hold",
         [this](const std::string& list) { appendItems(list, grading_.reserved); }, true},
        {"--baseline", "COMMAND", "the supplied compiler, whose bugs do not count",
         [this](const std::string& command) {
           grading_.baseline = grade::splitCommand(command).value_or(grade::Texts());
           if (grading_.baseline.empty()) throw Failure(kBadBaseline(quote(command)));
         }},
        number("--seed", grading_.seed, "chooses the random programs", 0, UINT64_MAX),
        number("--count", grading_.count, "how many random programs", 0, kMostPrograms),
        folder("--tests", grading_.tests, "further programs, with NAME.in and NAME.out"),
        folder("--submissions", grading_.submissions, "run the command in each folder in it"),
        flag("--sandbox", grading_.sandbox, "run each compiler and its code under bubblewrap"),
        seconds("--timeout", grading_.timeout, "for each run of the compiler or its program"),
        number("--memory", grading_.memory, "MiB for each run (default: 512)", 1, kMostMemory),
        number("--jobs", grading_.jobs, "runs at once (default: one for each core)", 1, kMostJobs),
        folder("--save", grading_.save, "keep each finding there as a program"),
        choice("--report", grading_.report, "the form of the report (default: text)",
               {{"text", ReportForm::Text},
                {"json", ReportForm::Json},
                {"junit", ReportForm::Junit},
                {"csv", ReportForm::Csv}}),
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
    grading_.locale = arguments.locale;
    // The status 1 means findings, so what stops the grading has the status of a wrong command line.
    Status status = Status::Usage;
    attempt(arguments, "", [&] { return status = statusOf(grade::run(grading_)); });
    return status;
  }

 private:
  grade::Options grading_;
};

}  // namespace

std::unique_ptr<Mode> gradeMode() { return std::make_unique<GradeMode>(); }

}  // namespace whilec::cli
