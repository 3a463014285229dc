#include "bytes.h"

namespace whilec::runtime {
namespace {

// From this size on, the processor's own copy loop repays its start-up.
constexpr size_t kBulkCopy = 2048;

template <typename Item>
size_t differenceInEnds(const char* left, const char* right, size_t count) {
  const size_t last = count - sizeof(Item);
  if (const Item head = load<Item>(left) ^ load<Item>(right)) return trailingZeros(head) / 8;
  const Item tail = load<Item>(left + last) ^ load<Item>(right + last);
  return tail != 0 ? last + trailingZeros(tail) / 8 : count;
}

// The first position that `matches` marks in the chunk at some offset, or `count`, which is a chunk
// or more. The last chunk overlaps the one before it.
template <typename Matches>
size_t firstMatch(size_t count, Matches matches) {
  const size_t last = count - kChunk;
  for (size_t offset = 0; offset < last; offset += kChunk) {
    if (const unsigned found = matches(offset)) return offset + __builtin_ctz(found);
  }
  return last + __builtin_ctz(matches(last) | 1U << kChunk);
}

}  // namespace

void moveLong(char* target, const char* source, size_t count) {
  const uintptr_t ahead = reinterpret_cast<uintptr_t>(target) - reinterpret_cast<uintptr_t>(source);
  if (count >= kBulkCopy && ahead >= count && -ahead >= count) {
#ifdef __SSE2__
    asm volatile("rep movsb" : "+D"(target), "+S"(source), "+c"(count) : : "memory");
#else
    __builtin_memcpy(target, source, count);
#endif
    return;
  }
  const auto head = load<Chunk>(source);
  const auto tail = load<Chunk>(source + count - kChunk);
  if (ahead >= count) {
    for (size_t done = kChunk; done + kChunk < count; done += kChunk) {
      store(target + done, load<Chunk>(source + done));
    }
  } else {
    for (size_t left = count - kChunk; left > kChunk; left -= kChunk) {
      store(target + left - kChunk, load<Chunk>(source + left - kChunk));
    }
  }
  store(target, head);
  store(target + count - kChunk, tail);
}

size_t firstDifference(const char* left, const char* right, size_t count) {
  if (count >= kChunk) {
    return firstMatch(count, [=](size_t offset) {
      return lanes(load<Chunk>(left + offset) == load<Chunk>(right + offset)) ^ 0xFFFFU;
    });
  }
  if (count >= 8) return differenceInEnds<uint64_t>(left, right, count);
  if (count >= 4) return differenceInEnds<uint32_t>(left, right, count);
  size_t position = 0;
  while (position < count && left[position] == right[position]) ++position;
  return position;
}

size_t findByte(Text text, char byte) {
  const Chunk wanted = repeated(byte);
  if (text.count >= kChunk) {
    return firstMatch(text.count,
                      [=](size_t offset) { return lanes(load<Chunk>(text.bytes + offset) == wanted); });
  }
  if (text.count >= 4) {
    // Four loads of four bytes cover any such length, in order.
    using Quarters = uint32_t __attribute__((vector_size(16)));
    const size_t last = text.count - 4;
    const auto offsetOf = [=](size_t quarter) { return smaller(4 * quarter, last); };
    const auto quarter = [=](size_t which) { return load<uint32_t>(text.bytes + offsetOf(which)); };
    const Quarters all{quarter(0), quarter(1), quarter(2), quarter(3)};
    const size_t lane = __builtin_ctz(lanes(__builtin_bit_cast(Chunk, all) == wanted) | 1U << kChunk);
    return lane == kChunk ? text.count : offsetOf(lane / 4) + lane % 4;
  }
  size_t position = 0;
  while (position < text.count && text.bytes[position] != byte) ++position;
  return position;
}

}  // namespace whilec::runtime
