// Users' text in XML.
#pragma once

#include <string>
#include <string_view>

namespace whilec {

// Any bytes, as the text of an element or of an attribute in double quotes.
std::string escapeXml(std::string_view raw);

}  // namespace whilec
