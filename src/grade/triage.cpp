#include "grade/triage.h"

#include "trial/shrink/shrink.h"

namespace whilec::grade {
namespace {

constexpr size_t kMostFindings = 25;
constexpr size_t kMostAttempts = 80;
constexpr int kShrinkSeconds = 120;

// One fault in the code may give a wrong number here and a crash there.
bool areAlike(Symptom one, Symptom other) {
  return one == other || (depthOf(one) == Depth::Run && depthOf(other) == Depth::Run);
}

// These are habits of a compiler, whatever the program.
bool isHabit(Symptom symptom) { return symptom == Symptom::ReadsInput || symptom == Symptom::LeavesChildren; }

bool bearsSignature(const Traits& traits, const Finding& finding) {
  return std::ranges::any_of(finding.signatures,
                             [&](const Signature& signature) { return matches(traits, signature); });
}

bool isTwin(const Finding& finding, const Finding& known) {
  const Symptom symptom = finding.outcome.symptom;
  const Symptom other = known.outcome.symptom;
  const bool isLikeKnown = bearsSignature(traitsOf(finding.program), known);
  const bool coversKnown = bearsSignature(traitsOf(known.program), finding);
  const bool areInCode = depthOf(symptom) != Depth::Compile && depthOf(other) != Depth::Compile;
  if (areAlike(symptom, other)) {
    return coversKnown || (areInCode && makeUpOf(finding.program) == makeUpOf(known.program));
  }
  // One slip may show in two ways, such as by refusing one program and accepting another.
  return !isHabit(symptom) && !isHabit(other) && isLikeKnown && (areInCode || coversKnown);
}

}  // namespace

const Traits& Triage::traitsAt(size_t index) {
  trial::throwIfInterrupted();
  if (traits_[index].empty()) traits_[index] = traitsOf(record_.cases[index].program);
  return traits_[index];
}

bool Triage::isOpen(size_t index) const {
  return record_.standings[index].state == State::Failed && !record_.standings[index].finding;
}

bool Triage::isExhausted() const {
  return record_.findings.size() >= kMostFindings || attempts_ >= kMostAttempts;
}

bool Triage::isDoomed(size_t index, Depth depth, const std::function<bool(Symptom)>& isCostly) {
  return std::ranges::any_of(record_.findings, [&](const Finding& finding) {
    const Symptom symptom = finding.outcome.symptom;
    return isCostly(symptom) && finding.repeats && couldShow(symptom, record_.cases[index].verdict, depth) &&
           bearsSignature(traitsAt(index), finding);
  });
}

bool Triage::couldShow(Symptom symptom, const Verdict& verdict, std::optional<Depth> passedTo) const {
  if (passedTo < depthOf(symptom)) return false;
  if (symptom == Symptom::Accepts) return !verdict.mustAccept(options_.stage);
  return verdict.mustAccept(options_.stage) ||
         (symptom != Symptom::Refuses && depthOf(symptom) == Depth::Compile);
}

Evidence Triage::evidenceOn(Symptom symptom) {
  Evidence evidence;
  for (size_t index = 0; index < record_.cases.size(); ++index) {
    const Standing& standing = record_.standings[index];
    const Verdict& verdict = record_.cases[index].verdict;
    if (isOpen(index) && areAlike(standing.outcome.symptom, symptom)) {
      evidence.failing.push_back(&traitsAt(index));
    } else if (couldShow(symptom, verdict, standing.passedTo)) {
      evidence.passing.push_back(&traitsAt(index));
    } else if (standing.state == State::Waiting && couldShow(symptom, verdict, Depth::Run)) {
      evidence.untried.push_back(&traitsAt(index));
    }
  }
  for (const NearMiss& miss : nearMisses_) {
    if (couldShow(symptom, miss.verdict, miss.depth)) evidence.passing.push_back(&miss.traits);
  }
  return evidence;
}

void Triage::explainBy(size_t known, Symptom symptom) {
  Finding& finding = record_.findings[known];
  for (size_t index = 0; index < record_.cases.size(); ++index) {
    if (!isOpen(index) || !areAlike(record_.standings[index].outcome.symptom, symptom)) continue;
    if (!isHabit(symptom) && !bearsSignature(traitsAt(index), finding)) continue;
    record_.standings[index].finding = known;
    ++finding.failures;
  }
}

// The commonest bug goes first, so that its failures do not blur the signatures of the others.
size_t Triage::chooseFailure(Symptom symptom) {
  const Signature common = strongestTrait(evidenceOn(symptom));
  std::vector<size_t> choices;
  for (size_t index = 0; index < record_.cases.size(); ++index) {
    if (isOpen(index) && areAlike(record_.standings[index].outcome.symptom, symptom) &&
        (common.empty() || matches(traitsAt(index), common))) {
      choices.push_back(index);
    }
  }
  return std::ranges::min(choices, {},
                          [&](size_t index) { return record_.cases[index].program.text.size(); });
}

// The case alone, or else with more and more of its pack.
std::optional<Finding> Triage::reproduce(size_t index) {
  const Standing& standing = record_.standings[index];
  const Case& origin = record_.cases[index];
  std::vector<Program> programs{inPlainText(origin.program)};
  if (programs.front().text != origin.program.text) programs.push_back(origin.program);
  for (size_t before = 1; standing.pack && before / 8 < standing.member; before *= 8) {
    programs.push_back(
        standing.pack->program(standing.member - std::min(before, standing.member), standing.member + 1));
  }
  // A member that passes may have taken the blame for the next, which printed too much or hung.
  if (standing.pack) programs.push_back(standing.pack->program(0, standing.pack->size()));
  const Symptom symptom = standing.outcome.symptom;
  for (const Program& program : programs) {
    const Verdict verdict = standing.pack ? verdictOn(program, trial::Analysis(program)) : origin.verdict;
    Outcome outcome = examiner_.examine(program, verdict, depthOf(symptom),
                                        isTimeOut(symptom) ? Patience::Short : Patience::Full);
    if (outcome.symptom != Symptom::None) return Finding{program, verdict, std::move(outcome), index};
  }
  return std::nullopt;
}

void Triage::shrink(Finding& finding) {
  const Symptom symptom = finding.outcome.symptom;
  const Depth depth = depthOf(symptom);
  // The program keeps its kind of fault, so that it shows one thing. To a lexer, all else is the same.
  const Fault fault = finding.verdict.fault;
  const bool keepsFault =
      options_.stage != Stage::Lex && (symptom == Symptom::Accepts || symptom == Symptom::Refuses);
  const auto stillFails = [&](const Program& candidate) {
    Verdict verdict = verdictOn(candidate);
    const bool isOtherFault = symptom == Symptom::Accepts ? verdict.fault != fault : verdict.fault < fault;
    if (!verdict.isFair || !couldShow(symptom, verdict, depth) || (keepsFault && isOtherFault)) return false;
    Traits traits = traitsOf(candidate);
    if (findBySignature(traits, symptom)) return false;
    Outcome outcome = examiner_.examine(candidate, verdict, depth, examiner_.patience());
    if (outcome.symptom == Symptom::None) nearMisses_.push_back({std::move(traits), verdict, depth});
    if (!areAlike(outcome.symptom, symptom) || (isSlow(outcome.symptom) && !isSlow(finding.outcome.symptom)))
      return false;
    finding.verdict = std::move(verdict);
    finding.outcome = std::move(outcome);
    return true;
  };
  finding.program = trial::shrink(finding.program, stillFails, kShrinkSeconds);
}

// A time-out counts only after the whole time.
bool Triage::isConfirmed(Finding& finding) const {
  if (!isTimeOut(finding.outcome.symptom)) return true;
  finding.outcome =
      examiner_.examine(finding.program, finding.verdict, depthOf(finding.outcome.symptom), Patience::Full);
  return finding.outcome.symptom != Symptom::None;
}

std::optional<size_t> Triage::findBySignature(const Traits& traits, Symptom symptom) const {
  for (size_t known = 0; known < record_.findings.size(); ++known) {
    const Finding& finding = record_.findings[known];
    if (areAlike(finding.outcome.symptom, symptom) && bearsSignature(traits, finding)) return known;
  }
  return std::nullopt;
}

std::optional<size_t> Triage::findTwin(const Finding& finding) const {
  const auto twin =
      std::ranges::find_if(record_.findings, [&](const Finding& known) { return isTwin(finding, known); });
  return twin != record_.findings.end() ? std::optional<size_t>(twin - record_.findings.begin())
                                        : std::nullopt;
}

// Gives the finding that accounts for the failure, which may be new, or none if the machine was only busy.
std::optional<size_t> Triage::investigate(size_t index) {
  const Standing& standing = record_.standings[index];
  const Case& origin = record_.cases[index];
  const Symptom symptom = standing.outcome.symptom;
  Finding finding =
      reproduce(index).value_or(Finding{origin.program, origin.verdict, standing.outcome, index, 0, false});
  if (!finding.repeats && isTimeOut(symptom)) return std::nullopt;

  std::optional<size_t> known = findBySignature(traitsOf(finding.program), finding.outcome.symptom);
  if (!known) {
    if (finding.repeats) shrink(finding);
    finding.signatures = {findSignature(traitsOf(finding.program), evidenceOn(symptom))};
    known = findTwin(finding);
  }
  if (known) {
    std::vector<Signature>& signatures = record_.findings[*known].signatures;
    signatures.insert(signatures.end(), finding.signatures.begin(), finding.signatures.end());
    if (!bearsSignature(traitsAt(index), record_.findings[*known]))
      signatures.push_back(findSignature(traitsAt(index), evidenceOn(symptom)));
    return known;
  }
  if (!isConfirmed(finding)) return std::nullopt;
  record_.findings.push_back(std::move(finding));
  return record_.findings.size() - 1;
}

// If the shrinker has strayed to another bug, the failure stays open. It cannot stray there again.
bool Triage::explainOne() {
  for (size_t known = 0; known < record_.findings.size(); ++known)
    explainBy(known, record_.findings[known].outcome.symptom);
  size_t index = 0;
  while (index < record_.cases.size() && !isOpen(index)) ++index;
  if (index == record_.cases.size() || isExhausted()) return false;
  ++attempts_;
  const Symptom symptom = record_.standings[index].outcome.symptom;
  index = chooseFailure(symptom);
  if (const std::optional<size_t> known = investigate(index)) {
    explainBy(*known, symptom);
  } else {
    record_.standings[index] = {};
  }
  return true;
}

}  // namespace whilec::grade
