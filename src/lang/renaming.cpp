#include "lang/renaming.h"

#include <algorithm>

#include "support/unicode.h"
#include "syntax/characters.h"

namespace whilec::lang {
namespace {

constexpr Message<1> kRename = defineMessage("rename-it", "call it {name} everywhere");

constexpr size_t kLongestName = 60;
constexpr std::u32string_view kAccented = U"áàâäéèêëíìîïóòôöőúùûüűçñÁÀÄÉÈÍÌÓÒÖŐÚÙÜŰ";
constexpr std::string_view kPlain = "aaaaeeeeiiiiooooouuuuucnAAAEEIIOOOOUUUU";
static_assert(kAccented.size() == kPlain.size());

bool isInWord(char byte) { return syntax::isNameCharacter(byte) || !syntax::isAscii(byte); }

// Without accents, with '_' between its words, and with any leading digits at its end.
std::string properName(std::string_view spelling) {
  std::string name;
  for (size_t offset = 0; offset < spelling.size();) {
    const Character character = characterAt(spelling, offset);
    const size_t accented = character.valid ? kAccented.find(character.code) : kAccented.npos;
    if (accented == kAccented.npos && !syntax::isAscii(spelling[offset])) return {};
    const char letter = accented == kAccented.npos ? spelling[offset] : kPlain[accented];
    if (syntax::isNameCharacter(letter) || !name.ends_with('_'))
      name += syntax::isNameCharacter(letter) ? letter : '_';
    offset += character.length;
  }
  std::rotate(name.begin(), std::find_if(name.begin(), name.end(), syntax::isLetter), name.end());
  return name.erase(name.find_last_not_of('_') + 1);
}

std::vector<Edit> replaceEach(std::string_view text, std::string_view spelling, const std::string& name) {
  std::vector<Edit> edits;
  bool isInText = false;
  for (uint32_t offset = 0; offset < text.size(); ++offset) {
    if (text[offset] == '"' || text[offset] == '\n') isInText = text[offset] == '"' && !isInText;
    if (isInText || (offset > 0 && isInWord(text[offset - 1])) ||
        !text.substr(offset).starts_with(spelling) || isInWord(text.data()[offset + spelling.size()]))
      continue;
    edits.push_back({{offset, static_cast<uint32_t>(spelling.size())}, name});
    offset = edits.back().span.end() - 1;
  }
  return edits;
}

}  // namespace

void offerRenaming(const Source& source, Diagnostics& diagnostics) {
  diagnostics.amendEach([&source](Diagnostic& error) {
    Span place = error.span;
    if (error.name == "foreign-letter") {
      while (place.offset > 0 && syntax::isNameCharacter(source.text()[place.offset - 1])) --place.offset;
      place.length = syntax::endOfForeignWord(source, place.offset) - place.offset;
    } else if (error.name != kMalformedName.name()) {
      return;
    }
    const std::string name = place.length > kLongestName ? "" : properName(place.in(source));
    if (name.empty() || !syntax::isLetter(name[0])) return;
    // A name that is taken would join two variables.
    if (!replaceEach(source.text(), name, name).empty() && !place.in(source).starts_with(name)) return;
    std::vector<Edit> edits = replaceEach(source.text(), place.in(source), name);
    if (!edits.empty()) error.mend(std::move(edits), kRename(quote(name)));
  });
}

}  // namespace whilec::lang
