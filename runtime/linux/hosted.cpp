// The start and end of a program that is linked with the C library, which calls `main`.
#include "../core/start.h"

extern "C" char** environ;
// Its address is null unless the program defines it.
extern "C" [[gnu::weak, gnu::visibility("default")]] const char whilec_passes_places;

namespace whilec::runtime {
namespace {

[[gnu::constructor]] void beforeMain() { start(environ, &whilec_passes_places != nullptr); }
[[gnu::destructor]] void afterMain() { output::flush(); }

}  // namespace
}  // namespace whilec::runtime
