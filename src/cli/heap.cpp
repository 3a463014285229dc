// The heap, tuned for a process that fills big vectors once and then ends.
//
// Left alone, malloc maps each big block afresh and unmaps it when it is freed, and a large compile
// spends about as long in page faults as in its own work. So at the first big request we make malloc
// keep everything in one growing heap, and ask the kernel to back that with huge pages. A small compile
// never gets there, and does not pay for clearing a huge page.
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <climits>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

constexpr size_t kBigBlock = size_t{256} << 10U;
constexpr uintptr_t kHugePage = uintptr_t{2} << 20U;
// Untouched address space is free, while each growth costs a huge page's worth of small faults.
constexpr int kGrowthStep = 256 << 20;

char* advisedEnd = nullptr;  // of the part of the heap that has huge pages

char* heapEnd() { return static_cast<char*>(sbrk(0)); }
size_t toNextHugePage(const char* address) { return -reinterpret_cast<uintptr_t>(address) % kHugePage; }

void adviseNewHeap() {
  char* start = advisedEnd + toNextHugePage(advisedEnd);
  if (heapEnd() <= start) return;
  advisedEnd = heapEnd();
  madvise(start, advisedEnd - start, MADV_HUGEPAGE);  // only advice, so a refusal does no harm
}

void startBigHeap() {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, INT_MAX);
  mallopt(M_TOP_PAD, kGrowthStep);
  advisedEnd = heapEnd();
  // A filler that nobody touches grows the heap, and puts the next block at the edge of a huge page.
  [[maybe_unused]] static void* volatile filler = std::malloc(toNextHugePage(advisedEnd) + kHugePage);
  adviseNewHeap();
}

}  // namespace

void* operator new(size_t bytes) {
  const bool isBig = bytes >= kBigBlock;
  if (isBig && advisedEnd == nullptr) startBigHeap();
  void* block = std::malloc(bytes);
  if (block == nullptr) {
    mallopt(M_TOP_PAD, 0);  // A limit on address space may leave room for the block, but not for a step.
    block = std::malloc(bytes);
  }
  if (block == nullptr) throw std::bad_alloc();
  if (isBig) adviseNewHeap();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, size_t /*bytes*/) noexcept { std::free(block); }
