// Closers that are wrong, missing or too many.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "advice/reading/characters.h"
#include "advice/writing/block_mender.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

constexpr Message<1> kNeverClosed = defineMessage("never-closed", "this {opener} is never closed");
constexpr Message<> kOpensHere = defineMessage("block-opens-here", "the block opens here");
constexpr Message<> kJoinElseIf =
    defineMessage("join-elseif", "'elseif', as one word, goes on with the same 'if'");

Slip slipOfStray(const Passage& passage, size_t position) {
  const LanguageStyle& style = passage.context.style;
  const Phrase& stray = passage.phrases[position];
  const std::string_view written = stray.core.in(passage.context.source);
  const bool precedesArm = position + 1 < passage.size() && parts(passage.phrases[position + 1].meaning);
  if (stray.meaning == Meaning::EndIf)
    return precedesArm && style.minds(Slip::ClosedEarly) ? Slip::ClosedEarly : Slip::StrayEndIf;
  if (stray.meaning != Meaning::End)
    return folded(written).starts_with("next") && style.minds(Slip::StrayNext) ? Slip::StrayNext
                                                                               : Slip::StrayLoopEnd;
  if (written == style.endIf) return Slip::StrayCloser;
  return syntax::isLetter(written[0]) && !style.hasFrame ? Slip::Frame : Slip::StrayWord;
}

}  // namespace

FoundSlip& BlockMender::reportCloser(Mender mender, Slip slip, Span place, Edit edit) {
  const std::string opener = style_.hasFrame ? quote(headingWord()) : std::string(headingWord());
  const std::string line = std::to_string(source_.lineOf(heading_.span.offset));
  return mender.mend(
      slip, place, {std::move(edit)},
      {{"closer", quote(closing_.back())}, {"opener", opener}, {"keyword", opener}, {"line", line}});
}

void BlockMender::mendCloser() {
  Mender mender = passage_[block_.end];
  const Phrase& closer = mender.phrase;
  const Mender last = passage_[block_.end - 1];
  const std::string_view written = mender.written(closer.core);
  if (!step_.empty() && !closer.startsLine)
    heading().also({closer.core.before(), step_ + mender.lineBreak()});
  if (!step_.empty() && closer.startsLine) {
    const std::string margin = last.phrase.indent > heading_.indent ? last.margin() : heading().margin(1);
    heading().also(insertionBefore(source_, closer.core.offset, margin, step_));
  }
  const std::string joint = closer.startsLine ? fmt::format("\n{}", mender.margin()) : mender.lineBreak();
  const std::string own = fmt::format("{}", fmt::join(closing_, joint));
  if (written == closing_.back() && closing_.size() > 1)
    heading().also(smallestEdit(source_, closer.core, own));
  if (written == closing_.back()) return;
  if (syntax::equalsIgnoringCase(written, own)) return void(mender.keyword(closer.core, own));

  // Two closers that have changed places share one error.
  const bool isMisfit = !fits(closer.meaning, heading_.meaning);
  const bool isSwapped = isMisfit && block_.end + 1 < passage_.size() &&
                         passage_.phrases[block_.end + 1].core.in(source_) == own;
  if (isSwapped) passage_.phrases[block_.end + 1].leader = closer.leader;
  const bool isSaid = (isCovered(closer) && !style_.isLineBased) ||
                      (closes(last.phrase.meaning) && closer.leader == last.phrase.leader);

  const Span first = tokenAt(source_, closer.core.offset);
  const bool hasTail = mender.written(first) == closing_.back() && style_.minds(Slip::AfterCloser);
  const Slip slip = isSwapped && style_.hasFrame ? Slip::SwappedClosers
                    : hasTail                    ? Slip::AfterCloser
                                                 : Slip::ForeignCloser;
  const Span place = hasTail ? trimmed(source_, between(first.end(), closer.core.end())) : closer.core;
  // The wrong kind of closer may be the right one of a block whose heading is missing.
  const bool isGuess = isMisfit && (isSwapped || closer.indent != heading_.indent);
  reportCloser(mender, slip, place, respelling(source_, closer.core, own))
      .guess(isGuess)
      .silence(isSaid)
      .join();
}

void BlockMender::addCloser() {
  const bool isLast = block_.end == passage_.size();
  if (isLast && !context_.seesAll()) return;
  Mender opener = heading();
  const Span end = passage_.phrases[block_.end - 1].span.after();
  const bool hasOwnLine = isLast || passage_.phrases[block_.end].startsLine;
  const std::string joint = hasOwnLine ? fmt::format("\n{}", opener.margin()) : opener.lineBreak();
  std::string text = fmt::format("{}", fmt::join(closing_, joint));
  if (!step_.empty()) text = fmt::format("{}{}{}{}", hasOwnLine ? "  " : "", step_, joint, text);
  const Edit edit =
      hasOwnLine ? insertionBelow(source_, end.offset, opener.margin(), text) : Edit{end, joint + text};
  if (block_.isChained) return closeChain(edit);

  // A statement that follows might as well have been meant to stand inside.
  const bool hasOnePlace = isLast || passage_.phrases[block_.end].meaning >= Meaning::ElseIf;
  const bool isGuess = !block_.isIndented || !(block_.isOpenEnded || hasOnePlace);
  if (block_.isOpenEnded) {
    passage_[heading_.isOpenEnded ? block_.arms.front() : block_.arms.back()].also(edit).guess(isGuess);
    return;
  }
  const Span sign = tokenBefore(source_, heading_.span.end());
  const Span next = isLast ? end : tokenAt(source_, passage_.offsetOf(block_.end));
  const Span place = style_.hasFrame ? next : block_.isIndented ? end : sign;
  FoundSlip& finding =
      reportCloser(opener, block_.isIndented ? Slip::Unclosed : Slip::UnclosedAtEnd, place, edit)
          .guess(isGuess);
  finding.company = FoundSlip::Company::Alone;
  if (style_.hasFrame) finding.diagnostic.note(opener.firstWord(), kNeverClosed(quote(headingWord())));
  if (!style_.hasFrame && block_.isIndented) finding.diagnostic.note(sign, kOpensHere);
}

// "else if" with one closer for both.
void BlockMender::closeChain(const Edit& closer) {
  Mender arm = passage_[block_.arms.back()];
  const Span inner = passage_[block_.arms.back() + 1].firstWord();
  const Span words = arm.phrase.core.through(inner);
  if (style_.elseIf.empty()) {
    arm.mend(Slip::ElseIf, words, {closer}).silence(style_.isLineBased).join();
    return;
  }
  const Edit joining{between(arm.phrase.core.end(), inner.offset), ""};
  arm.mend(Slip::ElseIf, words, {joining}).silence(isCovered(arm.phrase)).join().advice = kJoinElseIf;
}

void mendStrayCloser(const Passage& passage, size_t position) {
  Mender mender = passage[position];
  const LanguageStyle& style = mender.style;
  const Phrase& stray = mender.phrase;
  const Slip slip = slipOfStray(passage, position);
  const Fillings opener{{"opener", quote(stray.meaning == Meaning::EndIf ? style.ifWord : style.whileWord)}};
  if (stray.meaning == Meaning::Until || (style.numbersLines && stray.meaning == Meaning::EndLoop)) {
    mender.phrase.findings.clear();
    mender.refuse(slip, mender.firstWord(), opener);
    return;
  }
  // Unless it just repeats the closer before it, the heading that it belongs to may be what is missing.
  const auto before = [&](size_t count) -> const Phrase& { return passage.phrases[position - count]; };
  const bool isRepeated = position > 1 && closes(before(1).meaning) && before(1).indent == stray.indent &&
                          before(2).indent > stray.indent;
  mender.remove(slip, stray.core, opener)
      .guess(!isRepeated && slip != Slip::ClosedEarly && slip != Slip::Frame);
}

}  // namespace whilec::advice
