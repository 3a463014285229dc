// The memory of an interpreted program.
//
// Its addresses are numbers of our own, which a table of pages turns into the host's. So a program with
// words of either size runs on a host with either, and an access outside every block is noticed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <map>
#include <vector>

namespace whilec::interpreter {

using Address = uint64_t;

// As memcpy, but quicker for the sizes of scalars.
inline void copyValue(void* target, const void* source, size_t count) {
  switch (count) {
    case 1: std::memcpy(target, source, 1); break;
    case 4: std::memcpy(target, source, 4); break;
    case 8: std::memcpy(target, source, 8); break;
    default: std::memcpy(target, source, count);
  }
}

class Memory {
 public:
  static constexpr size_t kPage = size_t{1} << 16U;
  // Where the first block will lie.
  static constexpr Address kFirstAddress = kPage;

  // The blocks may take `limit` bytes in all, and their addresses have `addressBits`.
  Memory(size_t limit, int addressBits);
  Memory(const Memory&) = delete;
  Memory& operator=(const Memory&) = delete;
  ~Memory();

  // A block of zeros, or null if there is no room.
  char* map(size_t size);
  void unmap(char* block);

  // Null unless all `count` bytes lie in one block.
  char* find(Address address, size_t count) const {
    if (address / kPage >= pages_.size()) return nullptr;
    const Region& region = pages_[address / kPage];
    const Address offset = address - region.address;
    return region.bytes != nullptr && offset + count <= region.size ? region.bytes + offset : nullptr;
  }
  // Of a byte in a block, or of its end. Null has the address 0.
  Address addressOf(const char* byte) const;

 private:
  struct Region {
    char* bytes = nullptr;
    Address address = 0;
    size_t size = 0;
  };

  // A block's end counts as part of it.
  static size_t pagesFor(size_t size) { return size / kPage + 1; }
  size_t firstFreePages(size_t count) const;

  size_t room_;
  uint64_t pageLimit_;
  std::vector<Region> pages_{1};  // the block that each belongs to; the first stays empty
  std::map<const char*, Region> blocks_;
};

}  // namespace whilec::interpreter
