#include "syntax/characters.h"

#include <fmt/format.h>

#include "support/unicode.h"
#include "syntax/messages.h"

namespace whilec::syntax {
namespace {

constexpr Message<1> kNoBreakSpace =
    defineMessage("pasted-character", "this is a no-break space ({code}), which cannot stand in a program");
constexpr Message<1> kOddSpace = defineMessage(
    "pasted-character", "this is a typographic space ({code}), which cannot stand in a program");
constexpr Message<1> kInvisible = defineMessage(
    "pasted-character", "here is an invisible character ({code}), which cannot stand in a program");
constexpr Message<1> kWingding = defineMessage(
    "pasted-character", "this is a word processor's arrow ({code}), which cannot stand in a program");
constexpr Message<2> kQuote = defineMessage(
    "pasted-character", "{character} is a typographic quote ({code}), which cannot stand in a program");
constexpr Message<2> kDash = defineMessage(
    "pasted-character", "{character} is a typographic dash ({code}), which cannot stand in a program");
constexpr Message<2> kArrow = defineMessage(
    "pasted-character", "{character} is a typographic arrow ({code}), which cannot stand in a program");
constexpr Message<2> kSign = defineMessage(
    "pasted-character", "{character} is a typographic sign ({code}), which cannot stand in a program");
constexpr Message<> kTypeSpace = defineMessage("type-instead", "type an ordinary space instead");
constexpr Message<1> kTypeInstead = defineMessage("type-instead", "type {text} instead");

constexpr Message<> kBinaryFile =
    defineMessage("binary-file", "this is a binary file, not the text of a program");
constexpr Message<> kMaybeUtf16 =
    defineMessage("maybe-utf-16", "if it is UTF-16 without a byte-order mark, pass '--encoding UTF-16LE'");
constexpr Message<1> kInvalidByte =
    defineMessage("invalid-utf-8", "the byte {byte} is not a character in UTF-8");
constexpr Message<> kNameEncoding = defineMessage(
    "name-encoding", "save the file as UTF-8, or name its code page, as in '--encoding windows-1250'");
constexpr Message<> kInvalidText = defineMessage("invalid-utf-8",
                                                 "this text is not valid UTF-8: save the file as UTF-8, or "
                                                 "name its code page, as in '--encoding windows-1250'");
constexpr Message<1> kControl =
    defineMessage("stray-character", "the control character {character} cannot stand in a program");
constexpr Message<1> kStrayAscii =
    defineMessage("stray-character", "the character {character} has no meaning here");
constexpr Message<2> kStray =
    defineMessage("stray-character", "the character {character} ({code}) has no meaning here");
constexpr Message<1> kForeignLetter = defineMessage(
    "foreign-letter", "{letter} cannot stand in a name: use only English letters, digits and '_'");

// What word processors and slides put in place of the keys that were typed.
struct Substitute {
  char32_t first;
  char32_t last;
  std::string_view usual;
  const Message<2>* shown;
  const Message<1>* unseen = nullptr;  // for a character that a terminal cannot show
};

constexpr auto kSubstitutes = std::to_array<Substitute>({
    {0xA0, 0xA0, " ", nullptr, &kNoBreakSpace},
    {0x202F, 0x202F, " ", nullptr, &kNoBreakSpace},
    {0x2000, 0x200A, " ", nullptr, &kOddSpace},
    {0x205F, 0x205F, " ", nullptr, &kOddSpace},
    {0x3000, 0x3000, " ", nullptr, &kOddSpace},
    {0xAD, 0xAD, "", nullptr, &kInvisible},
    {0x200B, 0x200F, "", nullptr, &kInvisible},
    {0x2060, 0x2060, "", nullptr, &kInvisible},
    {0xFEFF, 0xFEFF, "", nullptr, &kInvisible},
    // Word keeps the arrows of its Wingdings and Symbol fonts in the private use area.
    {0xF0DF, 0xF0DF, "<-", nullptr, &kWingding},
    {0xF0E7, 0xF0E7, "<-", nullptr, &kWingding},
    {0xF0AC, 0xF0AC, "<-", nullptr, &kWingding},
    {0xF0E0, 0xF0E0, "->", nullptr, &kWingding},
    {0xF0E8, 0xF0E8, "->", nullptr, &kWingding},
    {0xF0AE, 0xF0AE, "->", nullptr, &kWingding},
    {0x2018, 0x201B, "'", &kQuote},
    {0x2032, 0x2032, "'", &kQuote},
    {0xB4, 0xB4, "'", &kQuote},
    {0x201C, 0x201F, "\"", &kQuote},
    {0x2033, 0x2033, "\"", &kQuote},
    {0xAB, 0xAB, "\"", &kQuote},
    {0xBB, 0xBB, "\"", &kQuote},
    {0x2010, 0x2015, "-", &kDash},
    {0x2212, 0x2212, "-", &kDash},
    {0x2190, 0x2190, "<-", &kArrow},
    {0x21D0, 0x21D0, "<-", &kArrow},
    {0x27F5, 0x27F5, "<-", &kArrow},
    {0x2B05, 0x2B05, "<-", &kArrow},
    {0x1F868, 0x1F868, "<-", &kArrow},
    {0x2192, 0x2192, "->", &kArrow},
    {0x21D2, 0x21D2, "->", &kArrow},
    {0x2794, 0x2794, "->", &kArrow},
    {0x27F6, 0x27F6, "->", &kArrow},
    {0x1F86A, 0x1F86A, "->", &kArrow},
    {0x2254, 0x2254, "<-", &kSign},
    {0x2264, 0x2264, "<=", &kSign},
    {0x2A7D, 0x2A7D, "<=", &kSign},
    {0x2265, 0x2265, ">=", &kSign},
    {0x2A7E, 0x2A7E, ">=", &kSign},
    {0x2260, 0x2260, "!=", &kSign},
    {0xD7, 0xD7, "*", &kSign},
    {0xB7, 0xB7, "*", &kSign},
    {0x2217, 0x2217, "*", &kSign},
    {0x22C5, 0x22C5, "*", &kSign},
    {0xB2, 0xB2, "^2", &kSign},
    {0xB3, 0xB3, "^3", &kSign},
    {0xF7, 0xF7, "/", &kSign},
    {0x2215, 0x2215, "/", &kSign},
    {0x2227, 0x2227, "&&", &kSign},
    {0x2228, 0x2228, "||", &kSign},
    {0xAC, 0xAC, "!", &kSign},
    {0x37E, 0x37E, ";", &kSign},
    {0xFF1B, 0xFF1B, ";", &kSign},
    {0xFF08, 0xFF08, "(", &kSign},
    {0xFF09, 0xFF09, ")", &kSign},
});

const Substitute* findSubstitute(Character character) {
  for (const Substitute& known : kSubstitutes) {
    if (character.valid && character.code >= known.first && character.code <= known.last) return &known;
  }
  return nullptr;
}

std::string codeOf(Character character) {
  return fmt::format("U+{:04X}", static_cast<uint32_t>(character.code));
}

// A byte that is not UTF-8 is most likely an accented letter of an old code page.
bool isForeignLetter(Character character) {
  return character.code >= 0xC0 && character.code < 0x2000 && findSubstitute(character) == nullptr;
}

bool reportIfBinary(const Source& source, Diagnostics& diagnostics) {
  const std::string_view start = source.text().substr(0, 4096);
  if (std::count(start.begin(), start.end(), '\0') < 2) return false;
  diagnostics.clear();
  diagnostics.fatal({0, 0}, kBinaryFile).note({}, kMaybeUtf16);
  return true;
}

}  // namespace

std::optional<Pasted> pastedAt(const Source& source, uint32_t offset) {
  if (offset >= source.text().size() || isAscii(source.text()[offset])) return std::nullopt;
  const Character character = characterAt(source.text(), offset);
  const Substitute* known = findSubstitute(character);
  if (known == nullptr) return std::nullopt;
  Pasted pasted{{offset, character.length}, known->usual};
  const std::string_view spelling = pasted.span.in(source);
  while (pasted.isSpace() && source.text().substr(pasted.span.end()).starts_with(spelling)) {
    pasted.span.length += character.length;
  }
  return pasted;
}

Diagnostic& reportPasted(const Source& source, const Pasted& pasted, Diagnostics& diagnostics) {
  const Character character = characterAt(source.text(), pasted.span.offset);
  const Substitute& known = *findSubstitute(character);
  return diagnostics.error(pasted.span,
                           known.unseen != nullptr
                               ? (*known.unseen)(codeOf(character))
                               : (*known.shown)(quote(pasted.span.in(source)), codeOf(character)));
}

Text adviceToType(std::string_view typed) {
  return typed.empty() ? Text(kRemoveIt) : typed == " " ? Text(kTypeSpace) : kTypeInstead(quote(typed));
}

Stray reportStray(const Source& source, uint32_t offset, Diagnostics& diagnostics) {
  const Character character = characterAt(source.text(), offset);
  const Span span{offset, character.length};
  if (diagnostics.fullAt(offset) || reportIfBinary(source, diagnostics)) return {span.length};

  if (const std::optional<Pasted> pasted = pastedAt(source, offset)) {
    const std::string_view typed = pasted->usual;
    const std::string replacement =
        typed == " " ? std::string(pasted->span.length / span.length, ' ') : std::string(typed);
    reportPasted(source, *pasted, diagnostics)
        .mend(pasted->span, replacement, adviceToType(typed), Sure{pasted->isSpace()});
    return {pasted->span.length, pasted->isSpace()};
  }
  const std::string shown = quote(span.in(source));
  if (!character.valid) {
    diagnostics.error(span, kInvalidByte(fmt::format("0x{:02X}", static_cast<uint32_t>(character.code))))
        .note({}, kNameEncoding);
  } else if (character.isControl()) {
    diagnostics.error(span, kControl(shown));
  } else {
    diagnostics.error(span, character.length == 1 ? kStrayAscii(shown) : kStray(shown, codeOf(character)));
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
  diagnostics.error(letter, kForeignLetter(quote(letter.in(source))));
}

bool checkLiteralEncoding(const Source& source, Span literal, Diagnostics& diagnostics) {
  const size_t invalid = findInvalidUtf8(literal.in(source));
  if (invalid == std::string_view::npos) return true;
  diagnostics.error({literal.offset + static_cast<uint32_t>(invalid), 1}, kInvalidText);
  return false;
}

}  // namespace whilec::syntax
