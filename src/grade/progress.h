// Says on standard error what grading is doing: in place on a terminal, and otherwise in a line now and then.
#pragma once

#include <chrono>
#include <string>

#include "support/message.h"

namespace whilec::grade {

class ProgressLine {
 public:
  explicit ProgressLine(Locale locale);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // The submission whose name stands before each line.
  void setSubject(std::string_view name);
  void show(const Text& activity);

 private:
  Locale locale_;
  bool isOnTerminal_;
  std::string subject_;
  std::string shown_;
  std::chrono::steady_clock::time_point due_;
};

}  // namespace whilec::grade
