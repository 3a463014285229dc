// Errors and warnings about a source, kept as data until the command shows them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/message.h"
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

struct Edit {
  Span span;
  std::string replacement;
};

// Into the order of the source. Insertions at one place keep their order.
void sortEdits(std::vector<Edit>& edits);

// Whether a mend is certainly what the writer meant, so that it may be applied without asking.
enum class Sure : bool { No, Yes };

// An option of the command under which the text would do better, for a tool to offer as a button.
struct Setting {
  std::string_view option{};  // "lang", "dialect", "with" or "basic-if"; empty if there is none
  std::string value{};
};

// More about a diagnostic. With edits it is a suggested mend, and its span covers them all.
struct Note {
  Span span;
  Text text;
  std::vector<Edit> edits{};  // in order, and without overlaps
  Sure sure = Sure::No;
  Setting setting{};
};

struct Diagnostic {
  Severity severity = Severity::Error;
  Span span{};
  Text text{};
  std::string_view name{};  // of the message as it was reported, whatever is put round its text later
  std::vector<Note> notes{};

  Diagnostic& note(Span place, Text remark);
  Diagnostic& suggest(Setting setting, Text advice);
  Diagnostic& mend(Span place, std::string replacement, Text advice, Sure sure = Sure::No);
  Diagnostic& mend(std::vector<Edit> edits, Text advice, Sure sure = Sure::No);
};

struct WarningPolicy {
  std::vector<std::string> silenced{};  // by name
  bool areErrors = false;
};

class Diagnostics {
 public:
  // Of errors, and of warnings, only so many are kept: those nearest the start of the source.
  static constexpr size_t kLimit = 20;

  Diagnostics() = default;
  explicit Diagnostics(WarningPolicy policy, size_t limit = kLimit)
      : policy_(std::move(policy)), limit_(limit) {}

  // The result is for adding notes, and is valid until the next report.
  Diagnostic& error(Span span, Text text);
  Diagnostic& warning(Span span, Text text);
  // An error after which nothing can be trusted, such as a passed limit. Later reports are dropped.
  Diagnostic& fatal(Span span, Text text);
  // An error that was first reported elsewhere.
  void add(Diagnostic error) { keep(errors_, std::move(error)); }
  void stop() { stopped_ = true; }

  // Forgets all that was reported.
  void clear() { *this = Diagnostics(std::move(policy_), limit_); }

  bool hasErrors() const { return !errors_.empty(); }
  // Warnings count too, if the policy makes them errors.
  bool failed() const { return hasErrors() || (policy_.areErrors && !warnings_.empty()); }
  bool empty() const { return errors_.empty() && warnings_.empty(); }
  bool stopped() const { return stopped_; }
  // Whether an error at this offset would be dropped, so that a stage may stop looking for more.
  bool fullAt(uint32_t offset) const {
    return stopped_ || (errors_.size() == limit_ && offset >= errors_.back().span.offset);
  }
  bool reachedLimit() const { return errors_.size() == limit_; }

  template <typename Change>
  void amendEach(Change change) {
    for (Diagnostic& error : errors_) change(error);
    for (Diagnostic& warning : warnings_) change(warning);
  }
  // Both are in the order of the source.
  const std::vector<Diagnostic>& errors() const { return errors_; }
  std::vector<Diagnostic> sorted() const;

 private:
  Diagnostic& keep(std::vector<Diagnostic>& list, Diagnostic diagnostic);

  WarningPolicy policy_;
  size_t limit_ = kLimit;
  std::vector<Diagnostic> errors_;
  std::vector<Diagnostic> warnings_;
  Diagnostic dropped_;
  bool stopped_ = false;
};

// Users' text for a message: in single quotes, made printable, and shortened if it is long.
std::string quote(std::string_view text);

// "FILE:LINE:COLUMN: error: TEXT", the line and an underline, for each diagnostic and note.
std::string renderText(const Source& source, const Diagnostics& diagnostics, bool colour,
                       Locale locale = Locale::English);

// One JSON object on a line for each diagnostic: file, line, column, endLine, endColumn, severity,
// name, message and notes. A note has the same, a mend also replacement, edits and sure, and a note
// that names an option also setting.
std::string renderJson(const Source& source, const Diagnostics& diagnostics, Locale locale = Locale::English);

}  // namespace whilec
