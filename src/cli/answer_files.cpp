#include "cli/answer_files.h"

#include <algorithm>
#include <array>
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

// A pupil's file may have any name, such as es1.txt, so its first words count too.
bool looksLikeProgram(const std::string& path) try {
  if (lang::languageOfName(path) || lang::languageOfName(fs::path(path).stem().string())) return true;
  const Source source = readSource(path);
  const std::string_view text = source.text();
  const lang::Language language = lang::detectLanguage(source);
  if (language == lang::Language::Pseudo) return true;
  if (language == lang::Language::Basic) {
    return std::ranges::any_of(
        std::array<std::string_view, 2>{"print", "PRINT"},
        [text](std::string_view word) { return text.find(word) != std::string_view::npos; });
  }
  const size_t begin = text.find("begin");
  return begin != std::string_view::npos && text.find("program") < begin &&
         text.find(")", begin) != std::string_view::npos;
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
