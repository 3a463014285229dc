#include "simulation.h"

#include <algorithm>
#include <cerrno>
#include <map>
#include <memory>

#include "../core/start.h"
#include "../core/system.h"

namespace whilec::runtime {
namespace {

struct Exit {
  int status;
};

Simulation* current = nullptr;
std::map<char*, std::unique_ptr<char[]>> mappings;

}  // namespace

int Simulation::run(const std::function<void()>& program) {
  current = this;
  mappings.clear();
  memoryMapped = 0;
  const char* const environment[] = {sharedInput ? "WHILEC_SHARED_INPUT=1" : "", nullptr};
  try {
    start(environment);
    program();
    output::flush();
  } catch (const Exit& exit) {
    return exit.status;
  }
  return 0;
}

ptrdiff_t system::read(char* bytes, size_t count) {
  count = current->input.copy(bytes, std::min(count, current->largestTransfer), current->inputTaken);
  current->inputTaken += count;
  return static_cast<ptrdiff_t>(count);
}

ptrdiff_t system::write(Stream stream, const char* bytes, size_t count) {
  count = std::min(count, current->largestTransfer);
  if (stream == Stream::Output) count = std::min(count, current->outputLimit - current->output.size());
  (stream == Stream::Output ? current->output : current->errors).append(bytes, count);
  return count == 0 ? -ENOSPC : static_cast<ptrdiff_t>(count);
}

bool system::outputIsTerminal() { return current->terminal; }

char* system::map(size_t size) {
  if (size > current->memoryLimit - current->memoryMapped) return nullptr;
  current->memoryMapped += size;
  std::unique_ptr<char[]> block(new char[size]);
  char* start = block.get();
  mappings[start] = std::move(block);
  return start;
}

void system::unmap(char* block, size_t size) {
  current->memoryMapped -= size;
  mappings.erase(block);
}

void system::exit(int status) { throw Exit{status}; }

}  // namespace whilec::runtime
