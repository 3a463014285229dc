// What the suite knows of a construct of While: the things that it can put into other constructs, and the
// places in it for theirs. Every extension's things are tried in every place, and the other way round.
//
// A sketch is "DECLARATIONS | STATEMENTS BEFORE | TEXT", where the first two may be left out. A place has
// '@' where the thing goes. A '$' in a name stands for a number that no other sketch gets.
//
// The sketches keep clear of what compilers of the plain language often get wrong, such as 'skip' and the
// order of high numbers, so that a failure here is the extension's.
#pragma once

#include "grade/suite/suite.h"

namespace whilec::grade {

struct Sketches {
  Texts numbers{};  // Each is one operand, and from 1 to 31.
  Texts booleans{};
  Texts statements{};
};

struct ConstructSketches {
  Sketches things{};
  Sketches places{};
  Texts declarationRules{};  // to be spoiled in every way
  Texts statementRules{};
  Texts forms{};     // programs that tell its forms apart
  Texts programs{};  // others, right or wrong
  Texts runs{};      // valid ones, whose worth is in what they print
};

// Those that are expressions, statements, and declarations or types.
ConstructSketches ternaryConstruct();
ConstructSketches incrementConstruct();
ConstructSketches powerConstruct();
ConstructSketches shiftConstruct(std::string_view sign);

ConstructSketches forConstruct();
ConstructSketches repeatConstruct(std::string_view form);
ConstructSketches gotoConstruct(std::string_view form);

ConstructSketches constConstruct();
ConstructSketches initialiserConstruct();
ConstructSketches arrayConstruct();
ConstructSketches stringConstruct();
ConstructSketches timeConstruct(CompilerStage stage);

// Numbers beside the edges of bytes and words.
inline const Texts& edgeNumbers() {
  static const Texts numbers = wordsOf(
      "0 1 2 127 128 255 256 32767 32768 65535 65536 16777215 2147483647 2147483648 4294967294 4294967295");
  return numbers;
}

inline void addAll(Texts& sketches, const Texts& more) {
  sketches.insert(sketches.end(), more.begin(), more.end());
}

// Adds the sketch with each filling in the place of its '@'.
inline void addEach(Texts& sketches, std::string_view sketch, const Texts& fillings) {
  for (const std::string& filling : fillings) sketches.push_back(filled(sketch, filling));
}

}  // namespace whilec::grade
