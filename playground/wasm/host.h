// What the module asks of the script that runs it, which is src/module.ts.
#pragma once

#include <cstddef>

namespace whilec::playground::host {

[[clang::import_module("host"), clang::import_name("reply")]] void reply(const char* json, size_t jsonSize,
                                                                         const char* bytes, size_t byteCount);
// Gives up the request, and the module with it.
[[noreturn, clang::import_module("host"), clang::import_name("fault")]] void fault(const char* message,
                                                                                   size_t size);

// Calls the export `enter` with `body`, and returns when that does, or when it calls `escape`.
[[clang::import_module("host"), clang::import_name("callWithEscape")]] void callWithEscape(const void* body);
[[noreturn, clang::import_module("host"), clang::import_name("escape")]] void escape();

}  // namespace whilec::playground::host
