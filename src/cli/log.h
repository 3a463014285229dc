// What the command writes on standard error besides diagnostics: the log, and the time of each stage.
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

namespace whilec::cli {

// A failure to write is let pass, since there is nowhere left to report it.
void printOnError(std::string_view text);

void startLog();
// Does nothing before startLog.
void log(std::string_view message);

// Gives each stage the time since the end of the one before.
class StageTimer {
 public:
  void endStage(std::string_view name);
  std::string table() const;

 private:
  using Clock = std::chrono::steady_clock;
  struct Stage {
    std::string_view name;
    double milliseconds = 0;
  };

  Clock::time_point last_ = Clock::now();
  std::vector<Stage> stages_;
};

}  // namespace whilec::cli
