// What a mend's note says when nothing more particular is to be said.
#pragma once

#include "support/message.h"

namespace whilec::advice {

constexpr Message<1> kAddHere = defineMessage("add-here", "add {text} here");
constexpr Message<1> kWriteInstead = defineMessage("write-instead", "write {text} instead");
constexpr Message<1> kDidYouMean = defineMessage("did-you-mean", "did you mean {word}?");
constexpr Message<> kRemoveIt = defineMessage("remove-it", "remove it");
constexpr Message<> kLikeThis = defineMessage("like-this", "write it like this");
constexpr Wording kSwapSides = defineMessage(
    "swap-sides", "the sides seem to be swapped: the variable that gets the value stands on the left");

}  // namespace whilec::advice
