#include "syntax/scanner.h"

#include <fmt/format.h>

#include "support/unicode.h"

namespace whilec::syntax {
namespace {

constexpr Message<1> kStrayAscii =
    defineMessage("stray-character", "the character {character} has no meaning here");
constexpr Message<2> kStray =
    defineMessage("stray-character", "the character {character} ({code}) has no meaning here");
constexpr Message<1> kControl =
    defineMessage("stray-character", "the control character {character} cannot stand in a program");
constexpr Message<1> kInvalidByte =
    defineMessage("invalid-utf-8", "the byte {byte} is not a character in UTF-8");
constexpr Message<1> kForeignLetter = defineMessage(
    "foreign-letter", "{letter} cannot stand in a name: use only English letters, digits and '_'");
constexpr Message<1> kLeadingUnderscore =
    defineMessage("leading-underscore", "a name must begin with a letter, but {name} begins with '_'");
constexpr Message<> kUnclosedComment =
    defineMessage("unclosed-comment", "this comment is never closed: it needs a second '#'");
constexpr Message<> kUnclosedText =
    defineMessage("unclosed-text", "this text is never closed: it needs a quote at each end, on one line");
constexpr Message<> kUnknownEscape =
    defineMessage("unknown-escape", R"(unknown escape: a text may hold \n, \t, \" and \\)");
constexpr Message<> kInvalidText = defineMessage("invalid-utf-8",
                                                 "this text is not valid UTF-8: save the file as UTF-8, or "
                                                 "name its code page, as in '--encoding windows-1250'");
constexpr Message<1> kNotOneByte = defineMessage(
    "single-quotes",
    "a Carattere is one byte, but these quotes hold {count}: a Stringa, in double quotes, has any length");
constexpr Message<1> kMalformedNumber =
    defineMessage("malformed-number", "{digits} is not a number: write one like 12, 1.5 or .5");
constexpr Message<1> kHugeNumber =
    defineMessage("number-too-large", "the number {digits} is too large: the largest has 309 digits");
constexpr Message<1> kMalformedTime = defineMessage(
    "malformed-time", "{digits} is not a time: write one from 00:00 to 23:59, with four digits");

// A byte that is not UTF-8 is most likely an accented letter of an old code page.
bool isForeignLetter(Character character) {
  const bool isSign =
      character.valid && (character.code == U'×' || character.code == U'÷' || character.code == U'\u037E');
  return character.code >= 0xC0 && character.code < 0x2000 && !isSign;
}

Text describeStray(std::string_view text) {
  const Character character = characterAt(text, 0);
  const auto code = static_cast<uint32_t>(character.code);
  if (!character.valid) return kInvalidByte(fmt::format("0x{:02X}", code));
  if (character.isControl()) return kControl(quote(text));
  return character.length == 1 ? kStrayAscii(quote(text))
                               : kStray(quote(text), fmt::format("U+{:04X}", code));
}

size_t findUnknownEscape(std::string_view text) {
  size_t backslash = text.find('\\');
  while (std::string_view("nt\"\\").find(text[backslash + 1]) != std::string_view::npos)
    backslash = text.find('\\', backslash + 2);
  return backslash;
}

}  // namespace

void reportFlaw(Syntax& syntax, StatementId statement, Flaw flaw, Span token) {
  const std::string_view text = token.in(syntax.source);
  const auto report = [&](Text message, size_t first = 0, size_t length = std::string_view::npos) {
    const Span place{token.offset + static_cast<uint32_t>(first),
                     static_cast<uint32_t>(text.substr(first, length).size())};
    syntax.report(Error::Cause::Lexical, statement, place, std::move(message));
  };
  if (syntax.errors.size() >= syntax.mostErrors) return;
  switch (flaw) {
    case Flaw::StrayCharacter: {
      const uint32_t length = characterAt(text, 0).length;
      return report(describeStray(text.substr(0, length)), 0, length);
    }
    case Flaw::ForeignLetter: {
      const auto letter = static_cast<size_t>(std::ranges::find_if_not(text, isAscii) - text.begin());
      const uint32_t length = characterAt(text, letter).length;
      return report(kForeignLetter(quote(text.substr(letter, length))), letter, length);
    }
    case Flaw::LeadingUnderscore: return report(kLeadingUnderscore(quote(text)));
    case Flaw::UnclosedComment: return report(kUnclosedComment, 0, 1);
    case Flaw::UnclosedText: return report(kUnclosedText);
    case Flaw::UnknownEscape: return report(kUnknownEscape, findUnknownEscape(text), 1);
    case Flaw::NotUtf8: return report(kInvalidText, findInvalidUtf8(text), 1);
    case Flaw::NotOneByte: return report(kNotOneByte(text.size() - 2));
    case Flaw::MalformedNumber: return report(kMalformedNumber(quote(text)));
    case Flaw::MalformedTime: return report(kMalformedTime(quote(text)));
    case Flaw::HugeNumber: return report(kHugeNumber(quote(text)));
  }
}

uint32_t endOfForeignWord(const Source& source, uint32_t offset) {
  while (offset < source.text().size()) {
    const Character character = characterAt(source.text(), offset);
    if (!isNameCharacter(source.text()[offset]) && !isForeignLetter(character)) break;
    offset += character.length;
  }
  return offset;
}

Flaw Scanner::skipStray() {
  position_ = endOfForeignWord(syntax_.source, position_);
  if (text_[start_] == '_') return Flaw::LeadingUnderscore;
  if (position_ > start_) return Flaw::ForeignLetter;
  position_ += characterAt(text_, start_).length;
  return Flaw::StrayCharacter;
}

}  // namespace whilec::syntax
