#include "lang/habits/draft.h"

#include <algorithm>

#include "lang/habits/messages.h"
#include "support/unicode.h"
#include "syntax/blanks.h"
#include "syntax/messages.h"

namespace whilec::lang::habits {
namespace {

using Sort = Word::Sort;
using syntax::isDigit;

// The longer ones first.
constexpr auto kSigns = std::to_array<std::string_view>(
    {"===", "!==", "<--", "-->", "=/=", "<-", "->", "<!", "!>", "<=", ">=", "==", "!=", "<>", "><", "=<",
     "=>",  "=!",  ":=",  "+=",  "-=",  "*=", "/=", "%=", "++", "--", "**", "&&", "||", "<<", ">>"});

// One character, as the keys that it stands for.
struct Key {
  std::string_view typed;
  uint32_t end = 0;
  bool isPasted = false;
};

Key keyAt(const Source& source, uint32_t offset) {
  if (offset >= source.text().size()) return {{}, offset};
  if (const auto pasted = syntax::pastedAt(source, offset)) return {pasted->usual, pasted->span.end(), true};
  const uint32_t length = characterAt(source.text(), offset).length;
  return {source.text().substr(offset, length), offset + length};
}

// In UTF-8 too, the second bytes of an accented capital and its small letter differ in just one bit.
bool isSameLetter(char left, char right) {
  if (syntax::isAscii(left) || syntax::isAscii(right)) return syntax::toLower(left) == syntax::toLower(right);
  return (left | 0x20) == (right | 0x20);
}

}  // namespace

bool Word::is(std::string_view list) const {
  if (sort != Sort::Name && sort != Sort::Sign) return false;
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find(' '));
    if (std::equal(item.begin(), item.end(), spelling.begin(), spelling.end(), isSameLetter)) return true;
    list.remove_prefix(std::min(item.size() + 1, list.size()));
  }
  return false;
}

Draft::Draft(std::string_view statement, Apostrophe apostrophe) : source_({}, std::string(statement)) {
  uint32_t end = 0;
  for (uint32_t offset = 0; (offset = syntax::skipBlanks(source_.text(), end)) < statement.size();
       end = words_.back().span.end()) {
    words_.push_back(scan(offset, apostrophe));
  }
  words_.push_back({.span = {end, 0}});
}

Word Draft::scan(uint32_t offset, Apostrophe apostrophe) const {
  const std::string_view text = source_.text();
  if (const std::optional<Word> remark = comment(offset, apostrophe)) return *remark;
  if (isDigit(text[offset]) || (text[offset] == '.' && isDigit(text.data()[offset + 1])))
    return number(offset);
  if (uint32_t end = syntax::endOfForeignWord(source_, offset); end > offset) {
    // FINCHE' has an apostrophe for its accent.
    if (apostrophe == Apostrophe::Text && words_.size() < 2 && text.substr(end).starts_with("' ") &&
        text.find('\'', end + 1) == std::string_view::npos)
      ++end;
    return {Sort::Name, {offset, end - offset}, text.substr(offset, end - offset)};
  }
  const std::string_view key = keyAt(source_, offset).typed;
  return key == "\"" || key == "'" ? quotation(offset) : sign(offset);
}

std::optional<Word> Draft::comment(uint32_t offset, Apostrophe apostrophe) const {
  const std::string_view rest = source_.text().substr(offset);
  const Word before = words_.empty() ? Word() : words_.back();
  const bool followsValue = before.isValue() || before.is(") <! !> { } ;");
  const auto isProseAfter = [rest](size_t mark) {
    return rest.size() > mark + 1 && rest[mark] == ' ' && syntax::isLetter(rest[mark + 1]);
  };
  size_t mark = 0;
  if (rest.starts_with("//") || rest.starts_with("/*") || (rest.starts_with("(*") && rest.ends_with("*)"))) {
    mark = 2;
  } else if (rest.starts_with('#') ||
             (before.isEnd() && (rest.starts_with(';') || rest.starts_with('%')) && !rest.ends_with("<!"))) {
    mark = 1;
  } else if (rest.starts_with("--") && (before.isEnd() || (followsValue && isProseAfter(2)))) {
    mark = 2;
  } else if (rest.starts_with('{') && rest.ends_with('}') && rest.size() > 2 &&
             rest.find_first_of("<>=\"") == std::string_view::npos) {
    mark = 1;
  } else if (syntax::equalsIgnoringCase(syntax::firstWordOf(rest), "rem") &&
             (before.isEnd() || before.is(":") || (followsValue && words_.size() > 1 && isProseAfter(3)))) {
    if (rest.substr(syntax::skipBlanks(rest, 3)).find_first_of("=<") != 0) mark = 3;
  } else if (const Key key = keyAt(source_, offset); key.typed == "'") {
    const bool isParameter =
        before.is("print input write echo") || (words_.size() == 1 && !isProseAfter(key.end - offset));
    if (before.isEnd() || (apostrophe == Apostrophe::Comment && followsValue && !isParameter))
      mark = key.end - offset;
  }
  if (mark == 0) return std::nullopt;
  std::string_view remark = rest.substr(mark);
  if (remark.ends_with("*/") || remark.ends_with("*)")) remark.remove_suffix(2);
  return Word{
      Sort::Comment, {offset, static_cast<uint32_t>(rest.size())}, syntax::withoutOuterBlanks(remark)};
}

Word Draft::number(uint32_t offset) const {
  const char* text = source_.text().data();
  uint32_t end = offset;
  while (isDigit(text[end]) || text[end] == '.') ++end;
  if (syntax::toLower(text[end]) == 'e') {
    uint32_t exponent = end + (text[end + 1] == '-' || text[end + 1] == '+' ? 2 : 1);
    while (isDigit(text[exponent])) end = ++exponent;
  }
  return {Sort::Number, {offset, end - offset}, {text + offset, end - offset}};
}

// A plain quote is closed by a plain one if there is any. An apostrophe within a word closes nothing.
Word Draft::quotation(uint32_t offset) const {
  const std::string_view text = source_.text();
  const Key open = keyAt(source_, offset);
  uint32_t inside = 0;
  Key close;
  for (uint32_t position = open.end; position < text.size();) {
    const Key key = keyAt(source_, position);
    const bool isInWord =
        key.typed == "'" && syntax::isLetter(text.data()[key.end]) && syntax::isLetter(text[position - 1]);
    if (key.typed == open.typed && !isInWord) {
      inside = position;
      close = key;
      if (open.isPasted || !key.isPasted) break;
    }
    position = key.typed == "\\" ? keyAt(source_, key.end).end : key.end;
  }
  const bool isClosed = close.end != 0;
  if (!isClosed) inside = close.end = static_cast<uint32_t>(text.size());
  const uint32_t pasted = open.isPasted ? offset : close.isPasted ? inside : kNoOffset;
  return {Sort::Text,
          {offset, close.end - offset},
          text.substr(open.end, inside - open.end),
          open.typed[0],
          isClosed,
          pasted};
}

Word Draft::sign(uint32_t offset) const {
  for (const std::string_view known : kSigns) {
    Word word{Sort::Sign, {offset, 0}, known};
    std::string_view wanted = known;
    for (Key key = keyAt(source_, offset); !key.typed.empty() && wanted.starts_with(key.typed);
         key = keyAt(source_, key.end)) {
      if (key.isPasted) word.pasted = std::min(word.pasted, word.span.end());
      word.span.length = key.end - offset;
      wanted.remove_prefix(key.typed.size());
    }
    if (wanted.empty()) return word;
  }
  const Key key = keyAt(source_, offset);
  return {.sort = Sort::Sign,
          .span = {offset, key.end - offset},
          .spelling = key.typed,
          .pasted = key.isPasted ? offset : kNoOffset};
}

Span Draft::span(size_t first, size_t end) const {
  end = std::min(end, size());
  return first < end ? words_[first].span.through(words_[end - 1].span) : (*this)[first].span.before();
}

size_t Draft::find(std::string_view list, size_t first) const {
  for (int depth = 0; first < size(); ++first) {
    if (depth <= 0 && words_[first].is(list)) return first;
    depth += words_[first].is("(") ? 1 : words_[first].is(")") ? -1 : 0;
  }
  return size();
}

size_t Draft::closerOf(size_t open) const { return (*this)[open].is("(") ? find(")", open + 1) : size(); }

Slip Draft::replace(size_t first, size_t end, std::string_view replacement, Text message) const {
  const Span replaced = span(first, end);
  std::string whole(syntax::withoutOuterBlanks(source_.text().substr(0, replaced.offset)));
  for (const std::string_view part :
       {replacement, syntax::withoutOuterBlanks(source_.text().substr(replaced.end()))}) {
    const bool needsSpace =
        !whole.empty() && !part.empty() && whole.back() != '(' && part.find_first_of("),;") != 0;
    whole.append(needsSpace ? " " : "").append(part);
  }
  Slip slip = rewrite(first, end, std::move(whole), std::move(message));
  if (replacement.find('\n') == std::string_view::npos && !quote(replacement).ends_with("...'")) {
    slip.advice = replacement.empty()
                      ? Text(syntax::kRemoveIt)
                      : (replaced.length == 0 ? syntax::kAddHere : syntax::kWriteInstead)(quote(replacement));
  }
  return slip;
}

Slip Draft::rewrite(size_t first, size_t end, std::string whole, Text message) const {
  return {span(first, end), std::move(message), std::move(whole), kLikeThis};
}

}  // namespace whilec::lang::habits
