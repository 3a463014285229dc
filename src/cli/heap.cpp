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
constexpr int kGrowthStep = 16 << 20;
constexpr uintptr_t kPageBytes = 4096;

void* allocateBig(size_t bytes) {
  static char* advisedEnd = nullptr;
  if (advisedEnd == nullptr) {
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
    mallopt(M_TOP_PAD, kGrowthStep);
    advisedEnd = static_cast<char*>(sbrk(0));
  }
  void* block = std::malloc(bytes);
  char* end = static_cast<char*>(sbrk(0));
  if (end > advisedEnd) {
    char* start = advisedEnd - reinterpret_cast<uintptr_t>(advisedEnd) % kPageBytes;
    madvise(start, end - start, MADV_HUGEPAGE);  // only advice, so a refusal does no harm
    advisedEnd = end;
  }
  return block;
}

}  // namespace

void* operator new(size_t bytes) {
  void* block = bytes < kBigBlock ? std::malloc(bytes) : allocateBig(bytes);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, size_t /*bytes*/) noexcept { std::free(block); }
