#include "grade/progress.h"

#include <unistd.h>

#include <cstdio>

#include "support/unicode.h"

namespace whilec::grade {
namespace {

constexpr std::chrono::seconds kInterval{5};
constexpr size_t kLongestInPlace = 79;  // A line that wraps round cannot be written over.
constexpr const char* kClearLine = "\r\x1b[K";

}  // namespace

ProgressLine::ProgressLine(Locale locale)
    : locale_(locale),
      isOnTerminal_(isatty(STDERR_FILENO) != 0),
      due_(std::chrono::steady_clock::now() + kInterval) {}

ProgressLine::~ProgressLine() {
  if (!shown_.empty()) std::fputs(kClearLine, stderr);
}

void ProgressLine::setSubject(std::string_view name) { subject_ = printable(name) + ": "; }

void ProgressLine::show(const Text& activity) {
  const auto now = std::chrono::steady_clock::now();
  if (!isOnTerminal_ && now < due_) return;
  const std::string line = subject_ + activity.in(locale_);
  if (!isOnTerminal_) {
    std::fputs((line + '\n').c_str(), stderr);
    due_ = now + kInterval;
  } else if (line != shown_) {
    std::fputs((kClearLine + line.substr(0, skipCharacters(line, 0, kLongestInPlace))).c_str(), stderr);
    shown_ = line;
  }
}

}  // namespace whilec::grade
