#include "cli/answer_files.h"

#include <algorithm>
#include <filesystem>
#include <set>
#include <span>
#include <system_error>

#include "cli/reporter.h"
#include "support/decode.h"
#include "support/files.h"
#include "support/unicode.h"

namespace whilec::cli {
namespace {

namespace fs = std::filesystem;

constexpr Message<1> kNotAnAnswer =
    defineMessage("mark-not-an-answer", "'{file}' is left out, since it does not look like a program");
constexpr Message<> kNoAnswers =
    defineMessage("mark-no-answers", "there is no program to mark in the folders");

// A pupil's file may have any name, such as es1.txt, so one sound statement in it is enough.
bool looksLikeProgram(const std::string& path) try {
  if (lang::languageOfName(path) || lang::languageOfName(fs::path(path).stem().string())) return true;
  const Source source = readSource(path);
  const lang::Syntax program =
      lang::read(source, {.language = lang::detectLanguage(source)}, lang::Stage::Parse);
  return std::any_of(program.statements.begin(), program.statements.end(),
                     [](const syntax::Statement& statement) {
                       return !statement.isBroken && (statement.target || statement.value);
                     });
} catch (const FileError&) {
  return false;
}

// Names that start with a dot are those of editors and of version control. Links to folders are not followed.
void addFilesBelow(const fs::path& folder, std::set<std::string>& files) {
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string path = entry->path().string();
    if (entry->path().filename().string().starts_with('.') || path.ends_with('~')) continue;
    if (isRegularFile(path)) {
      files.insert(path);
    } else if (fs::is_directory(entry->symlink_status())) {
      addFilesBelow(entry->path(), files);
    }
  }
  if (error) throw FileError(kCannotRead(folder.string(), reasonOf(error.value())));
}

}  // namespace

std::vector<std::string> findAnswers(const Arguments& arguments) {
  std::vector<std::string> answers;
  for (const std::string& operand : std::span(arguments.files).subspan(1)) {
    std::error_code error;
    const bool isFolder = operand != "-" && fs::is_directory(fs::status(operand, error));
    if (error) throw FileError(kCannotRead(operand, reasonOf(error.value())));
    std::set<std::string> files;
    if (isFolder) {
      addFilesBelow(operand, files);
    } else {
      answers.push_back(operand);
    }
    for (const std::string& file : files) {
      if (isSameFile(arguments.files.front(), file)) continue;
      if (looksLikeProgram(file)) {
        answers.push_back(file);
      } else {
        Reporter(arguments).remark(kNotAnAnswer(file));
      }
    }
  }
  if (answers.empty()) throw Failure(kNoAnswers);
  return answers;
}

Source readMixedSource(const std::string& path, const std::string& encoding) {
  const std::string bytes = readFile(path);
  const bool isUtf8 =
      findInvalidUtf8(bytes) == std::string_view::npos && bytes.find('\0') == std::string::npos;
  return decodeSource(nameOfInput(path), bytes, isUtf8 ? "" : encoding);
}

}  // namespace whilec::cli
