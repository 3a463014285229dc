#include "advice/reading/characters.h"

#include <fmt/format.h>

#include <array>

#include "support/unicode.h"
#include "syntax/characters.h"

namespace whilec::advice {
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

constexpr std::u32string_view kAccented = U"áàâäéèêëíìîïóòôöőúùûüűçñÁÀÂÄÉÈÊËÍÌÎÏÓÒÔÖŐÚÙÛÜŰÇÑ";
constexpr std::string_view kUnaccented = "aaaaeeeeiiiiooooouuuuucnAAAAEEEEIIIIOOOOOUUUUUCN";
static_assert(kAccented.size() == kUnaccented.size());

}  // namespace

std::optional<Pasted> pastedAt(std::string_view text, size_t offset) {
  if (offset >= text.size() || syntax::isAscii(text[offset])) return std::nullopt;
  const Character character = characterAt(text, offset);
  const Substitute* known = findSubstitute(character);
  if (known == nullptr) return std::nullopt;
  return Pasted{character.length, known->usual};
}

Text describePasted(std::string_view text) {
  const Character character = characterAt(text, 0);
  const Substitute& known = *findSubstitute(character);
  const std::string code = fmt::format("U+{:04X}", static_cast<uint32_t>(character.code));
  return known.unseen != nullptr ? (*known.unseen)(code)
                                 : (*known.shown)(quote(text.substr(0, character.length)), code);
}

std::string withoutAccents(std::string_view word) {
  std::string plain;
  for (size_t offset = 0; offset < word.size();) {
    const Character character = characterAt(word, offset);
    const size_t accented = character.length > 1 ? kAccented.find(character.code) : std::u32string_view::npos;
    plain += accented == std::u32string_view::npos ? word.substr(offset, character.length)
                                                   : kUnaccented.substr(accented, 1);
    offset += character.length;
  }
  return plain;
}

std::string folded(std::string_view word) {
  // Italian's "is" must not become its "and".
  std::string plain = word == "è" || word == "È" ? "è" : withoutAccents(word);
  for (char& byte : plain) byte = syntax::toLower(byte);
  return plain;
}

}  // namespace whilec::advice
