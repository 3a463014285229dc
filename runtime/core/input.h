// Buffered standard input, as words and lines.
#pragma once

#include "bytes.h"
#include "sentences.h"

namespace whilec::runtime::input {

// A word with this many bytes is an error, so that endless input cannot fill the memory.
constexpr size_t kWordLimit = size_t{1} << 20;

// With `shared`, another process reads on after this one, so input is taken a whole line at a time.
// Without `placed`, the program passes its readers no place, and what stands there instead is no address.
void start(bool shared, bool placed);

// Sets the place that an error in the reading names.
void readAt(const char* place);

// The sentences are for the errors. A word lasts until the next call.
Text word(SentenceId atEnd, SentenceId tooLong);
char visibleByte(SentenceId atEnd);
// Takes the rest of the line, with its end, if that is all white space.
void dropBlankRest();
// Takes some more of the line, with its '\n' if that is reached. Empty at the end of the input.
Text linePiece();

[[noreturn]] void fail(SentenceId sentence, Text found = "");

}  // namespace whilec::runtime::input
