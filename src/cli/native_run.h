// The exercise::NativeRunner of the command.
#pragma once

#include <string>
#include <string_view>

#include "exercise/submission.h"

namespace whilec::cli {

// The summary is empty where the system does not let the program start.
exercise::RunSummary runInChild(const std::string& executable, std::string_view input);

}  // namespace whilec::cli
