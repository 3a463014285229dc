#include "report/listing.h"

#include "x86/nasm.h"

namespace whilec::report {
namespace {

constexpr size_t kBytesPerRow = 11;
constexpr size_t kAddressDigits = 8;

void appendHex(std::string& text, size_t value, size_t digits) {
  while (digits-- > 0) text += "0123456789abcdef"[value >> 4 * digits & 15];
}

// The few instructions that are too long for one row have their text beside the last.
void appendAddressAndBytes(std::string& text, const x86::Encoding& encoding, size_t instruction) {
  const std::string_view bytes = encoding.bytesOf(instruction);
  for (size_t done = 0;; text += '\n') {
    const std::string_view row = bytes.substr(done, kBytesPerRow);
    text += "  ";
    appendHex(text, encoding.addresses[instruction] + done, kAddressDigits);
    text += ' ';
    for (const char byte : row) {
      text += ' ';
      appendHex(text, static_cast<uint8_t>(byte), 2);
    }
    done += row.size();
    if (done == bytes.size()) {
      text.append(3 * (kBytesPerRow - row.size()) + 2, ' ');
      return;
    }
  }
}

}  // namespace

std::string printListing(const x86::Code& code, const x86::Encoding& encoding, const Source& source) {
  std::string text =
      "; Addresses count from main. Where a routine or datum is named, the linker fills in four bytes.\n\n";
  text.reserve(code.instructions.size() * 80);
  x86::appendFunction(text, code, encoding, source, appendAddressAndBytes);
  x86::appendData(text, code, encoding);
  return text;
}

}  // namespace whilec::report
