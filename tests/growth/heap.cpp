#include <cstdlib>
#include <new>

#include "counters.h"

namespace {

uint64_t allocated = 0;

}  // namespace

void* operator new(size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  allocated += bytes;
  return std::malloc(bytes);
}

void* operator new(size_t bytes) {
  if (void* block = operator new(bytes, std::nothrow)) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, size_t /*bytes*/) noexcept { std::free(block); }

namespace whilec::growth {

uint64_t bytesAllocated() { return allocated; }

}  // namespace whilec::growth
