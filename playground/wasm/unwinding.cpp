// WebAssembly cannot unwind its own stack, so the script around it does, with an exception of its own.
#include <cstdlib>
#include <cstring>
#include <exception>

#include "host.h"
#include "interpreter/escape.h"

namespace host = whilec::playground::host;

void whilec::interpreter::callWithEscape(const std::function<void()>& body) { host::callWithEscape(&body); }

void whilec::interpreter::escape() { host::escape(); }

extern "C" {

[[clang::export_name("enter")]] void enter(const std::function<void()>* body) { (*body)(); }

// Debian's compiler library is built with a stack protector, which its C library lacks.
unsigned __stack_chk_guard = 0xFF0A0D00;
void __stack_chk_fail() { __builtin_trap(); }

// The core catches nothing, and throws only a std::exception, for a fault of its own.
void* __cxa_allocate_exception(size_t size) noexcept { return std::malloc(size); }

void __cxa_throw(void* thrown, std::type_info* /*type*/, void* (* /*destroy*/)(void*)) {
  const char* message = static_cast<std::exception*>(thrown)->what();
  host::fault(message, std::strlen(message));
}
}
