// String variables. Each owns one block, and its bytes move only when they meet an end of it.
//
// A new block has room to spare in proportion to the length, so growing at either end costs constant
// time for each byte. Its size follows the length alone, so what was trimmed away is given back.
#include "bytes.h"
#include "heap.h"
#include "routines.h"

namespace whilec::runtime {
namespace {

// A block up to this size is kept, however short its string gets.
constexpr size_t kAlwaysKept = size_t{1} << 17;

enum class Room { None, After, Around };

bool isWasteful(Buffer buffer, size_t length) {
  return heap::sizeOf(buffer) > kAlwaysKept && length < heap::sizeOf(buffer) / 4;
}

char* placeIn(Buffer block, size_t length, Room room) {
  return block.start + (room == Room::Around ? (heap::sizeOf(block) - length) / 2 : 0);
}

// Joins two texts in a new block. The old one, in which they may lie, is released last.
[[gnu::noinline]] char* relocate(Buffer* buffer, Text head, Text tail, Room room) {
  const size_t length = head.count + tail.count;
  const Buffer fresh = heap::allocate(room == Room::None ? length : length + length / 4 + 2 * kChunk);
  char* data = placeIn(fresh, length, room);
  moveBytes(data, head.bytes, head.count);
  moveBytes(data + head.count, tail.bytes, tail.count);
  heap::release(*buffer);
  *buffer = fresh;
  return data;
}

// A block that is less than half full has enough room, only at the wrong end.
char* makeRoom(Buffer* buffer, Text string, Room room) {
  if (string.count >= heap::sizeOf(*buffer) / 2) return relocate(buffer, string, "", room);
  char* data = placeIn(*buffer, string.count, room);
  moveBytes(data, string.bytes, string.count);
  return data;
}

}  // namespace

char* whilec_assign_string(Buffer* buffer, const char* bytes, size_t count) {
  if (count > heap::sizeOf(*buffer) || isWasteful(*buffer, count)) {
    return relocate(buffer, {bytes, count}, "", Room::None);
  }
  moveBytes(buffer->start, bytes, count);
  return buffer->start;
}

char* whilec_append_string(Buffer* buffer, char* data, size_t length, const char* bytes, size_t count) {
  if (count > static_cast<size_t>(buffer->limit - data) - length) {
    return relocate(buffer, {data, length}, {bytes, count}, Room::After);
  }
  moveBytes(data + length, bytes, count);
  return data;
}

char* whilec_prepend_string(Buffer* buffer, char* data, size_t length, const char* bytes, size_t count) {
  if (count > static_cast<size_t>(data - buffer->start)) {
    return relocate(buffer, {bytes, count}, {data, length}, Room::Around);
  }
  moveBytes(data - count, bytes, count);
  return data - count;
}

char* whilec_room_after(Buffer* buffer, char* data, size_t length) {
  return makeRoom(buffer, {data, length}, Room::After);
}

char* whilec_room_before(Buffer* buffer, char* data, size_t length) {
  return makeRoom(buffer, {data, length}, Room::Around);
}

char* whilec_fit_string(Buffer* buffer, char* data, size_t length) {
  return isWasteful(*buffer, length) ? relocate(buffer, {data, length}, "", Room::After) : data;
}

}  // namespace whilec::runtime
