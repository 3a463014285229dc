// The start and end of a program that is linked with the C library, which calls `main`.
#include "../core/start.h"

extern "C" char** environ;
// Its address is null unless the program defines it.
extern "C" [[gnu::weak, gnu::visibility("default")]] const char whilec_passes_places;

// Declared here, since the build needs no C headers for the other target.
struct StreamFunctions {
  void* read;
  ptrdiff_t (*write)(void* cookie, const char* bytes, size_t count);
  void* seek;
  void* close;
};
extern "C" struct Stream* fopencookie(void* cookie, const char* mode, StreamFunctions functions);
extern "C" int fputc(int byte, Stream* stream);

namespace whilec::runtime {
namespace {

// A While object calls fflush(NULL) before it reports a failure. A stream with a byte waiting passes that on.
void followFflush() {
  const auto flushOurs = [](void* /*cookie*/, const char* /*bytes*/, size_t count) {
    output::flush();
    return static_cast<ptrdiff_t>(count);
  };
  if (Stream* const stream = fopencookie(nullptr, "w", {nullptr, flushOurs, nullptr, nullptr}))
    fputc(0, stream);
}

[[gnu::constructor]] void beforeMain() {
  start(environ, &whilec_passes_places != nullptr);
  followFflush();
}

[[gnu::destructor]] void afterMain() { output::flush(); }

}  // namespace
}  // namespace whilec::runtime
