// Writes blocks, labels and stops with 'if' and 'goto', for a language that has nothing else.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "advice/writing/statements.h"
#include "advice/writing/values.h"

namespace whilec::advice {
namespace {

class JumpWriter {
 public:
  explicit JumpWriter(const Passage& passage)
      : passage_(passage), phrases_(passage.phrases), source_(passage.context.source) {}

  void run(const Pairing& pairing) {
    for (const Pairing::Block& block : pairing.blocks) {
      if (block.isClosed && phrases_[block.arms[0]].meaning == Meaning::If) closesChoice_[block.end] = true;
    }
    for (size_t position = 0; position < phrases_.size(); ++position) {
      if (phrases_[position].meaning == Meaning::Label)
        labels_.emplace((*phrases_[position].match)[Part::Key].in(source_), position);
    }
    for (size_t position = 0; position < phrases_.size(); ++position) {
      if (phrases_[position].match) simple(position);
    }
    for (const size_t stray : pairing.strays) {
      const bool isStop = phrases_[stray].meaning == Meaning::End && phrases_[stray].match->has(Part::Key);
      isStop ? void(phrases_[stray].meaning = Meaning::Stop) : mendStrayCloser(passage_, stray);
    }
    for (const Pairing::Block& block : pairing.blocks) {
      const Meaning meaning = phrases_[block.arms[0]].meaning;
      meaning == Meaning::If ? choice(block) : parts(meaning) ? strayElse(block) : loop(block);
    }
    // Only now is it known which lines are jumped to.
    for (size_t position = 0; position < phrases_.size(); ++position) {
      if (phrases_[position].meaning == Meaning::Stop) stop(position);
    }
  }

 private:
  static std::string guardOf(std::string_view test) { return fmt::format("if {}", test); }
  static std::string jumpToOffset(uint32_t offset) {
    return fmt::format("goto {}{}{}", kTargetStart, offset, kTargetEnd);
  }

  // The closer of a choice does nothing, so it goes unless the program needs a last line.
  std::string jumpTo(size_t position) {
    while (position + 1 < phrases_.size() && closesChoice_[position]) ++position;
    if (position == phrases_.size()) return jumpToOffset(static_cast<uint32_t>(source_.text().size()));
    phrases_[position].isTarget = true;
    return jumpToOffset(phrases_[position].core.offset);
  }

  void simple(size_t position) {
    Mender mender = passage_[position];
    const Match& match = mender.match();
    if (mender.phrase.meaning == Meaning::Goto) return jump(mender);
    if (mender.phrase.meaning == Meaning::Label) {
      const bool isAlone = endsLine(source_, mender.phrase.span.end());
      mender.phrase.isTarget = isAlone;
      mender.remove(Slip::Label, match[Part::Key]);
    }
    if (mender.phrase.meaning != Meaning::Guard) return;
    mender.keyword(match[Part::Key], "if");
    Phrase& previous = phrases_[position - (mender.phrase.startsLine ? 0 : 1)];
    if (mender.phrase.startsLine || previous.meaning >= Meaning::If) return;
    const std::string guard = mender.mended(match.span) + mender.lineBreak();
    mender.remove(Slip::ConditionAfterStatement, match[Part::Key])
        .guess()
        .edits.push_back({previous.core.before(), guard});
  }

  void jump(Mender& mender) {
    const Match& match = mender.match();
    if (!match.has(Part::Key)) {
      mender.also({match.span.before(), "goto "});
      return;
    }
    mender.keyword(match[Part::Key], "goto");
    if (!match.value()) {
      mender.refuse(Slip::Unexplained, match.span);
      return;
    }
    const LooseTerm& target = match[match.value()];
    const Span filler = trimmed(source_, between(match[Part::Key].end(), target.span.offset));
    if (filler.length > 0)
      mender.mend(match.has(Part::Sign) ? Slip::ExtraToken : Slip::Jump, filler,
                  {smallestEdit(source_, between(match[Part::Key].end(), target.span.offset), " ")});
    const std::string_view name = mender.written(target.span);
    if (target.form != Form::Name || mender.context.isVariable(name)) return mendValue(mender, match.value());
    const auto label = labels_.find(name);
    if (label == labels_.end()) {
      mender.refuse(Slip::Label, target.span);
      return;
    }
    mender.phrase.leader = phrases_[label->second].leader;
    mender.rewrite(Slip::Label, target.span, match.span, jumpToOffset(phrases_[label->second].core.offset));
  }

  void stop(size_t position) {
    Mender mender = passage_[position];
    const Span word = mender.match()[Part::Key];
    const bool isGuarded = position > 0 && phrases_[position - 1].meaning == Meaning::Guard;
    if (position + 1 == phrases_.size() && mender.phrase.startsLine) {
      mender.phrase.isTarget = mender.phrase.isTarget || isGuarded;
      mender.remove(mender.phrase.isTarget ? Slip::StopAtTarget : Slip::StopAtEnd, word);
      return;
    }
    const bool endsWithStop = phrases_.back().meaning == Meaning::Stop && phrases_.back().startsLine;
    mender.rewrite(Slip::Stop, word, mender.phrase.core, jumpTo(phrases_.size() - (endsWithStop ? 1 : 0)));
  }

  bool isOneLine(size_t first, size_t end) const {
    const auto addsLine = [](const FoundSlip& finding) {
      return std::ranges::any_of(finding.edits, [](const Edit& edit) {
        return edit.replacement.find(kNewNumber) != std::string::npos;
      });
    };
    return end == first + 1 && phrases_[first].meaning < Meaning::If &&
           phrases_[first].meaning != Meaning::Guard &&
           std::ranges::none_of(phrases_[first].findings, addsLine);
  }

  void choice(const Pairing::Block& block) {
    const size_t first = block.arms[0];
    Mender heading = passage_[first];
    const Match& match = heading.match();
    const auto isUnread = [&](size_t arm) { return phrases_[arm].match->has(Habit::kUnread); };
    if (std::ranges::any_of(block.arms, isUnread)) return refuseBlock(passage_, block, Slip::Unexplained);
    const size_t firstEnd = block.arms.size() > 1 ? block.arms[1] : block.end;
    // An 'if' guards one line by itself, and after a 'goto' no 'else' is needed.
    const bool isGuard =
        isOneLine(first + 1, firstEnd) &&
        (block.arms.size() == 1 || (block.arms.size() == 2 && phrases_[first + 1].meaning == Meaning::Goto &&
                                    phrases_[firstEnd].meaning == Meaning::Else));
    const Span tail = between(match[Part::Value].end(), match.span.end());
    const bool isInline = first + 1 < phrases_.size() && !phrases_[first + 1].startsLine;
    const bool isJump = isInline && phrases_[first + 1].meaning == Meaning::Goto && match.has(Part::Then);
    const Span word = trimmed(source_, tail).length > 0 || !isInline
                          ? trimmed(source_, tail)
                          : tokenAt(source_, passage_.offsetOf(first + 1));
    heading.keyword(match[Part::Key], "if");
    // Without a closer, only the layout can show where the block ends.
    heading
        .mend(isJump     ? Slip::ThenJump
              : isInline ? Slip::ThenStatement
                         : Slip::ThenAlone,
              word, {{tail, ""}},
              {{"jump", isJump ? quote(passage_[first + 1].mended(phrases_[first + 1].core)) : ""}})
        .guess(block.isClosed
                   ? phrases_[block.end].meaning == Meaning::End && phrases_[block.end].match->has(Part::Key)
                   : !block.isIndented);
    if (!block.isClosed && !block.isIndented && block.arms.size() == 1) return;

    for (size_t arm = 0; arm < block.arms.size(); ++arm) {
      Mender mender = passage_[block.arms[arm]];
      if (isGuard && arm > 0) mender.remove(Slip::None, mender.phrase.core).silence();
      if (isGuard) continue;
      const std::string leave = arm > 0 ? jumpTo(block.end) : "";
      const TermId test = mender.match().value();
      if (!test) {
        mender.restate(mender.phrase.core, leave);
        continue;
      }
      const size_t next = arm + 1 < block.arms.size() ? block.arms[arm + 1] : block.end;
      const bool isTest = next != block.end && phrases_[next].meaning == Meaning::ElseIf;
      const std::string skip = isTest ? jumpToOffset((*phrases_[next].match)[Part::Value].offset)
                                      : jumpTo(next + (next != block.end ? 1 : 0));
      const Span value = mender.match()[Part::Value];
      if (arm > 0)
        mender.also({between(mender.phrase.core.offset, value.offset), leave + mender.lineBreak() + "if "});
      mender.restate(between(value.offset, mender.phrase.core.end()),
                     opposite(mender) + mender.lineBreak() + skip);
    }
    if (block.isClosed) passage_[block.end].remove(Slip::None, phrases_[block.end].core).silence();
  }

  static std::string opposite(const Mender& mender) {
    const LooseTerm& test = mender.match()[mender.match().value()];
    return mender.negation(mender.mended(
        test.form == Form::Brackets && test.slip == Slip::None ? test.left : mender.match().value()));
  }

  // After a sound 'if' and its line, 'else' is the opposite 'if'.
  void strayElse(const Pairing::Block& block) {
    const size_t position = block.arms[0];
    const bool followsGuard = position >= 2 && phrases_[position - 2].meaning == Meaning::Guard &&
                              phrases_[position].meaning == Meaning::Else;
    if (!followsGuard || block.isClosed || block.arms.size() > 1)
      return refuseBlock(passage_, block, Slip::StrayElse);
    Mender mender = passage_[position];
    const std::string guard = passage_[position - 2].mended(phrases_[position - 2].core);
    mender
        .rewrite(Slip::StrayElse, mender.phrase.core, mender.phrase.core,
                 guardOf(mender.negation(trimmed(std::string_view(guard).substr(2)))))
        .guess();
  }

  // The test stands at the bottom, and also at the top unless the first round is certain.
  void loop(const Pairing::Block& block) {
    const size_t first = block.arms[0];
    Mender heading = passage_[first];
    const Meaning meaning = heading.phrase.meaning;
    const Slip slip = meaning == Meaning::Count     ? Slip::CountingLoop
                      : meaning == Meaning::Opaque  ? heading.match().habit->slip
                      : meaning == Meaning::Heading ? Slip::Unexplained
                                                    : Slip::TestFirstLoop;
    const bool isWritable = block.isClosed && block.arms.size() == 1 && block.end > first + 1 &&
                            !heading.match().has(Habit::kUnread) && meaning <= Meaning::Repeat;
    std::optional<CountingLoop> parts =
        isWritable && meaning == Meaning::Count ? unfoldCount(heading) : std::nullopt;
    if (!isWritable || (meaning == Meaning::Count && !parts)) return refuseBlock(passage_, block, slip);
    Mender closer = passage_[block.end];
    if (meaning == Meaning::While) parts = {.test = heading.mended(heading.match().value())};
    if (meaning == Meaning::Repeat)
      parts = {.test = closer.match().value() ? closer.mended(closer.match().value()) : "",
               .alwaysRuns = true};

    std::vector<std::string> top{parts->start};
    if (!parts->alwaysRuns)
      top.insert(top.end(), {guardOf(heading.negation(parts->test)), jumpTo(block.end + 1)});
    std::vector<std::string> bottom{parts->step, parts->test.empty() ? "" : guardOf(parts->test),
                                    jumpTo(first + 1)};
    std::erase(top, "");
    std::erase(bottom, "");
    const Span word = heading.match()[Part::Key];
    (top.empty() ? heading.remove(slip, word)
                 : heading.rewrite(slip, word, heading.phrase.core, heading.sequence(top)))
        .guess(parts->isGuess || closer.phrase.meaning == Meaning::End || closer.match().has(Habit::kGuess));
    closer.restate(closer.phrase.core, closer.sequence(bottom));
  }

  const Passage& passage_;
  std::vector<Phrase>& phrases_;
  const Source& source_;
  std::vector<bool> closesChoice_ = std::vector<bool>(phrases_.size());
  std::map<std::string_view, size_t> labels_;
};

}  // namespace

void mendAsJumps(const Passage& passage, const Pairing& pairing) { JumpWriter(passage).run(pairing); }

}  // namespace whilec::advice
