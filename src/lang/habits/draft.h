// One statement that a parser has refused, cut into words as a person would read it: with the signs,
// quotes and comments of any language, and a word processor's characters taken for what was typed.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/diagnostics.h"

namespace whilec::lang::habits {

struct Word {
  enum class Sort : uint8_t { Name, Number, Text, Sign, Comment, End };

  Sort sort = Sort::End;
  Span span{0, 0};
  // A sign as it is typed on a keyboard; what stands within a Text's quotes, or after a Comment's mark.
  std::string_view spelling{};
  char mark = 0;                // of a Text: a single or a double quote
  bool isClosed = true;         // of a Text
  uint32_t pasted = kNoOffset;  // where a Sign or a Text's quotes have a word processor's character

  bool isName() const { return sort == Sort::Name; }
  bool isNumber() const { return sort == Sort::Number; }
  bool isText() const { return sort == Sort::Text; }
  bool isValue() const { return sort <= Sort::Text; }
  bool isEnd() const { return sort == Sort::End; }
  // Whether this name or sign is in a list such as "then goto :". Letter case is free.
  bool is(std::string_view list) const;
};

// What is wrong with a draft, and how it should read instead.
struct Slip {
  Span span;
  Text text;                            // says what to write, so that it can stand without the mend
  std::optional<std::string> mended{};  // the whole draft; line ends part several statements
  Text advice{};
  Sure sure = Sure::Yes;

  Slip doubted(bool isInDoubt = true) && {
    if (isInDoubt) sure = Sure::No;
    return std::move(*this);
  }
};

// What a single quote after a value begins.
enum class Apostrophe : uint8_t { Text, Comment };

// A position past the last word gives an End. A range of words excludes its `end`.
class Draft {
 public:
  Draft(std::string_view statement, Apostrophe apostrophe);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() = default;

  const Source& source() const { return source_; }
  size_t size() const { return words_.size() - 1; }
  const Word& operator[](size_t position) const { return words_[std::min(position, size())]; }
  const Word& last() const { return (*this)[size() - 1]; }

  Span span(size_t first, size_t end) const;
  std::string text(size_t first, size_t end) const { return std::string(span(first, end).in(source_)); }
  std::string text(size_t position) const { return text(position, position + 1); }
  std::string rest(size_t first) const { return text(first, size()); }
  std::string quoted(size_t position) const { return quote(text(position)); }
  // Whether nothing stands between this word and the one before it.
  bool touches(size_t position) const {
    return position > 0 && position < size() &&
           words_[position - 1].span.end() == words_[position].span.offset;
  }
  // The first word from the list outside round brackets, or `size()`.
  size_t find(std::string_view list, size_t first = 0) const;
  bool has(std::string_view list, size_t first = 0) const { return find(list, first) < size(); }
  // The ')' that closes the '(' at this position, or `size()`.
  size_t closerOf(size_t open) const;

  // A slip in these words: one that has no mend, one that they are replaced for, and one that the
  // whole draft is.
  Slip blame(size_t first, size_t end, Text message) const { return {span(first, end), std::move(message)}; }
  Slip replace(size_t first, size_t end, std::string_view replacement, Text message) const;
  Slip rewrite(size_t first, size_t end, std::string whole, Text message) const;

 private:
  Word scan(uint32_t offset, Apostrophe apostrophe) const;
  std::optional<Word> comment(uint32_t offset, Apostrophe apostrophe) const;
  Word number(uint32_t offset) const;
  Word quotation(uint32_t offset) const;
  Word sign(uint32_t offset) const;

  Source source_;
  std::vector<Word> words_;
};

}  // namespace whilec::lang::habits
