// The options that modes share, and the environment variables that give their defaults.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.h"
#include "cli/parser.h"

namespace whilec::cli {

// Applying an option changes `arguments`, or throws Failure.
std::vector<Option> optionsFor(Arguments& arguments);

// Empty if it is not set.
std::string_view environmentVariable(const char* name);

// Looks at the words itself, so that even an error in the other options is in the right language.
Locale chooseLocale(std::span<const std::string> words);

// Joins --dialect and --with, or the environment's defaults for them, in `compile`. Throws Failure.
void settleDialect(Arguments& arguments);

}  // namespace whilec::cli
