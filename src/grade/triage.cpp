#include "grade/triage.h"

#include <sys/wait.h>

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

std::pair<size_t, size_t> lengthOf(const Finding& finding) {
  return {finding.makeUp.parts.size(), finding.program.text.size()};
}

bool isInCode(const Finding& finding) { return depthOf(finding.outcome.symptom) != Depth::Compile; }

bool isWrongStatus(const Finding& finding) {
  return finding.outcome.symptom == Symptom::Accepts || finding.outcome.symptom == Symptom::Refuses;
}

// Where names are misread, some right programs are refused and some wrong ones accepted.
bool misreadsAlike(const Finding& one, const Finding& other) {
  return isWrongStatus(one) && isWrongStatus(other) && one.makeUp.hasOddName() && other.makeUp.hasOddName();
}

// An operator on the wrong level goes wrong beside several others.
bool misgroupsAlike(const Finding& one, const Finding& other) {
  return one.misgrouping && other.misgrouping &&
         one.misgrouping->looseOperator == other.misgrouping->looseOperator;
}

bool sharesSignature(const Finding& finding, const Finding& known) {
  const Symptom symptom = finding.outcome.symptom;
  const Symptom other = known.outcome.symptom;
  const bool coversKnown = bearsSignature(traitsOf(known.program), finding);
  if (areAlike(symptom, other)) return coversKnown;
  // One slip may show in two ways, such as by refusing one program and accepting another.
  return !isHabit(symptom) && !isHabit(other) && bearsSignature(traitsOf(finding.program), known) &&
         (coversKnown || (isInCode(finding) && isInCode(known)));
}

}  // namespace

const Traits& Triage::traitsAt(size_t index) {
  trial::throwIfInterrupted();
  if (traits_[index].empty()) traits_[index] = traitsOf(record_.cases[index].program);
  return traits_[index];
}

bool Triage::isOpen(size_t index) const {
  return record_.standings[index].state == State::Failed && !record_.standings[index].isExplained;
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
    record_.standings[index].isExplained = true;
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
  // A program that is right up to a later stage shows more clearly what is wrong.
  return std::ranges::min(choices, {}, [&](size_t index) {
    const Case& one = record_.cases[index];
    return std::pair(options_.stage >= Stage::Check && one.verdict.fault < Fault::Semantic,
                     one.program.text.size());
  });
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

// It never brings in the telling parts of a known bug, which would hide the one at hand, unless that bug is
// the suspect. With no suspect it keeps clear of the known signatures too.
void Triage::shrink(Finding& finding, const Finding* suspect) {
  const Symptom symptom = finding.outcome.symptom;
  const Depth depth = depthOf(symptom);
  // The program keeps its kind of fault, so that it shows one thing. To a lexer, all else is the same.
  const Fault fault = finding.verdict.fault;
  const bool keepsFault = options_.stage != Stage::Lex && !isHabit(symptom);
  const auto strays = [&, before = temptedBy(finding.program, suspect)](const Program& candidate,
                                                                        const Traits& traits) {
    if (suspect == nullptr && findBySignature(traits, symptom)) return true;
    return depth != Depth::Compile &&
           !std::ranges::equal(temptedBy(candidate, suspect), before, std::less_equal());
  };
  const auto stillFails = [&](const Program& candidate) {
    Verdict verdict = verdictOn(candidate);
    const bool isOtherFault = symptom == Symptom::Accepts ? verdict.fault != fault : verdict.fault < fault;
    if (!verdict.isFair || !couldShow(symptom, verdict, depth) || (keepsFault && isOtherFault)) return false;
    Traits traits = traitsOf(candidate);
    if (strays(candidate, traits)) return false;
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

// A lexer with no rule for all other characters also lets a lone ':', '_' or '#' pass.
std::optional<Program> Triage::withAnyCharacter(const Finding& finding) const {
  if (finding.outcome.symptom != Symptom::Accepts || finding.verdict.fault != Fault::Lexical)
    return std::nullopt;
  Program other = finding.program;
  const std::string_view stray = trial::firstNonToken(other.text, *other.dialect);
  if (stray.empty()) return std::nullopt;
  for (char foreign : {'~', '?', '$'}) {
    other.text[stray.data() - other.text.data()] = foreign;
    if (examiner_.examine(other, finding.verdict, Depth::Compile, examiner_.patience()).symptom !=
        Symptom::Accepts)
      return std::nullopt;
  }
  return other;
}

// Whether another program gets past the place where the finding's fails.
bool Triage::passes(const Program& program, const Finding& finding) const {
  const Depth depth = depthOf(finding.outcome.symptom);
  return examiner_.examine(program, verdictOn(program), depth, examiner_.patience()).symptom == Symptom::None;
}

// The shrinker leaves 'skip' in every block that may not be empty. It is needed if no other statement does.
MakeUp Triage::makeUpOf(const Finding& finding) const {
  Program other = finding.program;
  const trial::Pieces pieces = trial::splitPieces(finding.program.text, *other.dialect);
  for (size_t index = other.dialect->hasSkip ? pieces.size() : 0; index-- > 0;) {
    if (pieces[index] == "skip")
      other.text.replace(pieces[index].data() - finding.program.text.data(), pieces[index].size(),
                         "write(0)");
  }
  const bool needsSkip = other.text != finding.program.text && passes(other, finding);
  return grade::makeUpOf(finding.program, {options_.stage, isInCode(finding), needsSkip});
}

// The known bugs in the code whose telling parts the program has.
std::vector<bool> Triage::temptedBy(const Program& program, const Finding* except) const {
  const MakeUp makeUp = grade::makeUpOf(program, {options_.stage, true, true});
  std::vector<bool> tempted;
  for (const Finding& known : record_.findings)
    tempted.push_back(&known != except && isInCode(known) && known.makeUp.isTelling &&
                      makeUp.includes(known.makeUp));
  return tempted;
}

// Whether the compiler fails in the same way without coming to a wrong character at the end of the file.
bool Triage::stopsEarly(const Finding& finding) const {
  const auto withTail = [&](Program program) {
    program.text += "\nend $\n";
    return examiner_.examine(program, {.fault = Fault::Lexical}, Depth::Compile, examiner_.patience());
  };
  const Outcome outcome = withTail(finding.program);
  if (outcome.symptom != finding.outcome.symptom || outcome.status != finding.outcome.status) return false;
  // Some compilers never read what follows 'end'.
  const Program sound{.dialect = options_.dialect, .text = Suite(options_).around("write(0);")};
  return withTail(sound).symptom == Symptom::None;
}

// A compiler that checks while it parses may go wrong at a semantic error, and never see a syntax error after
// it.
bool Triage::isCutShortBy(const Finding& finding, const Finding& known) const {
  return options_.stage >= Stage::Check && known.verdict.fault == Fault::Semantic &&
         finding.verdict.fault <= Fault::Semantic && finding.outcome.symptom == known.outcome.symptom &&
         finding.outcome.status == known.outcome.status && stopsEarly(finding) && stopsEarly(known);
}

bool Triage::isTwin(const Finding& finding, const Finding& known) {
  if (sharesSignature(finding, known) || isCutShortBy(finding, known) || misreadsAlike(finding, known) ||
      misgroupsAlike(finding, known))
    return true;
  const bool isAlike = areAlike(finding.outcome.symptom, known.outcome.symptom);
  if (!isAlike && !(isInCode(finding) && isInCode(known))) return false;
  const MakeUp& mine = finding.makeUp;
  const MakeUp& theirs = known.makeUp;
  if (isAlike && mine.parts == theirs.parts) return isInCode(finding) || !mine.parts.empty();
  if (theirs.includes(mine)) return mine.isTelling;
  const bool haveOneSignal =
      WIFSIGNALED(known.outcome.status) && finding.outcome.status == known.outcome.status;
  if (haveOneSignal && std::ranges::includes(mine.parts, theirs.parts)) return true;
  const bool areSlow = isSlow(finding.outcome.symptom) && isSlow(known.outcome.symptom);
  if (mine.includes(theirs) && (theirs.isTelling || areSlow)) return true;
  if (!isAlike || !(mine.includes(theirs) || mine.withHighAsLarge().includes(theirs))) return false;
  // It has all that the known bug needs. Perhaps it is larger only because it had to avoid that bug.
  Finding smaller = finding;
  shrink(smaller, &known);
  return bearsSignature(traitsOf(smaller.program), known);
}

std::optional<size_t> Triage::findTwin(const Finding& finding) {
  for (size_t known = 0; known < record_.findings.size(); ++known) {
    if (isTwin(finding, record_.findings[known])) return known;
  }
  return std::nullopt;
}

// Shrinking an endless program takes long, so it is enough here to have the parts of a known one.
std::optional<size_t> Triage::findSlowTwin(const Finding& finding) const {
  const MakeUp makeUp = grade::makeUpOf(finding.program, {options_.stage, true, true});
  for (size_t known = 0; known < record_.findings.size(); ++known) {
    const Finding& other = record_.findings[known];
    if (isInCode(other) && isSlow(other.outcome.symptom) &&
        areAlike(finding.outcome.symptom, other.outcome.symptom) && makeUp.includes(other.makeUp))
      return known;
  }
  return std::nullopt;
}

// Of two programs for one bug, the report shows the one with fewer parts, or else the shorter.
void Triage::keepShorter(Finding& known, Finding twin) const {
  if (twin.verdict.fault < known.verdict.fault && options_.stage != Stage::Lex) return;
  if (!twin.repeats || lengthOf(twin) >= lengthOf(known) || !isConfirmed(twin)) return;
  twin.failures = known.failures;
  twin.signatures = std::move(known.signatures);
  known = std::move(twin);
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
  if (!known) known = findSlowTwin(finding);
  const bool isNew = !known;
  if (isNew) {
    if (finding.repeats) shrink(finding);
    finding.signatures = {findSignature(traitsOf(finding.program), evidenceOn(symptom))};
    finding.program = withAnyCharacter(finding).value_or(finding.program);
    finding.makeUp = makeUpOf(finding);
    if (finding.repeats)
      finding.misgrouping = findMisgrouping(
          finding.program, [&](const Program& bracketed) { return passes(bracketed, finding); });
    known = findTwin(finding);
  }
  if (known) {
    Finding& twin = record_.findings[*known];
    twin.signatures.insert(twin.signatures.end(), finding.signatures.begin(), finding.signatures.end());
    // If the shrinker brought in the known bug's parts, the failure may be another bug, and is tried again.
    const bool hasStrayed = isNew &&
                            !grade::makeUpOf(origin.program, {options_.stage, isInCode(finding), true})
                                 .includes(finding.makeUp) &&
                            retried_.insert(index).second;
    if (!hasStrayed && !bearsSignature(traitsAt(index), twin))
      twin.signatures.push_back(findSignature(traitsAt(index), evidenceOn(symptom)));
    if (isNew && areAlike(finding.outcome.symptom, twin.outcome.symptom))
      keepShorter(twin, std::move(finding));
    return known;
  }
  if (!isConfirmed(finding)) return std::nullopt;
  record_.findings.push_back(std::move(finding));
  return record_.findings.size() - 1;
}

// A finding may have been made before the smaller one that accounts for it.
void Triage::mergeTwins() {
  std::vector<Finding>& findings = record_.findings;
  for (size_t larger = findings.size(); larger-- > 0;) {
    const auto smaller = std::ranges::find_if(findings, [&](const Finding& other) {
      return &other != &findings[larger] && findings[larger].makeUp.includes(other.makeUp) &&
             isTwin(findings[larger], other);
    });
    if (smaller == findings.end()) continue;
    smaller->failures += findings[larger].failures;
    findings.erase(findings.begin() + static_cast<ptrdiff_t>(larger));
  }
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
