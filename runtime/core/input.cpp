#include "input.h"

#include "errors.h"
#include "heap.h"
#include "output.h"
#include "system.h"

namespace whilec::runtime::input {
namespace {

constexpr size_t kFirstBlock = size_t{1} << 16;
// Past this much, a line is taken to be endless, and the program gets what has come.
constexpr size_t kLongestSharedLine = 4 * kWordLimit;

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

// Adds at most `wanted` bytes to the unread ones, which may move.
void receiveSome(size_t wanted) {
  makeRoom();
  const ptrdiff_t count =
      system::read(state.filled, smaller<size_t>(wanted, state.block.limit - state.filled - kChunk));
  if (count < 0) errors::failWithErrorNumber("input-failed", count, state.place);
  state.filled += count;
  store(state.filled, repeated(' '));
  state.ended = count == 0;
}

bool lineIsWhole() { return state.ended || state.filled[-1] == '\n'; }

// The next reader must not get the rest of a line that this one began, however this one ends.
void receiveLine() {
  receiveSome(1);
  if (lineIsWhole()) return;
  system::holdInterrupts(true);
  while (!lineIsWhole() && unread() < kLongestSharedLine) receiveSome(1);
  system::holdInterrupts(false);
}

// False at the end of the input.
bool receive() {
  if (state.ended) return false;
  output::flush();
  const size_t before = unread();
  state.shared ? receiveLine() : receiveSome(SIZE_MAX);
  if (!state.ended && lineIsWhole()) output::noteAnswer();
  return unread() > before;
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

void skipSpace(SentenceId atEnd) {
  for (;; ++state.cursor) {
    if (!hasByte(0)) fail(atEnd);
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

}  // namespace

void start(bool shared, bool placed) { state = {.block = {}, .shared = shared, .placed = placed}; }

void readAt(const char* place) { state.place = state.placed ? place : nullptr; }

Text word(SentenceId atEnd, SentenceId tooLong) {
  skipSpace(atEnd);
  size_t length = 0;
  do {
    length += distanceToSpace(state.cursor + length);
    if (length >= kWordLimit) fail(tooLong, {state.cursor, length});
  } while (length == unread() && receive());
  state.cursor += length;
  return {state.cursor - length, length};
}

char visibleByte(SentenceId atEnd) {
  skipSpace(atEnd);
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

void fail(SentenceId sentence, Text found) { errors::fail(sentence, state.place, found); }

}  // namespace whilec::runtime::input
