// The explorer: one HTML page that shows a program at each stage of its compilation.
#pragma once

#include <string>
#include <string_view>

namespace whilec::report {

// `data` is from explorerData.
std::string explorerPage(std::string_view data);

}  // namespace whilec::report
