// Each phase goes in rounds. After a round its failures are explained, and the programs that would only
// waste time on a known bug are set aside.
#include "grade/campaign.h"

#include "grade/triage/triage.h"
#include "trial/generate/random.h"

namespace whilec::grade {
namespace {

constexpr Message<3> kTryingProgram =
    defineMessage("grade-progress", "trying program {number} of {count}; findings so far: {findings}");
constexpr Message<3> kRunningPack =
    defineMessage("grade-progress", "running group {number} of {count}; findings so far: {findings}");
constexpr Message<3> kAskingBaseline =
    defineMessage("grade-progress", "asking the baseline, {number} of {count}; findings so far: {findings}");

// So that a round that ends early has seen a fair sample.
template <typename Item>
void shuffle(std::vector<Item>& items) {
  trial::Random random(1);
  for (size_t count = items.size(); count > 1; --count)
    std::swap(items[count - 1], items[random.below(count)]);
}

// The long programs come last: by then the small ones have shown most bugs, and are quicker to shrink.
enum class Phase : uint8_t { Singles, Packs, Long };

class Campaign {
 public:
  Campaign(const Options& options, Record& record, Examiners examiners, ProgressLine& progress)
      : options_(options),
        record_(record),
        examiners_(examiners),
        progress_(progress),
        triage_(options, examiners, record, progress) {}

  void run() {
    triage_.explainOtherForms();
    for (Phase phase : {Phase::Singles, Phase::Packs, Phase::Long}) {
      for (std::vector<size_t> chosen; !(chosen = waitingFor(phase)).empty(); triage_.explainFailures()) {
        phase == Phase::Packs ? runInPacks(chosen) : runSingly(chosen);
      }
    }
  }

 private:
  // Of one task. The baseline is asked only where the compiler fails.
  struct Results {
    std::optional<TaskResult> own;
    std::optional<TaskResult> baseline{};
  };

  bool goesInPack(size_t index) const {
    const Case& one = record_.cases[index];
    return one.verdict.output && (one.packing == Packing::OnlyPacked ||
                                  (one.packing == Packing::Packed && options_.stage == CompilerStage::Code));
  }

  bool isLong(size_t index) const {
    return record_.cases[index].packing == Packing::Alone &&
           record_.cases[index].verdict.fault == Fault::None;
  }

  Phase nextPhaseOf(size_t index) const {
    const bool isCompiled =
        record_.standings[index].passedTo || record_.cases[index].packing == Packing::OnlyPacked;
    if (goesInPack(index) && isCompiled) return Phase::Packs;
    return isLong(index) ? Phase::Long : Phase::Singles;
  }

  std::vector<size_t> waitingFor(Phase phase) {
    const bool inPack = phase == Phase::Packs;
    std::vector<size_t> chosen;
    for (size_t index = 0; index < record_.cases.size(); ++index) {
      Standing& standing = record_.standings[index];
      if (standing.state != CaseState::Waiting || nextPhaseOf(index) > phase) continue;
      standing.finding =
          triage_.costlyBugOf(index, inPack || isLong(index) ? deepest() : Depth::Compile, inPack);
      if (standing.finding || triage_.isExhausted()) {
        standing.state = CaseState::SetAside;
      } else {
        chosen.push_back(index);
      }
    }
    return chosen;
  }

  Depth deepest() const { return options_.stage == CompilerStage::Code ? Depth::Run : Depth::Compile; }

  std::vector<Results> runOnBoth(const Message<3>& activity, size_t count,
                                 const std::function<TaskResult(const Examiner&, size_t)>& task) {
    const auto runShown = [&](const Message<3>& shown, size_t tasks,
                              const std::function<TaskResult(size_t)>& work) {
      return runTasks(tasks, options_.jobs, work, [&](size_t started) {
        progress_.show(shown(started, tasks, record_.findings.size()));
      });
    };
    std::vector<Results> results;
    std::vector<size_t> failed;
    for (auto& own : runShown(activity, count, [&](size_t index) { return task(examiners_.own, index); })) {
      if (own && own->behaviour.symptom != Symptom::None) failed.push_back(results.size());
      results.push_back({std::move(own)});
    }
    if (examiners_.baseline == nullptr) return results;
    auto answers = runShown(kAskingBaseline, failed.size(),
                            [&](size_t index) { return task(*examiners_.baseline, failed[index]); });
    for (size_t index = 0; index < failed.size(); ++index)
      results[failed[index]].baseline = std::move(answers[index]);
    return results;
  }

  void noteHeritage(size_t index, Symptom ofBaseline) {
    const Case& one = record_.cases[index];
    Standing& standing = record_.standings[index];
    standing.heritage =
        heritageOf(standing.behaviour.symptom, ofBaseline, one.verdict.mustAccept(options_.stage),
                   one.dispute || usesExtension(one.program));
  }

  void runSingly(std::vector<size_t> chosen) {
    shuffle(chosen);
    const auto depthFor = [&](size_t index) { return isLong(index) ? deepest() : Depth::Compile; };
    auto results = runOnBoth(kTryingProgram, chosen.size(), [&](const Examiner& examiner, size_t task) {
      const Case& one = record_.cases[chosen[task]];
      TaskResult result{examiner.examine(one.program, one.verdict, depthFor(chosen[task]))};
      result.wasCostly = isSlow(result.behaviour.symptom);
      return result;
    });
    for (size_t task = 0; task < chosen.size(); ++task) {
      auto& [own, baseline] = results[task];
      if (!own) continue;
      const size_t index = chosen[task];
      if (own->behaviour.symptom == Symptom::None) {
        record_.standings[index] = {goesInPack(index) ? CaseState::Waiting : CaseState::Passed,
                                    depthFor(index)};
        continue;
      }
      record_.standings[index] = {.state = CaseState::Failed, .behaviour = std::move(own->behaviour)};
      if (baseline) noteHeritage(index, baseline->behaviour.symptom);
    }
  }

  void runInPacks(const std::vector<size_t>& chosen) {
    std::vector<ProgramPack> packs = ProgramPack::deal(record_.cases, chosen);
    shuffle(packs);
    const auto results = runOnBoth(kRunningPack, packs.size(), [&](const Examiner& examiner, size_t task) {
      return packs[task].examine(examiner, deepest());
    });
    for (size_t task = 0; task < packs.size(); ++task) {
      if (results[task].own)
        enter(std::make_shared<const ProgramPack>(std::move(packs[task])), results[task]);
    }
  }

  void enter(const std::shared_ptr<const ProgramPack>& pack, const Results& results) {
    using Fate = ProgramPack::Fate;
    const TaskResult& result = *results.own;
    const Symptom symptom = result.behaviour.symptom;
    const std::vector<Fate> fates = pack->fates(result);
    const std::vector<Fate> ofBaseline =
        results.baseline ? pack->fates(*results.baseline) : std::vector(pack->size(), Fate::Unknown);
    const bool isSpoiled = std::ranges::count(fates, Fate::Unknown) != 0;
    for (size_t member = 0; member < pack->size(); ++member) {
      Standing& standing = record_.standings[pack->caseAt(member)];
      if (fates[member] == Fate::Passed) {
        standing = {CaseState::Passed, deepest()};
      } else if (fates[member] == Fate::Failed) {
        standing = {.state = CaseState::Failed,
                    .behaviour = {symptom, result.behaviour.status},
                    .pack = pack,
                    .member = member,
                    .spoiledPack = isSpoiled};
        if (ofBaseline[member] != Fate::Unknown) {
          noteHeritage(pack->caseAt(member), ofBaseline[member] == Fate::Passed
                                                 ? Symptom::None
                                                 : results.baseline->behaviour.symptom);
        }
      } else if (depthOf(symptom) != Depth::Run && member < result.length) {
        standing.passedTo = depthOf(symptom);
      }
    }
  }

  const Options& options_;
  Record& record_;
  Examiners examiners_;
  ProgressLine& progress_;
  Triage triage_;
};

}  // namespace

Record runCampaign(const Options& options, std::span<const Case> cases, Examiners examiners,
                   ProgressLine& progress) {
  Record record{cases, std::vector<Standing>(cases.size())};
  Campaign(options, record, examiners, progress).run();
  return record;
}

}  // namespace whilec::grade
