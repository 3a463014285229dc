#include "heap.h"

#include "errors.h"
#include "system.h"

#if __STDC_HOSTED__ && __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size)
#define ASAN_UNPOISON_MEMORY_REGION(start, size)
#endif

namespace whilec::runtime::heap {
namespace {

// A block of order n has 2^n bytes.
constexpr int kLowestOrder = 5;
constexpr int kFirstMappedOrder = 16;
constexpr int kSpareOrders = 23;
constexpr size_t kSlab = size_t{1} << 18;
constexpr size_t kLargest = SIZE_MAX / 4 + 1;

// Each free block starts with the address of the next.
char* freeBlocks[kSpareOrders];
Buffer slab;

int orderFor(size_t size) {
  return size <= 1U << kLowestOrder ? kLowestOrder : 64 - __builtin_clzll(size - 1);
}

char* takeFree(int order) {
  char* block = freeBlocks[order];
  ASAN_UNPOISON_MEMORY_REGION(block, size_t{1} << order);
  freeBlocks[order] = load<char*>(block);
  return block;
}

char* mapOrFail(size_t size) {
  if (char* block = system::map(size)) return block;
  for (int order = kFirstMappedOrder; order < kSpareOrders; ++order) {
    if (freeBlocks[order] != nullptr) system::unmap(takeFree(order), size_t{1} << order);
  }
  if (char* block = system::map(size)) return block;
  failForMemory();
}

char* takeBlock(int order) {
  const size_t size = size_t{1} << order;
  if (order < kSpareOrders && freeBlocks[order] != nullptr) return takeFree(order);
  if (order >= kFirstMappedOrder) return mapOrFail(size);
  if (sizeOf(slab) < size) {
    slab.start = mapOrFail(kSlab);
    slab.limit = slab.start + kSlab;
    ASAN_POISON_MEMORY_REGION(slab.start, kSlab);
  }
  ASAN_UNPOISON_MEMORY_REGION(slab.start, size);
  slab.start += size;
  return slab.start - size;
}

}  // namespace

void start() {
  for (char*& block : freeBlocks) block = nullptr;
  slab = {};
}

Buffer allocate(size_t size) {
  if (size > kLargest) failForMemory();
  const int order = orderFor(size);
  char* block = takeBlock(order);
  return {block, block + (size_t{1} << order)};
}

void release(Buffer block) {
  if (block.start == nullptr) return;
  const int order = orderFor(sizeOf(block));
  if (order >= kSpareOrders || (order >= kFirstMappedOrder && freeBlocks[order] != nullptr)) {
    return system::unmap(block.start, sizeOf(block));
  }
  store(block.start, freeBlocks[order]);
  freeBlocks[order] = block.start;
  ASAN_POISON_MEMORY_REGION(block.start, sizeOf(block));
}

void failForMemory() { errors::fail("program-out-of-memory"); }

}  // namespace whilec::runtime::heap
