#include "cli/log.h"

#include <fmt/format.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <cstdio>
#include <memory>
#include <optional>

namespace whilec::cli {
namespace {

// Made on request, so that a quiet run pays nothing for it.
std::optional<spdlog::logger> logger;

}  // namespace

void printOnError(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void startLog() {
  logger.emplace("whilec", std::make_shared<spdlog::sinks::stderr_sink_st>());
  logger->set_pattern("%n: [%T.%e] %v");
}

void log(std::string_view message) {
  if (logger) logger->log(spdlog::level::info, spdlog::string_view_t(message.data(), message.size()));
}

void StageTimer::endStage(std::string_view name) {
  const Clock::time_point now = Clock::now();
  stages_.push_back({name, std::chrono::duration<double, std::milli>(now - last_).count()});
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
