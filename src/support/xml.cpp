#include "support/xml.h"

#include "support/unicode.h"

namespace whilec {

// XML has no way to write most control characters, nor U+FFFE and U+FFFF.
std::string escapeXml(std::string_view raw) {
  const std::string text = printableLines(raw);
  std::string xml;
  for (size_t index = 0; index < text.size(); ++index) {
    const std::string_view three = std::string_view(text).substr(index, 3);
    if (three == "\xEF\xBF\xBE" || three == "\xEF\xBF\xBF") {
      xml += "&#xFFFD;";
      index += 2;
    } else {
      const char byte = text[index];
      xml += byte == '&'   ? "&amp;"
             : byte == '<' ? "&lt;"
             : byte == '>' ? "&gt;"
             : byte == '"' ? "&quot;"
                           : std::string(1, byte);
    }
  }
  return xml;
}

}  // namespace whilec
