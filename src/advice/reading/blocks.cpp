#include "advice/reading/blocks.h"

#include <algorithm>
#include <tuple>

namespace whilec::advice {
namespace {

constexpr size_t kBeamWidth = 16;
// A slip outweighs any likely number of lines that are indented amiss, each of which costs 1.
constexpr int64_t kSlip = 1000;
// Before one phrase. Without a bound, each phrase would unwind the whole of a deep nest.
constexpr int kMostBlocksEnded = 24;

using OpenId = Index<struct OpenTag>;
using DepartureId = Index<struct DepartureTag>;

// A block that is not yet closed. The candidates share their stacks of these.
struct OpenBlock {
  OpenId outer{};
  Meaning meaning = Meaning::Unknown;
  int indent = 0;
  int margin = -1;  // A line that is indented no further than this lies outside.
  bool isIndented = false;
  bool isInline = false;
  bool isOpenEnded = false;
  bool isChained = false;
  bool hasElse = false;
  uint64_t signature = 0;  // Stacks with the same one accept the same closers.
};

// Where a candidate departs from the plain reading of a phrase.
struct Departure {
  enum Kind : uint8_t { EndBefore, Stray, NewBlock, NextArm };
  Kind kind;
  size_t phrase;
  DepartureId earlier;
};

struct Candidate {
  OpenId top{};
  DepartureId choices{};
  int64_t cost = 0;
  size_t wrongCloser = SIZE_MAX;  // the last such phrase
};

class BeamSearch {
 public:
  BeamSearch(std::span<const Phrase> phrases, const LanguageStyle& style)
      : phrases_(phrases), style_(style) {}

  Pairing run() {
    std::vector<Candidate> beam(1);
    for (size_t index = 0; index < phrases_.size(); ++index) {
      for (Candidate candidate : beam) {
        take(candidate, index);
        for (int ended = 0; ended < kMostBlocksEnded && mayEndBefore(candidate, index); ++ended) {
          endBefore(candidate, index);
          take(candidate, index);
        }
      }
      prune();
      std::swap(beam, next_);
      next_.clear();
    }
    for (Candidate& candidate : beam) {
      while (candidate.top) endBefore(candidate, phrases_.size());
    }
    return replay(std::ranges::min(beam, {}, &Candidate::cost));
  }

 private:
  bool accepts(const OpenBlock& block, Meaning part) const {
    return closes(part) ? fits(part, block.meaning) : fits(Meaning::EndIf, block.meaning) && !block.hasElse;
  }

  bool mayEndBefore(const Candidate& candidate, size_t index) const {
    if (!candidate.top) return false;
    const OpenBlock& block = open_[candidate.top];
    const Phrase& phrase = phrases_[index];
    if (block.isChained) return true;
    if (phrase.meaning < Meaning::ElseIf) return phrase.startsLine && phrase.indent <= block.margin;
    return block.isOpenEnded || !accepts(block, phrase.meaning) ||
           (phrase.startsLine && phrase.indent < block.indent);
  }

  void endBefore(Candidate& candidate, size_t index) {
    const OpenBlock& block = open_[candidate.top];
    candidate.cost += block.isChained ? 0 : !block.isOpenEnded ? kSlip : block.isIndented ? 0 : 3;
    candidate.top = block.outer;
    candidate.choices = choices_.add({Departure::EndBefore, index, candidate.choices});
  }

  void offer(Candidate candidate, OpenId top, int64_t cost) {
    candidate.top = top;
    candidate.cost += cost;
    next_.push_back(candidate);
  }
  void offer(Candidate candidate, OpenId top, int64_t cost, Departure::Kind kind, size_t index) {
    candidate.choices = choices_.add({kind, index, candidate.choices});
    offer(candidate, top, cost);
  }

  // Every way to read one phrase in the innermost block.
  void take(const Candidate& candidate, size_t index) {
    const Phrase& phrase = phrases_[index];
    if (closes(phrase.meaning)) return takeCloser(candidate, index);
    const OpenBlock block = candidate.top ? open_[candidate.top] : OpenBlock();
    const int64_t shift = phrase.startsLine && phrase.indent != block.indent ? 1 : 0;
    const bool mayBeArm = candidate.top && accepts(block, Meaning::Else);
    if (parts(phrase.meaning)) {
      if (candidate.top) offer(candidate, nextArm(block, index), shift + (mayBeArm ? 0 : kSlip + 1));
      if (!mayBeArm || shift > 0)
        offer(candidate, newBlock(candidate.top, index), kSlip + 2, Departure::NewBlock, index);
      return;
    }
    // A chain ends with its inner 'if', unless it is written as two blocks.
    const bool isOutside = phrase.startsLine && phrase.indent <= block.margin;
    const OpenId outer = isChain(index) && candidate.top ? chained(block, true)
                         : block.isChained               ? chained(block, false)
                                                         : candidate.top;
    offer(candidate, opens(phrase.meaning) ? newBlock(outer, index) : outer, isOutside ? 1 : 0);
    if (phrase.meaning == Meaning::Heading && mayBeArm && !style_.elseIf.empty())
      offer(candidate, nextArm(block, index), shift, Departure::NextArm, index);
  }

  void takeCloser(Candidate candidate, size_t index) {
    const Phrase& phrase = phrases_[index];
    // Outside While a bare 'end' may well be that of the program.
    const bool mayEndAll = !style_.hasFrame && phrase.meaning == Meaning::End && phrase.match &&
                           phrase.match->has(Part::Key) && !phrase.match->has(Part::Close);
    const int64_t strayCost = mayEndAll ? 1 : kSlip;
    if (!candidate.top) return offer(candidate, {}, strayCost, Departure::Stray, index);
    const OpenBlock block = open_[candidate.top];
    const bool isFitting = accepts(block, phrase.meaning);
    const bool isShifted = phrase.startsLine && phrase.indent != block.indent;
    const bool precedesArm = index + 1 < phrases_.size() && parts(phrases_[index + 1].meaning);
    if (!isFitting || isShifted || mayEndAll || precedesArm || !phrase.startsLine)
      offer(candidate, candidate.top, strayCost, Departure::Stray, index);

    // Two closers that have changed places are one slip.
    const int64_t misfit = isFitting || candidate.wrongCloser + 1 == index ? 0 : kSlip - 1;
    if (!isFitting) candidate.wrongCloser = index;
    const bool isCrowded = !phrase.startsLine && closes(phrases_[index - 1].meaning);
    offer(candidate, block.outer,
          misfit + (isShifted || isCrowded ? 1 : 0) + (mayEndAll && block.isInline ? 2 : 0));
  }

  bool isChain(size_t index) const {
    return phrases_[index].meaning == Meaning::If && !phrases_[index].startsLine &&
           phrases_[index - 1].meaning == Meaning::Else;
  }

  OpenId chained(OpenBlock block, bool isChained) {
    block.isChained = isChained;
    return open_.add(block);
  }

  OpenId newBlock(OpenId outer, size_t index) {
    const Phrase& phrase = phrases_[index];
    const bool isOrphan = parts(phrase.meaning);
    return nextArm({.outer = outer,
                    .meaning = isOrphan ? Meaning::If : phrase.meaning,
                    .indent = phrase.indent,
                    .isOpenEnded = isOrphan},
                   index);
  }

  OpenId nextArm(OpenBlock block, size_t index) {
    const Phrase& phrase = phrases_[index];
    const Phrase& first = phrases_[std::min(index + 1, phrases_.size() - 1)];
    const OpenBlock outer = block.outer ? open_[block.outer] : OpenBlock();
    block.isInline = !first.startsLine;
    block.isIndented = block.isInline || first.indent > block.indent;
    block.margin = block.isIndented ? block.indent : outer.margin;
    block.isOpenEnded =
        phrase.isOpenEnded || (block.isOpenEnded && !(phrase.match && phrase.match->has(Part::Open)));
    block.isChained = false;
    block.hasElse = block.hasElse || phrase.meaning == Meaning::Else;
    block.signature = (outer.signature * 61 + static_cast<uint64_t>(block.meaning)) * 5 +
                      (block.hasElse ? 1 : 0) + (block.isOpenEnded ? 2 : 0);
    return open_.add(block);
  }

  void prune() {
    if (next_.size() == 1) return;
    const auto future = [this](const Candidate& candidate) {
      return candidate.top ? open_[candidate.top].signature : 0;
    };
    std::ranges::stable_sort(
        next_, {}, [&](const Candidate& candidate) { return std::tuple(future(candidate), candidate.cost); });
    const auto isAlike = [&](const Candidate& left, const Candidate& right) {
      return future(left) == future(right);
    };
    next_.erase(std::unique(next_.begin(), next_.end(), isAlike), next_.end());
    std::ranges::stable_sort(next_, {}, &Candidate::cost);
    next_.resize(std::min(next_.size(), kBeamWidth));
  }

  // Reads the phrases once more, with the winner's choices.
  Pairing replay(const Candidate& winner) {
    std::vector<Departure> choices;
    for (DepartureId id = winner.choices; id; id = choices_[id].earlier) choices.push_back(choices_[id]);
    const auto chose = [&choices](Departure::Kind kind, size_t index) {
      const bool isChosen = !choices.empty() && choices.back().kind == kind && choices.back().phrase == index;
      if (isChosen) choices.pop_back();
      return isChosen;
    };
    Pairing pairing;
    std::vector<Pairing::Block> stack;
    OpenId top;
    const auto finish = [&](size_t index, bool isClosed) {
      Pairing::Block& block = pairing.blocks.emplace_back(std::move(stack.back()));
      const size_t inner = block.arms.back() + 1;
      const bool endsWithInner = inner < index && isChain(inner) && pairing.blocks.size() > 1 &&
                                 pairing.blocks.end()[-2].arms[0] == inner;
      block = {std::move(block.arms),     index, isClosed, open_[top].isIndented, open_[top].isOpenEnded,
               endsWithInner && !isClosed};
      stack.pop_back();
      top = open_[top].outer;
    };
    for (size_t index = 0; index <= phrases_.size(); ++index) {
      while (chose(Departure::EndBefore, index)) finish(index, false);
      const Meaning meaning = index < phrases_.size() ? phrases_[index].meaning : Meaning::Unknown;
      if (chose(Departure::Stray, index)) {
        pairing.strays.push_back(index);
      } else if (closes(meaning)) {
        finish(index, true);
      } else if (chose(Departure::NextArm, index) || (parts(meaning) && !chose(Departure::NewBlock, index))) {
        stack.back().arms.push_back(index);
        top = nextArm(open_[top], index);
      } else if (meaning >= Meaning::If) {
        stack.push_back({{index}});
        top = newBlock(top, index);
      }
    }
    return pairing;
  }

  std::span<const Phrase> phrases_;
  const LanguageStyle& style_;
  Table<OpenId, OpenBlock> open_;
  Table<DepartureId, Departure> choices_;
  std::vector<Candidate> next_;
};

}  // namespace

bool fits(Meaning closer, Meaning opener) {
  if (opener == Meaning::Heading || opener == Meaning::Opaque) return closer != Meaning::Until;
  if (closer == Meaning::Until) return opener == Meaning::Repeat;
  const bool isChoice = opener == Meaning::If || parts(opener);
  return closer == Meaning::End || isChoice == (closer == Meaning::EndIf);
}

Pairing pairBlocks(std::span<const Phrase> phrases, const LanguageStyle& style) {
  return BeamSearch(phrases, style).run();
}

}  // namespace whilec::advice
