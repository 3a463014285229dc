// Each phase goes in rounds. After a round its failures are explained, and the programs that would only
// waste time on a known bug are set aside.
#include "grade/campaign.h"

#include <fmt/format.h>
#include <unistd.h>

#include "grade/triage.h"
#include "trial/generate/random.h"

namespace whilec::grade {
namespace {

class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { show(""); }

  void show(const std::string& line) {
    if (!isOnTerminal_ || line == shown_) return;
    std::fputs(("\r\x1b[K" + line).c_str(), stderr);
    shown_ = line;
  }

 private:
  bool isOnTerminal_ = isatty(STDERR_FILENO) != 0;
  std::string shown_;
};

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
  Campaign(const Options& options, Record& record)
      : options_(options), record_(record), examiner_(options), triage_(options, examiner_, record) {}

  void run() {
    record_.emulated = examiner_.emulates();
    for (Phase phase : {Phase::Singles, Phase::Packs, Phase::Long}) {
      for (std::vector<size_t> chosen; !(chosen = waitingFor(phase)).empty(); explain()) {
        phase == Phase::Packs ? runInPacks(chosen) : runSingly(chosen);
      }
    }
    triage_.mergeTwins();
  }

 private:
  bool goesInPack(size_t index) const {
    const Case& one = record_.cases[index];
    return one.verdict.output &&
           (one.use == Use::OnlyPacked || (one.use == Use::Packed && options_.stage == Stage::Code));
  }

  Phase nextPhaseOf(size_t index) const {
    const bool isCompiled = record_.standings[index].passedTo || record_.cases[index].use == Use::OnlyPacked;
    if (goesInPack(index) && isCompiled) return Phase::Packs;
    const bool isLong =
        record_.cases[index].use == Use::Alone && record_.cases[index].verdict.fault == Fault::None;
    return isLong ? Phase::Long : Phase::Singles;
  }

  std::vector<size_t> waitingFor(Phase phase) {
    // Most failures spoil the rest of a pack. A wrong number does not, so it gets one round.
    const auto isCostly = [&](Symptom symptom) {
      if (phase != Phase::Packs) return isSlow(symptom);
      if (symptom == Symptom::LeavesChildren) return deepest() == Depth::Compile;
      return symptom != Symptom::WrongOutput || hasRunPacks_;
    };
    std::vector<size_t> chosen;
    for (size_t index = 0; index < record_.cases.size(); ++index) {
      State& state = record_.standings[index].state;
      if (state != State::Waiting || nextPhaseOf(index) > phase) continue;
      if (triage_.isExhausted() ||
          triage_.isDoomed(index, depthFor(index, phase == Phase::Packs), isCostly)) {
        state = State::SetAside;
      } else {
        chosen.push_back(index);
      }
    }
    return chosen;
  }

  Depth deepest() const { return options_.stage == Stage::Code ? Depth::Run : Depth::Compile; }

  Depth depthFor(size_t index, bool inPack) const {
    const Case& one = record_.cases[index];
    return inPack || (one.use == Use::Alone && one.verdict.fault == Fault::None) ? deepest() : Depth::Compile;
  }

  auto runShown(std::string_view what, size_t count, const std::function<Result(size_t)>& task) {
    return runTasks(count, options_.jobs, task, [&](size_t started) {
      progress_.show(
          fmt::format("{} {} of {}; findings so far: {}", what, started, count, record_.findings.size()));
    });
  }

  void runSingly(std::vector<size_t> chosen) {
    shuffle(chosen);
    auto results = runShown("trying program", chosen.size(), [&](size_t task) {
      const Case& one = record_.cases[chosen[task]];
      Result result{
          examiner_.examine(one.program, one.verdict, depthFor(chosen[task], false), examiner_.patience())};
      result.wasCostly = isSlow(result.outcome.symptom);
      return result;
    });
    for (size_t task = 0; task < chosen.size(); ++task) {
      if (!results[task]) continue;
      const size_t index = chosen[task];
      if (results[task]->outcome.symptom != Symptom::None) {
        record_.standings[index] = {.state = State::Failed, .outcome = std::move(results[task]->outcome)};
      } else {
        record_.standings[index] = {goesInPack(index) ? State::Waiting : State::Passed,
                                    depthFor(index, false)};
      }
    }
  }

  void runInPacks(const std::vector<size_t>& chosen) {
    std::vector<Pack> packs = Pack::deal(record_.cases, chosen);
    shuffle(packs);
    hasRunPacks_ = true;
    const auto results = runShown("running group", packs.size(), [&](size_t task) {
      return packs[task].examine(examiner_, deepest(), examiner_.patience());
    });
    for (size_t task = 0; task < packs.size(); ++task) {
      if (results[task]) enter(std::make_shared<const Pack>(std::move(packs[task])), *results[task]);
    }
  }

  void enter(const std::shared_ptr<const Pack>& pack, const Result& result) {
    const std::vector<Pack::Fate> fates = pack->fates(result);
    const Symptom symptom = result.outcome.symptom;
    for (size_t member = 0; member < pack->size(); ++member) {
      Standing& standing = record_.standings[pack->caseAt(member)];
      if (fates[member] == Pack::Fate::Passed) {
        standing = {State::Passed, deepest()};
      } else if (fates[member] == Pack::Fate::Failed) {
        standing = {.state = State::Failed,
                    .outcome = {symptom, result.outcome.status},
                    .pack = pack,
                    .member = member};
      } else if (depthOf(symptom) != Depth::Run && member < result.length) {
        standing.passedTo = depthOf(symptom);
      }
    }
  }

  void explain() {
    do {
      progress_.show(fmt::format("shrinking; findings so far: {}", record_.findings.size()));
    } while (triage_.explainOne());
  }

  const Options& options_;
  Record& record_;
  Progress progress_;
  Examiner examiner_;
  Triage triage_;
  bool hasRunPacks_ = false;
};

}  // namespace

Record runCampaign(const Options& options) {
  Record record{makeSuite(options), {}};
  record.standings.resize(record.cases.size());
  trial::deferInterrupts();
  Campaign(options, record).run();
  return record;
}

}  // namespace whilec::grade
