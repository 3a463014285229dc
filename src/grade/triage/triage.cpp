#include "grade/triage/triage.h"

#include <set>
#include <tuple>

#include "grade/triage/forms.h"
#include "grade/triage/grouping.h"
#include "trial/shrink/shrink.h"

namespace whilec::grade {
namespace {

constexpr Message<1> kShrinking = defineMessage("grade-progress", "shrinking; findings so far: {findings}");

constexpr ptrdiff_t kMostFindings = 25;
constexpr size_t kMostAttempts = 80;
constexpr int kShrinkSeconds = 120;

// These are habits of a compiler, whatever the program.
bool isHabit(Symptom symptom) { return symptom == Symptom::ReadsInput || symptom == Symptom::LeavesChildren; }

// What the shrinker likes to put in the place of other things, and could have a bug of its own.
std::set<std::string_view> operationsIn(const Program& program) {
  std::set<std::string_view> operations;
  for (std::string_view piece : trial::splitPieces(program.text, *program.dialect)) {
    if (piece == "skip" || trial::levelOf(piece, *program.dialect) != 0) operations.insert(piece);
  }
  return operations;
}

std::string_view errorIn(const Program& program) { return trial::WhileAnalysis(program, 0).error.name; }

}  // namespace

const Traits& Triage::traitsAt(size_t index) const {
  trial::throwIfInterrupted();
  const Case& one = record_.cases[index];
  if (one.traits.empty()) one.traits = traitsOf(one.program);
  return one.traits;
}

bool Triage::isOpen(size_t index) const {
  return record_.standings[index].state == CaseState::Failed && !record_.standings[index].finding;
}

bool Triage::isExhausted() const {
  return std::ranges::count(record_.findings, false, &GradeFinding::isInherited) >= kMostFindings ||
         attempts_ >= kMostAttempts;
}

bool Triage::couldShow(Symptom symptom, const Verdict& verdict, std::optional<Depth> passedTo) const {
  if (passedTo < depthOf(symptom)) return false;
  if (symptom == Symptom::Accepts) return !verdict.mustAccept(options_.stage);
  return verdict.mustAccept(options_.stage) ||
         (symptom != Symptom::Refuses && depthOf(symptom) == Depth::Compile);
}

// Whether the case is an open failure that such a bug might explain.
bool Triage::couldBe(size_t index, Symptom symptom, bool isInherited) const {
  const Standing& standing = record_.standings[index];
  return isOpen(index) && areAlike(standing.behaviour.symptom, symptom) &&
         standing.heritage != (isInherited ? Heritage::Own : Heritage::Inherited);
}

// The baseline cannot say whether a failure in an extension's topic is inherited, and a signature is only
// a guess. So an inherited bug is blamed there only once one of that topic's failures has shrunk to it.
bool Triage::pointsTo(const Clue& clue, size_t index) const {
  const Case& one = record_.cases[index];
  const bool needsProof = record_.findings[clue.finding].isInherited && one.extension;
  return !one.dispute && (!needsProof || one.extension == clue.extension) &&
         matches(traitsAt(index), clue.signature);
}

std::optional<size_t> Triage::costlyBugOf(size_t index, Depth depth, bool inPack) const {
  for (const Clue& clue : clues_) {
    const bool isCostly =
        (isSlow(clue.symptom) && record_.findings[clue.finding].repeats) || (inPack && clue.spoilsPacks);
    if (isCostly && couldShow(clue.symptom, record_.cases[index].verdict, depth) && pointsTo(clue, index))
      return clue.finding;
  }
  return std::nullopt;
}

void Triage::explainByClues() {
  for (Clue& clue : clues_) {
    for (size_t index = 0; index < record_.cases.size(); ++index) {
      if (!couldBe(index, clue.symptom, record_.findings[clue.finding].isInherited) || !pointsTo(clue, index))
        continue;
      record_.standings[index].finding = clue.finding;
      clue.spoilsPacks |= record_.standings[index].spoiledPack;
    }
  }
}

Evidence Triage::evidenceOn(Symptom symptom, bool isInherited, std::optional<size_t> known) const {
  Evidence evidence;
  for (size_t index = 0; index < record_.cases.size(); ++index) {
    const Standing& standing = record_.standings[index];
    const Verdict& verdict = record_.cases[index].verdict;
    if (couldBe(index, symptom, isInherited) ||
        (known && standing.state == CaseState::Failed && standing.finding == known)) {
      evidence.failing.push_back(&traitsAt(index));
    } else if (couldShow(symptom, verdict, standing.passedTo)) {
      evidence.passing.push_back(&traitsAt(index));
    } else if (standing.state == CaseState::Waiting && couldShow(symptom, verdict, Depth::Run)) {
      evidence.untried.push_back(&traitsAt(index));
    }
  }
  for (const NearMiss& miss : nearMisses_) {
    if (couldShow(symptom, miss.verdict, miss.depth)) evidence.passing.push_back(&miss.traits);
  }
  return evidence;
}

std::optional<size_t> Triage::chooseFailure() const {
  std::vector<size_t> open;
  for (size_t index = 0; index < record_.cases.size(); ++index) {
    if (isOpen(index)) open.push_back(index);
  }
  if (open.empty()) return std::nullopt;
  const Standing& first = record_.standings[std::ranges::min(
      open, {}, [&](size_t index) { return record_.standings[index].heritage; })];
  const Symptom symptom = first.behaviour.symptom;
  // The commonest bug goes first, so that its failures do not blur the signatures of the others. And a
  // program that is right up to a later stage shows more clearly what is wrong.
  const Signature commonest = strongestTrait(evidenceOn(symptom, first.heritage == Heritage::Inherited));
  return std::ranges::min(open, {}, [&](size_t index) {
    const Standing& standing = record_.standings[index];
    const Case& one = record_.cases[index];
    return std::tuple(standing.heritage, !areAlike(standing.behaviour.symptom, symptom),
                      !matches(traitsAt(index), commonest),
                      options_.stage >= CompilerStage::Check && one.verdict.fault < Fault::Semantic,
                      one.program.text.size());
  });
}

// The case alone, or else with more and more of its pack.
GradeFinding Triage::reproduce(size_t index) const {
  const Standing& standing = record_.standings[index];
  const Case& origin = record_.cases[index];
  std::vector<Program> programs{origin.dispute ? origin.program : inPlainText(origin.program)};
  if (programs.front().text != origin.program.text) programs.push_back(origin.program);
  for (size_t before = 1; standing.pack && before / 8 < standing.member; before *= 8) {
    programs.push_back(
        standing.pack->program(standing.member - std::min(before, standing.member), standing.member + 1));
  }
  // A member that passes may have taken the blame for the next, which printed too much or hung.
  if (standing.pack) programs.push_back(standing.pack->program(0, standing.pack->size()));
  const Symptom symptom = standing.behaviour.symptom;
  // Until the compiler is known to hang, a run that is merely slow must not be shrunk as if it did.
  const bool mayHurry = isTimeOut(symptom) && std::ranges::any_of(clues_, [&](const Clue& clue) {
                          return clue.symptom == symptom;
                        });
  for (const Program& program : programs) {
    const Verdict verdict =
        standing.pack ? Verdict{.output = trial::WhileAnalysis(program).expected.output} : origin.verdict;
    Behaviour behaviour = examiners_.own.examine(program, verdict, depthOf(symptom),
                                                 mayHurry ? Patience::Short : Patience::Full);
    if (behaviour.symptom != Symptom::None) return {program, verdict, std::move(behaviour), index};
  }
  return {origin.program, origin.verdict, standing.behaviour, index, false};
}

Heritage Triage::askBaseline(const Program& program, const Verdict& verdict, Symptom symptom,
                             bool isDisputed) const {
  if (examiners_.baseline == nullptr) return Heritage::Unknown;
  return heritageOf(symptom, examiners_.baseline->examine(program, verdict, depthOf(symptom)).symptom,
                    verdict.mustAccept(options_.stage), isDisputed || usesExtension(program));
}

// The program must go on showing the same bug. So it keeps its kind of error, it gains no operation, and
// what the baseline gets right stays so.
void Triage::shrink(GradeFinding& finding) {
  const Program whole = finding.program;
  const Symptom symptom = finding.behaviour.symptom;
  const Fault fault = finding.verdict.fault;
  const std::string_view error = errorIn(whole);
  const bool keepsFault = options_.stage != CompilerStage::Lex && !isHabit(symptom);
  const std::set<std::string_view> operations = operationsIn(whole);
  const bool isOwn = askBaseline(whole, finding.verdict, symptom, false) == Heritage::Own;
  const auto stillFails = [&](const Program& candidate) {
    progress_.show(kShrinking(record_.findings.size()));
    if (!std::ranges::includes(operations, operationsIn(candidate)) ||
        holdsReserved(candidate, options_.reserved))
      return false;
    const trial::WhileAnalysis analysis(candidate, kFewSteps);
    Verdict verdict = verdictOn(candidate, analysis);
    const bool isOtherFault = symptom == Symptom::Accepts
                                  ? verdict.fault != fault || analysis.error.name != error
                                  : verdict.fault < fault;
    if (!verdict.isFair || !couldShow(symptom, verdict, depthOf(symptom)) || (keepsFault && isOtherFault))
      return false;
    Behaviour behaviour = examiners_.own.examine(candidate, verdict, depthOf(symptom));
    if (behaviour.symptom == Symptom::None)
      nearMisses_.push_back({traitsOf(candidate), verdict, depthOf(symptom)});
    if (!areAlike(behaviour.symptom, symptom) ||
        (isSlow(behaviour.symptom) && !isSlow(finding.behaviour.symptom)) ||
        (isOwn && askBaseline(candidate, verdict, symptom, false) != Heritage::Own))
      return false;
    finding.verdict = std::move(verdict);
    finding.behaviour = std::move(behaviour);
    return true;
  };
  finding.program = trial::shrink(whole, stillFails, kShrinkSeconds);
}

// A time-out counts only after the whole time.
bool Triage::isConfirmed(GradeFinding& finding) const {
  const Symptom symptom = finding.behaviour.symptom;
  if (isTimeOut(symptom))
    finding.behaviour =
        examiners_.own.examine(finding.program, finding.verdict, depthOf(symptom), Patience::Full);
  return finding.behaviour.symptom != Symptom::None;
}

// Two shrunk programs show one bug if what they have in common makes a program fail more often than not.
// The clue then keeps just that. To accept two kinds of error is not to fail alike.
std::optional<size_t> Triage::joinKnown(Clue& clue, bool isInherited) const {
  for (const Clue& known : clues_) {
    if (!areAlike(known.symptom, clue.symptom) || record_.findings[known.finding].isInherited != isInherited)
      continue;
    if (clue.symptom == Symptom::Accepts && known.error != clue.error) continue;
    Traits common;
    std::ranges::set_intersection(clue.shrunk, known.shrunk, std::back_inserter(common));
    if (!mostlyFails(common, evidenceOn(clue.symptom, isInherited, known.finding))) continue;
    clue.shrunk = std::move(common);
    return known.finding;
  }
  return std::nullopt;
}

void Triage::investigate(size_t index) {
  const Case& origin = record_.cases[index];
  Standing& standing = record_.standings[index];
  GradeFinding finding = reproduce(index);
  // If a time-out does not come again, the machine was only busy, and the case is tried once more.
  if (isTimeOut(finding.behaviour.symptom) && !finding.repeats) {
    standing = {};
    return;
  }
  const bool isDisputed = origin.dispute.has_value();
  if (finding.repeats && !isDisputed) shrink(finding);
  const Symptom symptom = finding.behaviour.symptom;
  finding.isInherited =
      askBaseline(finding.program, finding.verdict, symptom, isDisputed) == Heritage::Inherited;

  Clue clue{{}, traitsOf(finding.program), symptom};
  clue.error = errorIn(finding.program);
  const std::optional<size_t> known = isDisputed ? std::nullopt : joinKnown(clue, finding.isInherited);
  if (!isHabit(symptom))
    clue.signature = findSignature(clue.shrunk, evidenceOn(symptom, finding.isInherited, known));
  standing.finding = known;
  if (!standing.finding) {
    if (!isConfirmed(finding)) {
      standing = {};
      return;
    }
    if (finding.repeats && !isDisputed) {
      finding.hint = hintOnGrouping(finding.program, [&](const Program& other) {
        return examiners_.own.examine(other, verdictOn(other), depthOf(symptom)).symptom == Symptom::None;
      });
    }
    standing.finding = record_.findings.size();
    record_.findings.push_back(std::move(finding));
  }
  clue.finding = *standing.finding;
  clue.extension = origin.extension;
  clue.spoilsPacks = standing.spoiledPack;
  if (!isDisputed) clues_.push_back(std::move(clue));
}

void Triage::explainOtherForms() {
  for (const auto& info : lang::whilelang::kExtensions) {
    const std::optional<OtherForm> other =
        findOtherForm(info.extension, record_.cases, examiners_.own, options_.stage);
    if (!other) continue;
    const size_t known = record_.findings.size();
    const auto& [first, behaviour] = other->failures.front();
    const Case& origin = record_.cases[first];
    GradeFinding& finding =
        record_.findings.emplace_back(GradeFinding{origin.program, origin.verdict, behaviour, first});
    finding.isInherited =
        askBaseline(origin.program, origin.verdict, behaviour.symptom, false) == Heritage::Inherited;
    finding.otherForm = other->choice;
    for (const auto& [index, seen] : other->failures) {
      record_.standings[index] = {.state = CaseState::Failed, .behaviour = seen, .finding = known};
      for (std::string_view token : info.tokens) {
        if (!token.empty())
          clues_.push_back(
              {{traitOfHaving(token)}, traitsAt(index), seen.symptom, known, info.extension, true});
      }
    }
  }
}

void Triage::explainFailures() {
  for (explainByClues(); !isExhausted(); explainByClues()) {
    const std::optional<size_t> failure = chooseFailure();
    if (!failure) return;
    ++attempts_;
    investigate(*failure);
  }
}

}  // namespace whilec::grade
