// Runs a program in short slices, so that the page can show its output and hand it input between them.
#include <algorithm>
#include <deque>
#include <optional>
#include <set>
#include <stdexcept>
#include <utility>

#include "driver/runtime.h"
#include "interpreter/tracer.h"
#include "report/excerpt.h"
#include "requests.h"

namespace whilec::playground {
namespace {

using interpreter::Pause;
using interpreter::Stream;

// A slice ends after so many steps, or after the stint that wrote more than the page would keep.
constexpr uint64_t kSliceSteps = 2'000'000;
constexpr uint64_t kStintSteps = 10'000;
constexpr uint64_t kStepsOfTracing = 100;  // take about as long as tracing one statement
constexpr size_t kMostRows = 300;
constexpr size_t kMemoryLimit = size_t{256} << 20U;
constexpr size_t kMostVariables = 200;

struct Goal {
  bool inputEnds;
  uint64_t until;
  std::set<uint32_t> breakpoints;
};

// Keeps only the last `limit` bytes of what a slice wrote.
class Screen final : public interpreter::Console {
 public:
  explicit Screen(size_t limit) : limit_(limit) {}

  void type(const std::string& lines, bool ends) {
    input_.erase(0, std::exchange(taken_, 0)) += lines;
    inputEnded_ = inputEnded_ || ends;
  }

  ptrdiff_t read(char* bytes, size_t count) override {
    if (taken_ == input_.size() && !inputEnded_) return kNotYet;
    count = input_.copy(bytes, count, taken_);
    taken_ += count;
    return static_cast<ptrdiff_t>(count);
  }

  ptrdiff_t write(Stream stream, std::string_view bytes) override {
    (stream == Stream::Output ? output_ : errors_) += bytes;
    if (output_.size() / 2 > limit_) keepEnd();
    return static_cast<ptrdiff_t>(bytes.size());
  }

  bool wasCut() const { return wasCut_; }

  void handOver(Reply& reply) {
    keepEnd();
    reply.bytes = std::exchange(output_, {});
    reply.json["errors"] = std::exchange(errors_, {});
    reply.json["outputWasCut"] = std::exchange(wasCut_, false);
  }

 private:
  void keepEnd() {
    if (output_.size() <= limit_) return;
    output_.erase(0, output_.size() - limit_);
    wasCut_ = true;
  }

  size_t limit_;
  std::string input_;
  size_t taken_ = 0;
  bool inputEnded_ = false;
  std::string output_;
  std::string errors_;
  bool wasCut_ = false;
};

class Run {
 public:
  Run(Source source, size_t outputLimit) : source_(std::move(source)), screen_(outputLimit) {}

  // Gives the errors, if there are any.
  std::optional<std::string> compile(const driver::Options& options) {
    Diagnostics diagnostics;
    function_ = driver::translate(source_, options, diagnostics);
    if (!function_) return renderText(source_, diagnostics, false, options.messages);
    sentences_ = driver::runtimeSentences(options.messages);
    runtime::useSentences(sentences_);
    tracer_.emplace(*function_, source_, screen_, interpreter::Options{.memoryLimit = kMemoryLimit});
    return std::nullopt;
  }

  Reply advance(const Goal& goal, const std::string& input) {
    screen_.type(input, goal.inputEnds);
    rows_.clear();
    const Pause pause = runSlice(goal);
    if (pause == Pause::Fault) throw std::logic_error(std::string(machine().fault()));
    Reply reply;
    screen_.handOver(reply);
    reply.json["pause"] = pause == Pause::Statement ? "statement"
                          : pause == Pause::Input   ? "input"
                          : pause == Pause::Ended   ? "ended"
                                                    : "slice";
    reply.json["position"] = positionAt(pause);
    reply.json["status"] = machine().status();
    reply.json["statement"] = statementAt(machine().statement());
    reply.json["variables"] = listed(tracer_->variables());
    Json& rows = reply.json["rows"] = Json::array();
    for (const auto& [position, row] : rows_) {
      rows.push_back({{"position", position},
                      {"statement", statementAt(row.offset)},
                      {"truth", row.outcome ? Json(*row.outcome) : Json()},
                      {"changes", listed(row.changes)},
                      {"output", row.output}});
    }
    return reply;
  }

 private:
  const interpreter::Machine& machine() const { return tracer_->machine(); }

  uint64_t positionAt(Pause pause) const {
    return machine().statementCount() + (pause == Pause::Ended ? 1 : 0);
  }

  // A slice ends before a statement, where the variables mean what the text says.
  Pause runSlice(const Goal& goal) {
    for (uint64_t work = 0;; work += kStepsOfTracing) {
      // A statement is at least one step, so this leaves enough of them to fill the trace table.
      const uint64_t distance = goal.until - machine().statementCount();
      const bool hurries = goal.breakpoints.empty() && distance > kMostRows + 1;
      if (hurries) {
        const uint64_t steps = std::min(distance - kMostRows - 1, kStintSteps);
        if (const Pause pause = tracer_->run(steps); pause != Pause::OutOfSteps) return pause;
        work += steps;
      }
      const Pause pause = traceStatement();
      if (pause != Pause::Statement || machine().statementCount() >= goal.until) return pause;
      if (goal.breakpoints.contains(source_.lineOf(machine().statement()))) return pause;
      if (work >= kSliceSteps || screen_.wasCut()) return Pause::OutOfSteps;
    }
  }

  Pause traceStatement() {
    const Pause pause = tracer_->step();
    if (const auto& row = tracer_->row()) rows_.emplace_back(positionAt(pause) - 1, *row);
    if (rows_.size() > kMostRows) rows_.pop_front();
    return pause;
  }

  Json statementAt(uint32_t offset) const {
    if (offset == kNoOffset) return {};
    return {{"line", source_.lineOf(offset)},
            {"column", source_.columnOf(offset)},
            {"text", report::excerpt(tracer_->textAt(offset))}};
  }

  Json listed(const std::vector<interpreter::Reading>& readings) const {
    Json list = Json::array();
    for (const auto& [variable, value] : readings) {
      if (list.size() == kMostVariables) break;
      list.push_back(
          {{"id", variable.number}, {"name", function_->variables[variable].name}, {"value", value}});
    }
    return list;
  }

  Source source_;
  Screen screen_;
  runtime::SentenceTable sentences_{};
  std::optional<ir::Function> function_;
  std::optional<interpreter::Tracer> tracer_;
  std::deque<std::pair<uint64_t, interpreter::TraceRow>> rows_;  // of this slice, with their positions
};

std::optional<Run> current;

}  // namespace

Reply start(const Json& request, std::string text) {
  driver::Options options = optionsOf(request);
  options.optimise = false;
  options.markStatements = true;
  current.emplace(Source(request.at("name"), std::move(text)), request.at("outputLimit"));
  const std::optional<std::string> errors = current->compile(options);
  if (errors) current.reset();
  return {{{"compiled", !errors}, {"errors", errors.value_or("")}}};
}

Reply advance(const Json& goal, std::string input) {
  return current.value().advance({.inputEnds = goal.at("inputEnds"),
                                  .until = goal.value("until", UINT64_MAX),
                                  .breakpoints = goal.value("breakpoints", std::set<uint32_t>())},
                                 input);
}

}  // namespace whilec::playground
