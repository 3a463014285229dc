// The start and end of a program that is linked with the C library, which calls `main`.
#include "../core/start.h"

extern "C" char** environ;

namespace whilec::runtime {
namespace {

[[gnu::constructor]] void beforeMain() { start(environ); }
[[gnu::destructor]] void afterMain() { output::flush(); }

}  // namespace
}  // namespace whilec::runtime
