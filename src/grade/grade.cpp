#include "grade/grade.h"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>

#include "grade/campaign.h"
#include "grade/report.h"
#include "support/files.h"
#include "support/unicode.h"

namespace whilec::grade {
namespace {

void prepareFolder(const std::string& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (!error && access(folder.c_str(), W_OK) != 0) error.assign(errno, std::generic_category());
  if (error)
    throw std::runtime_error(fmt::format("cannot save to the folder '{}': {}", folder, error.message()));
}

void save(const Lesson& lesson, const std::string& folder) {
  const std::string stem = std::filesystem::path(folder) / lesson.name;
  writeFile(stem + ".while", lesson.program);
  // What an earlier run saved under this name would not belong to this program.
  for (const char* extension : {".in", ".out"}) std::filesystem::remove(stem + extension);
  if (!lesson.input.empty()) writeFile(stem + ".in", lesson.input);
  if (lesson.expectedOutput) writeFile(stem + ".out", *lesson.expectedOutput);
}

}  // namespace

int run(const Options& options) try {
  if (!options.save.empty()) prepareFolder(options.save);
  const Record record = runCampaign(options);
  trial::throwIfInterrupted();
  const Report report(record, options);
  for (const Lesson& lesson : report.lessons) {
    if (!options.save.empty()) save(lesson, options.save);
  }
  writeFile("-", options.report == Form::Json    ? asJson(report)
                 : options.report == Form::Junit ? asJunit(report)
                                                 : asText(report));
  return report.lessons.empty() ? 0 : 1;
} catch (const trial::Interrupted& interrupted) {
  // All is cleared away by now. The shell should see what ended us.
  std::signal(interrupted.signal, SIG_DFL);
  std::raise(interrupted.signal);
  return 2;
} catch (const std::exception& error) {
  fmt::print(stderr, "whilec: error: {}\n", printable(error.what()));
  return 2;
}

}  // namespace whilec::grade
