// Comments: our own, those of other languages, and those that run on further than was meant.
#include <algorithm>

#include "lang/while/lexer.h"
#include "support/warning.h"
#include "syntax/blocks.h"
#include "syntax/characters.h"

namespace whilec::lang::whilelang {
namespace {

constexpr Message<> kUnclosed =
    defineMessage("unclosed-comment", "this comment is never closed: it needs a second '#'");
constexpr Message<1> kRunsOn =
    defineMessage("unclosed-comment",
                  "this comment does not stop at the end of its line: it runs on to the '#' in line {line}");
constexpr Message<> kCloseEach = defineMessage("close-comment", "a comment needs a '#' at each end");
constexpr Message<1> kForeign = defineMessage("foreign-comment", "{sign} does not begin a comment in While");
constexpr Message<1> kCommentForm = defineMessage("comment-form", "a comment is written as {example}");
constexpr Message<1> kSwallows = defineWarning(
    "swallowed-statement", "this comment runs on past its line, and swallows the code in line {line}");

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

}  // namespace

void Lexer::skipComment() {
  if (dialect_.hasLineComments) {
    position_ = endOfLine(position_);
    return;
  }
  const size_t closer = source_.text().find('#', position_ + 1);
  const size_t lineEnd = source_.text().substr(0, closer).find('\n', position_);
  // A '#' with words after it looks more like the start of a comment than the end of one.
  const bool isUnended = closer == kNone || (comments_ == Comments::Unended && lineEnd != kNone &&
                                             !trimmed(restOfLine(source_, closer + 1)).empty());
  const uint32_t end = isUnended ? endOfLine(position_) : static_cast<uint32_t>(closer + 1);
  if (isFresh() && (isUnended || lineEnd != kNone)) {
    (isUnended ? unendedComments_ : longComments_).push_back({position_, end - position_});
  }
  position_ = end;
}

void Lexer::reportUnendedComments() const {
  if (unendedComments_.empty()) return;
  std::vector<Edit> edits;
  edits.reserve(unendedComments_.size());
  for (const Span comment : unendedComments_) edits.push_back(closeAt(source_, comment.end()));
  const Span first = unendedComments_.front();
  const size_t closer = source_.text().find('#', first.end());
  diagnostics_
      .error({first.offset, 1},
             closer == kNone ? kUnclosed() : kRunsOn(source_.lineOf(static_cast<uint32_t>(closer))))
      .mend(std::move(edits), kCloseEach, Sure::Yes);
}

// Python's `a // b`: it follows an operand, and the line goes on as code does.
bool Lexer::isFloorDivision() const {
  if (last_ != Kind::Name && last_ != Kind::Number && last_ != Kind::Close) return false;
  const std::string_view rest = trimmed(restOfLine(source_, position_ + 2));
  return !rest.empty() &&
         (rest.ends_with(';') || rest.ends_with(':') || rest.ends_with(" then") || rest.ends_with(" do") ||
          (syntax::isDigit(rest.front()) && !syntax::isLetter(rest.back())));
}

bool Lexer::skipForeignComment(const Token& token) {
  const auto closerOf = [this](std::string_view sign, std::string_view within) {
    const size_t found = within.find(sign, sign.size());
    return found == kNone
               ? Span()
               : Span{position_ + static_cast<uint32_t>(found), static_cast<uint32_t>(sign.size())};
  };
  const bool isBetweenStatements = token.startsLine || last_ == Kind::Semicolon;
  Span opener{position_, 2};
  Span closer;
  if (follows("/*") || follows("(*")) {
    closer = closerOf(follows("/*") ? "*/" : "*)", source_.text().substr(position_, kSight));
  } else if (follows("//") || (isBetweenStatements && follows("-- "))) {
    closer = {endOfLine(position_), 0};
  } else if (follows("{") && !isOperator(last_) && last_ != Kind::Assign && last_ != Kind::Open) {
    const std::string_view line = restOfLine(source_, position_);
    const std::string_view inside = trimmed(line.substr(0, line.find('}')).substr(1));
    opener.length = 1;
    if (!inside.empty() && inside.find_first_of("=;({") == kNone) closer = closerOf("}", line);
  } else if (isBetweenStatements && (follows("' ") || (follows("% ") && dialect_.remainder != "%"))) {
    opener.length = 1;
    closer = {endOfLine(position_), 0};
  }
  if (closer.offset == kNoOffset) return false;
  if (isFresh()) reportForeignComment(opener, closer);
  position_ = closer.end();
  return true;
}

void Lexer::reportForeignComment(Span opener, Span closer) {
  Diagnostic& error = diagnostics_.error(opener, kForeign(quote(opener.in(source_))));
  const Text advice = kCommentForm(dialect_.hasLineComments ? "'# ...'" : "'# ... #'");
  if (!dialect_.hasLineComments) {
    error.mend({{opener, "#"}, closer.length == 0 ? closeAt(source_, closer.offset) : Edit{closer, "#"}},
               advice, Sure::Yes);
    return;
  }
  const bool isOneLine = opener.through(closer).in(source_).find('\n') == kNone;
  if (isOneLine && trimmed(restOfLine(source_, closer.end())).empty()) {
    error.mend({{opener, "#"}, {closer.length == 0 ? closer : syntax::spanToRemove(source_, closer), ""}},
               advice, Sure::Yes);
  } else {
    error.note({}, advice);
  }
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
    const Edit last = trimmed(after).empty()
                          ? Edit{syntax::spanToRemove(source, {comment.end() - 1, 1}), ""}
                          : closeAt(source, comment.end() + static_cast<uint32_t>(after.size()));
    diagnostics.warning({comment.offset, 1}, kSwallows(source.lineOf(offsetOf(end + 1))))
        .mend({closeAt(source, offsetOf(firstEnd)), last}, kCloseEach);
    return;
  }
}

}  // namespace whilec::lang::whilelang
