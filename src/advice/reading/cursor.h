// A place among the words, and the questions that tell where a statement or a value ends.
#pragma once

#include "advice/reading/habits.h"
#include "advice/reading/words.h"

namespace whilec::advice {

// All the rows of that name together.
const Synonyms& vocabulary(std::string_view name);

struct WordCursor {
  const Situation& context;
  const ScannedWords& words;
  size_t position = 0;

  const Word& word(size_t ahead = 0) const { return words[position + ahead]; }
  std::string_view text(size_t ahead = 0) const { return word(ahead).span.in(context.source); }
  bool at(Word::Kind kind) const { return word().kind == kind; }
  bool at(std::string_view key) const { return word().key == key; }
  // At one of these signs.
  bool atAny(std::string_view signs) const {
    return word().key.size() == 1 && signs.find(word().key[0]) != std::string_view::npos;
  }
  size_t lengthOf(const Synonyms& synonyms) const { return synonyms.lengthAt(words, position); }
  WordCursor after(size_t count) const { return {context, words, position + count}; }

  // Moves past some words, and returns their span.
  Span take(size_t count = 1) {
    position += count;
    return words[position - count].span.through(words[position - 1].span);
  }
  uint32_t endOfPrevious() const { return words[position - 1].span.end(); }

  bool atLineEnd() const { return word().startsLine; }
  bool atVariable() const { return at(Word::Kind::Name) && context.isVariable(text()); }
  // A keyword of the language itself, or of any that its writer may know. No variable is one.
  bool atOwnKeyword() const;
  bool atKeyword() const;
  bool atOwnAssignSign() const;
  bool atAssignment() const;
  // Whether what stands here can be no part of the statement before it.
  bool atNextStatement() const;
};

}  // namespace whilec::advice
