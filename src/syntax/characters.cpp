#include "syntax/characters.h"

#include <fmt/format.h>

#include "support/unicode.h"

namespace whilec::syntax {
namespace {

// What word processors and slides put in place of the keys that were typed.
struct Pasted {
  char32_t first;
  char32_t last;
  std::string_view name;
  std::string_view usual;
};

constexpr std::array<Pasted, 28> kPasted{{
    {0xA0, 0xA0, "a no-break space", " "},
    {0x202F, 0x202F, "a narrow no-break space", " "},
    {0x2000, 0x200A, "a typographic space", " "},
    {0x3000, 0x3000, "a wide space", " "},
    {0xAD, 0xAD, "a soft hyphen", ""},
    {0x200B, 0x200F, "a zero-width character", ""},
    {0x2060, 0x2060, "a zero-width character", ""},
    {0xFEFF, 0xFEFF, "a byte-order mark", ""},
    {0x2018, 0x201B, "a typographic quote", "'"},
    {0xB4, 0xB4, "an acute accent", "'"},
    {0x201C, 0x201F, "a typographic quote", "\""},
    {0xAB, 0xAB, "a typographic quote", "\""},
    {0xBB, 0xBB, "a typographic quote", "\""},
    {0x2010, 0x2015, "a typographic dash", "-"},
    {0x2212, 0x2212, "a typographic minus sign", "-"},
    {0x2264, 0x2264, "a less-than-or-equal sign", "<="},
    {0x2265, 0x2265, "a greater-than-or-equal sign", ">="},
    {0x2260, 0x2260, "a not-equal sign", "!="},
    {0x2190, 0x2190, "a left arrow", "<-"},
    {0x2192, 0x2192, "a right arrow", "->"},
    {0x2254, 0x2254, "an assignment sign", "<-"},
    {0xD7, 0xD7, "a multiplication sign", "*"},
    {0xB7, 0xB7, "a multiplication dot", "*"},
    {0x2217, 0x2217, "a typographic asterisk", "*"},
    {0xF7, 0xF7, "a division sign", "/"},
    {0x2227, 0x2227, "a logical and sign", "&&"},
    {0x2228, 0x2228, "a logical or sign", "||"},
    {0xAC, 0xAC, "a logical not sign", "!"},
}};

constexpr std::string_view kEncodingAdvice =
    "save the file as UTF-8, or name its code page, as in '--encoding windows-1250'";

const Pasted* findPasted(Character character) {
  for (const Pasted& pasted : kPasted) {
    if (character.valid && character.code >= pasted.first && character.code <= pasted.last) return &pasted;
  }
  return nullptr;
}

// A byte that is not UTF-8 is most likely an accented letter of an old code page.
bool isForeignLetter(Character character) {
  return character.code >= 0xC0 && character.code < 0x2000 && findPasted(character) == nullptr;
}

bool reportIfBinary(const Source& source, Diagnostics& diagnostics) {
  const std::string_view start = source.text().substr(0, 4096);
  if (std::count(start.begin(), start.end(), '\0') < 2) return false;
  diagnostics.clear();
  diagnostics.fatal({0, 0}, "this is a binary file, not the text of a program")
      .note({}, "if it is UTF-16 without a byte-order mark, pass '--encoding UTF-16LE'");
  return true;
}

void suggestTyping(Diagnostic& error, std::string_view usual, std::span<const Respelling> respellings) {
  for (const Respelling& respelling : respellings) {
    if (respelling.usual != usual) continue;
    if (!respelling.advice.empty()) {
      error.note({}, std::string(respelling.advice));
      return;
    }
    usual = respelling.typed;
    break;
  }
  const std::string advice = usual.empty()  ? "delete it"
                             : usual == " " ? "type an ordinary space instead"
                                            : fmt::format("type {} instead", quote(usual));
  error.mend(error.span, std::string(usual), advice);
}

}  // namespace

Stray reportStray(const Source& source, uint32_t offset, Diagnostics& diagnostics,
                  std::span<const Respelling> respellings) {
  const Character character = characterAt(source.text(), offset);
  const auto code = static_cast<uint32_t>(character.code);
  Span span{offset, character.length};
  const std::string_view spelling = span.in(source);
  if (diagnostics.fullAt(offset) || reportIfBinary(source, diagnostics)) return {span.length};

  if (const Pasted* pasted = findPasted(character)) {
    const bool isSpace = pasted->usual.empty() || pasted->usual == " ";
    while (isSpace && source.text().substr(span.end()).starts_with(spelling)) span.length += character.length;
    const std::string shown = isSpace ? "this" : quote(spelling);
    Diagnostic& error = diagnostics.error(
        span, fmt::format("{} is {} (U+{:04X}), which cannot stand in a program", shown, pasted->name, code));
    suggestTyping(error, pasted->usual, respellings);
    return {span.length, isSpace};
  }
  if (!character.valid) {
    diagnostics.error(span, fmt::format("the byte 0x{:02X} is not a character in UTF-8", code))
        .note({}, std::string(kEncodingAdvice));
  } else if (character.isControl()) {
    diagnostics.error(span,
                      fmt::format("the control character {} cannot stand in a program", quote(spelling)));
  } else {
    const std::string number = character.length == 1 ? "" : fmt::format(" (U+{:04X})", code);
    diagnostics.error(span, fmt::format("the character {}{} has no meaning here", quote(spelling), number));
  }
  return {span.length};
}

uint32_t endOfForeignWord(const Source& source, uint32_t offset) {
  while (offset < source.text().size()) {
    const Character character = characterAt(source.text(), offset);
    if (!isNameCharacter(source.text()[offset]) && !isForeignLetter(character)) break;
    offset += character.length;
  }
  return offset;
}

void reportForeignName(const Source& source, Span name, Diagnostics& diagnostics) {
  if (diagnostics.fullAt(name.offset) || reportIfBinary(source, diagnostics)) return;
  uint32_t offset = name.offset;
  while (isAscii(source.text()[offset])) ++offset;
  const Span letter{offset, characterAt(source.text(), offset).length};
  diagnostics.error(letter, fmt::format("{} cannot stand in a name: use only English letters, digits and '_'",
                                        quote(letter.in(source))));
}

bool checkLiteralEncoding(const Source& source, Span literal, Diagnostics& diagnostics) {
  const size_t invalid = findInvalidUtf8(literal.in(source));
  if (invalid == std::string_view::npos) return true;
  diagnostics.error({literal.offset + static_cast<uint32_t>(invalid), 1},
                    fmt::format("this text is not valid UTF-8: {}", kEncodingAdvice));
  return false;
}

}  // namespace whilec::syntax
