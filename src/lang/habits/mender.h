// Works out what the writer of a refused statement meant.
//
// A language supplies rules, each of which knows one slip, mostly a habit from another language. The
// first rule that fits rewrites the statement, and the result is looked at afresh, until the real parser
// takes it. So the rules need not know of each other, and a mend is offered only if it works.
#pragma once

#include <functional>

#include "lang/habits/draft.h"

namespace whilec::lang::habits {

// A Doubtful statement is well formed, but names something that is not known to exist.
enum class Verdict : uint8_t { Faulty, Doubtful, Sound };

struct Repair {
  std::vector<Slip> slips{};              // only the first one's span is in the statement as it was
  std::vector<std::string> statements{};  // as far as they could be mended
  Verdict verdict = Verdict::Sound;       // the worst of them; Doubtful also if a rule was not sure

  // The error for the first slip, with a note for each other. The statement starts at `offset`.
  Diagnostic describe(uint32_t offset) const;
  // Adds the mend that these edits make, unless the repair failed.
  void offer(Diagnostic& error, std::vector<Edit> edits) const;
};

class Mender {
 public:
  explicit Mender(Apostrophe apostrophe) : apostrophe_(apostrophe) {}
  Mender(const Mender&) = delete;
  Mender& operator=(const Mender&) = delete;
  virtual ~Mender() = default;

  // A rule may call this for a part of its statement. All calls share one budget of rewrites.
  Repair repair(std::string_view statement);
  virtual Verdict judge(const Draft& draft) = 0;
  Verdict judgeText(std::string_view statement) { return judge(Draft(statement, apostrophe_)); }

 protected:
  virtual std::optional<Slip> findSlip(const Draft& draft) = 0;

 private:
  std::optional<Slip> findDoubledWord(const Draft& draft, Verdict verdict);

  Apostrophe apostrophe_;
  int rewritesLeft_ = 60;
};

// The rules that suit any language: a word processor's characters, and quotes that do not pair.
std::optional<Slip> findTypingSlip(const Draft& draft, const std::function<bool(const Word&)>& isVariable);
// A number with a decimal comma or an exponent, at this position.
std::optional<Slip> findNumberSlip(const Draft& draft, size_t position);

// A product without its '*', such as `2a`, whose second factor stands at this position.
Slip describeProduct(const Draft& draft, size_t position);
// In the list of a printing statement, from `first` on: a line end outside quotes, or a text with gaps to
// fill, as in `"%d cm", n` and `f"{n} cm"`. The mend is a list with commas.
std::optional<Slip> findFormatSlip(const Draft& draft, size_t first);

// The line, with the blanks after it if they lie in a text that is never closed.
Span throughOpenText(const Source& source, Span line, Apostrophe apostrophe);
// The text as a literal in double quotes.
std::string inDoubleQuotes(std::string_view text);
// The edit that turns the span into the text, without the words that both start or end with.
Edit smallestEdit(const Source& source, Span span, std::string_view text);

}  // namespace whilec::lang::habits
