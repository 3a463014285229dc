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
      // What begins only a heading or a declaration is as likely to be a part of a name.
      if (row.part != Part::Sign && row.name != "program" && row.name != "var") all.add(row.words);
    }
    return all;
  }();
  return lengthOf(kKeywords) > 0 && !atVariable();
}

bool WordCursor::atOwnAssignSign() const {
  return tokenAt(context.source, word().span.offset).in(context.source) == context.style.assign;
}

bool WordCursor::atAssignment() const {
  static const Synonyms kSigns(":=, +=, -=");
  const WordCursor next = after(1);
  if (!at(Word::Kind::Name) || next.atLineEnd()) return false;
  return next.lengthOf(kSigns) > 0 || next.atOwnAssignSign() || (atLineEnd() && next.at("="));
}

bool WordCursor::atNextStatement() const {
  if (word().kind >= Word::Kind::LineNumber || atAssignment()) return true;
  return atKeyword() || (context.style.hasFrame && at("skip") && !atVariable());
}

}  // namespace whilec::advice
