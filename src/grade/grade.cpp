#include "grade/grade.h"

#include <unistd.h>

#include <csignal>

#include "grade/campaign.h"
#include "grade/report/report.h"
#include "grade/shell.h"
#include "support/files.h"
#include "support/unicode.h"

namespace whilec::grade {
namespace {

constexpr Message<2> kCannotSave =
    defineMessage("cannot-save", "cannot save to the folder '{folder}': {reason}");
constexpr Message<1> kNoSubmissions =
    defineMessage("no-submissions", "'{folder}' has no folders in it; give each submission one of its own");

void prepareFolder(const std::string& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (!error && access(folder.c_str(), W_OK) != 0) error.assign(errno, std::generic_category());
  if (error) throw Failure(kCannotSave(printable(folder), reasonOf(error.value())));
}

void save(const CompilerReport& report, const std::string& folder) {
  for (const Lesson& lesson : report.lessons) {
    prepareFolder(folder);
    const std::string stem = std::filesystem::path(folder) / lesson.name;
    writeFile(stem + ".while", lesson.program);
    // What an earlier run saved under this name would not belong to this program.
    for (const char* extension : {".in", ".out"}) std::filesystem::remove(stem + extension);
    if (!lesson.input.empty()) writeFile(stem + ".in", lesson.input);
    if (lesson.expectedOutput) writeFile(stem + ".out", *lesson.expectedOutput);
  }
}

std::vector<std::filesystem::path> submissionsIn(const std::string& folder) {
  std::error_code error;
  std::vector<std::filesystem::path> found;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    std::error_code unreadable;
    if (entry.is_directory(unreadable) && !entry.path().filename().string().starts_with('.'))
      found.push_back(entry.path());
  }
  if (error) throw Failure(kCannotRead(printable(folder), reasonOf(error.value())));
  if (found.empty()) throw Failure(kNoSubmissions(printable(folder)));
  std::ranges::sort(found);
  return found;
}

// What all the compilers of one run share.
class Grader {
 public:
  explicit Grader(const Options& options)
      : options_(options), cases_(makeSuite(options)), workshop_(options), progress_(options.locale) {
    if (!options.baseline.empty()) baseline_.emplace(options, workshop_, Compiler{options.baseline});
  }

  CompilerReport gradeCommand() { return gradeIn({}, options_, shellCommand(options_.command)); }

  // Whatever goes wrong with one submission, the others are still graded.
  CompilerReport gradeSubmission(const std::filesystem::path& folder) {
    const std::string name = folder.filename();
    Options own = options_;
    if (!own.save.empty()) own.save = std::filesystem::path(own.save) / name;
    progress_.setSubject(name);
    try {
      return gradeIn(folder, own, name);
    } catch (const Failure& failure) {
      return {.name = name, .obstacle = failure.text().in(options_.locale)};
    }
  }

 private:
  CompilerReport gradeIn(const std::string& folder, const Options& options, const std::string& name) {
    const Examiner examiner(options, workshop_, {options.command, folder});
    const Record record =
        runCampaign(options, cases_, {examiner, baseline_ ? &*baseline_ : nullptr}, progress_);
    trial::throwIfInterrupted();
    CompilerReport report = reportOn(record, options, examiner);
    report.name = name;
    if (!options.save.empty()) save(report, options.save);
    return report;
  }

  const Options& options_;
  std::vector<Case> cases_;
  Workshop workshop_;
  ProgressLine progress_;
  std::optional<Examiner> baseline_;
};

std::vector<CompilerReport> gradeAll(const Options& options) {
  if (options.submissions.empty()) return {Grader(options).gradeCommand()};
  const std::vector<std::filesystem::path> folders = submissionsIn(options.submissions);
  Grader grader(options);
  std::vector<CompilerReport> reports;
  reports.reserve(folders.size());
  for (const std::filesystem::path& folder : folders) reports.push_back(grader.gradeSubmission(folder));
  return reports;
}

}  // namespace

bool run(const Options& options) try {
  if (!options.save.empty()) prepareFolder(options.save);
  const std::vector<CompilerReport> reports = gradeAll(options);
  writeFile("-", options.report == ReportForm::Json    ? asJson(reports, options)
                 : options.report == ReportForm::Junit ? asJunit(reports, options)
                 : options.report == ReportForm::Csv   ? asCsv(reports, options)
                                                       : asText(reports, options));
  return std::ranges::all_of(reports, &CompilerReport::isClean);
} catch (const trial::Interrupted& interrupted) {
  // All is cleared away by now. The shell should see what ended us.
  std::signal(interrupted.signal, SIG_DFL);
  std::raise(interrupted.signal);
  return false;
} catch (const std::system_error& error) {
  throw Failure(Text::verbatim(printable(error.what())));
}

}  // namespace whilec::grade
