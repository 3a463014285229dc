// Turns many failures into few findings: it shrinks one failure, learns the bug's signature, and so
// explains the others like it.
#pragma once

#include <deque>
#include <set>

#include "grade/record.h"

namespace whilec::grade {

class Triage {
 public:
  Triage(const Options& options, const Examiner& examiner, Record& record)
      : options_(options), examiner_(examiner), record_(record), traits_(record.cases.size()) {}

  // Deals with one failure at least. False if there was none to explain.
  bool explainOne();
  // The last step.
  void mergeTwins();
  // The compiler has so many faults that it is no use to look for more.
  bool isExhausted() const;
  // Whether the case, taken so far, would by all signs show a known bug with a costly symptom.
  bool isDoomed(size_t index, Depth depth, const std::function<bool(Symptom)>& isCostly);

 private:
  // A program that the shrinker tried, and that did not fail.
  struct NearMiss {
    Traits traits;
    Verdict verdict;
    Depth depth;
  };

  const Traits& traitsAt(size_t index);
  bool isOpen(size_t index) const;
  bool couldShow(Symptom symptom, const Verdict& verdict, std::optional<Depth> passedTo) const;
  Evidence evidenceOn(Symptom symptom);
  void explainBy(size_t known, Symptom symptom);
  size_t chooseFailure(Symptom symptom);
  std::optional<Finding> reproduce(size_t index);
  void shrink(Finding& finding, const Finding* suspect = nullptr);
  bool isConfirmed(Finding& finding) const;
  std::optional<size_t> investigate(size_t index);
  std::optional<size_t> findBySignature(const Traits& traits, Symptom symptom) const;
  std::optional<Program> withAnyCharacter(const Finding& finding) const;
  bool passes(const Program& program, const Finding& finding) const;
  MakeUp makeUpOf(const Finding& finding) const;
  std::vector<bool> temptedBy(const Program& program, const Finding* except) const;
  bool stopsEarly(const Finding& finding) const;
  bool isCutShortBy(const Finding& finding, const Finding& known) const;
  bool isTwin(const Finding& finding, const Finding& known);
  std::optional<size_t> findTwin(const Finding& finding);
  std::optional<size_t> findSlowTwin(const Finding& finding) const;
  void keepShorter(Finding& known, Finding twin) const;

  const Options& options_;
  const Examiner& examiner_;
  Record& record_;
  std::vector<Traits> traits_;  // of the cases, worked out when first needed
  std::deque<NearMiss> nearMisses_;
  std::set<size_t> retried_;  // cases
  size_t attempts_ = 0;
};

}  // namespace whilec::grade
