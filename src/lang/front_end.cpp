#include "lang/front_end.h"

#include <algorithm>
#include <array>

#include "lang/basic/basic.h"
#include "lang/pseudo/pseudo.h"
#include "lang/while/while.h"
#include "syntax/characters.h"

namespace whilec::lang {
namespace {

bool hasExtension(std::string_view name, std::string_view extension) {
  return name.size() >= extension.size() &&
         syntax::equalsIgnoringCase(name.substr(name.size() - extension.size()), extension);
}

// Spaces that were pasted from a slide count as spaces.
std::string_view fromFirstWord(const Source& source) {
  const std::string_view text = source.text();
  for (size_t start = 0;;) {
    start = std::min(text.find_first_not_of(" \t\n", start), text.size());
    const std::optional<syntax::Pasted> pasted = syntax::pastedAt(source, static_cast<uint32_t>(start));
    if (!pasted || !pasted->isSpace()) return text.substr(start);
    start = pasted->span.end();
  }
}

}  // namespace

const FrontEnd& frontEnd(Language language) {
  switch (language) {
    case Language::Basic: return basic::frontEnd();
    case Language::Pseudo: return pseudo::frontEnd();
    default: return whilelang::frontEnd();
  }
}

std::optional<Language> languageOfName(std::string_view fileName) {
  if (hasExtension(fileName, ".while")) return Language::While;
  if (hasExtension(fileName, ".bas")) return Language::Basic;
  if (hasExtension(fileName, ".pseudo")) return Language::Pseudo;
  return std::nullopt;
}

Language detectLanguage(const Source& source) {
  if (const std::optional<Language> named = languageOfName(source.name())) return *named;

  std::string_view text = fromFirstWord(source);
  const bool isSigned = text.starts_with('-') || text.starts_with('+');
  text.remove_prefix(isSigned ? 1 : 0);
  const std::string_view word(text.begin(),
                              std::find_if_not(text.begin(), text.end(), syntax::isNameCharacter));
  if (!word.empty() && std::all_of(word.begin(), word.end(), syntax::isDigit)) return Language::Basic;
  const bool isPseudo = !isSigned && std::count(pseudo::kKeywords.begin(), pseudo::kKeywords.end(), word) > 0;
  return isPseudo ? Language::Pseudo : Language::While;
}

}  // namespace whilec::lang
