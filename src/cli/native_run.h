// The exercise::NativeRunner of the command.
#pragma once

#include <string>
#include <string_view>

namespace whilec::cli {

// Gives nothing, too, where the system does not let the program start.
std::string errorsOfNativeRun(const std::string& executable, std::string_view input);

}  // namespace whilec::cli
