// The parts of a block that open it or part it.
#include <fmt/format.h>

#include <algorithm>

#include "advice/writing/block_mender.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

constexpr Message<> kElseIsHere = defineMessage("else-is-here", "this 'if' has its 'else' here");

}  // namespace

BlockMender::BlockMender(const Passage& passage, const Pairing::Block& block)
    : passage_(passage),
      block_(block),
      context_(passage.context),
      source_(context_.source),
      style_(context_.style),
      heading_(passage.phrases[block.arms[0]]) {
  // A heading that lacks its first word is known by its closer.
  const bool endsAsLoop = block.isClosed && passage.phrases[block.end].meaning == Meaning::EndLoop;
  isLoop_ = heading_.meaning == Meaning::Heading ? endsAsLoop : !fits(Meaning::EndIf, heading_.meaning);
  closing_.emplace_back(isLoop_ ? style_.endLoop : style_.endIf);
}

void BlockMender::run() {
  const auto has = [this](Action action) { return !context_.syntax.spellings.of(action).empty(); };
  const Meaning meaning = heading_.meaning;
  if (parts(meaning)) return refuseBlock(passage_, block_, Slip::StrayElse);
  if (meaning == Meaning::Opaque) return refuseBlock(passage_, block_, heading_.match->habit->slip);
  if (meaning == Meaning::Count && !mendCount())
    return refuseBlock(passage_, block_, has(Action::For) ? Slip::OwnCountingLoop : Slip::CountingLoop);
  if (meaning == Meaning::Repeat) {
    if (!context_.isKeyword(heading_.core.in(source_)))
      refuseBlock(passage_, block_, has(Action::Repeat) ? Slip::OwnTestLastLoop : Slip::TestLastLoop);
    return;
  }
  for (size_t arm = 0; arm < block_.arms.size(); ++arm) mendArm(arm);
  block_.isClosed ? mendCloser() : addCloser();
}

std::string BlockMender::opening() const {
  return fmt::format(" {}{}{}", thenWord(), style_.opener.empty() ? "" : " ", style_.opener);
}

std::string BlockMender::form() const {
  return quote(fmt::format("{} ... {} ... {}", headingWord(), thenWord(), closing_.back()));
}

void BlockMender::mendArm(size_t arm) {
  Mender mender = passage_[block_.arms[arm]];
  const Phrase& phrase = mender.phrase;
  if (arm > 0 && isLoop_) {
    mender.refuse(Slip::StrayElse, mender.firstWord(), {{"opener", quote(style_.ifWord)}});
  } else if (arm > 0 && passage_.phrases[block_.arms[arm - 1]].meaning == Meaning::Else) {
    Diagnostic& error = mender.refuse(Slip::PartAfterElse, mender.firstWord()).diagnostic;
    if (style_.hasFrame) error.note(passage_[block_.arms[arm - 1]].firstWord(), kElseIsHere);
  } else if (phrase.match && phrase.meaning == Meaning::Else) {
    mendElse(mender);
  } else if (phrase.match && phrase.meaning != Meaning::Count && mender.match()[Part::Value].length > 0) {
    mendHeading(mender, arm > 0);
  }

  const size_t next = arm + 1 < block_.arms.size() ? block_.arms[arm + 1] : block_.end;
  const bool isEmpty = next == block_.arms[arm] + 1 && (next != block_.end || block_.isClosed);
  if (!isEmpty || style_.hasEmptyBlocks || !phrase.findings.empty()) return;
  const uint32_t offset = passage_.offsetOf(next);
  mender
      .mend(Slip::EmptyBlock, tokenAt(source_, offset),
            {insertionBefore(source_, offset, mender.margin(1), "skip;")})
      .guess();
}

bool BlockMender::mendCount() {
  Mender mender = heading();
  const Match& match = mender.match();
  const std::optional<CountingLoop> loop = unfoldCount(mender);
  if (!loop) return false;
  // Where While has its own 'for', a plain count stays one.
  const bool hasFor = !context_.syntax.spellings.of(Action::For).empty();
  const bool isPlain = match.has(Part::To) && !match.has(Part::Step) && !match.has(Habit::kDownwards);
  std::vector<std::string> statements;
  if (hasFor && isPlain && match.has(Habit::kExclusive) == (context_.syntax.forRelation == Form::Less)) {
    statements = {fmt::format("for {} to {} do", loop->start, mender.mended(match.value(Part::To)))};
    if (statements[0] == mender.mended(heading_.core)) return true;
  } else {
    statements = {loop->start, fmt::format("{} {}{}", style_.whileWord, loop->test, opening())};
    step_ = loop->step + std::string(style_.terminator);
  }

  const std::string_view name = mender.written(match[Part::Name]);
  const std::string declaration = fmt::format("{} {}", context_.spell(Type::Integer), name);
  const bool isNew = !context_.isVariable(name);
  if (isNew && !style_.hasFrame) statements.insert(statements.begin(), declaration);
  mender
      .rewrite(hasFor ? Slip::OwnCountingLoop : Slip::CountingLoop, match[Part::Key], heading_.core,
               mender.sequence(statements))
      .guess(loop->isGuess);
  if (isNew && style_.hasFrame) mender.also(passage_.declaring(declaration));
  if (!style_.hasFrame && heading_.indent == 0) context_.declare(name, Type::Integer);
  return true;
}

void BlockMender::mendHeading(Mender& mender, bool isLaterArm) {
  const Match& match = mender.match();
  const Span value = match[Part::Value];
  const Span head = between(match.span.offset, value.offset);
  std::string own(isLaterArm ? style_.elseIf : headingWord());
  Slip slip = match.habit->slip;
  if (own.empty()) {
    own = fmt::format("{}{}{}", style_.elseArm, mender.lineBreak(), style_.ifWord);
    closing_.emplace_back(style_.endIf);
    mender.phrase.leader = heading_.leader;
    if (slip == Slip::None) slip = Slip::NoElseIf;
  }
  if (slip != Slip::None) {
    const std::string follower =
        context_.quoted(match.has(Part::Then) ? match[Part::Then] : tokenBefore(source_, match.span.end()));
    // In While the word after the condition shows which one is missing before it.
    mender
        .mend(slip, slip == Slip::NoElseIf ? match[Part::Key] : value,
              {smallestEdit(source_, head, own + ' ')}, {{"follower", follower}, {"keyword", quote(own)}})
        .guess(match.has(Habit::kGuess) && (style_.isLineBased || slip != Slip::Headless))
        .join();
  } else {
    const bool isUntil = isLoop_ && match.has(Habit::kNegated) && style_.isLineBased;
    FoundSlip* word =
        mender.keyword(trimmed(source_, head), own, isUntil ? Slip::TestLastLoop : Slip::ForeignKeyword);
    if (word != nullptr) word->guess(match.has(Habit::kGuess));
    if (word != nullptr && (match.has(Habit::kNegated) || isCovered(mender.phrase))) word->join();
  }
  const bool isBare = !match.has(Part::Then) && match.has(Part::Open) && !style_.opener.empty();
  mendOpening(mender, between(value.end(), match.span.end()),
              isBare ? fmt::format(" {}", style_.opener) : opening());
}

void BlockMender::mendElse(Mender& mender) {
  const Match& match = mender.match();
  const std::string_view arm = style_.elseArm;
  if (!match.has(Part::Key)) {
    mender.mend(Slip::MissingElse, match[Part::Open], {smallestEdit(source_, match.span, arm)}).join();
    return;
  }
  const Span word = match[Part::Key];
  const Span head = between(match.span.offset, word.offset);
  const std::string_view ownHead = arm.substr(0, arm.find(style_.elseWord));
  if (FoundSlip* slip = mender.keyword(word, style_.elseWord); slip != nullptr && isCovered(mender.phrase))
    slip->join();
  if (trimmed(mender.written(head)) != trimmed(ownHead)) {
    const Slip slip = !match.has(Part::Close) ? Slip::OpenAtElse
                      : style_.isLineBased    ? Slip::ForeignCloser
                                              : Slip::Braces;
    mender
        .mend(slip, match.has(Part::Close) ? match[Part::Close] : word,
              {smallestEdit(source_, head, ownHead)}, {{"form", form()}})
        .silence(isCovered(mender.phrase))
        .join();
  }
  mendOpening(mender, between(word.end(), match.span.end()),
              arm.substr(ownHead.size() + style_.elseWord.size()));
}

// `tail` is all that follows the condition, or the word 'else'.
std::pair<Slip, Span> BlockMender::findSlipInOpening(const Mender& mender, Span tail) const {
  const bool takesThen = mender.phrase.meaning != Meaning::Else;
  const Span then = mender.match()[Part::Then];
  const Span open = mender.match()[Part::Open];
  const Span last = tokenBefore(source_, tail.end());
  if (style_.isLineBased && tail.length > 0 && startsLine(source_, last.offset) &&
      endsLine(source_, tail.end()))
    return {Slip::OpenerOnNextLine, tokenBefore(source_, last.offset).after()};
  if (exists(open) && mender.written(open) == ":")
    return {takesThen || style_.hasFrame ? Slip::Colon : Slip::AfterElse, open};
  if (exists(open) && mender.written(open) != style_.opener)
    return {syntax::isLetter(mender.written(open)[0]) ? Slip::InnerBegin : Slip::Braces, open};
  if (exists(then) && !takesThen) return {Slip::AfterElse, then};
  if (exists(then) && open.offset < then.offset) return {Slip::ThenAfterOpener, then};
  if (exists(then) && mender.written(then) != thenWord()) {
    if (syntax::equalsIgnoringCase(mender.written(then), thenWord())) return {Slip::KeywordCase, then};
    return {context_.isKeyword(mender.written(then)) ? Slip::MissingThen : Slip::ForeignThen, then};
  }
  const Span mark = trimmed(source_, between(tail.offset, std::min({then.offset, open.offset, tail.end()})));
  if (style_.opener.empty() ? takesThen && !exists(then) : !exists(open))
    return {Slip::MissingThen, mark.length > 0                  ? mark
                               : endsLine(source_, tail.offset) ? tail.before()
                                                                : tail.after()};
  if (mark.length == 0 || mender.written(mark).starts_with('#')) return {Slip::None, tail};
  return {style_.hasFrame ? Slip::ExtraToken : Slip::ForeignThen, mark};
}

void BlockMender::mendOpening(Mender& mender, Span tail, std::string_view own) {
  const auto [slip, place] = findSlipInOpening(mender, tail);
  if (slip == Slip::None) return;
  Edit edit = smallestEdit(source_, tail, own);
  if (edit.span.end() == tail.end()) edit = respelling(source_, edit.span, edit.replacement);
  // "if ... do ... done" may be a loop with the wrong first word.
  const bool isGuess = block_.isClosed && !fits(passage_.phrases[block_.end].meaning, heading_.meaning);
  const bool isSaid =
      isCovered(mender.phrase) || (slip == Slip::MissingThen && style_.isLineBased &&
                                   !endsLine(source_, tail.offset) && !endsLine(source_, tail.end()));
  mender
      .mend(slip, place, {edit},
            {{"form", form()}, {"own", quote(thenWord())}, {"keyword", quote(thenWord())}})
      .guess(isGuess)
      .silence(isSaid)
      .join();
}

void refuseBlock(const Passage& passage, const Pairing::Block& block, Slip slip) {
  Mender heading = passage[block.arms[0]];
  const uint32_t leader = heading.phrase.leader;
  heading.phrase.findings.clear();
  heading.refuse(slip, heading.firstWord(), {{"opener", quote(heading.style.ifWord)}}).join();
  // Nothing is said of its other parts, nor of what is inside if that follows other rules.
  const bool isOpaque = heading.phrase.meaning == Meaning::Opaque && slip != Slip::TestLastLoop;
  for (size_t position = block.arms[0] + 1; isOpaque && position < block.end; ++position)
    passage[position].cover(leader);
  for (size_t arm = 1; arm < block.arms.size(); ++arm) passage[block.arms[arm]].cover(leader);
  if (block.isClosed) passage[block.end].cover(leader);
}

void mendBlocks(const Passage& passage, const Pairing& pairing) {
  for (const Pairing::Block& block : pairing.blocks) BlockMender(passage, block).run();
  if (passage.context.style.hasFrame) return;  // One of While's strays may be the end of the program.
  for (const size_t stray : pairing.strays) mendStrayCloser(passage, stray);
}

}  // namespace whilec::advice
