// Reads an expression in any notation that a beginner may use: infix or prefix, in signs or in words.
#pragma once

#include <vector>

#include "advice/reading/cursor.h"
#include "support/index.h"

namespace whilec::advice {

using TermId = Index<struct TermTag>;

// A node of such an expression. What no language of ours could say has the form Invalid.
struct LooseTerm {
  Form form = Form::Invalid;
  Span span{};
  Span sign{};    // the operator or opening bracket; a gap, if it was left out
  TermId left{};  // or the only operand
  TermId right{};
  Slip slip = Slip::None;
  bool isPrefix = false;
  bool isGuess = false;
};

using LooseTerms = Table<TermId, LooseTerm>;

// What the words round an expression say about where it ends.
struct TermSetting {
  bool isCondition = false;    // so ':=' in it is a slip, and not the start of something else
  bool isTarget = false;       // '=' ends it
  bool isItem = false;         // another value may follow, with nothing between
  bool isStream = false;       // '<<' parts values
  bool isEnclosed = false;     // ')' ends it
  bool isBeforeComma = false;  // "1,5" is two numbers
  bool mayBeEmpty = false;
};

// Nothing, if no value stands here. `gaps` counts the operands and operators that had to be imagined.
TermId readTerm(WordCursor& cursor, LooseTerms& terms, TermSetting surroundings, int& gaps);

// A variable that is declared or set. Here "my-name" or "2x" is taken as one malformed name, if it may be.
TermId readVariable(WordCursor& cursor, LooseTerms& terms, bool mayBeMalformed);

bool atOperator(const WordCursor& cursor);

// The higher, the tighter it binds.
int levelOf(Form form);

}  // namespace whilec::advice
