// Comparing and searching strings.
//
// A search tests 16 places at once for the first and last byte of the part, and checks the few that
// pass. If too many pass, it changes to the two-way method of Crochemore and Perrin, which is linear.
#include "bytes.h"
#include "routines.h"

namespace whilec::runtime {
namespace {

struct Suffix {
  size_t start;
  size_t period;
};

// The suffix that comes last in dictionary order, with the alphabet forwards or reversed.
Suffix greatestSuffix(Text part, bool reversed) {
  Suffix best{0, 1};
  size_t rival = 1;
  size_t matched = 0;
  while (rival + matched < part.count) {
    const char held = part.bytes[best.start + matched];
    const char offered = part.bytes[rival + matched];
    if (offered == held) {
      if (++matched < best.period) continue;
      rival += matched;
    } else if ((offered < held) != reversed) {
      rival += matched + 1;
      best.period = rival - best.start;
    } else {
      best = {rival++, 1};
    }
    matched = 0;
  }
  return best;
}

// Matches the right half of the part first. The cut is such that any mismatch allows a long step.
bool containsTwoWay(Text text, Text part) {
  const Suffix forwards = greatestSuffix(part, false);
  const Suffix backwards = greatestSuffix(part, true);
  const auto [cut, period] = forwards.start > backwards.start ? forwards : backwards;
  const bool periodic = Text(part.bytes, cut) == Text(part.bytes + period, cut);
  const size_t step = periodic ? period : (cut > part.count - cut ? cut : part.count - cut) + 1;

  size_t known = 0;  // this many bytes match at `place` already
  for (size_t place = 0; place + part.count <= text.count;) {
    const char* window = text.bytes + place;
    const size_t from = cut > known ? cut : known;
    const size_t reached = from + firstDifference(window + from, part.bytes + from, part.count - from);
    if (reached < part.count) {
      place += reached - cut + 1;
      known = 0;
      continue;
    }
    if (known >= cut || Text(window, cut) == Text(part.bytes, cut)) return true;
    place += step;
    known = periodic ? part.count - period : 0;
  }
  return false;
}

// The part has two bytes or more, and is no longer than the text.
bool contains(Text text, Text part) {
  const size_t places = text.count - part.count + 1;
  const size_t last = part.count - 1;
  if (places < kChunk) {
    for (size_t place = 0; place < places; ++place) {
      const char* window = text.bytes + place;
      if (window[0] == part.bytes[0] && window[last] == part.bytes[last] &&
          Text(window, part.count) == part) {
        return true;
      }
    }
    return false;
  }

  const Chunk firstByte = repeated(part.bytes[0]);
  const Chunk lastByte = repeated(part.bytes[last]);
  size_t wasted = 0;
  for (size_t place = 0; place < places; place += kChunk) {
    const char* group = text.bytes + smaller(place, places - kChunk);
    unsigned passed = lanes((load<Chunk>(group) == firstByte) & (load<Chunk>(group + last) == lastByte));
    for (; passed != 0; passed &= passed - 1) {
      const size_t matched = firstDifference(group + __builtin_ctz(passed), part.bytes, last);
      if (matched == last) return true;
      wasted += matched;
      if (wasted / kChunk > place + kChunk) return containsTwoWay(text, part);
    }
  }
  return false;
}

}  // namespace

int whilec_equal_bytes(const char* left, const char* right, size_t count) {
  return firstDifference(left, right, count) == count;
}

int whilec_compare_texts(const char* left, size_t leftCount, const char* right, size_t rightCount) {
  const size_t shared = smaller(leftCount, rightCount);
  const size_t position = firstDifference(left, right, shared);
  if (position == shared) return (leftCount > rightCount) - (leftCount < rightCount);
  return static_cast<uint8_t>(left[position]) - static_cast<uint8_t>(right[position]);
}

int whilec_compare_character(int left, const char* right, size_t rightCount) {
  const auto byte = static_cast<char>(left);
  return whilec_compare_texts(&byte, byte != 0, right, rightCount);
}

int whilec_contains_text(const char* text, size_t textCount, const char* part, size_t partCount) {
  if (partCount == 0) return 1;
  if (partCount == 1) return findByte({text, textCount}, *part) < textCount;
  return partCount <= textCount && contains({text, textCount}, {part, partCount});
}

int whilec_contains_character(const char* text, size_t textCount, int character) {
  return character == 0 || findByte({text, textCount}, static_cast<char>(character)) < textCount;
}

}  // namespace whilec::runtime
