// `whilec basic`: a session on the real terminal or pipe, with real files and running programs.
#pragma once

#include <functional>
#include <string>

#include "driver/compile.h"

namespace whilec::ide {

struct Settings {
  driver::Options compile;  // its language of messages is the prompt's too
  WarningPolicy warnings;
  std::string encoding;  // of files that are not UTF-8
  std::function<void(const Source&, const Diagnostics&)> report;
};

// Returns when the user leaves; false if `firstFile` could not be loaded. It need not exist yet.
bool runEnvironment(const Settings& settings, const std::string& firstFile);

}  // namespace whilec::ide
