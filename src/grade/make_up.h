// What a shrunk program is made of. All that could go has gone, so each part is needed, and two programs
// that need the same parts most likely show the same bug.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "grade/verdict.h"

namespace whilec::grade {

struct MakeUp {
  std::vector<std::string> parts;  // in order, and each at most a few times
  // The parts are so many, or so rare, that another bug would hardly need them all.
  bool isTelling = false;

  bool hasOddName() const;
  // A high number has all the bits that a large one needs.
  MakeUp withHighAsLarge() const;
  bool includes(const MakeUp& other) const {
    return !other.parts.empty() && std::ranges::includes(parts, other.parts);
  }
};

struct Reading {
  Stage stage = Stage::Code;
  bool isOfCode = false;   // One routine often makes the code for all the operators of a level.
  bool needsSkip = false;  // Otherwise a 'skip' only fills a block.
};

// A lexical or syntax error that must be refused is one part, and the only one.
MakeUp makeUpOf(const Program& program, Reading reading);

}  // namespace whilec::grade
