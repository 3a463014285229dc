#include "input.h"

#include "heap.h"
#include "output.h"
#include "system.h"

namespace whilec::runtime::input {
namespace {

constexpr size_t kFirstBlock = size_t{1} << 16;
constexpr size_t kLongestQuote = 40;

// The unread bytes run from `cursor` to `filled`. A chunk of spaces follows them, to stop a scan.
struct State {
  Buffer block;
  char* cursor = nullptr;
  char* filled = nullptr;
  const char* place = nullptr;
  bool shared = false;
  bool placed = false;
  bool ended = false;
} state;

size_t unread() { return state.filled - state.cursor; }

constexpr bool isSpace(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

// Moves the unread bytes to the start of a block that they fill less than half of.
void makeRoom() {
  const size_t count = unread();
  const Buffer old = state.block;
  if (2 * count >= heap::sizeOf(old)) state.block = heap::allocate(kFirstBlock + 2 * count);
  if (state.cursor != state.block.start) moveBytes(state.block.start, state.cursor, count);
  if (old.start != state.block.start) heap::release(old);
  state.cursor = state.block.start;
  state.filled = state.cursor + count;
}

// Adds to the unread bytes, which may move. False at the end of the input.
bool receive() {
  if (state.ended) return false;
  output::flush();
  makeRoom();
  const size_t room = state.block.limit - state.filled - kChunk;
  const ptrdiff_t count = system::read(state.filled, state.shared ? 1 : room);
  if (count < 0) output::failWithErrorNumber("read the input", count);
  state.filled += count;
  store(state.filled, repeated(' '));
  state.ended = count == 0;
  return !state.ended;
}

void skipByteOrderMark() {
  constexpr Text kMark = "\xEF\xBB\xBF";
  for (size_t position = 0; position < kMark.count; ++position) {
    if ((position == unread() && !receive()) || state.cursor[position] != kMark.bytes[position]) return;
  }
  state.cursor += kMark.count;
}

[[gnu::noinline]] bool awaitByte(size_t position) {
  if (state.cursor == nullptr) skipByteOrderMark();
  return position < unread() || receive();
}

// Whether there is a byte this far past the cursor, given that there are all before it.
bool hasByte(size_t position) { return position < unread() || awaitByte(position); }

void skipSpace(const char* expected) {
  for (;; ++state.cursor) {
    if (!hasByte(0)) failAtEnd(expected);
    if (!isSpace(*state.cursor)) return;
  }
}

size_t distanceToSpace(const char* from) {
  for (size_t offset = 0;; offset += kChunk) {
    const auto chunk = load<Chunk>(from + offset);
    const unsigned spaces =
        lanes((chunk == repeated(' ')) | (chunk - repeated('\t') <= repeated('\r' - '\t')));
    if (spaces != 0) return offset + __builtin_ctz(spaces);
  }
}

void quote(Text text) {
  size_t shown = smaller(text.count, kLongestQuote);
  // A cut does not part the bytes of a UTF-8 character.
  while (shown < text.count && shown > kLongestQuote - 3 && (text.bytes[shown] & 0xC0) == 0x80) --shown;
  output::put("'");
  for (const char& byte : Text(text.bytes, shown)) {
    const auto code = static_cast<uint8_t>(byte);
    const char* const hexadecimal = "0123456789ABCDEF";
    const char escape[] = {'\\', 'x', hexadecimal[code / 16], hexadecimal[code % 16]};
    output::put(code < ' ' || code == 0x7F ? Text(escape, sizeof escape) : Text(&byte, 1));
  }
  output::put(shown < text.count ? "...'" : "'");
}

void beginMismatch(const char* expected) {
  if (state.placed && state.place != nullptr) {
    output::beginError({state.place, Text(state.place).count - 1});
    output::put(": ");
  } else {
    output::beginError();
  }
  output::put("expected ");
  output::put(expected);
  output::put(", but found ");
}

}  // namespace

void start(bool shared, bool placed) { state = {.block = {}, .shared = shared, .placed = placed}; }

void readAt(const char* place) { state.place = place; }

Text word(const char* expected) {
  skipSpace(expected);
  size_t length = 0;
  do {
    length += distanceToSpace(state.cursor + length);
    if (length >= kWordLimit)
      failAtWord(expected, {state.cursor, length}, ", which is too long (1 MiB or more)");
  } while (length == unread() && receive());
  state.cursor += length;
  return {state.cursor - length, length};
}

char visibleByte(const char* expected) {
  skipSpace(expected);
  return *state.cursor++;
}

void dropBlankRest() {
  size_t length = 0;
  while (hasByte(length)) {
    const char byte = state.cursor[length++];
    if (!isSpace(byte)) return;
    if (byte == '\n') break;
  }
  state.cursor += length;
}

Text linePiece() {
  if (!hasByte(0)) return "";
  const size_t length = smaller(findByte({state.cursor, unread()}, '\n') + 1, unread());
  state.cursor += length;
  return {state.cursor - length, length};
}

void failAtEnd(const char* expected) {
  beginMismatch(expected);
  output::put("the end of the input");
  output::endError();
}

void failAtWord(const char* expected, Text found, const char* remark) {
  beginMismatch(expected);
  quote(found);
  output::put(remark);
  output::endError();
}

}  // namespace whilec::runtime::input
