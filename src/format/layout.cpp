// Only the gap between two lexemes is ever changed, so no token or comment can be lost.
#include "format/layout.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "support/files.h"
#include "syntax/characters.h"

namespace whilec::format {
namespace {

using syntax::Action;
using syntax::Form;
using syntax::Language;
using syntax::Lexeme;
using syntax::Statement;
using syntax::Syntax;

constexpr Message<1> kTooLargeLaidOut = defineMessage(
    "formatted-too-large", "once formatted, the program would be larger than the limit of {size} MiB");

constexpr uint32_t kSpacesPerLevel = 2;
// For the rest of a statement that a comment parts. One level would look like the start of a block.
constexpr uint32_t kContinuationLevels = 2;
constexpr size_t kMostLineEnds = 2;

struct Spacing {
  size_t lineEnds = 0;
  size_t spaces = 0;
};

class Layout {
 public:
  explicit Layout(const Syntax& syntax)
      : syntax_(syntax), locator_(syntax), text_(syntax.source.text()), size_(text_.size()) {}

  std::optional<std::vector<Edit>> run() {
    findTightSigns();
    const Lexeme* previous = nullptr;
    uint32_t start = 0;
    for (const Lexeme& lexeme : syntax_.lexemes) {
      const Span gap{start, lexeme.span.offset - start};
      // The blanks after BASIC-lite's 0 may be there to line the comment up.
      const bool isOfComment = syntax_.language == Language::Basic && isComment(lexeme);
      if (!isOfComment) fill(gap, previous == nullptr ? Spacing() : gapBetween(*previous, lexeme, gap));
      if (size_ > kLargestSource + (text_.size() - gap.end())) return std::nullopt;
      previous = &lexeme;
      start = lexeme.span.end();
    }
    fill({start, static_cast<uint32_t>(text_.size()) - start}, {.lineEnds = previous == nullptr ? 0U : 1U});
    if (size_ > kLargestSource) return std::nullopt;
    return std::move(edits_);
  }

 private:
  static bool isComment(const Lexeme& lexeme) { return lexeme.kind == Lexeme::Kind::Comment; }

  // The tree tells a prefix sign from an infix one, and the bracket of a call from one that groups.
  void findTightSigns() {
    for (const syntax::Node& node : syntax_.nodes) {
      switch (node.form) {
        case Form::Not: clingsToNext_[node.span.offset] = !syntax::isLetter(text_[node.span.offset]); break;
        case Form::Negate:
        case Form::Plus:
        case Form::Length:
        case Form::Hour:
        case Form::Minute: clingsToNext_[node.span.offset] = true; break;
        case Form::Increment:
        case Form::Decrement: clingsToPrevious_[node.span.end()] = true; break;
        default: break;
      }
    }
    if (syntax_.language != Language::While) return;
    for (const Statement& statement : syntax_.statements) {
      if (statement.action == Action::Label) clingsToPrevious_[statement.span.end()] = true;
      if (statement.action == Action::Read || statement.action == Action::Write)
        clingsToNext_[statement.span.offset] = true;
    }
  }

  Spacing gapBetween(const Lexeme& left, const Lexeme& right, Span present) const {
    const size_t lineEnds = std::ranges::count(present.in(syntax_.source), '\n');
    const uint32_t offset = right.span.offset;
    if (right.kind == Lexeme::Kind::LineNumber || locator_.statementFrom(offset) ||
        (lineEnds > 0 && (isComment(left) || isComment(right)))) {
      return {std::clamp<size_t>(lineEnds, 1, kMostLineEnds), indentationAt(syntax_, locator_, offset)};
    }
    return {.spaces = standTogether(left, right) ? 0U : 1U};
  }

  bool standTogether(const Lexeme& left, const Lexeme& right) const {
    if (isComment(right) || right.kind == Lexeme::Kind::Deleted) return false;
    const std::string_view first = left.span.in(syntax_.source);
    const std::string_view second = right.span.in(syntax_.source);
    return clingsToNext_[left.span.offset] || first == "(" || first == "[" ||
           clingsToPrevious_[right.span.end()] || second == ")" || second == "[" || second == "]" ||
           second == ";";
  }

  // A line end that is there already is kept, since a file may have several kinds of them.
  void fill(Span present, Spacing wanted) {
    for (; wanted.lineEnds > 0; --wanted.lineEnds) {
      const size_t blanks = present.in(syntax_.source).find('\n');
      if (blanks == std::string_view::npos) break;
      const auto length = static_cast<uint32_t>(blanks);
      replace({present.offset, length}, "");
      present = {present.offset + length + 1, present.length - length - 1};
    }
    replace(present, std::string(wanted.lineEnds, '\n').append(wanted.spaces, ' '));
  }

  void replace(Span span, std::string blanks) {
    if (span.in(syntax_.source) == blanks) return;
    size_ = size_ + blanks.size() - span.length;
    edits_.push_back({span, std::move(blanks)});
  }

  const Syntax& syntax_;
  Locator locator_;
  std::string_view text_;
  size_t size_;  // of the text, with the edits so far
  std::vector<bool> clingsToNext_ = std::vector<bool>(text_.size() + 1);      // by a lexeme's offset
  std::vector<bool> clingsToPrevious_ = std::vector<bool>(text_.size() + 1);  // by a lexeme's end
  std::vector<Edit> edits_;
};

}  // namespace

std::optional<std::vector<Edit>> layOut(const Syntax& syntax, Diagnostics& diagnostics) {
  std::optional<std::vector<Edit>> edits = Layout(syntax).run();
  if (!edits) diagnostics.error({}, kTooLargeLaidOut(kLargestSource >> 20U));
  return edits;
}

uint32_t indentationAt(const Syntax& syntax, const Locator& locator, uint32_t offset) {
  const syntax::StatementId found = locator.statementUpTo(offset);
  if (!found) return 0;
  const Statement& statement = syntax.statements[found];
  uint32_t levels = statement.depth;
  if (offset >= statement.span.end()) {
    if (opensBlock(statement.action)) ++levels;
  } else if (offset > statement.span.offset) {
    levels += kContinuationLevels;
  }
  return levels * kSpacesPerLevel;
}

}  // namespace whilec::format
