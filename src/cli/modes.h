// The list of the command's modes.
#pragma once

#include <memory>
#include <vector>

#include "cli/mode.h"

namespace whilec::cli {

using Modes = std::vector<std::unique_ptr<Mode>>;

// In the order of the help.
Modes allModes();

// Each of these is in a file of its own, NAME_command.cpp.
std::unique_ptr<Mode> formatMode();
std::unique_ptr<Mode> gradeMode();
std::unique_ptr<Mode> markMode();
std::unique_ptr<Mode> lspMode();

}  // namespace whilec::cli
