// `whilec basic`: a session on the real terminal or pipe, with real files and running programs.
#pragma once

#include <functional>
#include <string>

#include "driver/compile.h"

namespace whilec::ide {

struct Settings {
  driver::Options compile;
  std::string encoding;  // of files that are not UTF-8
  std::function<void(const Source&, const Diagnostics&)> report;
};

// Returns when the user leaves; false if `firstFile` is named and could not be loaded.
bool runEnvironment(const Settings& settings, const std::string& firstFile);

}  // namespace whilec::ide
