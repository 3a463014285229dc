#include "interpreter/memory.h"

#include <algorithm>
#include <cstdlib>
#include <iterator>

namespace whilec::interpreter {

Memory::Memory(size_t limit, int addressBits)
    : room_(limit), pageLimit_((UINT64_MAX >> (64 - addressBits)) / kPage) {}

Memory::~Memory() {
  for (const auto& [start, region] : blocks_) std::free(region.bytes);
}

size_t Memory::firstFreePages(size_t count) const {
  size_t first = 1;
  for (size_t page = first; page < std::min(first + count, pages_.size()); ++page) {
    if (pages_[page].bytes != nullptr) first = page + 1;
  }
  return first;
}

char* Memory::map(size_t size) {
  const size_t count = pagesFor(size);
  const size_t first = firstFreePages(count);
  if (size > room_ || first + count > pageLimit_) return nullptr;
  // The extra byte keeps the end of one block from being the start of another.
  const Region region{static_cast<char*>(std::calloc(size + 1, 1)), Address{first} * kPage, size};
  if (region.bytes == nullptr) return nullptr;
  pages_.resize(std::max(pages_.size(), first + count));
  std::fill_n(&pages_[first], count, region);
  blocks_[region.bytes] = region;
  room_ -= size;
  return region.bytes;
}

void Memory::unmap(char* block) {
  const Region region = blocks_.extract(block).mapped();
  std::fill_n(&pages_[region.address / kPage], pagesFor(region.size), Region());
  room_ += region.size;
  std::free(block);
}

Address Memory::addressOf(const char* byte) const {
  if (byte == nullptr) return 0;
  const Region& region = std::prev(blocks_.upper_bound(byte))->second;
  return region.address + (byte - region.bytes);
}

}  // namespace whilec::interpreter
