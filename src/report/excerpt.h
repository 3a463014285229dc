// A line of users' text, made fit for a picture or a page.
#pragma once

#include <string>
#include <string_view>

namespace whilec::report {

// Valid UTF-8 without control characters. A very long line is cut, and ends in an ellipsis.
std::string excerpt(std::string_view line);

}  // namespace whilec::report
