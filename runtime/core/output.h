// Buffered standard output, which a run-time error turns to standard error.
#pragma once

#include "bytes.h"

namespace whilec::runtime::output {

void start();
void flush();
// The program has read a line end.
void noteAnswer();

// An error is one line: `beginError` writes out what was printed and turns the buffer to standard
// error, `put` adds to the line, and `endError` ends it and the program.
void beginError();
void put(Text text);
[[noreturn]] void endError();

}  // namespace whilec::runtime::output
