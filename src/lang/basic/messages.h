// The messages that several parts of the BASIC-lite front end give.
#pragma once

#include "support/message.h"

namespace whilec::lang::basic {

constexpr Message<> kNoWholeDivision = defineMessage(
    "no-whole-division",
    "there is no whole division: for a divided by b without a fraction, write '(a - a % b) / b'");
constexpr Message<> kNoLabels =
    defineMessage("no-labels", "there are no labels: 'goto' takes the number of a line");
constexpr Message<1> kUnknownInstruction = defineMessage("unknown-instruction", "unknown instruction {word}");

}  // namespace whilec::lang::basic
