// Views of bytes, and the word and SSE2 operations that stand in for <cstring> and <bit>.
//
// A short run is handled as two loads that may overlap, so nothing outside the run is ever touched.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace whilec::runtime {

struct Text {
  const char* bytes = nullptr;
  size_t count = 0;

  constexpr Text(const char* start, size_t length) : bytes(start), count(length) {}
  // From bytes that a zero ends.
  constexpr Text(const char* ended) : bytes(ended) {
    while (ended[count] != 0) ++count;
  }
  const char* begin() const { return bytes; }
  const char* end() const { return bytes + count; }
};

template <typename Item>
Item load(const char* source) {
  Item item;
  __builtin_memcpy(&item, source, sizeof item);
  return item;
}

template <typename Item>
void store(char* target, Item item) {
  __builtin_memcpy(target, &item, sizeof item);
}

template <typename Number>
constexpr Number smaller(Number left, Number right) {
  return left < right ? left : right;
}

// Of a number that is not 0. On the i386, the 64-bit built-in could call the compiler's library.
constexpr int trailingZeros(uint64_t number) {
  if constexpr (sizeof(size_t) == 8) return __builtin_ctzll(number);
  const auto low = static_cast<uint32_t>(number);
  return low != 0 ? __builtin_ctz(low) : 32 + __builtin_ctz(static_cast<uint32_t>(number >> 32));
}

constexpr bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }

// An SSE2 register.
using Chunk = unsigned char __attribute__((vector_size(16)));
constexpr size_t kChunk = sizeof(Chunk);

inline Chunk repeated(char byte) { return Chunk{} + static_cast<unsigned char>(byte); }

// One bit for each lane in which a comparison of chunks holds.
template <typename Comparison>
unsigned lanes(Comparison comparison) {
#ifdef __SSE2__
  using Signed = char __attribute__((vector_size(16)));
  return static_cast<unsigned>(__builtin_ia32_pmovmskb128(__builtin_bit_cast(Signed, comparison)));
#else
  unsigned bits = 0;
  for (unsigned lane = 0; lane < kChunk; ++lane) bits |= (comparison[lane] & 1U) << lane;
  return bits;
#endif
}

template <typename Item>
void moveEnds(char* target, const char* source, size_t count) {
  const auto head = load<Item>(source);
  const auto tail = load<Item>(source + count - sizeof(Item));
  store(target, head);
  store(target + count - sizeof(Item), tail);
}

void moveLong(char* target, const char* source, size_t count);

// The two runs may overlap.
inline void moveBytes(char* target, const char* source, size_t count) {
  if (count > 2 * kChunk) return moveLong(target, source, count);
  if (count >= kChunk) return moveEnds<Chunk>(target, source, count);
  if (count >= 8) return moveEnds<uint64_t>(target, source, count);
  if (count >= 4) return moveEnds<uint32_t>(target, source, count);
  if (count >= 2) return moveEnds<uint16_t>(target, source, count);
  if (count == 1) *target = *source;
}

// The position of the first byte that differs, or `count`.
size_t firstDifference(const char* left, const char* right, size_t count);

// The position of the first such byte, or the length of the text.
size_t findByte(Text text, char byte);

inline bool operator==(Text left, Text right) {
  return left.count == right.count && firstDifference(left.bytes, right.bytes, left.count) == left.count;
}

}  // namespace whilec::runtime
