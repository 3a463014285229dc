// What grading has found so far.
#pragma once

#include <memory>
#include <span>

#include "grade/run/pack.h"
#include "grade/suite/suite.h"
#include "grade/triage/baseline.h"

namespace whilec::grade {

struct GradeFinding {
  Program program;
  Verdict verdict;
  Behaviour behaviour;
  size_t origin = 0;  // the case that it was shrunk from
  bool repeats = true;
  bool isInherited = false;
  std::string otherForm{};     // of an extension, which the compiler fits; as `--with` takes it
  std::optional<Text> hint{};  // what else the compiler was seen to do, which points at the bug
};

enum class CaseState : uint8_t { Waiting, Passed, Failed, SetAside };

// How a case has fared.
struct Standing {
  CaseState state = CaseState::Waiting;
  std::optional<Depth> passedTo{};
  Behaviour behaviour{};
  Heritage heritage = Heritage::Unknown;
  std::optional<size_t> finding{};  // that it fails by, or was set aside for
  // If it failed in a pack, it may need the members before it to fail again.
  std::shared_ptr<const ProgramPack> pack{};
  size_t member = 0;
  bool spoiledPack = false;  // so that other members must be run again
};

struct Record {
  std::span<const Case> cases;
  std::vector<Standing> standings;  // one for each case
  std::vector<GradeFinding> findings{};
};

}  // namespace whilec::grade
