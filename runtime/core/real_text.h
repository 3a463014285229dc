// Doubles to and from decimal text, correctly rounded both ways.
#pragma once

#include "bytes.h"

namespace whilec::runtime {

// formatReal may write this many bytes, though fewer count.
constexpr size_t kRealRoom = 48;

// Writes as %.15g does, but any zero as 0 and any NaN as nan. Gives the end of the text.
char* formatReal(char* target, double number);

enum class RealSlip : uint8_t { None, NotANumber, AmbiguousComma, TooLarge };

struct ParsedReal {
  double number;
  RealSlip slip;
};

ParsedReal parseReal(Text word);

}  // namespace whilec::runtime
