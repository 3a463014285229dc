#include "support/catalogue.h"

#include <algorithm>

namespace whilec {

namespace embedded {
std::string_view hungarianCatalogue();
std::string_view italianCatalogue();
}  // namespace embedded

namespace {

struct Entry {
  std::string context;
  std::string english;
  std::string translation;
  bool isFuzzy = false;

  bool isUsable() const {
    for (size_t position = 0; (position = translation.find('{', position)) != std::string::npos;) {
      if (translation[position + 1] == '{') {
        position += 2;
      } else if (placeholdersBefore(english, nextPlaceholder(translation, position)) ==
                 placeholdersBefore(english)) {
        return false;
      }
    }
    return !isFuzzy && !translation.empty();
  }
};

// What stands between the quotes of a line.
std::string unquote(std::string_view line) {
  std::string text;
  for (size_t position = line.find('"') + 1; position < line.size() && line[position] != '"'; ++position) {
    const bool isEscape = line[position] == '\\' && position + 1 < line.size();
    const char letter = line[isEscape ? ++position : position];
    text += isEscape && letter == 'n' ? '\n' : isEscape && letter == 't' ? '\t' : letter;
  }
  return text;
}

}  // namespace

Catalogue::Catalogue(std::string_view po) {
  Entry entry;
  std::string* field = nullptr;
  const auto endEntry = [&] {
    if (entry.isUsable()) translations_[{entry.context, entry.english}] = entry.translation;
    entry = {};
    field = nullptr;
  };
  while (!po.empty()) {
    const std::string_view line = po.substr(0, po.find('\n'));
    po.remove_prefix(std::min(line.size() + 1, po.size()));
    if (field == &entry.translation && !line.starts_with('"')) endEntry();
    if (line.starts_with("#,") && line.find("fuzzy") != std::string_view::npos) entry.isFuzzy = true;
    if (line.starts_with("#~")) entry = {};  // An obsolete entry takes its flags with it.
    if (line.starts_with("msgctxt ")) field = &entry.context;
    if (line.starts_with("msgid ")) field = &entry.english;
    if (line.starts_with("msgstr ")) field = &entry.translation;
    if (field != nullptr && (line.starts_with("msg") || line.starts_with('"'))) *field += unquote(line);
  }
  endEntry();
}

std::string_view Catalogue::translate(Wording wording) const {
  if (translations_.empty()) return wording.english;
  const auto found = translations_.find({std::string(wording.name), std::string(wording.english)});
  return found == translations_.end() ? wording.english : found->second;
}

const Catalogue& catalogueOf(Locale locale) {
  if (locale == Locale::Hungarian) {
    static const Catalogue kHungarian(embedded::hungarianCatalogue());
    return kHungarian;
  }
  if (locale == Locale::Italian) {
    static const Catalogue kItalian(embedded::italianCatalogue());
    return kItalian;
  }
  static const Catalogue kEnglish("");
  return kEnglish;
}

}  // namespace whilec
