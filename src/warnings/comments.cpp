// Finds comments of 2019 While that run on further than was meant.
#include <algorithm>

#include "syntax/characters.h"
#include "warnings/review.h"

namespace whilec::warnings {
namespace {

constexpr Message<1> kSwallows = defineWarning(
    "swallowed-statement", "this comment runs on past its line, and swallows the code in line {line}");
constexpr Message<> kCloseEach = defineMessage("close-comment", "a comment needs a '#' at each end");

constexpr size_t kNone = std::string_view::npos;
// How far a guess looks ahead, so that a very long line takes no longer for each sign.
constexpr size_t kSight = 4096;

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::string_view restOfLine(const Source& source, size_t offset) {
  const std::string_view rest = source.text().substr(offset, kSight);
  return rest.substr(0, rest.find('\n'));
}

bool looksLikeCode(std::string_view line) {
  line = trimmed(line);
  const std::string_view word(line.begin(),
                              std::find_if_not(line.begin(), line.end(), syntax::isNameCharacter));
  const std::string_view rest = trimmed(line.substr(word.size()));
  if (word == "while") return rest.ends_with("do");
  if (word == "if" || word == "elseif") return rest.ends_with("then");
  if (rest.empty()) return word == "else" || word == "done" || word == "endif";
  if (!rest.ends_with(';')) return false;
  return rest.starts_with(":=") || word == "natural" || word == "boolean" || word == "skip" ||
         ((word == "read" || word == "write") && rest.starts_with('('));
}

Edit closeAt(const Source& source, uint32_t lineEnd) {
  return {{lineEnd, 0}, syntax::isBlank(source.text()[lineEnd - 1]) ? "#" : " #"};
}

// Code that was put in a comment on purpose begins as code or with a heading, or has its last '#' alone.
void warnOfSwallowing(const Source& source, Span comment, Diagnostics& diagnostics) {
  const std::string_view inside = comment.in(source).substr(1, comment.length - 2);
  const size_t firstEnd = inside.find('\n');
  const std::string_view first = trimmed(inside.substr(0, firstEnd));
  const bool closerStartsLine = trimmed(inside.substr(inside.rfind('\n') + 1)).empty();
  const std::string_view after = restOfLine(source, comment.end());
  const bool beginsAsProse = !first.empty() && !looksLikeCode(first) && !first.ends_with(':');
  if (closerStartsLine ? trimmed(after).empty() : !beginsAsProse) return;

  for (size_t end = firstEnd; end != kNone; end = inside.find('\n', end + 1)) {
    if (!looksLikeCode(inside.substr(end + 1, inside.find('\n', end + 1) - end - 1))) continue;
    const auto offsetOf = [&](size_t position) {
      return comment.offset + 1 + static_cast<uint32_t>(position);
    };
    const uint32_t wordsEnd = offsetOf(inside.find_last_not_of(" \t") + 1);
    const Edit last = trimmed(after).empty()
                          ? Edit{{wordsEnd, comment.end() - wordsEnd}, ""}
                          : closeAt(source, comment.end() + static_cast<uint32_t>(after.size()));
    diagnostics.warning({comment.offset, 1}, kSwallows(source.lineOf(offsetOf(end + 1))))
        .mend({closeAt(source, offsetOf(firstEnd)), last}, kCloseEach);
    return;
  }
}

}  // namespace

void warnOfComments(Review& review) {
  for (const Span comment : review.syntax.longComments)
    warnOfSwallowing(review.syntax.source, comment, review.diagnostics);
}

}  // namespace whilec::warnings
