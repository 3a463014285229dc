// Turns many failures into few findings. It shrinks one failure and learns the bug's signature; whatever
// has that signature and fails alike is the same bug.
#pragma once

#include <deque>

#include "grade/progress.h"
#include "grade/record.h"
#include "grade/triage/signature.h"

namespace whilec::grade {

class Triage {
 public:
  Triage(const Options& options, Examiners examiners, Record& record, ProgressLine& progress)
      : options_(options), examiners_(examiners), record_(record), progress_(progress) {}

  // If the compiler fits another form of an extension, that is one finding, for all that fails likewise.
  void explainOtherForms();
  // Gives each failure its finding, unless the search is exhausted first.
  void explainFailures();
  // The compiler has so many faults that it is no use to look for more.
  bool isExhausted() const;
  // The finding that the case would by all signs run into if it were taken so far, if that costs much time.
  std::optional<size_t> costlyBugOf(size_t index, Depth depth, bool inPack) const;

 private:
  // A finding has one of these for each of its failures that was shrunk.
  struct Clue {
    Signature signature;
    Traits shrunk;  // what the signature was chosen from
    Symptom symptom;
    size_t finding = 0;
    std::optional<Extension> extension{};  // in whose topic it was found
    bool spoilsPacks = false;
    std::string_view error{};  // the name of the shrunk program's first
  };
  // A program that the shrinker tried, and that did not fail.
  struct NearMiss {
    Traits traits;
    Verdict verdict;
    Depth depth;
  };

  const Traits& traitsAt(size_t index) const;
  bool isOpen(size_t index) const;
  bool couldShow(Symptom symptom, const Verdict& verdict, std::optional<Depth> passedTo) const;
  bool couldBe(size_t index, Symptom symptom, bool isInherited) const;
  bool pointsTo(const Clue& clue, size_t index) const;
  void explainByClues();
  Evidence evidenceOn(Symptom symptom, bool isInherited, std::optional<size_t> known = {}) const;
  std::optional<size_t> chooseFailure() const;

  GradeFinding reproduce(size_t index) const;
  Heritage askBaseline(const Program& program, const Verdict& verdict, Symptom symptom,
                       bool isDisputed) const;
  void shrink(GradeFinding& finding);
  bool isConfirmed(GradeFinding& finding) const;
  std::optional<size_t> joinKnown(Clue& clue, bool isInherited) const;
  void investigate(size_t index);

  const Options& options_;
  Examiners examiners_;
  Record& record_;
  ProgressLine& progress_;
  std::vector<Clue> clues_;
  std::deque<NearMiss> nearMisses_;
  size_t attempts_ = 0;
};

}  // namespace whilec::grade
