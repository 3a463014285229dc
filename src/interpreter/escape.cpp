#include "interpreter/escape.h"

#ifndef __wasm__
#include <csetjmp>

namespace whilec::interpreter {
namespace {

std::jmp_buf wayOut;

}  // namespace

void callWithEscape(const std::function<void()>& body) {
  if (setjmp(wayOut) == 0) body();
}

void escape() { std::longjmp(wayOut, 1); }

}  // namespace whilec::interpreter
#endif
