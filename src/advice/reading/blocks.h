// Pairs the parts of blocks with the fewest slips, and puts those where the indentation says.
//
// Counting alone notices a missing closer only at the end of the file, and blames the outermost block.
// Writers indent as they mean, so of all the shortest explanations we take the one that agrees best
// with the layout. The search keeps only a few candidates at each statement (a *beam search*), so it
// is linear.
#pragma once

#include <span>
#include <vector>

#include "advice/reading/phrases.h"

namespace whilec::advice {

// The numbers are positions in the list of phrases.
struct Pairing {
  struct Block {
    std::vector<size_t>
        arms;        // the heading and each 'else'; the first is an 'else' if the heading is missing
    size_t end = 0;  // its closer, or else the first phrase after it
    bool isClosed = false;
    bool isIndented = false;   // The layout shows where its last arm ends.
    bool isOpenEnded = false;  // Its writer never meant to close it.
    bool isChained = false;    // Its last arm is "else if", and ends with that 'if'.
  };

  std::vector<Block> blocks;   // in the order in which they end, so inner ones first
  std::vector<size_t> strays;  // closers of nothing
};

Pairing pairBlocks(std::span<const Phrase> phrases, const LanguageStyle& style);

// Whether a closer of that kind may end such a block.
bool fits(Meaning closer, Meaning opener);

}  // namespace whilec::advice
