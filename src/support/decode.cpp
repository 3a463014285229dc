#include "support/decode.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "support/files.h"

namespace whilec {
namespace {

using namespace std::string_view_literals;

class Converter {
 public:
  explicit Converter(const std::string& encoding) : state_(iconv_open("UTF-8", encoding.c_str())) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (works()) iconv_close(state_);
  }

  bool works() const { return reinterpret_cast<intptr_t>(state_) != -1; }

  // What cannot be converted is skipped, `unit` bytes at a time, and leaves a byte that is not UTF-8.
  std::string convert(std::string& bytes, size_t unit) {
    std::string text;
    char* input = bytes.data();
    size_t left = bytes.size();
    while (left > 0) {
      if (step(&input, &left, text)) continue;
      const size_t skipped = std::min(unit, left);
      input += skipped;
      left -= skipped;
      text += '\xFF';
    }
    step(nullptr, nullptr, text);  // Some code pages hold a letter back, in case an accent follows.
    return text;
  }

 private:
  bool step(char** input, size_t* left, std::string& text) {
    char* output = chunk_.data();
    size_t room = chunk_.size();
    const bool understood = iconv(state_, input, left, &output, &room) != SIZE_MAX || errno == E2BIG;
    text.append(chunk_.data(), output);
    return understood;
  }

  iconv_t state_;
  std::array<char, 16384> chunk_{};
};

// No program can begin with any of these.
void refuseOtherFormats(const std::string& name, std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kSignatures{{
      {"\177ELF", "a compiled binary file"},
      {"PK\3\4", "a binary file (an archive or an office document)"},
      {"%PDF-", "a binary file (a PDF document)"},
      {"\x89PNG", "a binary file (a picture)"},
      {"{\\rtf", "a rich text document"},
  }};
  for (const auto& [signature, kind] : kSignatures) {
    if (bytes.starts_with(signature)) {
      throw FileError("read", name, fmt::format("it is {}, and a program must be plain text", kind));
    }
  }
}

std::string toUtf8(const std::string& name, std::string bytes, std::string encoding) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return std::move(bytes.erase(0, 3));
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    encoding = "UTF-32";
  } else if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    encoding = "UTF-16";
  }
  if (encoding.empty()) return bytes;

  Converter converter(encoding);
  if (!converter.works()) {
    throw FileError("read", name,
                    fmt::format("the encoding '{}' is unknown; 'iconv -l' lists them", encoding));
  }
  return converter.convert(bytes, encoding == "UTF-32" ? 4 : encoding == "UTF-16" ? 2 : 1);
}

void unifyLineEnds(std::string& text) {
  size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (size_t offset = kept; offset < text.size(); ++offset) {
    if (text[offset] == '\r' && text[offset + 1] == '\n') continue;
    text[kept++] = text[offset] == '\r' ? '\n' : text[offset];
  }
  text.resize(kept);
}

}  // namespace

Source decodeSource(std::string name, std::string bytes, const std::string& encoding) {
  refuseOtherFormats(name, bytes);
  std::string text = toUtf8(name, std::move(bytes), encoding);
  unifyLineEnds(text);
  return {std::move(name), std::move(text)};
}

bool isKnownEncoding(const std::string& encoding) { return Converter(encoding).works(); }

}  // namespace whilec
