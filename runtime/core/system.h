// All that the runtime asks of the operating system. linux/ answers with system calls, and
// guest/ asks the program that the runtime lives in.
#pragma once

#include <stddef.h>

namespace whilec::runtime::system {

enum class Stream { Input = 0, Output = 1, Errors = 2 };

// These give a count of bytes, or a negated error number.
ptrdiff_t read(char* bytes, size_t count);
ptrdiff_t write(Stream stream, const char* bytes, size_t count);

bool isTerminal(Stream stream);
// While they are held, Ctrl-C waits.
void holdInterrupts(bool held);
// Null if there is no more memory.
char* map(size_t size);
void unmap(char* block, size_t size);
// Does nothing unless a debugger runs the program.
void stopInDebugger();
[[noreturn]] void exit(int status);

}  // namespace whilec::runtime::system
