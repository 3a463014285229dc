// Gives one block the words and signs of a language that has blocks.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "advice/writing/statements.h"

namespace whilec::advice {

class BlockMender {
 public:
  BlockMender(const Passage& passage, const Pairing::Block& block);

  void run();

 private:
  // headings.cpp
  void mendArm(size_t arm);
  bool mendCount();
  void mendHeading(Mender& mender, bool isLaterArm);
  void mendElse(Mender& mender);
  std::pair<Slip, Span> findSlipInOpening(const Mender& mender, Span tail) const;
  void mendOpening(Mender& mender, Span tail, std::string_view own);
  // closers.cpp
  void mendCloser();
  void addCloser();
  void closeChain(const Edit& closer);
  FoundSlip& reportCloser(Mender mender, Slip slip, Span place, Edit edit);

  Mender heading() const { return passage_[block_.arms[0]]; }
  std::string_view headingWord() const { return isLoop_ ? style_.whileWord : style_.ifWord; }
  std::string_view thenWord() const { return isLoop_ ? style_.doWord : style_.thenWord; }
  std::string opening() const;
  std::string form() const;
  // Whether the heading's error already says that the whole block is written in another way.
  bool isCovered(const Phrase& part) const {
    return &part != &heading_ && part.leader == heading_.leader && !heading_.findings.empty();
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

}  // namespace whilec::advice
