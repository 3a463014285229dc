// A way out of the runtime, which expects an exit never to return, and a read to wait for its input.
// No destructor runs on the way. WebAssembly has no longjmp, so the playground defines these itself.
#pragma once

#include <functional>

namespace whilec::interpreter {

// Returns when `body` does, or when it escapes.
void callWithEscape(const std::function<void()>& body);
[[noreturn]] void escape();

}  // namespace whilec::interpreter
