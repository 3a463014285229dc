// Errors and warnings about a source, kept as data until the command shows them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/source.h"

namespace whilec {

// Some bytes of a source. An empty span is the gap before `offset`; the default is no place at all.
struct Span {
  uint32_t offset = kNoOffset;
  uint32_t length = 0;

  uint32_t end() const { return offset + length; }
  Span before() const { return {offset, 0}; }
  Span after() const { return {end(), 0}; }
  Span through(Span last) const { return {offset, last.end() - offset}; }
  std::string_view in(const Source& source) const { return source.text().substr(offset, length); }
};

enum class Severity : uint8_t { Error, Warning };

// More about a diagnostic. With a replacement for its span, it is a suggested mend.
struct Note {
  Span span;
  std::string text;
  std::optional<std::string> replacement{};
};

struct Diagnostic {
  Severity severity = Severity::Error;
  Span span{};
  std::string text{};
  std::vector<Note> notes{};

  Diagnostic& note(Span place, std::string remark);
  Diagnostic& mend(Span place, std::string replacement, std::string advice);
};

class Diagnostics {
 public:
  // Of errors, and of warnings, only so many are kept: those nearest the start of the source.
  static constexpr size_t kLimit = 20;

  // The result is for adding notes, and is valid until the next report.
  Diagnostic& error(Span span, std::string text);
  Diagnostic& warning(Span span, std::string text);
  // An error after which nothing can be trusted, such as a passed limit. Later reports are dropped.
  Diagnostic& fatal(Span span, std::string text);
  void stop() { stopped_ = true; }

  bool failed() const { return !errors_.empty(); }
  bool empty() const { return errors_.empty() && warnings_.empty(); }
  bool stopped() const { return stopped_; }
  // Whether an error at this offset would be dropped, so that a stage may stop looking for more.
  bool fullAt(uint32_t offset) const {
    return stopped_ || (errors_.size() == kLimit && offset >= errors_.back().span.offset);
  }
  bool reachedLimit() const { return errors_.size() == kLimit; }

  template <typename Change>
  void amendEach(Change change) {
    for (Diagnostic& error : errors_) change(error);
    for (Diagnostic& warning : warnings_) change(warning);
  }
  // In the order of the source.
  std::vector<Diagnostic> sorted() const;

 private:
  Diagnostic& keep(std::vector<Diagnostic>& list, Diagnostic diagnostic);

  std::vector<Diagnostic> errors_;
  std::vector<Diagnostic> warnings_;
  Diagnostic dropped_;
  bool stopped_ = false;
};

// Users' text for a message: in single quotes, made printable, and shortened if it is long.
std::string quote(std::string_view text);

// "FILE:LINE:COLUMN: error: TEXT", the line and an underline, for each diagnostic and note.
std::string renderText(const Source& source, const Diagnostics& diagnostics, bool colour);

// One JSON object on a line for each diagnostic: file, line, column, endLine, endColumn, severity,
// message and notes. A note has the same place and message, and a replacement if it is a mend.
std::string renderJson(const Source& source, const Diagnostics& diagnostics);

}  // namespace whilec
