#include "advice/layout.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/unicode.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

constexpr std::string_view kWhiteSpace = " \t\n";

bool isInWord(char byte) { return syntax::isNameCharacter(byte) || !syntax::isAscii(byte); }
bool isInSign(char byte) { return std::string_view(":=<>!&|+-").find(byte) != std::string_view::npos; }

// Whether two neighbouring bytes belong to one token.
bool cling(char left, char right) {
  return (isInWord(left) && isInWord(right)) || (isInSign(left) && isInSign(right));
}

bool splitsToken(std::string_view text, size_t offset) {
  return offset > 0 && offset < text.size() && cling(text[offset - 1], text[offset]);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kWhiteSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kWhiteSpace) + 1);
}

Span trimmed(const Source& source, Span span) {
  const std::string_view inner = trimmed(span.in(source));
  if (inner.empty()) return span.before();
  return {static_cast<uint32_t>(inner.data() - source.text().data()), static_cast<uint32_t>(inner.size())};
}

Span lineAt(const Source& source, uint32_t offset) {
  const uint32_t line = source.lineOf(offset);
  const uint32_t start = source.lineStart(line);
  if (line < source.lineCount()) return between(start, source.lineStart(line + 1) - 1);
  const auto size = static_cast<uint32_t>(source.text().size());
  return between(start, size > start && source.text().back() == '\n' ? size - 1 : size);
}

std::string_view restOfLine(const Source& source, uint32_t offset) {
  return between(offset, std::max(offset, lineAt(source, offset).end())).in(source);
}

std::string_view indentationAt(const Source& source, uint32_t offset) {
  constexpr size_t kDeepest = 256;
  const std::string_view line = lineAt(source, offset).in(source).substr(0, kDeepest);
  return line.substr(0, line.find_first_not_of(" \t"));
}

bool startsLine(const Source& source, uint32_t offset) {
  while (offset > 0 && syntax::isBlank(source.text()[offset - 1])) --offset;
  return offset == 0 || source.text()[offset - 1] == '\n';
}

bool endsLine(const Source& source, uint32_t offset) {
  const size_t next = source.text().find_first_not_of(" \t", offset);
  return next == std::string_view::npos || source.text()[next] == '\n';
}

Span tokenAt(const Source& source, uint32_t offset) {
  if (offset >= source.text().size()) return {offset, 0};
  const size_t closer = source.text()[offset] == '"' ? restOfLine(source, offset).substr(0, 256).find('"', 1)
                                                     : std::string_view::npos;
  if (closer != std::string_view::npos) return {offset, static_cast<uint32_t>(closer + 1)};
  uint32_t end = offset + characterAt(source.text(), offset).length;
  while (splitsToken(source.text(), end)) ++end;
  return between(offset, end);
}

Span tokenBefore(const Source& source, uint32_t offset) {
  const auto end = static_cast<uint32_t>(source.text().substr(0, offset).find_last_not_of(kWhiteSpace) + 1);
  uint32_t start = end == 0 ? 0 : end - 1;
  while (splitsToken(source.text(), start)) --start;
  return between(start, end);
}

bool recurs(const Source& source, Span words) {
  constexpr size_t kReach = 1U << 14U;
  const std::string_view rest = source.text().substr(words.end(), kReach);
  for (size_t at = 0; (at = rest.find(words.in(source), at + 1)) != std::string_view::npos;) {
    if (!splitsToken(rest, at) && !splitsToken(rest, at + words.length)) return true;
  }
  return false;
}

Edit removal(const Source& source, Span span) {
  const std::string_view text = source.text();
  uint32_t start = span.offset;
  uint32_t end = span.end();
  while (start > 0 && syntax::isBlank(text[start - 1])) --start;
  while (end < text.size() && syntax::isBlank(text[end])) ++end;
  const bool isLast = end == text.size() || text[end] == '\n';
  if (!startsLine(source, start)) {
    const bool keepsBlank = !isLast && end == span.end() && isInWord(text[end]);
    return respelling(source, between(keepsBlank ? span.offset : start, span.end()), "");
  }
  if (!isLast) return {between(span.offset, end), ""};
  return {between(start, end == text.size() ? end : end + 1), ""};
}

Edit respelling(const Source& source, Span span, std::string text) {
  const char before = span.offset == 0 ? ' ' : source.text()[span.offset - 1];
  const char after = source.text().data()[span.end()];
  const auto touch = [](char left, char right) {
    return syntax::isNameCharacter(left) && syntax::isNameCharacter(right);
  };
  if (text.empty()) return {span, touch(before, after) ? " " : ""};
  if (touch(text.back(), after)) text += ' ';
  if (touch(before, text.front())) text.insert(text.begin(), ' ');
  return {span, std::move(text)};
}

Edit smallestEdit(const Source& source, Span span, std::string_view text) {
  std::string_view old = span.in(source);
  auto head = static_cast<size_t>(std::ranges::mismatch(old, text).in1 - old.begin());
  while (splitsToken(old, head) || splitsToken(text, head)) --head;
  old.remove_prefix(head);
  text.remove_prefix(head);
  auto tail = static_cast<size_t>(std::mismatch(old.rbegin(), old.rend(), text.rbegin(), text.rend()).first -
                                  old.rbegin());
  while (tail > 0 && (splitsToken(old, old.size() - tail) || splitsToken(text, text.size() - tail))) --tail;
  return {{span.offset + static_cast<uint32_t>(head), static_cast<uint32_t>(old.size() - tail)},
          std::string(text.substr(0, text.size() - tail))};
}

Edit insertionBefore(const Source& source, uint32_t offset, std::string_view indentation,
                     std::string_view text) {
  if (!startsLine(source, offset)) return respelling(source, {offset, 0}, fmt::format("{} ", text));
  return {lineAt(source, offset).before(), fmt::format("{}{}\n", indentation, text)};
}

Edit insertionBelow(const Source& source, uint32_t offset, std::string_view indentation,
                    std::string_view text) {
  const uint32_t end = lineAt(source, offset).end();
  if (end == source.text().size()) return {{end, 0}, fmt::format("\n{}{}", indentation, text)};
  return {{end + 1, 0}, fmt::format("{}{}\n", indentation, text)};
}

}  // namespace whilec::advice
