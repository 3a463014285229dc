// Records the slips of one phrase, and writes the language's own words for what it means.
#pragma once

#include <string>
#include <vector>

#include "advice/reading/phrases.h"

namespace whilec::advice {

// A mend in BASIC-lite cannot yet know the numbers of lines. It writes these marks, and
// `fillInLineNumbers` replaces them: one for a new line's number, and two round the offset of a statement
// that is jumped to.
constexpr char kNewNumber = '\1';
constexpr char kTargetStart = '\2';
constexpr char kTargetEnd = '\3';

// Each result is valid until the phrase's next finding.
class Mender {
 public:
  Mender(Situation& shared, Phrase& mended)
      : context(shared), style(shared.style), source(shared.source), phrase(mended) {}

  Situation& context;
  const LanguageStyle& style;
  const Source& source;
  Phrase& phrase;

  const Match& match() const { return *phrase.match; }
  std::string_view written(Span span) const { return span.in(source); }
  Span firstWord() const;

  // A slip that has no mend.
  FoundSlip& refuse(Slip slip, Span place, Fillings arguments = {});
  FoundSlip& mend(Slip slip, Span place, std::vector<Edit> edits, Fillings arguments = {});
  // A slip that a rewriting of the text round it mends.
  FoundSlip& remark(Slip slip, Span place, Fillings arguments = {}) {
    return mend(slip, place, {}, arguments).join();
  }
  // Replaces all of `span`. The slips in there become part of this one, so build `text` with `mended`.
  FoundSlip& rewrite(Slip slip, Span place, Span span, std::string_view text, Fillings arguments = {});
  // More for the mend of the phrase's error, with nothing more to say.
  FoundSlip& also(Edit edit) { return mend(Slip::None, phrase.core, {std::move(edit)}).silence(); }
  FoundSlip& restate(Span span, std::string_view text) {
    return rewrite(Slip::None, span, span, text).silence();
  }
  // The error of another phrase accounts for this one.
  void cover(uint32_t leader);
  // Takes the whole phrase out.
  FoundSlip& remove(Slip slip, Span place, Fillings arguments = {});
  // Makes a word the keyword `own`. Null, if it is that. A word of another language is the slip `foreign`.
  FoundSlip* keyword(Span word, std::string_view own, Slip foreign = Slip::ForeignKeyword);

  // The text with the mends so far.
  std::string mended(Span span) const;
  std::string mended(TermId term) const { return mended(match()[term].span); }
  // In brackets, if it would not hold together on the right of that operator.
  std::string operand(TermId term, Form parent) const;

  // How the language writes things. Statements come without their terminators.
  std::string operation(Form form, std::string_view left, std::string_view right) const;
  std::string comparison(Form form, std::string_view left, std::string_view right) const;
  std::string negation(std::string_view condition) const;
  std::string assignment(std::string_view name, std::string_view value) const;
  std::string call(const LanguageStyle::Call& callee, std::string_view argument) const;
  // Of a line that stands beside this phrase, or `deeper` blocks inside it.
  std::string margin(int deeper = 0) const;
  std::string lineBreak(int deeper = 0) const;
  std::string sequence(const std::vector<std::string>& statements) const;
};

// The comparison that holds just when this one does not.
Form oppositeOf(Form comparison);

}  // namespace whilec::advice
