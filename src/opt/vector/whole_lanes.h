// Keeps an I64 in the lanes of a vector as a double, for which there is a multiplication and a division.
//
// That is exact for the whole numbers of a BASIC-lite program, which are small. A lane in which one reaches
// 2^50 has a fault, so in all the others every I64 is known to be well below 2^51 in size.
#pragma once

#include "opt/vector/faults.h"

namespace whilec::opt {

constexpr int kWholeBits = 50;
// The part of a sum that one lane holds, so that all the parts together are exact as well.
constexpr int kPartialSumBits = 43;

// A constant that lanes of doubles can count by.
bool isSmallWhole(const Instruction& constant);
// Whether doubles can stand in for the I64 operands and result of this instruction.
bool fitsWholeLanes(const Function& function, Value value);
// The outcome of comparing an I64 with a constant that is beyond every lane's value.
std::optional<bool> knownComparison(const Function& function, Value value);

// Between the even I32 lanes and doubles. The double must be whole, and gives its low 32 bits.
Pack realsOfEvenLanes(Lanes& lanes, const Pack& integers, bool isSigned);
Pack evenLanesOfReals(Lanes& lanes, const Pack& reals);

// The whole part of a quotient of whole doubles. `mayBeNegative` is about the dividend.
Pack wholeQuotient(Lanes& lanes, const Pack& dividend, const Pack& divisor, bool mayBeNegative);

}  // namespace whilec::opt
