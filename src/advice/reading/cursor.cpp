#include "advice/reading/cursor.h"

#include <algorithm>
#include <map>

namespace whilec::advice {

const Synonyms& vocabulary(std::string_view name) {
  static const auto kByName = [] {
    std::map<std::string_view, Synonyms> byName;
    for (const Vocabulary& row : vocabularies()) byName[row.name].add(row.words);
    return byName;
  }();
  return kByName.at(name);
}

bool WordCursor::atOwnKeyword() const {
  return at(Word::Kind::Name) && context.isKeyword(text()) && !atVariable();
}

bool WordCursor::atKeyword() const {
  static const Synonyms kKeywords = [] {
    Synonyms all("next, gosub, return, break, continue");
    for (const Vocabulary& row : vocabularies()) {
      if (row.part != Part::Sign) all.add(row.words);
    }
    return all;
  }();
  return lengthOf(kKeywords) > 0 && !atVariable();
}

bool WordCursor::atAssignment() const {
  static const Synonyms kSigns(":=, +=, -=");
  if (!at(Word::Kind::Name) || word(1).startsLine) return false;
  // In "a <-1" the arrow may be a comparison.
  const bool isOwnSign =
      tokenAt(context.source, word(1).span.offset).in(context.source) == context.style.assign;
  return after(1).lengthOf(kSigns) > 0 || isOwnSign || (word().startsLine && word(1).key == "=");
}

bool WordCursor::atNextStatement() const {
  if (word().kind >= Word::Kind::LineNumber || atAssignment()) return true;
  return atKeyword() || (context.style.hasFrame && at("skip") && !atVariable());
}

}  // namespace whilec::advice
