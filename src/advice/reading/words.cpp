#include "advice/reading/words.h"

#include <algorithm>
#include <array>
#include <utility>

#include "advice/reading/characters.h"
#include "lang/basic/line.h"
#include "support/unicode.h"
#include "syntax/characters.h"
#include "syntax/scanner.h"

namespace whilec::advice {
namespace {

using syntax::isDigit;
using syntax::isLetter;
using syntax::StatementId;

constexpr size_t kNowhere = std::string_view::npos;
// How far a guess looks ahead, so that a very long line takes no longer for each sign.
constexpr size_t kSight = 4096;

struct CommentForm {
  std::string_view opener;
  std::string_view closer{};
  bool followsValues = true;  // Otherwise the sign is an operator there.
};

constexpr auto kCommentForms = std::to_array<CommentForm>({
    {"/*", "*/"},
    {"(*", "*)"},
    {"<!--", "-->"},
    {R"(""")", R"(""")", false},
    {"//"},
    {"#"},
    {"-- ", {}, false},
    {"% ", {}, false},
    {"rem", {}, false},
    {"{", "}"},
    {"'"},
});

// A statement of the parser's, and whether it must be read word by word.
struct Landmark {
  StatementId id;
  Span span;
  bool isBroken;
  bool isRefused;
  bool isSuspect;
};

// Outside While some habits parse, and show only as an unknown name or a wrong type. And a sound statement
// beside a broken one may be half of what the writer meant, as "x := 2" is of "x := 2y".
std::vector<Landmark> landmarksOf(const Syntax& syntax) {
  using Cause = syntax::Error::Cause;
  std::vector<bool> hasError(syntax.statements.size());
  for (const syntax::Error& error : syntax.errors) {
    const bool mayBeHabit = error.cause == Cause::Undeclared || error.cause == Cause::OperandType;
    if (mayBeHabit && syntax.language != lang::Language::While) hasError[error.statement.number] = true;
  }
  const bool lacksName = std::ranges::count(syntax.errors, Cause::Undeclared, &syntax::Error::cause) > 0;
  std::vector<Landmark> marks;
  for (const StatementId id : syntax.statements.keys()) {
    const syntax::Statement& statement = syntax.statements[id];
    // BASIC-lite's "read x y" reads one variable, which may be why others are unknown.
    const Span target = statement.action == Action::Read && !statement.isBroken
                            ? syntax.nodes[statement.target].span
                            : Span{0, 0};
    if (lacksName && syntax.language == lang::Language::Basic &&
        target.in(syntax.source).find(' ') != kNowhere && !recurs(syntax.source, target))
      hasError[id.number] = true;
    if (statement.span.length > 0)
      marks.push_back({id, statement.span, statement.isBroken, hasError[id.number],
                       statement.isBroken || hasError[id.number]});
  }
  std::ranges::stable_sort(marks, {}, [](const Landmark& mark) { return mark.span.offset; });
  for (size_t index = 1; index < marks.size(); ++index) {
    marks[index].isSuspect |= marks[index - 1].isBroken;
    marks[index - 1].isSuspect |= marks[index].isBroken;
  }
  return marks;
}

class WordScanner {
 public:
  explicit WordScanner(const Situation& context)
      : context_(context), text_(context.source.text()), marks_(landmarksOf(context.syntax)) {}

  ScannedWords run() {
    for (skipSpace();
         position_ < text_.size() && position_ <= context_.horizon() + (startsLine_ ? 0 : kSight);
         skipSpace()) {
      while (next_ < marks_.size() && marks_[next_].span.end() <= position_) ++next_;
      const Landmark* mark =
          next_ < marks_.size() && marks_[next_].span.offset <= position_ ? &marks_[next_] : nullptr;
      const bool isSound = mark != nullptr && !mark->isBroken;
      statement_ = isSound && mark->span.offset == position_ ? mark->id : StatementId();
      isRefused_ = isSound && mark->isRefused;
      if (statement_ && !mark->isSuspect) {
        add(Word::Kind::Statement, mark->span.end());
      } else if (context_.style.numbersLines && mark == nullptr) {
        position_ = lineAt(context_.source, position_).end();  // a comment, or a line that is deleted
      } else if (!skipOwnComment() && (isSound || !skipForeignComment())) {
        scanWord();
      }
    }
    words_.list.push_back({.startsLine = true, .span = {static_cast<uint32_t>(position_), 0}});
    return std::move(words_);
  }

 private:
  char at(size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }
  std::string_view lineFrom(size_t offset) const {
    const std::string_view sight = text_.substr(std::min(offset, text_.size()), kSight);
    return sight.substr(0, sight.find('\n'));
  }
  size_t endOfWord(size_t offset) const {
    return syntax::endOfForeignWord(context_.source, static_cast<uint32_t>(offset));
  }
  size_t skipAny(size_t offset, std::string_view bytes) const {
    return std::min(text_.find_first_not_of(bytes, offset), text_.size());
  }
  static Span spanOf(size_t start, size_t end) {
    return between(static_cast<uint32_t>(start), static_cast<uint32_t>(end));
  }

  const Word* previous() const {
    return startsLine_ || words_.list.back().kind == Word::Kind::LineNumber ? nullptr : &words_.list.back();
  }
  bool isBetweenStatements() const {
    const Word* last = previous();
    return last == nullptr || last->kind == Word::Kind::Statement || last->key == ";" || last->key == ":";
  }
  bool followsValue() const {
    const Word* last = previous();
    return last != nullptr && (last->kind != Word::Kind::Sign || last->key == ")") &&
           !context_.isKeyword(last->span.in(context_.source));
  }

  Word& add(Word::Kind kind, size_t end) {
    const Span span = spanOf(position_, end);
    const bool isGlued = !words_.list.empty() && words_.list.back().span.end() == position_;
    const bool hasKey = kind == Word::Kind::Name || kind == Word::Kind::Number || kind == Word::Kind::Sign;
    position_ = end;
    words_.list.push_back(
        {kind, std::exchange(startsLine_, false), isGlued, false, span,
         hasKey ? folded(span.in(context_.source)) : "", std::exchange(statement_, {}), isRefused_,
         kind == Word::Kind::Name ? folded(context_.keywordNear(span.in(context_.source))) : ""});
    return words_.list.back();
  }

  void skipSpace() {
    for (;;) {
      position_ = skipAny(position_, " \t");
      const std::optional<Pasted> pasted = pastedAt(text_, position_);
      const bool startsStatement =
          next_ < marks_.size() && marks_[next_].span.offset == position_ && !marks_[next_].isBroken;
      if (at(position_) == '\n') {
        startsLine_ = true;
        ++position_;
      } else if (pasted && pasted->isSpace() && !startsStatement) {
        words_.pastedSpaces.push_back(spanOf(position_, position_ + pasted->length));
        position_ += pasted->length;
      } else {
        return;
      }
    }
  }

  bool skipOwnComment() {
    if (!context_.style.hasFrame || at(position_) != '#') return false;
    const size_t closer = context_.style.commentEnd.empty() ? kNowhere : text_.find('#', position_ + 1);
    const size_t end =
        closer != kNowhere ? closer + 1 : lineAt(context_.source, spanOf(position_, position_).offset).end();
    startsLine_ = startsLine_ || text_.substr(position_, end - position_).find('\n') != kNowhere;
    position_ = end;
    return true;
  }

  bool skipForeignComment() {
    for (const CommentForm& form : kCommentForms) {
      if (!syntax::equalsIgnoringCase(text_.substr(position_, form.opener.size()), form.opener)) continue;
      const size_t inside = position_ + trimmed(form.opener).size();
      if ((!form.followsValues && !isBetweenStatements()) || !isComment(form, lineFrom(inside))) return false;
      const size_t length =
          form.closer.empty() ? lineFrom(inside).size() : text_.substr(inside, kSight).find(form.closer);
      if (length == kNowhere) return false;
      const Span closer = spanOf(inside + length, inside + length + form.closer.size());
      words_.comments.push_back({spanOf(position_, inside), closer, previous() == nullptr});
      position_ = closer.end();
      return true;
    }
    return false;
  }

  // Most signs that begin a comment have another use too. `rest` is what follows the sign on its line.
  bool isComment(const CommentForm& form, std::string_view rest) const {
    const std::string_view words = trimmed(rest);
    const bool beginsWithDigit = !words.empty() && isDigit(words[0]);
    switch (form.opener[0]) {
      case '/':  // Python's "a // b" goes on as code does.
        return form.opener != "//" || !followsValue() || words.empty() ||
               !(words.ends_with(';') || words.ends_with(':') || words.ends_with(" then") ||
                 words.ends_with(" do") || (beginsWithDigit && !isLetter(words.back())) ||
                 context_.isVariable(words));
      case '#': return previous() == nullptr || !beginsWithDigit;
      case '%': return !beginsWithDigit && !context_.isVariable(words.substr(0, words.find(' ')));
      case 'r':
        return !context_.isVariable("rem") &&
               (rest.empty() || (syntax::isBlank(rest[0]) && words.find_first_of("=:<") != 0));
      case '{': {
        const std::string_view inside = trimmed(rest.substr(0, rest.find('}')));
        return context_.style.hasFrame && isBetweenStatements() && rest.find('}') != kNowhere &&
               !inside.empty() && inside.find_first_of("=;({") == kNowhere;
      }
      case '\'':
        return closingApostrophe(position_ + 1) == kNowhere && !isApostrophe() &&
               (isBetweenStatements() || followsValue());
      default: return true;
    }
  }

  bool isApostrophe() const {
    return previous() != nullptr && previous()->kind == Word::Kind::Name &&
           previous()->span.end() == position_ && followsValue();
  }

  // The length of the quote at `offset`, plain or pasted, or 0.
  size_t quoteAt(size_t offset, char quote) const {
    if (at(offset) == quote) return 1;
    const std::optional<Pasted> pasted = pastedAt(text_, offset);
    return pasted && pasted->usual == std::string_view(&quote, 1) ? pasted->length : 0;
  }

  // Past the next such quote on the line that no backslash hides.
  size_t closingQuote(size_t start, char quote, bool mayBePasted = true) const {
    const size_t end = start + lineFrom(start).size();
    for (size_t offset = start; offset < end; offset += text_[offset] == '\\' ? 2 : 1) {
      const size_t length = quoteAt(offset, quote);
      if (length == 1 || (length > 1 && mayBePasted)) return offset + length;
    }
    return kNowhere;
  }

  size_t closingApostrophe(size_t start) const {
    size_t end = closingQuote(start, '\'');
    while (end != kNowhere && (isLetter(at(end)) || at(end) == '\'')) end = closingQuote(end, '\'');
    return end;
  }

  size_t closingDoubleQuote(size_t start) const {
    size_t end = at(position_) == '"' ? closingQuote(start, '"', false) : kNowhere;
    if (end == kNowhere) return closingQuote(start, '"');
    // A quote with more text glued to it does not end the text, but stands in it.
    const std::string_view glued = text_.substr(end, endOfWord(end) - end);
    if (at(end) != '"' && (glued.empty() || context_.isVariable(glued))) return end;
    const size_t last = lineFrom(end).rfind('"');
    return last == kNowhere ? end : end + last + 1;
  }

  void scanWord() {
    if (context_.style.numbersLines && startsLine_ && scanLineNumber()) return;
    if (scanText()) return;
    if (isDigit(at(position_)) || (at(position_) == '.' && isDigit(at(position_ + 1)) && !isGluedToValue()))
      return scanNumber();
    if (const std::optional<Pasted> pasted = pastedAt(text_, position_)) {
      add(Word::Kind::Sign, position_ + pasted->length).key = pasted->usual;
    } else if (endOfWord(position_) > position_) {
      scanName();
    } else {
      add(Word::Kind::Sign, position_ + characterAt(text_, position_).length);
    }
  }

  bool isGluedToValue() const {
    return position_ > 0 && (syntax::isNameCharacter(at(position_ - 1)) || at(position_ - 1) == '.');
  }

  // With whatever clings to it, as in "10:" or "1O".
  bool scanLineNumber() {
    const auto number = lang::basic::readLineNumber(lineFrom(position_));
    if (!number && !isDigit(at(position_))) return false;
    size_t end = number ? position_ + number->word.size() : skipAny(position_, "0123456789oO.:)");
    while (!number && isLetter(at(end)) && isLetter(at(end - 1))) --end;
    add(Word::Kind::LineNumber, end);
    return true;
  }

  bool scanText() {
    const size_t single = isApostrophe() ? 0 : quoteAt(position_, '\'');
    const size_t start = position_ + std::max(single, quoteAt(position_, '"'));
    if (start == position_) return false;
    const size_t end = single > 0 ? closingApostrophe(start) : closingDoubleQuote(start);
    if (end == kNowhere && trimmed(lineFrom(start)).empty() && followsValue()) return false;
    add(Word::Kind::Text, end != kNowhere ? end : start + lineFrom(start).size());
    return true;
  }

  void scanNumber() {
    constexpr std::string_view kDigits = "0123456789";
    const bool isHexadecimal = text_.substr(position_).starts_with("0x") && isDigit(at(position_ + 2));
    size_t end = isHexadecimal ? endOfWord(position_) : skipAny(position_, kDigits);
    while (at(end) == '.' && isDigit(at(end + 1))) end = skipAny(end + 1, kDigits);
    if (at(end) == '.' && at(end + 1) != '.' && !isBetweenStatements() && context_.style.hasFractions) ++end;
    const size_t exponent = end + (at(end + 1) == '-' || at(end + 1) == '+' ? 2 : 1);
    if (syntax::toLower(at(end)) == 'e' && isDigit(at(exponent))) end = skipAny(exponent, kDigits);
    add(Word::Kind::Number, end);
  }

  // A keyword with a variable or a number glued to it is two words.
  void scanName() {
    const size_t end = endOfWord(position_);
    const std::string_view word = text_.substr(position_, end - position_);
    const bool isKnown = context_.isVariable(word) || context_.isKeyword(word) || statement_;
    const auto isGlued = [&](std::string_view keyword) {
      if (isKnown || word.size() <= keyword.size() ||
          !context_.isSameWord(word.substr(0, keyword.size()), keyword))
        return false;
      const std::string_view rest = word.substr(keyword.size());
      return word != "printf" && (context_.isVariable(rest) || std::ranges::all_of(rest, isDigit));
    };
    const auto keyword = std::ranges::find_if(context_.keywords(), isGlued);
    if (keyword == context_.keywords().end()) {
      add(Word::Kind::Name, end);
      return;
    }
    add(Word::Kind::Name, position_ + keyword->size());
    add(isDigit(at(position_)) ? Word::Kind::Number : Word::Kind::Name, end).lacksSpace = true;
  }

  const Situation& context_;
  std::string_view text_;
  std::vector<Landmark> marks_;
  size_t next_ = 0;  // the first of them that is not passed
  ScannedWords words_;
  size_t position_ = 0;
  bool startsLine_ = true;
  StatementId statement_;
  bool isRefused_ = false;
};

size_t lengthOf(std::string_view spelling, const ScannedWords& words, size_t position) {
  size_t length = 0;
  for (bool mustTouch = false; !spelling.empty(); ++length) {
    const Word& word = words[position + length];
    if (word.key.empty() || !spelling.starts_with(word.key)) return 0;
    if ((length > 0 && word.startsLine) || (mustTouch && !word.isGlued)) return 0;
    spelling.remove_prefix(word.key.size());
    mustTouch = !spelling.starts_with(' ');
    spelling.remove_prefix(mustTouch ? 0 : 1);
  }
  return length;
}

}  // namespace

ScannedWords scanWords(const Situation& context) { return WordScanner(context).run(); }

void Synonyms::add(std::string_view list, std::string_view separator) {
  while (!list.empty()) {
    const std::string_view spelling = list.substr(0, list.find(separator, 1));
    spellings_.push_back(spelling);
    firstBytes_.set(static_cast<uint8_t>(spelling[0]));
    list.remove_prefix(std::min(spelling.size() + separator.size(), list.size()));
  }
}

size_t Synonyms::lengthAt(const ScannedWords& words, size_t position) const {
  const char first = words[position].key[0];
  if (!firstBytes_[static_cast<uint8_t>(first)]) return 0;
  size_t longest = 0;
  for (const std::string_view spelling : spellings_) {
    if (spelling[0] == first) longest = std::max(longest, lengthOf(spelling, words, position));
  }
  return longest;
}

bool Synonyms::has(std::string_view spelling) const { return std::ranges::count(spellings_, spelling) > 0; }

}  // namespace whilec::advice
