// Runs a program in short slices, so that the page can show its output and hand it input between them.
#include <optional>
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

// A slice ends after so many stints, or sooner if there is more output than the page would keep.
constexpr int kStints = 200;
constexpr uint64_t kStintSteps = 10'000;
constexpr size_t kMemoryLimit = size_t{256} << 20U;
constexpr size_t kMostVariables = 200;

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

  bool compile(const driver::Options& options) {
    Diagnostics diagnostics;
    function_ = driver::translate(source_, options, diagnostics);
    if (!function_) return false;
    sentences_ = driver::runtimeSentences(options.messages);
    runtime::useSentences(sentences_);
    tracer_.emplace(*function_, source_, screen_, interpreter::Options{.memoryLimit = kMemoryLimit});
    return true;
  }

  Reply advance(const std::string& input, bool inputEnds, bool byStatement) {
    screen_.type(input, inputEnds);
    const Pause pause = byStatement ? tracer_->step() : runSlice();
    const interpreter::Machine& machine = tracer_->machine();
    if (pause == Pause::Fault) throw std::logic_error(std::string(machine.fault()));
    Reply reply;
    screen_.handOver(reply);
    reply.json["pause"] = pause == Pause::Statement ? "statement"
                          : pause == Pause::Input   ? "input"
                          : pause == Pause::Ended   ? "ended"
                                                    : "slice";
    reply.json["status"] = machine.status();
    reply.json["statement"] = statementAt(machine.statement());
    reply.json["variables"] = pause == Pause::OutOfSteps ? Json::array() : listed(tracer_->variables());
    Json& row = reply.json["row"];
    if (const auto& finished = tracer_->row()) {
      row = {{"statement", statementAt(finished->offset)},
             {"changes", listed(finished->changes)},
             {"output", finished->output}};
    }
    return reply;
  }

 private:
  Pause runSlice() {
    Pause pause = Pause::OutOfSteps;
    for (int stint = 0; stint < kStints && pause == Pause::OutOfSteps && !screen_.wasCut(); ++stint) {
      pause = tracer_->run(kStintSteps);
    }
    return pause;
  }

  Json statementAt(uint32_t offset) const {
    if (offset == kNoOffset) return {};
    return {{"line", source_.lineOf(offset)}, {"text", report::excerpt(tracer_->textAt(offset))}};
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
};

std::optional<Run> current;

}  // namespace

Reply start(Source source, driver::Options options, size_t outputLimit) {
  options.optimise = false;
  options.markStatements = true;
  current.emplace(std::move(source), outputLimit);
  const bool compiled = current->compile(options);
  if (!compiled) current.reset();
  return {{{"compiled", compiled}}};
}

Reply advance(const std::string& input, bool inputEnds, bool byStatement) {
  return current.value().advance(input, inputEnds, byStatement);
}

}  // namespace whilec::playground
