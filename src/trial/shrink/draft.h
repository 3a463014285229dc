// The smallest failing While program so far, and the trial of a change to it.
#pragma once

#include <array>
#include <memory>
#include <unordered_set>

#include "trial/shrink/shrink.h"
#include "trial/while/analysis.h"
#include "trial/while/text.h"

namespace whilec::trial {

// A change is kept if the program still fails and is simpler, by an order that has an end. After that,
// all that the draft has given out is stale.
class ShrinkingProgram {
 public:
  // As the tidy layout has it.
  struct TidyLine {
    size_t first = 0;  // piece
    size_t last = 0;   // one past
    size_t depth = 0;
  };

  ShrinkingProgram(const Program& program, const StillFails& stillFails, Deadline deadline);

  const Program& program() const { return program_; }
  const Dialect& dialect() const { return *program_.dialect; }
  const WhileAnalysis& analysis() const { return *analysis_; }
  const Pieces& pieces() const { return pieces_; }
  const std::vector<TidyLine>& lines() const { return lines_; }
  bool isTidy() const { return isTidy_; }
  bool hasTime() const { return std::chrono::steady_clock::now() < deadline_; }
  size_t changes() const { return changes_; }

  Span spanOfPieces(size_t first, size_t last) const;
  Span spanOfLines(size_t first, size_t last) const {
    return spanOfPieces(lines_[first].first, lines_[last - 1].last);
  }

  // The edits are in order. A read that is edited takes its input away, so that the others keep theirs.
  bool edit(const std::vector<Edit>& edits);
  bool replace(Span span, std::string text) { return edit({{span, std::move(text)}}); }
  bool attempt(std::string text, std::string input);

 private:
  using Weight = std::array<uint64_t, 4>;
  static Weight weigh(const Program& program);
  void adopt(Program program);

  const StillFails& stillFails_;
  Deadline deadline_;
  std::unordered_set<size_t> tried_;  // hashes
  size_t changes_ = 0;

  Program program_;
  Weight weight_{};
  std::unique_ptr<WhileAnalysis> analysis_;
  Pieces pieces_;
  std::vector<TidyLine> lines_;
  bool isTidy_ = false;
};

}  // namespace whilec::trial
