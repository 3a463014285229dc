// The counts and the score.
#include "grade/report/report.h"

#include <array>
#include <cmath>
#include <map>

namespace whilec::grade {
namespace {

constexpr int kFullScore = 100;

class Mean {
 public:
  void add(double value) {
    sum_ += value;
    ++count_;
  }
  std::optional<double> value() const { return count_ == 0 ? std::nullopt : std::optional(sum_ / count_); }

 private:
  double sum_ = 0;
  int count_ = 0;
};

// The share that was right, of the programs to refuse and of those to accept.
using SuccessRates = std::array<Mean, 2>;

// The harmonic mean of the two is 0 if either is, so that neither answer pays if it is always given.
int scoreOf(const SuccessRates& rates) {
  const std::optional<double> refusing = rates[0].value();
  const std::optional<double> accepting = rates[1].value();
  const double one = refusing.value_or(accepting.value_or(1));
  const double other = accepting.value_or(one);
  if (one == 1 && other == 1) return kFullScore;
  if (one + other == 0) return 0;
  return std::min(kFullScore - 1,
                  static_cast<int>(std::lround(kFullScore * 2 * one * other / (one + other))));
}

void count(const Standing& standing, bool isInherited, Tally& tally) {
  ++(standing.state == CaseState::Passed     ? tally.passed
     : standing.state == CaseState::SetAside ? tally.setAside
     : isInherited                           ? tally.inherited
                                             : tally.failed);
}

}  // namespace

CompilerReport reportOn(const Record& record, const Options& options, const Examiner& examiner) {
  CompilerReport report{.lessons = lessonsFrom(record, options, examiner)};
  std::map<std::string_view, SuccessRates> rates;
  for (size_t index = 0; index < record.cases.size(); ++index) {
    const Case& one = record.cases[index];
    const Standing& standing = record.standings[index];
    const bool isInherited = standing.finding ? record.findings[*standing.finding].isInherited
                                              : standing.heritage == Heritage::Inherited;
    if (!rates.contains(one.topic.english)) report.topics.push_back({one.topic});
    SuccessRates& ofTopic = rates[one.topic.english];
    if (!isInherited)
      ofTopic[one.verdict.mustAccept(options.stage) ? 1 : 0].add(standing.state == CaseState::Passed ? 1 : 0);
    count(standing, isInherited, report.total);
    count(standing, isInherited, *std::ranges::find_if(report.topics, [&](const Tally& tally) {
            return tally.topic.english == one.topic.english;
          }));
    if (standing.state == CaseState::Failed && !standing.finding) ++report.unexplained;
    if (one.dispute) report.disputes.push_back({one.file, one.dispute->in(options.locale)});
  }

  SuccessRates overall;
  for (Tally& tally : report.topics) {
    const SuccessRates& ofTopic = rates[tally.topic.english];
    tally.score = scoreOf(ofTopic);
    for (size_t answer = 0; answer < overall.size(); ++answer) {
      if (const std::optional<double> rate = ofTopic[answer].value()) overall[answer].add(*rate);
    }
  }
  report.total.score = scoreOf(overall);
  return report;
}

std::string_view nameOf(CompilerStage stage) {
  constexpr std::string_view kNames[]{"lex", "parse", "check", "code"};
  return kNames[static_cast<size_t>(stage)];
}

std::string remarkOn(const CompilerReport& report) {
  return report.countOwn() != 0 ? report.lessons.front().title : report.obstacle;
}

}  // namespace whilec::grade
