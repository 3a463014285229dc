// Buffered standard output, and the run-time errors that end a program.
#pragma once

#include "bytes.h"

namespace whilec::runtime::output {

void start();
void flush();

// An error is one line: `beginError` writes out what was printed and turns the buffer to standard
// error, `put` adds to the line, and `endError` ends it and the program.
void beginError(Text opening = "runtime error: ");
void put(Text text);
[[noreturn]] void endError();

[[noreturn]] void failWithErrorNumber(Text action, ptrdiff_t negatedNumber);

}  // namespace whilec::runtime::output
