// A faulty program as its writer meant it: a list of statements and parts of blocks, in any language.
#pragma once

#include <memory>
#include <vector>

#include "advice/finding.h"
#include "advice/reading/match.h"

namespace whilec::advice {

struct Phrase {
  Meaning meaning = Meaning::Unknown;
  Span span{};        // with its line number and its terminator
  Span core{};        // without them
  Span number{};      // of its line, if it is read word by word and is the first there
  Span terminator{};  // the marks that follow it, if it is read word by word
  int64_t lineNumber = 0;
  int indent = 0;       // of its line
  int inlineDepth = 0;  // how many blocks that begin on its line lie round it
  bool startsLine = false;
  bool isOpenEnded = false;        // Nothing in this heading promises a closer.
  std::unique_ptr<Match> match{};  // none, if the parser's reading stands

  // What the engine adds.
  std::vector<FoundSlip> findings{};
  uint32_t leader = 0;  // the phrase whose error also covers this one
  bool isRemoved = false;
  bool isTarget = false;  // of a jump
};

struct Phrasing {
  ScannedWords words;
  std::vector<Phrase> phrases;
};

// The context learns of the variables that broken statements declare.
Phrasing readPhrases(Situation& context);

}  // namespace whilec::advice
