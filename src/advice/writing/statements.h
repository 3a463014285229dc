// The steps that find the slips in a reading, in the order in which they run.
#pragma once

#include <optional>
#include <span>

#include "advice/reading/blocks.h"
#include "advice/report.h"
#include "advice/writing/mender.h"

namespace whilec::advice {

// While's 'begin' and 'end', as positions in the list of phrases.
struct ProgramFrame {
  size_t body = 0;  // of 'begin', or of the statement that it should stand before
  size_t end = 0;   // of 'end', or one past the last phrase
  bool hasBegin = false;
  bool hasHeading = false;
};

// All of a program, for the slips that reach beyond one phrase.
struct Passage {
  Situation& context;
  const ScannedWords& words;
  std::vector<Phrase>& phrases;
  ProgramFrame frame{};

  Mender operator[](size_t position) const { return {context, phrases[position]}; }
  size_t size() const { return phrases.size(); }
  // Where a phrase begins, or the end of the text.
  uint32_t offsetOf(size_t position) const;
  // A mend that declares a variable for While, and one that gives it its first value.
  Edit declaring(std::string_view declarations) const;
  Edit initialising(std::string_view assignments) const;
};

ProgramFrame findFrame(const Situation& context, std::span<const Phrase> phrases);
// BASIC-lite's missing and malformed line numbers. It also marks the lines that are jumped to.
void mendLineNumbers(const Passage& passage);

// Simple statements, and the conditions of headings.
void mendStatement(const Passage& passage, size_t position);
void mendDeclaration(const Passage& passage, size_t position);
void mendRead(Mender& mender);
void mendPrint(Mender& mender);
void mendPrintedWords(Mender& mender);

// A counting loop as three statements of the language.
struct CountingLoop {
  std::string start{};
  std::string test{};
  std::string step{};
  bool isGuess = false;
  bool alwaysRuns = false;
};
std::optional<CountingLoop> unfoldCount(Mender& mender);

// The one for a language with blocks, and the one for a language with jumps.
void mendBlocks(const Passage& passage, const Pairing& pairing);
void mendAsJumps(const Passage& passage, const Pairing& pairing);
// What both do with a block that the language has nothing like.
void refuseBlock(const Passage& passage, const Pairing::Block& block, Slip slip);
void mendStrayCloser(const Passage& passage, size_t position);

// Terminators, line breaks and pasted characters.
void mendPunctuation(const Passage& passage, size_t position);
void mendFrame(const Passage& passage, const Pairing& pairing);
void fillInLineNumbers(const Passage& passage);

std::vector<SlipReport> reportComments(const Passage& passage);
// Gathers the findings into errors.
std::vector<SlipReport> reportFindings(const Passage& passage);

}  // namespace whilec::advice
