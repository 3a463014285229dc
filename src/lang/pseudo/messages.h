// The messages that several parts of the Pseudo front end give.
#pragma once

#include "support/message.h"

namespace whilec::lang::pseudo {

constexpr Message<> kPrintOne = defineMessage(
    "print-list",
    "STAMPA prints one value, and '+' does not join a text with a number: give each a STAMPA of its own");
constexpr Message<> kNoArrays =
    defineMessage("no-arrays", "there are no arrays, and a Stringa is changed only as a whole");
constexpr Message<> kNoOpener = defineMessage(
    "missing-opener", "this line must end with '<!', which opens its block; a line with '!>' closes it");

}  // namespace whilec::lang::pseudo
