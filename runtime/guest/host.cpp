#include "host.h"

#include "../core/start.h"

namespace whilec::runtime {
namespace {

Host* current = nullptr;

}  // namespace

void startWith(Host& host, bool sharedInput) {
  current = &host;
  const char* const environment[] = {sharedInput ? "WHILEC_SHARED_INPUT=1" : "", nullptr};
  start(environment);
}

ptrdiff_t system::read(char* bytes, size_t count) { return current->read(bytes, count); }

ptrdiff_t system::write(Stream stream, const char* bytes, size_t count) {
  return current->write(stream, bytes, count);
}

bool system::isTerminal(Stream stream) {
  return stream == Stream::Output ? current->outputIsTerminal() : current->sharesTerminal(stream);
}

// The signals are the host's own.
void system::holdInterrupts(bool /*held*/) {}
void system::stopInDebugger() {}

char* system::map(size_t size) { return current->map(size); }

void system::unmap(char* block, size_t size) { current->unmap(block, size); }

void system::exit(int status) {
  current->exit(status);
  __builtin_trap();
}

}  // namespace whilec::runtime
