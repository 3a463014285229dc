#include "support/decode.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "support/files.h"
#include "support/mends.h"

namespace whilec {
namespace {

using namespace std::string_view_literals;

constexpr Message<> kIsCompiled =
    defineMessage("not-text", "it is a compiled binary file, and a program must be plain text");
constexpr Message<> kIsArchive = defineMessage(
    "not-text", "it is a binary file (an archive or an office document), and a program must be plain text");
constexpr Message<> kIsPdf =
    defineMessage("not-text", "it is a binary file (a PDF document), and a program must be plain text");
constexpr Message<> kIsPicture =
    defineMessage("not-text", "it is a binary file (a picture), and a program must be plain text");
constexpr Message<> kIsRichText =
    defineMessage("not-text", "it is a rich text document, and a program must be plain text");
constexpr Message<1> kUnknownEncoding =
    defineMessage("unknown-encoding", "the encoding {encoding} is unknown; 'iconv -l' lists them");

class Converter {
 public:
  explicit Converter(const std::string& from, const std::string& to = "UTF-8")
      : state_(iconv_open(to.c_str(), from.c_str())) {}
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

  // How many of these bytes make the next `length` bytes of what `convert` gives.
  size_t measure(std::span<char> bytes, size_t length, size_t unit) {
    char* input = bytes.data();
    size_t left = bytes.size();
    while (length > 0 && left > 0) {
      char* output = chunk_.data();
      size_t room = std::min(length, chunk_.size());
      iconv(state_, &input, &left, &output, &room);
      if (output == chunk_.data()) {
        input += std::min(unit, left);
        left -= std::min(unit, left);
        --length;
      }
      length -= static_cast<size_t>(output - chunk_.data());
    }
    return bytes.size() - left;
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

struct Format {
  std::string_view mark;
  std::string encoding;  // empty for UTF-8
  size_t unit = 1;
};

Format formatOf(std::string_view bytes, const std::string& encoding) {
  for (const Format& format : {Format{"\xEF\xBB\xBF", ""}, Format{"\xFF\xFE\0\0"sv, "UTF-32LE", 4},
                               Format{"\0\0\xFE\xFF"sv, "UTF-32BE", 4}, Format{"\xFF\xFE", "UTF-16LE", 2},
                               Format{"\xFE\xFF", "UTF-16BE", 2}}) {
    if (bytes.starts_with(format.mark)) return format;
  }
  return {"", encoding};
}

std::string toUtf8(const std::string& name, std::string bytes, const std::string& encoding) {
  const Format format = formatOf(bytes, encoding);
  bytes.erase(0, format.mark.size());
  if (format.encoding.empty()) return bytes;

  Converter converter(format.encoding);
  if (!converter.works()) throw FileError(kCannotRead(name, kUnknownEncoding(quote(encoding))));
  return converter.convert(bytes, format.unit);
}

// The same edits for the text as it was before unifyLineEnds. New lines end as its first line does.
std::vector<Edit> withLineEndsOf(const std::string& text, std::span<const Edit> edits) {
  const size_t first = text.find_first_of("\r\n");
  const std::string_view lineEnd = first == std::string::npos || text[first] == '\n' ? "\n"
                                   : text[first + 1] == '\n'                         ? "\r\n"
                                                                                     : "\r";
  uint32_t unified = 0;
  uint32_t position = 0;
  const auto seek = [&](uint32_t offset) {
    for (; unified < offset; ++unified)
      position += text[position] == '\r' && text[position + 1] == '\n' ? 2 : 1;
    return position;
  };
  std::vector<Edit> moved;
  for (const Edit& edit : edits) {
    const uint32_t start = seek(edit.span.offset);
    moved.push_back({{start, seek(edit.span.end()) - start}, ""});
    for (const char& letter : edit.replacement)
      moved.back().replacement += letter == '\n' ? lineEnd : std::string_view(&letter, 1);
  }
  return moved;
}

// Turns edits for the UTF-8 text of `bytes` into edits for the bytes.
void encodeEdits(std::vector<Edit>& edits, std::span<char> bytes, const Format& format) {
  Converter decoder(format.encoding);
  Converter encoder("UTF-8", format.encoding);
  uint32_t decoded = 0;
  uint32_t position = 0;
  const auto seek = [&](uint32_t offset) {
    const uint32_t length = offset - decoded;
    decoded = offset;
    return position += static_cast<uint32_t>(decoder.measure(bytes.subspan(position), length, format.unit));
  };
  for (Edit& edit : edits) {
    const uint32_t start = seek(edit.span.offset);
    edit = {{start, seek(edit.span.end()) - start}, encoder.convert(edit.replacement, 1)};
  }
}

}  // namespace

void unifyLineEnds(std::string& text) {
  size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (size_t offset = kept; offset < text.size(); ++offset) {
    if (text[offset] == '\r' && text[offset + 1] == '\n') continue;
    text[kept++] = text[offset] == '\r' ? '\n' : text[offset];
  }
  text.resize(kept);
}

// No program can begin with any of these.
std::optional<Text> whyNotText(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, Message<>>, 5> kSignatures{{{"\177ELF", kIsCompiled},
                                                                               {"PK\3\4", kIsArchive},
                                                                               {"%PDF-", kIsPdf},
                                                                               {"\x89PNG", kIsPicture},
                                                                               {"{\\rtf", kIsRichText}}};
  for (const auto& [signature, reason] : kSignatures) {
    if (bytes.starts_with(signature)) return reason();
  }
  return std::nullopt;
}

Source decodeSource(std::string name, std::string bytes, const std::string& encoding) {
  if (const std::optional<Text> reason = whyNotText(bytes)) throw FileError(kCannotRead(name, *reason));
  std::string text = toUtf8(name, std::move(bytes), encoding);
  unifyLineEnds(text);
  return {std::move(name), std::move(text)};
}

std::optional<std::string> editBytes(const std::string& bytes, std::span<const Edit> edits,
                                     const std::string& encoding) {
  const Format format = formatOf(bytes, encoding);
  std::string text = toUtf8("", bytes, encoding);
  std::string body = bytes.substr(format.mark.size());
  std::vector<Edit> moved = withLineEndsOf(text, edits);
  if (!format.encoding.empty()) encodeEdits(moved, body, format);
  std::string edited = std::string(format.mark) + applyEdits(body, moved);

  unifyLineEnds(text);
  if (decodeSource("", edited, encoding).text() != applyEdits(text, edits)) return std::nullopt;
  return edited;
}

bool isKnownEncoding(const std::string& encoding) { return Converter(encoding).works(); }

}  // namespace whilec
