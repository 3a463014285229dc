// Diagnostics for people. A mend shows the line as it would be, with the new text underlined.
#include <fmt/format.h>

#include <algorithm>

#include "support/diagnostics.h"
#include "support/unicode.h"

namespace whilec {
namespace {

// How many bytes of a long line are shown before, in and after the marked place.
constexpr size_t kMargin = 60;
constexpr size_t kWholeLine = 140;

struct Style {
  std::string_view label;
  std::string_view colour;
};
constexpr Style kError{"error", "1;31"};
constexpr Style kWarning{"warning", "1;35"};
constexpr Style kNote{"note", "1;36"};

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

Excerpt excerptOf(const Source& source, uint32_t line, const Note& note) {
  const std::string_view text = source.lineText(line);
  const size_t start = std::min<size_t>(note.span.offset - source.lineStart(line), text.size());
  const std::string_view marked = text.substr(start, note.span.length);
  const size_t room = text.size() <= kWholeLine ? kWholeLine : kMargin;
  return {showEnd(text.substr(0, start), room),
          showStart(note.replacement ? std::string_view(*note.replacement) : marked, room),
          showStart(text.substr(start + marked.size()), room)};
}

class Renderer {
 public:
  Renderer(const Source& source, bool colour) : source_(source), colour_(colour) {}

  // A note without a place of its own takes that of its diagnostic, and quotes no line.
  std::string render(const Note& note, Style style, Span fallback = {}) const {
    const bool hasPlace = note.span.offset != kNoOffset;
    const uint32_t offset = hasPlace ? note.span.offset : fallback.offset;
    std::string place = printable(source_.name());
    if (offset == kNoOffset) return heading(place, note, style);
    const uint32_t line = source_.lineOf(offset);
    place += fmt::format(":{}:{}", line, source_.columnOf(offset));
    return heading(place, note, style) + (hasPlace ? underlined(line, note, style) : "");
  }

 private:
  std::string paint(std::string_view colour, std::string_view text) const {
    return colour_ ? fmt::format("\x1b[{}m{}\x1b[0m", colour, text) : std::string(text);
  }

  std::string heading(const std::string& place, const Note& note, Style style) const {
    return fmt::format("{} {} {}\n", paint("1", place + ':'),
                       paint(style.colour, std::string(style.label) + ':'), printable(note.text));
  }

  std::string underlined(uint32_t line, const Note& note, Style style) const {
    const Excerpt excerpt = excerptOf(source_, line, note);
    const std::string number = fmt::format("{:5}", line);
    const std::string indent(displayWidth(excerpt.before), ' ');
    std::string underline(std::max<size_t>(displayWidth(excerpt.marked), 1), '~');
    underline[0] = '^';
    return fmt::format("{} | {}{}{}\n{} | {}{}\n", number, excerpt.before,
                       paint(style.colour, excerpt.marked), excerpt.after, std::string(number.size(), ' '),
                       indent, paint(style.colour, underline));
  }

  const Source& source_;
  bool colour_;
};

}  // namespace

std::string renderText(const Source& source, const Diagnostics& diagnostics, bool colour) {
  const Renderer renderer(source, colour);
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics.sorted()) {
    const Style style = diagnostic.severity == Severity::Error ? kError : kWarning;
    text += renderer.render({diagnostic.span, diagnostic.text}, style);
    for (const Note& note : diagnostic.notes) text += renderer.render(note, kNote, diagnostic.span);
  }
  if (diagnostics.reachedLimit()) {
    text +=
        renderer.render({{}, fmt::format("only the first {} errors are shown", Diagnostics::kLimit)}, kNote);
  }
  return text;
}

}  // namespace whilec
