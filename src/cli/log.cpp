#include "cli/log.h"

#include <fmt/format.h>
#include <spdlog/details/null_mutex.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>
#include <unistd.h>

#include <algorithm>
#include <memory>
#include <optional>

#include "support/files.h"

namespace whilec::cli {
namespace {

// spdlog's own sink would drop a line when standard error is non-blocking and full.
class ErrorSink final : public spdlog::sinks::base_sink<spdlog::details::null_mutex> {
  void sink_it_(const spdlog::details::log_msg& message) override {
    spdlog::memory_buf_t line;
    formatter_->format(message, line);
    printOnError({line.data(), line.size()});
  }
  void flush_() override {}
};

// Made on request, so that a quiet run pays nothing for it.
std::optional<spdlog::logger> logger;

}  // namespace

void printOnError(std::string_view text) { writeAll(STDERR_FILENO, text); }

void startLog() {
  logger.emplace("whilec", std::make_shared<ErrorSink>());
  logger->set_pattern("%n: [%T.%e] %v");
}

void log(std::string_view message) {
  if (logger) logger->log(spdlog::level::info, spdlog::string_view_t(message.data(), message.size()));
}

void StageTimer::endStage(std::string_view name) {
  const Clock::time_point now = Clock::now();
  // The back end comes back to its stages, for each segment of a long program.
  auto stage = std::ranges::find(stages_, name, &Stage::name);
  if (stage == stages_.end()) stage = stages_.insert(stage, {name, 0});
  stage->milliseconds += std::chrono::duration<double, std::milli>(now - last_).count();
  last_ = now;
}

std::string StageTimer::table() const {
  std::string text;
  double total = 0;
  for (const Stage& stage : stages_) total += stage.milliseconds;
  for (const auto& [name, milliseconds] : stages_) {
    text += fmt::format("{:<24}{:10.3f} ms {:5.1f}%\n", name, milliseconds, 100 * milliseconds / total);
  }
  return text + fmt::format("{:<24}{:10.3f} ms\n", "total", total);
}

}  // namespace whilec::cli
