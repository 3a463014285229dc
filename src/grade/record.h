// What grading has found so far.
#pragma once

#include <memory>

#include "grade/examiner.h"
#include "grade/grouping.h"
#include "grade/make_up.h"
#include "grade/pack.h"
#include "grade/signature.h"
#include "grade/suite/suite.h"

namespace whilec::grade {

struct Finding {
  Program program;
  Verdict verdict;
  Outcome outcome;
  size_t origin = 0;    // the case that it was shrunk from
  size_t failures = 0;  // how many cases fail in this way
  bool repeats = true;
  std::vector<Signature> signatures{};
  MakeUp makeUp{};
  std::optional<Misgrouping> misgrouping{};
};

enum class State : uint8_t { Waiting, Passed, Failed, SetAside };

// How a case has fared.
struct Standing {
  State state = State::Waiting;
  std::optional<Depth> passedTo{};
  Outcome outcome{};
  bool isExplained = false;  // by a finding
  // If it failed in a pack, it may need the members before it to fail again.
  std::shared_ptr<const Pack> pack{};
  size_t member = 0;
};

struct Record {
  std::vector<Case> cases;
  std::vector<Standing> standings;  // one for each case
  std::vector<Finding> findings{};
  bool emulated = false;
};

}  // namespace whilec::grade
