// Diagnostics for people. A mend shows the line as it would be, with the new text underlined.
#include <fmt/format.h>

#include <algorithm>

#include "support/diagnostics.h"
#include "support/mends.h"
#include "support/messages.h"
#include "support/unicode.h"

namespace whilec {
namespace {

// How many bytes of a long line are shown before, in and after the marked place.
constexpr size_t kMargin = 60;
constexpr size_t kWholeLine = 140;
constexpr size_t kMostLines = 8;  // of a mend

struct Heading {
  std::string_view label;
  std::string_view colour;
};
constexpr Heading kError{"error", "1;31"};
constexpr Heading kWarning{"warning", "1;35"};
constexpr Heading kNote{"note", "1;36"};

// One line in three parts, each ready for a terminal.
struct Excerpt {
  std::string before;
  std::string marked;
  std::string after;
};

// The first offset at or after this one that is not inside a character.
size_t boundary(std::string_view text, size_t offset) {
  const size_t last = std::min(offset + 3, text.size());
  while (offset < last && (text[offset] & 0xC0) == 0x80) ++offset;
  return offset;
}

std::string show(std::string_view text) {
  std::string shown;
  for (size_t tab = text.find('\t'); tab != std::string_view::npos; tab = text.find('\t')) {
    shown += printable(text.substr(0, tab)) + "    ";
    text.remove_prefix(tab + 1);
  }
  return shown + printable(text);
}

std::string showStart(std::string_view text, size_t room) {
  return text.size() <= room ? show(text) : show(text.substr(0, boundary(text, room))) + "...";
}

std::string showEnd(std::string_view text, size_t room) {
  return text.size() <= room ? show(text) : "..." + show(text.substr(boundary(text, text.size() - room)));
}

// The line in which `span` begins.
Excerpt excerptOf(std::string_view text, Span span) {
  const size_t offset = std::min<size_t>(span.offset, text.size());
  const size_t lineStart = text.substr(0, offset).rfind('\n') + 1;
  const std::string_view line = text.substr(lineStart, text.find('\n', offset) - lineStart);
  const size_t start = offset - lineStart;
  const std::string_view marked = line.substr(start, span.length);
  const size_t room = line.size() <= kWholeLine ? kWholeLine : kMargin;
  return {showEnd(line.substr(0, start), room), showStart(marked, room),
          showStart(line.substr(start + marked.size()), room)};
}

class Renderer {
 public:
  Renderer(const Source& source, bool colour, Locale locale)
      : source_(source), colour_(colour), locale_(locale) {}

  // A note without a place of its own takes that of its diagnostic, and quotes no line.
  std::string render(const Note& note, Heading style, Span fallback = {}) const {
    const bool hasPlace = note.span.offset != kNoOffset;
    const uint32_t offset = hasPlace ? note.span.offset : fallback.offset;
    std::string place = printable(source_.name());
    if (offset == kNoOffset) return heading(place, note, style);
    const uint32_t line = source_.lineOf(offset);
    place += fmt::format(":{}:{}", line, source_.columnOf(offset));
    const std::string text = heading(place, note, style);
    if (!note.edits.empty()) return text + mendedLines(note.edits, style);
    return hasPlace ? text + underlined(line, excerptOf(source_.text(), note.span), style) : text;
  }

 private:
  // The edits that share a line are shown together.
  std::string mendedLines(std::span<const Edit> edits, Heading style) const {
    std::string shown;
    for (size_t places = 0; !edits.empty() && places < kMostLines; ++places) {
      size_t count = 1;
      while (count < edits.size() &&
             source_.lineOf(edits[count].span.offset) == source_.lineOf(edits[count - 1].span.end())) {
        ++count;
      }
      shown += mendedLines(mergeEdits(source_, edits.first(count)), style);
      edits = edits.subspan(count);
    }
    return shown;
  }

  // Lines that are taken out whole have a '-' in place of the bar, and new ones a '+'.
  std::string mendedLines(const Edit& edit, Heading style) const {
    const uint32_t line = source_.lineOf(edit.span.offset);
    const uint32_t start = source_.lineStart(line);
    const bool isWholeLines =
        edit.span.offset == start && edit.span.end() == source_.lineStart(source_.lineOf(edit.span.end()));
    if (isWholeLines && edit.replacement.empty()) return listed(line, '-', edit.span.in(source_), style);
    if (isWholeLines && edit.span.length == 0 && edit.replacement.ends_with('\n')) {
      return listed(line, '+', edit.replacement, style);
    }
    const size_t end = source_.text().find('\n', edit.span.end());
    const std::string mended = applyEdits(source_.text().substr(start, end - start), {&edit, 1}, start);
    const Span changed{edit.span.offset - start, static_cast<uint32_t>(edit.replacement.size())};
    const size_t lineEnd = mended.find('\n');
    if (lineEnd == std::string::npos) return underlined(line, excerptOf(mended, changed), style);
    const std::string first = lineEnd > changed.offset ? underlined(line, excerptOf(mended, changed), style)
                                                       : listed(line, '|', mended.substr(0, lineEnd), {});
    return first + listed(line + 1, '+', mended.substr(lineEnd + 1), style);
  }

  std::string listed(uint32_t line, char mark, std::string_view lines, Heading style) const {
    std::string shown;
    for (uint32_t count = 0; !lines.empty() && count < kMostLines; ++count) {
      const std::string_view text = lines.substr(0, lines.find('\n'));
      shown += fmt::format("{} {} {}\n", gutter(line + count), mark,
                           paint(style.colour, showStart(text, kWholeLine)));
      lines.remove_prefix(std::min(text.size() + 1, lines.size()));
    }
    return shown;
  }

  std::string gutter(uint32_t line) const { return source_.showsPlaces() ? fmt::format("{:5}", line) : " "; }

  std::string paint(std::string_view colour, std::string_view text) const {
    return colour_ && !colour.empty() ? fmt::format("\x1b[{}m{}\x1b[0m", colour, text) : std::string(text);
  }

  std::string heading(const std::string& place, const Note& note, Heading style) const {
    return fmt::format("{}{} {}\n", source_.showsPlaces() ? paint("1", place + ':') + ' ' : "",
                       paint(style.colour, std::string(style.label) + ':'), printable(note.text.in(locale_)));
  }

  std::string underlined(uint32_t line, const Excerpt& excerpt, Heading style) const {
    const std::string number = gutter(line);
    const std::string indent(displayWidth(excerpt.before), ' ');
    std::string underline(std::max<size_t>(displayWidth(excerpt.marked), 1), '~');
    underline[0] = '^';
    return fmt::format("{} | {}{}{}\n{} | {}{}\n", number, excerpt.before,
                       paint(style.colour, excerpt.marked), excerpt.after, std::string(number.size(), ' '),
                       indent, paint(style.colour, underline));
  }

  const Source& source_;
  bool colour_;
  Locale locale_;
};

}  // namespace

std::string renderText(const Source& source, const Diagnostics& diagnostics, bool colour, Locale locale) {
  const Renderer renderer(source, colour, locale);
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics.sorted()) {
    const Heading style = diagnostic.severity == Severity::Error ? kError : kWarning;
    text += renderer.render({diagnostic.span, diagnostic.text}, style);
    for (const Note& note : diagnostic.notes) text += renderer.render(note, kNote, diagnostic.span);
  }
  if (diagnostics.reachedLimit()) {
    text += renderer.render({{}, kErrorLimit(Diagnostics::kLimit)}, kNote);
  }
  return text;
}

}  // namespace whilec
