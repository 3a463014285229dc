// What each mode of the command does.
#pragma once

#include "cli/arguments.h"

namespace whilec::cli {

// Reports every failure itself, on standard error.
Status perform(const Arguments& arguments);

}  // namespace whilec::cli
