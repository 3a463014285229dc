// The entry point of an executable that has no C library.
#include "../core/start.h"
#include "../core/system.h"

// The kernel leaves the argument count at the top of the stack, then the arguments and the
// environment. A frame pointer of 0 tells a debugger where the calls begin.
asm(".pushsection .text\n"
    ".globl _start\n"
    ".type _start, @function\n"
    "_start:\n"
    "  xor %ebp, %ebp\n"
#ifdef __x86_64__
    "  mov %rsp, %rdi\n"
    "  and $-16, %rsp\n"
#else
    "  mov %esp, %eax\n"
    "  and $-16, %esp\n"
    "  sub $12, %esp\n"
    "  push %eax\n"
#endif
    "  call whilec_start\n"
    ".size _start, . - _start\n"
    ".popsection");

extern "C" {

int compiledProgram() asm("main");

[[noreturn]] void whilec_start(const char* const* stack) {
  using namespace whilec::runtime;
  const auto argumentCount = reinterpret_cast<size_t>(stack[0]);
  start(stack + 1 + argumentCount + 1);
  const int status = compiledProgram();
  output::flush();
  system::exit(status);
}

// A C++ compiler may call these two even in freestanding code.

void* memcpy(void* target, const void* source, size_t count) {
  void* next = target;
  asm volatile("rep movsb" : "+D"(next), "+S"(source), "+c"(count) : : "memory");
  return target;
}

void* memset(void* target, int byte, size_t count) {
  void* next = target;
  asm volatile("rep stosb" : "+D"(next), "+c"(count) : "a"(byte) : "memory");
  return target;
}
}
