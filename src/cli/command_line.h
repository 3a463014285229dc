// Reads the command line, and hands it to the mode that it names.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments.h"

namespace whilec::cli {

// Reports every failure itself, on standard error.
Status runCommand(const std::vector<std::string>& words);

std::string helpText();

}  // namespace whilec::cli
