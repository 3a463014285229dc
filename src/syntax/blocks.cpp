#include "syntax/blocks.h"

#include <algorithm>
#include <array>
#include <optional>
#include <tuple>

#include "syntax/blanks.h"

namespace whilec::syntax {
namespace {

using Kind = BlockFault::Kind;
using Balance = std::array<int32_t, kBlockFamilies>;

constexpr size_t kBeamWidth = 12;
constexpr size_t kNarrowBeamWidth = 3;  // for a list of more than kLongList marks
constexpr size_t kLongList = 2'000;
constexpr uint32_t kMostClosersInARow = 8;
constexpr uint32_t kTabWidth = 4;

struct Layout {
  uint32_t indent = 0;
  bool startsLine = false;
  bool hasIndentedBody = false;  // what follows is on the same line, or further right
};

std::vector<Layout> layoutOf(const Source& source, std::span<const Mark> marks) {
  std::vector<Layout> layout;
  uint32_t line = 0;
  for (const Mark& mark : marks) {
    const uint32_t previousLine = line;
    line = source.lineOf(mark.offset);
    Layout here{.indent = line == previousLine ? layout.back().indent : 0,
                .startsLine = line != previousLine};
    for (const char blank : here.startsLine ? indentationAt(source, mark.offset) : "") {
      if ((blank & 0xC0) == 0x80) continue;  // A no-break space is one column.
      here.indent += blank == '\t' ? kTabWidth - here.indent % kTabWidth : 1;
    }
    if (!layout.empty())
      layout.back().hasIndentedBody = !here.startsLine || here.indent > layout.back().indent;
    layout.push_back(here);
  }
  return layout;
}

// Candidates share their stacks of open blocks and their lists of faults, as chains of links.
struct OpenBlock {
  uint32_t outer = 0;  // Block 0 is the whole program.
  uint32_t opener = 0;
  bool hasLastMiddle = false;
  Balance depth{};
};

struct FaultLink {
  uint32_t earlier = 0;  // Link 0 ends the chain.
  BlockFault fault{};
};

struct Candidate {
  uint32_t block = 0;
  uint32_t lastFault = 0;
  uint32_t faults = 0;
  uint32_t oddities = 0;  // disagreements with the indentation
};

// A way for a candidate to take one mark: close some blocks unasked, then read the mark.
struct Move {
  Candidate from;
  uint32_t closers = 0;
  std::optional<Kind> fault{};
  Candidate to{};  // without the links that the move makes
  bool pushes = false;
  uint32_t leastFaults = 0;  // by the end
};

class Matcher {
 public:
  Matcher(const Source& source, std::span<const Mark> marks)
      : marks_(marks), layout_(layoutOf(source, marks)) {
    for (const Mark& mark : marks) ahead_[mark.family] += weightOf(mark);
  }

  std::vector<BlockFault> run() {
    for (here_ = 0; here_ < marks_.size(); ++here_) {
      ahead_[marks_[here_].family] -= weightOf(marks_[here_]);
      moves_.clear();
      for (const Candidate& candidate : beam_) addMoves(candidate);
      keepBestMoves();
    }
    Candidate best = beam_.front();
    while (best.block != 0) close(best);
    std::vector<BlockFault> faults;
    for (uint32_t link = best.lastFault; link != 0; link = faults_[link].earlier)
      faults.push_back(faults_[link].fault);
    std::reverse(faults.begin(), faults.end());
    return faults;
  }

 private:
  static int32_t weightOf(const Mark& mark) {
    return mark.role == Role::Opener ? 1 : mark.role == Role::Closer ? -1 : 0;
  }

  void addMoves(const Candidate& from) {
    Move move{.from = from, .to = from};
    for (; move.to.block != 0 && move.closers < kMostClosersInARow; ++move.closers) {
      addReadings(move);
      const OpenBlock& block = blocks_[move.to.block];
      const bool isPart = marks_[here_].role > Role::Opener;
      const bool isLikely = layout_[here_].startsLine ? hasLeft(block.opener) : isPart;
      if (!isLikely && move.closers > 0) return;
      move.to.oddities += isLikely ? 0 : 2;
      ++move.to.faults;
      move.to.block = block.outer;
    }
    addReadings(move);
  }

  void addReadings(const Move& move) {
    const Mark& mark = marks_[here_];
    const Layout& layout = layout_[here_];
    const OpenBlock& block = blocks_[move.to.block];
    const bool isInside = move.to.block != 0;
    if (mark.role <= Role::Opener) {
      const bool isOutdented = isInside && hasLeft(block.opener) && layout_[block.opener].hasIndentedBody;
      return add(move, {}, move.to.block, mark.role == Role::Opener, isOutdented ? 1 : 0);
    }
    const bool fits = isInside && marks_[block.opener].family == mark.family;
    const bool isAligned = isInside && layout.indent == layout_[block.opener].indent;
    const bool followsCloser =
        here_ > 0 && marks_[here_ - 1].role == Role::Closer && layout_[here_ - 1].indent == layout.indent;
    const uint32_t oddity = isAligned || (!layout.startsLine && !followsCloser) ? 0 : 2;
    if (mark.role == Role::Closer) {
      if (isInside)
        add(move, fits ? std::nullopt : std::optional(Kind::WrongCloser), block.outer, false, oddity);
    } else {
      if (fits && !block.hasLastMiddle) add(move, {}, move.to.block, false, oddity);
      // After a closer in line with it, the closer is more likely what is wrong.
      add(move, Kind::Unopened, move.to.block, true, followsCloser ? 2 : 1);
    }
    add(move, Kind::Stray, move.to.block, false, isAligned && layout.startsLine ? 1 : 0);
  }

  void add(Move move, std::optional<Kind> fault, uint32_t block, bool pushes, uint32_t oddity) {
    move.fault = fault;
    move.pushes = pushes;
    move.to.block = block;
    move.to.faults += fault ? 1 : 0;
    move.to.oddities += oddity;
    // One wrong closer explains both a closer too few in one family and one too many in another.
    int32_t tooFew = 0;
    int32_t tooMany = 0;
    for (size_t family = 0; family < kBlockFamilies; ++family) {
      const int32_t pushed = pushes && family == marks_[here_].family ? 1 : 0;
      const int32_t open = blocks_[block].depth[family] + pushed + ahead_[family];
      tooFew += std::max(open, 0);
      tooMany += std::max(-open, 0);
    }
    move.leastFaults = move.to.faults + static_cast<uint32_t>(std::max(tooFew, tooMany));
    moves_.push_back(move);
  }

  // Of equals, the one whose faults come later wins: that is where a parser would notice them.
  void keepBestMoves() {
    const auto rank = [](const Move& move) {
      return std::tuple(move.leastFaults, move.to.oddities, move.from.faults, move.closers);
    };
    std::stable_sort(moves_.begin(), moves_.end(),
                     [&](const Move& left, const Move& right) { return rank(left) < rank(right); });
    const size_t width = marks_.size() > kLongList ? kNarrowBeamWidth : kBeamWidth;
    beam_.clear();
    for (auto move = moves_.begin(); move != moves_.end() && beam_.size() < width; ++move) {
      const auto endsAlike = [&](const Move& better) {
        return better.to.block == move->to.block && better.pushes == move->pushes;
      };
      if (std::none_of(moves_.begin(), move, endsAlike)) beam_.push_back(make(*move));
    }
  }

  Candidate make(const Move& move) {
    Candidate made = move.from;
    for (uint32_t count = 0; count < move.closers; ++count) close(made);
    if (move.fault) {
      const bool endsIndentedLines = here_ > 0 && layout_[here_ - 1].indent > layout_[here_].indent;
      record(made, *move.fault, *move.fault == Kind::WrongCloser || !endsIndentedLines);
    }
    made = {move.to.block, made.lastFault, move.to.faults, move.to.oddities};
    const bool isLast = marks_[here_].role == Role::LastMiddle && move.fault != Kind::Stray;
    if (!move.pushes && !isLast) return made;
    OpenBlock block = blocks_[made.block];
    if (move.pushes) {
      block = {made.block, here_, false, block.depth};
      ++block.depth[marks_[here_].family];
    }
    block.hasLastMiddle = isLast;
    made.block = static_cast<uint32_t>(blocks_.size());
    blocks_.push_back(block);
    return made;
  }

  void close(Candidate& candidate) {
    const uint32_t opener = blocks_[candidate.block].opener;
    record(candidate, Kind::Unclosed,
           layout_[opener].hasIndentedBody && (here_ == marks_.size() || hasLeft(opener)));
    candidate.block = blocks_[candidate.block].outer;
  }

  void record(Candidate& candidate, Kind kind, bool isClear) {
    faults_.push_back({candidate.lastFault, {kind, here_, blocks_[candidate.block].opener, isClear}});
    candidate.lastFault = static_cast<uint32_t>(faults_.size() - 1);
  }

  // Whether the current mark's indentation puts it outside the opener's block.
  bool hasLeft(uint32_t opener) const {
    return layout_[here_].startsLine && layout_[here_].indent <= layout_[opener].indent;
  }

  std::span<const Mark> marks_;
  std::vector<Layout> layout_;
  uint32_t here_ = 0;
  Balance ahead_{};  // openers less closers, after the current mark
  std::vector<OpenBlock> blocks_{1};
  std::vector<FaultLink> faults_{1};
  std::vector<Candidate> beam_{1};
  std::vector<Move> moves_;
};

bool matchAlready(std::span<const Mark> marks) {
  std::vector<const Mark*> open;
  for (const Mark& mark : marks) {
    if (mark.role == Role::Opener) open.push_back(&mark);
    if (mark.role <= Role::Opener) continue;
    if (open.empty() || open.back()->family != mark.family) return false;
    if (mark.role != Role::Closer && open.back()->role == Role::LastMiddle) return false;
    open.back() = &mark;
    if (mark.role == Role::Closer) open.pop_back();
  }
  return open.empty();
}

}  // namespace

std::vector<BlockFault> findBlockFaults(const Source& source, std::span<const Mark> marks) {
  return matchAlready(marks) ? std::vector<BlockFault>() : Matcher(source, marks).run();
}

std::string_view indentationAt(const Source& source, uint32_t offset) {
  const std::string_view rest = source.text().substr(source.lineStart(source.lineOf(offset)));
  return rest.substr(0, skipBlanks(rest, 0));
}

Edit insertLine(const Source& source, uint32_t offset, std::string_view indentation, std::string_view text) {
  const std::string_view before = source.text().substr(0, offset);
  const size_t last = before.find_last_not_of(" \t\n");
  const size_t lineEnd = before.find('\n', last + 1);
  const std::string line = std::string(indentation).append(text) + '\n';
  if (lineEnd != std::string_view::npos) return {{static_cast<uint32_t>(lineEnd + 1), 0}, line};
  if (offset == source.text().size()) return {{offset, 0}, '\n' + line};
  return {{offset, 0}, (last + 1 == offset && offset > 0 ? " " : "") + std::string(text) + ' '};
}

Span spanToRemove(const Source& source, Span span) {
  const char* text = source.text().data();
  uint32_t start = span.offset;
  uint32_t end = span.end();
  while (start > 0 && isBlank(text[start - 1])) --start;
  while (isBlank(text[end])) ++end;
  const bool startsLine = start == 0 || text[start - 1] == '\n';
  if (startsLine)
    return text[end] == '\n' ? Span{start, end + 1 - start} : Span{span.offset, end - span.offset};
  return isNameCharacter(text[span.end()]) ? span : Span{start, span.end() - start};
}

}  // namespace whilec::syntax
