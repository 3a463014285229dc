// Gives each block the words and signs of a language that has blocks.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "advice/reading/characters.h"
#include "advice/writing/statements.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

constexpr Message<1> kNeverClosed = defineMessage("never-closed", "this {opener} is never closed");
constexpr Message<> kOpensHere = defineMessage("block-opens-here", "the block opens here");
constexpr Message<> kJoinElseIf =
    defineMessage("join-elseif", "'elseif', as one word, goes on with the same 'if'");
constexpr Message<> kElseIsHere = defineMessage("else-is-here", "this 'if' has its 'else' here");

class BlockMender {
 public:
  BlockMender(const Passage& passage, const Pairing::Block& block)
      : passage_(passage),
        block_(block),
        context_(passage.context),
        source_(context_.source),
        style_(context_.style),
        heading_(passage.phrases[block.arms[0]]) {
    const bool endsAsLoop = block.isClosed
                                ? passage.phrases[block.end].meaning == Meaning::EndLoop
                                : heading_.match && heading_.match->has(Part::Then) &&
                                      heading_.match->operator[](Part::Then).in(source_) != style_.thenWord;
    isLoop_ = heading_.meaning == Meaning::Heading ? endsAsLoop : !fits(Meaning::EndIf, heading_.meaning);
    closing_.emplace_back(isLoop_ ? style_.endLoop : style_.endIf);
  }

  void run() {
    if (parts(heading_.meaning)) return refuseBlock(passage_, block_, Slip::StrayElse);
    if (heading_.match && heading_.meaning == Meaning::Repeat &&
        !context_.isKeyword(heading_.core.in(source_)))
      return refuseBlock(passage_, block_, Slip::TestLastLoop);
    if (heading_.meaning == Meaning::Opaque)
      return refuseBlock(passage_, block_, heading_.match->habit->slip);
    if (heading_.meaning == Meaning::Count && !mendCount())
      return refuseBlock(passage_, block_, Slip::CountingLoop);
    for (size_t arm = 0; arm < block_.arms.size(); ++arm) {
      Mender mender = passage_[block_.arms[arm]];
      if (arm > 0 && isMisplaced(mender, passage_.phrases[block_.arms[arm - 1]])) continue;
      const Match* match = mender.phrase.match.get();
      const bool isRead = match != nullptr && !match->has(Habit::kUnread) &&
                          !(match->value() && match->gaps > 0 && (*match)[Part::Value].length == 0);
      if (isRead && mender.phrase.meaning != Meaning::Count && mender.phrase.meaning != Meaning::Repeat)
        mender.phrase.meaning == Meaning::Else ? mendElse(mender) : mendHeading(mender, arm > 0);
      mendEmptiness(block_.arms[arm], arm + 1 < block_.arms.size() ? block_.arms[arm + 1] : block_.end);
    }
    if (heading_.meaning != Meaning::Repeat) block_.isClosed ? mendCloser() : addCloser();
  }

 private:
  std::string_view headingWord() const { return isLoop_ ? style_.whileWord : style_.ifWord; }
  std::string_view thenWord() const { return isLoop_ ? style_.doWord : style_.thenWord; }
  std::string opening() const {
    return fmt::format(" {}{}{}", thenWord(), style_.opener.empty() ? "" : " ", style_.opener);
  }
  std::string form() const {
    return quote(fmt::format("{} ... {} ... {}", headingWord(), thenWord(), closing_.back()));
  }
  // Whether the heading's error already says that the whole block is written in another way.
  bool isCovered(const Phrase& part) const {
    return &part != &heading_ && part.leader == heading_.leader && !heading_.findings.empty();
  }

  bool mendCount() {
    Mender mender = passage_[block_.arms[0]];
    const std::optional<CountingLoop> loop = unfoldCount(mender);
    if (!loop) return false;
    const std::string_view name = mender.written(mender.match()[Part::Name]);
    const std::string declaration =
        context_.isVariable(name) ? "" : fmt::format("{} {}", context_.spell(Type::Integer), name);
    std::vector<std::string> statements{loop->start,
                                        fmt::format("{} {}{}", style_.whileWord, loop->test, opening())};
    // Where While has its own 'for', a plain count stays one.
    const Match& match = mender.match();
    const bool hasFor = !context_.syntax.spellings.of(Action::For).empty();
    const bool staysFor = hasFor && match.has(Part::To) && !match.has(Part::Step) &&
                          !match.has(Habit::kDownwards) &&
                          match.has(Habit::kExclusive) == (context_.syntax.forRelation == Form::Less);
    if (staysFor)
      statements = {fmt::format("for {} to {} do", loop->start, mender.mended(match.value(Part::To)))};
    if (staysFor && statements[0] == mender.mended(mender.phrase.core)) return true;
    if (!declaration.empty() && !style_.hasFrame) statements.insert(statements.begin(), declaration);
    FoundSlip& finding = mender
                             .rewrite(Slip::CountingLoop, mender.match()[Part::Key], mender.phrase.core,
                                      mender.sequence(statements))
                             .guess(loop->isGuess);
    if (!declaration.empty() && style_.hasFrame) finding.edits.push_back(passage_.declaring(declaration));
    if (!style_.hasFrame && heading_.indent == 0) context_.declare(name, Type::Integer);
    if (!staysFor) step_ = loop->step + std::string(style_.terminator);
    return true;
  }

  bool isMisplaced(Mender& mender, const Phrase& earlier) {
    if (!isLoop_ && earlier.meaning != Meaning::Else) return false;
    const Match* match = mender.phrase.match.get();
    const Span word = match != nullptr && match->has(Part::Key) ? (*match)[Part::Key]
                                                                : tokenAt(source_, mender.phrase.core.offset);
    FoundSlip& finding = mender.refuse(isLoop_ ? Slip::StrayElse : Slip::PartAfterElse, word,
                                       {{"opener", quote(style_.ifWord)}});
    if (!isLoop_ && style_.hasFrame) finding.diagnostic.note(earlier.core, kElseIsHere);
    return true;
  }

  void mendHeading(Mender& mender, bool isLaterArm) {
    const Match& match = mender.match();
    const Span value = match[Part::Value];
    const Span head = between(match.span.offset, value.offset);
    std::string own(isLaterArm ? style_.elseIf : headingWord());
    if (own.empty()) {
      own = fmt::format("{}{}{}", style_.elseArm, mender.lineBreak(), style_.ifWord);
      closing_.emplace_back(style_.endIf);
    }
    const Slip slip = match.habit->slip != Slip::None       ? match.habit->slip
                      : isLaterArm && style_.elseIf.empty() ? Slip::NoElseIf
                                                            : Slip::None;
    if (slip != Slip::None) {
      const Span place = slip == Slip::NoElseIf ? match[Part::Key] : value;
      const std::string follower =
          context_.quoted(match.has(Part::Then) ? match[Part::Then] : match[Part::Open]);
      mender
          .mend(slip, place, {smallestEdit(source_, head, own + ' ')},
                {{"follower", follower}, {"keyword", quote(own)}})
          .guess(match.has(Habit::kGuess) && (style_.isLineBased || slip != Slip::Headless))
          .join();
      if (closing_.size() > 1) mender.phrase.leader = heading_.leader;
    } else {
      const size_t before = mender.phrase.findings.size();
      mender.keyword(between(match.span.offset, match[Part::Key].end()), own);
      const Span rest = trimmed(source_, between(match[Part::Key].end(), value.offset));
      if (rest.length > 0)
        mender.mend(Slip::ExtraToken, rest, {removal(source_, rest)},
                    {{"before", context_.quoted(match[Part::Key])}});
      if (mender.phrase.findings.size() > before && (match.has(Habit::kNegated) || isCovered(mender.phrase)))
        mender.phrase.findings[before].join();
      if (mender.phrase.findings.size() > before)
        mender.phrase.findings[before].guess(match.has(Habit::kGuess));
    }
    mendOpening(mender, between(value.end(), match.span.end()),
                !match.has(Part::Then) && match.has(Part::Open) && !style_.opener.empty()
                    ? fmt::format(" {}", style_.opener)
                    : opening());
  }

  // What is wrong with the end of a heading, and where.
  std::pair<Slip, Span> faultOfOpening(const Mender& mender, Span tail, bool takesThen) const {
    const Match& match = mender.match();
    const Span then = match[Part::Then];
    const Span open = match[Part::Open];
    const Span last = tokenBefore(source_, tail.end());
    if (style_.isLineBased && tail.length > 0 && startsLine(source_, last.offset) &&
        trimmed(restOfLine(source_, tail.end())).empty())
      return {Slip::OpenerOnNextLine, tokenBefore(source_, last.offset).after()};
    if (exists(open) && mender.written(open) != style_.opener)
      return {mender.written(open) == ":" ? (takesThen || style_.hasFrame ? Slip::Colon : Slip::AfterElse)
              : syntax::isLetter(mender.written(open)[0]) ? Slip::InnerBegin
                                                          : Slip::Braces,
              open};
    if (exists(then) && !takesThen) return {Slip::AfterElse, then};
    if (exists(then) && exists(open) && open.offset < then.offset) return {Slip::ThenAfterOpener, then};
    if (exists(then) && mender.written(then) != thenWord()) {
      if (syntax::equalsIgnoringCase(mender.written(then), thenWord())) return {Slip::KeywordCase, then};
      return {context_.isKeyword(mender.written(then)) ? Slip::MissingThen : Slip::ForeignThen, then};
    }
    const Span mark = trimmed(source_, between(tail.offset, exists(then)   ? then.offset
                                                            : exists(open) ? open.offset
                                                                           : tail.end()));
    if (style_.opener.empty() ? takesThen && !exists(then) : !exists(open))
      return {Slip::MissingThen, mark.length > 0 ? mark : tail.after()};
    if (mark.length > 0 && !mender.written(mark).starts_with('#'))
      return {style_.hasFrame ? Slip::ExtraToken : Slip::ForeignThen, mark};
    return {Slip::None, tail};
  }

  FoundSlip* mendOpening(Mender& mender, Span tail, const std::string& own) {
    const bool takesThen = mender.phrase.meaning != Meaning::Else;
    const auto [slip, place] = faultOfOpening(mender, tail, takesThen);
    if (slip == Slip::None) return nullptr;
    const bool goesOn = !trimmed(restOfLine(source_, tail.end())).empty();
    Edit edit = smallestEdit(source_, tail, own);
    if (edit.span.end() == tail.end()) edit = respelling(source_, edit.span, edit.replacement);
    FoundSlip& finding = mender.mend(slip, place, {edit},
                                     {{"form", form()},
                                      {"own", quote(thenWord())},
                                      {"keyword", quote(thenWord())},
                                      {"found", context_.found(place.offset)},
                                      {"before", context_.quoted(tokenBefore(source_, place.offset))}});
    // "if ... do ... done" may be a loop with the wrong first word.
    finding.guess(block_.isClosed && !fits(passage_.phrases[block_.end].meaning, heading_.meaning));
    return &finding
                .silence(isCovered(mender.phrase) ||
                         (slip == Slip::MissingThen && goesOn && style_.isLineBased))
                .join();
  }

  void mendElse(Mender& mender) {
    const Match& match = mender.match();
    const Span word = match.has(Part::Key) ? match[Part::Key] : match[Part::Open].before();
    const Span head = between(match.span.offset, word.offset);
    const std::string_view arm = style_.elseArm;
    const size_t own = arm.find(style_.elseWord);
    if (!match.has(Part::Key)) {
      mender.mend(Slip::MissingElse, match[Part::Open], {smallestEdit(source_, match.span, arm)}).join();
      return;
    }
    mender.keyword(word, style_.elseWord);
    if (trimmed(mender.written(head)) != trimmed(arm.substr(0, own))) {
      const Slip slip = !match.has(Part::Close) ? Slip::OpenAtElse
                        : style_.isLineBased    ? Slip::ForeignCloser
                                                : Slip::Braces;
      mender
          .mend(slip, match.has(Part::Close) ? match[Part::Close] : word,
                {smallestEdit(source_, head, arm.substr(0, own))}, {{"form", form()}})
          .silence(isCovered(mender.phrase))
          .join();
    }
    mendOpening(mender, between(word.end(), match.span.end()),
                std::string(arm.substr(own + style_.elseWord.size())));
  }

  void mendEmptiness(size_t arm, size_t next) {
    if (style_.hasEmptyBlocks || next != arm + 1 || !step_.empty() || next == passage_.size() ||
        !passage_.phrases[arm].findings.empty())
      return;
    if (next == block_.end && !block_.isClosed) return;
    Mender mender = passage_[arm];
    const uint32_t offset = passage_.offsetOf(next);
    mender
        .mend(Slip::EmptyBlock, tokenAt(source_, offset),
              {insertionBefore(source_, offset, mender.margin(1), "skip;")})
        .guess();
  }

  FoundSlip& reportCloser(Mender mender, Slip slip, Span place, std::vector<Edit> edits) {
    const std::string opener = style_.hasFrame ? quote(headingWord()) : std::string(headingWord());
    return mender.mend(slip, place, std::move(edits),
                       {{"closer", quote(closing_.back())},
                        {"opener", opener},
                        {"keyword", opener},
                        {"line", std::to_string(source_.lineOf(heading_.span.offset))},
                        {"found", place.length > 0 ? Text::verbatim(context_.quoted(place))
                                                   : context_.found(place.offset)}});
  }

  void mendCloser() {
    Mender mender = passage_[block_.end];
    const Span core = mender.phrase.core;
    const std::string_view written = mender.written(core);
    if (!step_.empty()) {
      const Edit edit = style_.isLineBased && !mender.phrase.startsLine
                            ? Edit{core.before(), step_ + mender.lineBreak()}
                            : insertionBefore(source_, core.offset,
                                              passage_[block_.end - 1].phrase.indent > heading_.indent
                                                  ? passage_[block_.end - 1].margin()
                                                  : passage_[block_.arms[0]].margin(1),
                                              step_);
      passage_[block_.arms[0]].mend(Slip::None, heading_.core, {edit}).silence();
    }
    const std::string own = fmt::format(
        "{}", fmt::join(closing_, mender.phrase.startsLine ? '\n' + mender.margin() : mender.lineBreak()));
    if (written == closing_.back()) {
      if (closing_.size() > 1)
        passage_[block_.arms[0]]
            .mend(Slip::None, heading_.core, {smallestEdit(source_, core, own)})
            .silence();
      return;
    }
    if (syntax::equalsIgnoringCase(written, own)) return mender.keyword(core, own);

    const bool isMisfit = !fits(mender.phrase.meaning, heading_.meaning);
    const bool isSwapped = isMisfit && block_.end + 1 < passage_.size() &&
                           closes(passage_.phrases[block_.end + 1].meaning) &&
                           passage_.phrases[block_.end + 1].core.in(source_) == own;
    if (isSwapped) passage_.phrases[block_.end + 1].leader = mender.phrase.leader;
    const bool hasTail = written.starts_with(closing_.back()) && !syntax::isLetter(written[0]);
    const Span place =
        hasTail ? trimmed(source_,
                          between(core.offset + static_cast<uint32_t>(closing_.back().size()), core.end()))
                : core;
    const bool isSaid = (isCovered(mender.phrase) && !style_.isLineBased) ||
                        (block_.end > 0 && mender.phrase.leader == passage_.phrases[block_.end - 1].leader &&
                         closes(passage_.phrases[block_.end - 1].meaning));
    // The wrong kind of closer may be the right one of a block whose heading is missing.
    reportCloser(mender,
                 isSwapped && style_.hasFrame ? Slip::SwappedClosers
                 : hasTail                    ? Slip::AfterCloser
                                              : Slip::ForeignCloser,
                 place, {respelling(source_, core, own)})
        .guess(isMisfit && (isSwapped || mender.phrase.indent != heading_.indent))
        .silence(isSaid)
        .join();
  }

  void addCloser() {
    if (block_.end == passage_.size() && !context_.seesAll()) return;
    Mender opener = passage_[block_.arms[0]];
    Mender lastArm = passage_[block_.arms.back()];
    const Phrase& last = passage_.phrases[block_.end - 1];
    const bool endsLine = block_.end == passage_.size() || passage_.phrases[block_.end].startsLine;
    std::string text = fmt::format("{}", fmt::join(closing_, opener.lineBreak()));
    if (!step_.empty())
      text = fmt::format("{}{}{}{}", endsLine ? "  " : "", step_,
                         endsLine ? '\n' + opener.margin() : opener.lineBreak(), text);
    const Edit edit = endsLine ? insertionBelow(source_, last.span.end(), opener.margin(), text)
                               : Edit{last.span.after(), opener.lineBreak() + text};
    if (block_.isChained) return closeChain(lastArm, edit);

    // A statement that follows might as well have been meant to stand inside.
    const bool hasOnePlace =
        block_.end == passage_.size() || passage_.phrases[block_.end].meaning >= Meaning::ElseIf;
    const bool isGuess = !block_.isIndented || !(block_.isOpenEnded || hasOnePlace);
    if (block_.isOpenEnded) {
      (opener.phrase.isOpenEnded ? opener : lastArm)
          .mend(Slip::None, heading_.core, {edit})
          .guess(isGuess)
          .silence();
      return;
    }
    const Span next =
        block_.end < passage_.size() ? tokenAt(source_, passage_.offsetOf(block_.end)) : last.span.after();
    const Span place = style_.hasFrame     ? next
                       : block_.isIndented ? last.span.after()
                                           : tokenBefore(source_, heading_.span.end());
    FoundSlip& finding =
        reportCloser(opener, block_.isIndented ? Slip::Unclosed : Slip::UnclosedAtEnd, place, {edit})
            .guess(isGuess);
    finding.company = FoundSlip::Company::Alone;
    if (style_.hasFrame)
      finding.diagnostic.note(tokenAt(source_, heading_.core.offset), kNeverClosed(quote(headingWord())));
    if (!style_.hasFrame && block_.isIndented)
      finding.diagnostic.note(tokenBefore(source_, heading_.span.end()), kOpensHere);
  }

  // "else if" with one closer for both.
  void closeChain(Mender& arm, const Edit& closer) {
    const Span inner = passage_.phrases[block_.arms.back() + 1].core;
    const Span words = arm.phrase.core.through(tokenAt(source_, inner.offset));
    if (style_.elseIf.empty()) {
      arm.mend(Slip::ElseIf, words, {closer}).silence(style_.isLineBased).join();
    } else {
      arm.mend(Slip::ElseIf, words, {{between(arm.phrase.core.end(), inner.offset), ""}})
          .silence(isCovered(arm.phrase))
          .join()
          .advice = kJoinElseIf;
    }
  }

  const Passage& passage_;
  const Pairing::Block& block_;
  Situation& context_;
  const Source& source_;
  const LanguageStyle& style_;
  Phrase& heading_;
  bool isLoop_ = false;
  std::string step_;                  // of a counting loop
  std::vector<std::string> closing_;  // One more for each 'elseif' that becomes a block of its own.
};

}  // namespace

void refuseBlock(const Passage& passage, const Pairing::Block& block, Slip slip) {
  const size_t first = block.arms[0];
  const size_t last = block.isClosed ? block.end : block.end - 1;
  Mender heading = passage[first];
  const bool isOpaque = heading.phrase.meaning == Meaning::Opaque && slip != Slip::TestLastLoop;
  const Match* match = heading.phrase.match.get();
  const Span word = match != nullptr && match->has(Part::Key)
                        ? (*match)[Part::Key]
                        : tokenAt(heading.source, heading.phrase.core.offset);
  heading.phrase.findings.clear();
  heading.refuse(slip, word, {{"opener", quote(heading.style.ifWord)}}).join();

  // Nothing is said of its other parts, nor of what is inside if that follows other rules.
  const auto cover = [&](size_t position) {
    Mender part = passage[position];
    part.phrase.findings.clear();
    part.phrase.leader = heading.phrase.leader;
    part.refuse(Slip::None, part.phrase.core).silence();
  };
  for (size_t position = first + 1; isOpaque && position <= last; ++position) cover(position);
  std::for_each(block.arms.begin() + 1, block.arms.end(), cover);
  if (block.isClosed) cover(last);
}

void mendStrayCloser(const Passage& passage, size_t position) {
  Mender mender = passage[position];
  const LanguageStyle& style = mender.style;
  const Span core = mender.phrase.core;
  const Meaning meaning = mender.phrase.meaning;
  const bool isWord = syntax::isLetter(mender.written(core)[0]);
  const bool isNext = folded(mender.written(core)).starts_with("next");
  if (meaning == Meaning::End && isWord && !style.hasFrame) {
    mender.remove(Slip::Frame, core);
    return;
  }
  const bool isEarly = meaning == Meaning::EndIf && style.minds(Slip::ClosedEarly) &&
                       position + 1 < passage.size() && parts(passage.phrases[position + 1].meaning);
  const Slip slip = isEarly                                  ? Slip::ClosedEarly
                    : isNext && style.minds(Slip::StrayNext) ? Slip::StrayNext
                    : meaning == Meaning::EndIf              ? Slip::StrayEndIf
                    : meaning != Meaning::End                ? Slip::StrayLoopEnd
                    : mender.written(core) == style.endIf    ? Slip::StrayCloser
                                                             : Slip::StrayWord;
  const Span place = meaning == Meaning::Until || isNext ? tokenAt(mender.source, core.offset) : core;
  const Fillings arguments{{"opener", quote(meaning == Meaning::EndIf ? style.ifWord : style.whileWord)}};
  if (meaning == Meaning::Until || (style.numbersLines && meaning != Meaning::EndIf)) {
    mender.phrase.findings.clear();
    mender.refuse(slip, place, arguments);
    return;
  }
  // Unless it repeats the closer before it, the heading that it belongs to may be what is missing.
  const Phrase& previous = passage.phrases[position - (position > 0 ? 1 : 0)];
  const bool isRepeated = position > 0 && closes(previous.meaning) &&
                          previous.indent == mender.phrase.indent &&
                          (!mender.phrase.startsLine ||
                           passage.phrases[position - (position > 1 ? 2 : 1)].indent > previous.indent);
  mender.remove(slip, place, arguments).guess(!isEarly && !isRepeated);
}

void mendBlocks(const Passage& passage, const Pairing& pairing) {
  for (const Pairing::Block& block : pairing.blocks) BlockMender(passage, block).run();
  if (passage.context.style.hasFrame) return;
  for (const size_t stray : pairing.strays) mendStrayCloser(passage, stray);
}

}  // namespace whilec::advice
