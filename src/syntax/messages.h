// The messages that every language may give about its words and signs.
#pragma once

#include "support/message.h"

namespace whilec::syntax {

// What {found} stands for in "expected ..., found {found}", when it is no token.
constexpr Message<> kEndOfLine = defineMessage("found-end-of-line", "the end of the line");
constexpr Message<> kEndOfFile = defineMessage("found-end-of-file", "the end of the file");

constexpr Message<2> kExpectedAfter =
    defineMessage("expected-value", "expected a value after {previous}, found {found}");

constexpr Message<1> kDeepBlocks =
    defineMessage("nested-too-deeply", "blocks are nested too deeply: the limit is {limit} levels");
constexpr Message<1> kDeepBrackets =
    defineMessage("nested-too-deeply", "brackets are nested too deeply: the limit is {limit} levels");
constexpr Message<1> kDeepPrefixes =
    defineMessage("nested-too-deeply", "prefix operators are nested too deeply: the limit is {limit} levels");
constexpr Message<1> kDeepRightOperands =
    defineMessage("nested-too-deeply",
                  "operators that group from the right are nested too deeply: the limit is {limit} levels");

}  // namespace whilec::syntax
