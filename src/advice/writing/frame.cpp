// What stands round the statements of a While program: its heading, 'begin' and 'end'.
#include <fmt/format.h>

#include <algorithm>

#include "advice/writing/statements.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

constexpr Message<> kEndsHere = defineMessage("program-ends-here", "the program ends here");

bool mayStandBeforeBegin(const Phrase& phrase) {
  return phrase.meaning <= Meaning::Program || phrase.meaning == Meaning::Declare;
}

bool hasBrace(const Phrase& heading) {
  return heading.meaning == Meaning::Program && heading.match && heading.match->has(Part::Sign);
}

// From here on nothing more is said.
void coverRest(const Passage& passage, size_t first) {
  for (size_t position = first; position < passage.size(); ++position)
    passage[position].cover(passage.phrases[first].leader);
}

void mendHeading(const Passage& passage) {
  Mender mender = passage[0];
  const Span word = tokenAt(mender.source, mender.phrase.core.offset);
  const auto heading = std::ranges::find(passage.phrases, Meaning::Program, &Phrase::meaning);
  if (!passage.frame.hasHeading) {
    const bool isTitle = word.length == mender.phrase.span.length &&
                         mender.phrase.meaning != Meaning::Begin && mender.phrase.match;
    if (isTitle) mender.phrase.findings.clear();
    const Edit edit = isTitle ? Edit{word.before(), "program "}
                              : insertionBefore(mender.source, word.offset, "", "program main");
    FoundSlip& finding = heading == passage.phrases.end()
                             ? mender.mend(Slip::MissingHeading, word, {edit}).guess()
                             : mender.refuse(Slip::MissingHeading, word);
    finding.join();
  }
  for (size_t position = 1; position < passage.size(); ++position) {
    if (passage.phrases[position].meaning != Meaning::Program) continue;
    Mender again = passage[position];
    again.refuse(Slip::Unexplained, again.phrase.core).silence(!passage.frame.hasHeading);
  }
  if (!passage.frame.hasHeading || !mender.phrase.match) return;

  const Match& match = mender.match();
  mender.keyword(match[Part::Key], "program");
  if (hasBrace(mender.phrase))
    mender.mend(Slip::ProgramBraces, match[Part::Sign], {removal(mender.source, match[Part::Sign])})
        .guess()
        .join();
  if (!match.has(Habit::kUnread)) return;
  const Span title = match.has(Part::Rest) ? tokenAt(mender.source, match[Part::Rest].offset) : Span();
  const bool beginsAsName =
      exists(title) && title.length < match[Part::Rest].length && !syntax::isDigit(mender.written(title)[0]);
  if (beginsAsName)
    mender.refuse(Slip::LongTitle, trimmed(mender.source, between(title.end(), match[Part::Rest].end())));
  if (!beginsAsName) mender.refuse(Slip::Unexplained, match.span);
}

void mendBegin(const Passage& passage) {
  const ProgramFrame& frame = passage.frame;
  const Source& source = passage.context.source;
  for (size_t position = 1; position < passage.size(); ++position) {
    Mender mender = passage[position];
    const Span word = tokenAt(source, mender.phrase.core.offset);
    if (position < frame.body && !mayStandBeforeBegin(mender.phrase) &&
        mender.phrase.meaning < Meaning::ElseIf) {
      mender.refuse(Slip::EarlyStatement, word);
      passage[frame.body].refuse(Slip::None, word).silence();
    } else if (mender.phrase.meaning == Meaning::Begin && position != frame.body) {
      mender.refuse(Slip::Unexplained, word);
    }
  }
  Mender mender = passage[std::min(frame.body, passage.size() - 1)];
  if (frame.hasBegin) {
    if (mender.phrase.match) mender.keyword(mender.phrase.core, "begin");
    if (frame.end == frame.body + 1 && frame.end < passage.size() && !mender.style.hasEmptyBlocks)
      mender
          .mend(Slip::EmptyBlock, passage.phrases[frame.end].core,
                {insertionBefore(source, passage.offsetOf(frame.end), mender.margin(1), "skip;")})
          .guess();
    return;
  }
  const uint32_t offset = passage.offsetOf(frame.body);
  if (frame.body == passage.size()) {
    mender.refuse(Slip::MissingBegin, mender.phrase.span.after());
    return;
  }
  const bool isSaid = hasBrace(passage.phrases[0]);
  const Edit edit = insertionBefore(source, offset, indentationAt(source, passage.offsetOf(0)), "begin");
  passage[0].mend(Slip::MissingBegin, tokenAt(source, offset), {edit}).silence(isSaid).company =
      isSaid ? FoundSlip::Company::Joined : FoundSlip::Company::Alone;
}

void mendEnd(const Passage& passage, std::vector<size_t> strays) {
  const bool hasEnd = passage.frame.end < passage.size();
  const auto isEnd = [&](size_t position) {
    return passage.phrases[position].core.in(passage.context.source) == "end";
  };
  const auto early = hasEnd ? strays.end() : std::ranges::find_if(strays, isEnd);
  const size_t lastPosition = passage.size() - 1;
  Mender last = passage[lastPosition];
  const bool isReplaced =
      !hasEnd && early == strays.end() &&
      (last.phrase.meaning == Meaning::Stop || (!strays.empty() && strays.back() == lastPosition));
  for (auto stray = strays.begin(); stray != early; ++stray) {
    if (!isReplaced || *stray != lastPosition) mendStrayCloser(passage, *stray);
  }
  if (!passage.context.seesAll()) return;

  if (early != strays.end()) {
    coverRest(passage, *early);
    passage[*early + 1]
        .refuse(Slip::TextAfterEnd, tokenAt(last.source, passage.offsetOf(*early + 1)))
        .join()
        .diagnostic.note(passage.phrases[*early].core, kEndsHere);
  } else if (hasBrace(passage.phrases[0]) && isReplaced) {
    passage[0].also({last.phrase.core, "end"});
  } else if (isReplaced) {
    last.phrase.findings.clear();
    last.mend(Slip::MissingEnd, last.phrase.core, {{last.phrase.span, "end"}}).guess();
  } else if (!hasEnd && passage.frame.body < passage.size()) {
    const Span place = last.phrase.span.after();
    FoundSlip& finding =
        last.mend(Slip::MissingEnd, place, {insertionBelow(last.source, place.offset, "", "end")});
    finding.guess().company = FoundSlip::Company::Alone;  // The rest of the program may be missing too.
  } else if (hasEnd && last.phrase.match) {
    const Span word = tokenAt(last.source, last.phrase.core.offset);
    const Span rest = trimmed(last.source, between(word.end(), last.phrase.core.end()));
    if (last.written(word) != "end") return void(last.keyword(last.phrase.core, "end"));
    if (rest.length > 0) last.mend(Slip::ExtraToken, rest, {removal(last.source, rest)});
  }
}

}  // namespace

uint32_t Passage::offsetOf(size_t position) const {
  return position < size() ? phrases[position].core.offset
                           : static_cast<uint32_t>(context.source.text().size());
}

Edit Passage::declaring(std::string_view declarations) const {
  const Phrase& previous = phrases[frame.body - (frame.body > 0 ? 1 : 0)];
  const std::string margin =
      (*this)[frame.body - (frame.body > 0 ? 1 : 0)].margin(previous.meaning == Meaning::Declare ? 0 : 1);
  return insertionBefore(context.source, offsetOf(frame.body), margin,
                         fmt::format("{}{}", declarations, context.style.terminator));
}

Edit Passage::initialising(std::string_view assignments) const {
  const size_t first = frame.body + (frame.hasBegin ? 1 : 0);
  const std::string margin = first < size() ? (*this)[first].margin(first == frame.end ? 1 : 0) : "";
  return insertionBefore(context.source, offsetOf(first), margin,
                         fmt::format("{}{}", assignments, context.style.terminator));
}

ProgramFrame findFrame(const Situation& context, std::span<const Phrase> phrases) {
  ProgramFrame frame{.end = phrases.size()};
  if (!context.style.hasFrame || phrases.empty()) return frame;
  frame.hasHeading = phrases[0].meaning == Meaning::Program;
  const auto begin = std::ranges::find(phrases, Meaning::Begin, &Phrase::meaning);
  frame.hasBegin = begin != phrases.end();
  frame.body = static_cast<size_t>(
      (frame.hasBegin ? begin : std::ranges::find_if_not(phrases, mayStandBeforeBegin)) - phrases.begin());
  const Phrase& last = phrases.back();
  if (last.meaning == Meaning::End && (!last.match || last.match->has(Part::Key)) && context.seesAll())
    --frame.end;
  return frame;
}

void mendFrame(const Passage& passage, const Pairing& pairing) {
  if (!passage.frame.hasHeading && !passage.frame.hasBegin) {
    coverRest(passage, 0);
    passage[0].refuse(Slip::MissingHeading, tokenAt(passage.context.source, passage.offsetOf(0))).join();
    return;
  }
  mendHeading(passage);
  mendBegin(passage);
  mendEnd(passage, pairing.strays);
}

}  // namespace whilec::advice
