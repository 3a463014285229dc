// The messages that BASIC-lite and Pseudo share.
#pragma once

#include "support/message.h"

namespace whilec::lang::habits {

constexpr Message<> kLikeThis = defineMessage("like-this", "write it like this");
constexpr Message<2> kForeignSign =
    defineMessage("foreign-operator", "{foreign} is written {own} in this language");
constexpr Message<2> kExpectedAfter =
    defineMessage("expected-value", "expected a value after {previous}, found {found}");
constexpr Message<> kUnclosedText =
    defineMessage("unclosed-text", "this text is never closed: it needs a quote at each end, on one line");
constexpr Message<> kUnquotedText =
    defineMessage("unquoted-text", "a text to print must stand between double quotes");
constexpr Message<> kDecimalComma =
    defineMessage("decimal-comma", "a fraction is written with a point, not a comma");
constexpr Message<> kNoPower = defineMessage(
    "no-power", "there is no power operator: multiply the number by itself, in a loop if need be");
constexpr Message<> kNeedsTimes = defineMessage("missing-times", "multiplying needs a '*'");
constexpr Message<1> kNoFunction = defineMessage(
    "no-functions", "there is no function {name}: this language has no functions, only operators");
constexpr Message<1> kNoTruths =
    defineMessage("no-truth-values", "there is no value {word}: write 1 for true and 0 for false");

}  // namespace whilec::lang::habits
