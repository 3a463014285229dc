// The main pass: reads each broken statement as its writer meant it, and writes that in the language.
#include "advice/writing/statements.h"

namespace whilec::advice {
namespace {

// A block that is opened in another language's way gets one error for all its parts, and so does a line.
void chooseLeaders(const Passage& passage, const Pairing& pairing) {
  const LanguageStyle& style = passage.context.style;
  std::vector<Phrase>& phrases = passage.phrases;
  for (const Pairing::Block& block : pairing.blocks) {
    const Phrase& heading = phrases[block.arms[0]];
    if (block.isChained) phrases[block.arms.back() + 1].leader = static_cast<uint32_t>(block.arms.back());
    if (!heading.match) continue;
    const Match& match = *heading.match;
    const bool hasOwnOpening = match.has(Part::Open)
                                   ? match[Part::Open].in(passage.context.source) == style.opener &&
                                         !startsLine(passage.context.source, match[Part::Open].offset)
                                   : !heading.isOpenEnded && match.has(Part::Then) &&
                                         match[Part::Then].in(passage.context.source) ==
                                             (heading.meaning == Meaning::If ? style.thenWord : style.doWord);
    if (hasOwnOpening && heading.meaning != Meaning::Count) continue;
    for (const size_t arm : block.arms)
      phrases[arm].leader = arm == block.arms[0] ? heading.leader : static_cast<uint32_t>(block.arms[0]);
    if (block.isClosed) phrases[block.end].leader = static_cast<uint32_t>(block.arms[0]);
  }
  for (size_t position = 0; position < phrases.size(); ++position) {
    Phrase& phrase = phrases[position];
    phrase.leader = phrases[style.isLineBased && !phrase.startsLine ? position - 1 : phrase.leader].leader;
  }
}

}  // namespace

std::vector<SlipReport> findHabits(const Syntax& syntax, const lang::Options& options) {
  Situation context(syntax, options);
  const LanguageStyle& style = context.style;
  Phrasing reading = readPhrases(context);
  const Passage passage{context, reading.words, reading.phrases, findFrame(context, reading.phrases)};
  if (passage.size() == 0) return reportComments(passage);
  const Pairing pairing = pairBlocks(std::span(reading.phrases).first(passage.frame.end), style);
  chooseLeaders(passage, pairing);

  if (style.numbersLines) mendLineNumbers(passage);
  for (size_t position = 0; position < passage.size(); ++position) {
    Phrase& phrase = reading.phrases[position];
    if (phrase.match) mendStatement(passage, position);
    // How an extension is written is for the parser to say.
    std::erase_if(phrase.findings,
                  [&](const FoundSlip& finding) { return isExtended(options, finding.slip); });
  }
  style.numbersLines ? mendAsJumps(passage, pairing) : mendBlocks(passage, pairing);
  for (size_t position = 0; position < passage.size(); ++position) mendPunctuation(passage, position);
  if (style.hasFrame) mendFrame(passage, pairing);
  if (style.numbersLines) fillInLineNumbers(passage);

  std::vector<SlipReport> reports = reportFindings(passage);
  for (SlipReport& comment : reportComments(passage)) reports.push_back(std::move(comment));
  // What lies past the horizon is not read, so nothing can be said of it.
  if (!context.seesAll())
    reports.push_back({.scopes = {between(passage.phrases.back().span.end(),
                                          static_cast<uint32_t>(context.source.text().size()) + 1)},
                       .isShown = false});
  return reports;
}

}  // namespace whilec::advice
