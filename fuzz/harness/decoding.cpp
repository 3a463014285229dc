// Any bytes as a source file in each kind of encoding, and any text saved in each form that editors use.
#include <algorithm>

#include "harness/harness.h"
#include "support/decode.h"
#include "support/files.h"

namespace whilec::trial {
namespace {

void tryDecoding(std::string_view bytes, const char* encoding) try {
  const Source source = decodeSource("fuzzed", std::string(bytes), encoding);
  const std::string_view text = source.text();
  require(text.find('\r') == std::string_view::npos, "every line ends in a line feed alone");
  lang::detectLanguage(source);

  // An error may point at any byte, even into a character.
  Diagnostics diagnostics;
  for (uint32_t offset = 0; offset <= text.size(); offset += 1 + text.size() / 5) {
    const Span span{offset, std::min<uint32_t>(offset % 7, text.size() - offset)};
    require(source.lineStart(source.lineOf(offset)) <= offset, "a byte lies in its line");
    diagnostics.error(span, Text::verbatim(quote(text.substr(offset))));
  }
  showDiagnostics(source, diagnostics);
} catch (const FileError&) {
  // The bytes begin like a file that is not text.
}

// Takes each byte as a Latin-1 character, since that is simple to write in every form.
void trySavedForms(std::string_view bytes) {
  std::string expected;
  std::string withMark = "\xEF\xBB\xBF";
  std::string littleEndian = "\xFF\xFE";
  std::string bigEndian = "\xFE\xFF";
  for (const char byte : bytes) {
    const auto code = static_cast<unsigned char>(byte);
    if (code == '\r' || code == 0) continue;
    const std::string utf8 = code < 0x80 ? std::string(1, byte)
                                         : std::string{static_cast<char>(0xC0 | code >> 6),
                                                       static_cast<char>(0x80 | (code & 0x3F))};
    expected += utf8;
    withMark += byte == '\n' ? "\r\n" : utf8;
    littleEndian += {byte == '\n' ? '\r' : byte, '\0'};
    bigEndian += {'\0', byte};
  }
  for (const std::string& saved : {withMark, littleEndian, bigEndian}) {
    require(decodeSource("saved", saved).text() == expected, "every saved form gives the same text");
  }
}

}  // namespace

void tryInput(std::string_view bytes) {
  for (const char* encoding : {"", "CP1250", "SHIFT_JIS", "UTF-16LE"}) tryDecoding(bytes, encoding);
  trySavedForms(bytes);
}

}  // namespace whilec::trial
