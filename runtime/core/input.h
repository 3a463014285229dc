// Buffered standard input, as words and lines.
#pragma once

#include "bytes.h"

namespace whilec::runtime::input {

// A word with this many bytes is an error, so that endless input cannot fill the memory.
constexpr size_t kWordLimit = size_t{1} << 20;

// With `shared`, another process reads on after this one, so no byte past a needed line is taken.
// Without `placed`, the program passes its readers no place, and what stands there instead is no address.
void start(bool shared, bool placed);

// Sets the place that an error in the reading names.
void readAt(const char* place);

// `expected` says, for an error, what the program wants. A word lasts until the next call.
Text word(const char* expected);
char visibleByte(const char* expected);
// Takes the rest of the line, with its end, if that is all white space.
void dropBlankRest();
// Takes some more of the line, with its '\n' if that is reached. Empty at the end of the input.
Text linePiece();

[[noreturn]] void failAtEnd(const char* expected);
[[noreturn]] void failAtWord(const char* expected, Text found, const char* remark = "");

}  // namespace whilec::runtime::input
