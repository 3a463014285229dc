#include "output.h"

#include "digits.h"
#include "real_text.h"
#include "routines.h"
#include "system.h"

namespace whilec::runtime {
namespace output {
namespace {

constexpr size_t kCapacity = size_t{1} << 16;
constexpr int kErrorStatus = 3;

// A number is formatted in place without a test for room, so there is always some past the capacity.
char pending[kCapacity + kRealRoom];
size_t used;
bool toTerminal;
bool toErrors;

char* next() { return pending + used; }

// Takes in the bytes from next() up to `end`.
void advance(const char* end, bool endsLine) {
  used = end - pending;
  if (__builtin_expect(used >= kCapacity || (endsLine && toTerminal), false)) flush();
}

// In both languages the words have four and five letters. Each comes padded to eight bytes.
void putTruth(int truth, const char* yes, const char* no) {
  const bool holds = (truth & 1) != 0;
  store(next(), load<uint64_t>(holds ? yes : no));
  advance(next() + (holds ? 5 : 6), true);
}

const char* reasonFor(ptrdiff_t errorNumber) {
  switch (errorNumber) {
    case 5: return "the device failed";
    case 9: return "it is not open";
    case 21: return "it is a folder";
    case 27: return "the file is too large";
    case 28: return "no space is left on the device";
    case 32: return "the pipe is closed";
    case 122: return "the disk quota is used up";
    default: return nullptr;
  }
}

}  // namespace

void start() {
  used = 0;
  toErrors = false;
  toTerminal = system::outputIsTerminal();
}

void flush() {
  const size_t count = used;
  used = 0;
  const auto stream = toErrors ? system::Stream::Errors : system::Stream::Output;
  for (size_t done = 0; done < count;) {
    const ptrdiff_t written = system::write(stream, pending + done, count - done);
    if (written <= 0 && toErrors) system::exit(kErrorStatus);
    if (written <= 0) failWithErrorNumber("write the output", written);
    done += written;
  }
}

void put(Text text) {
  while (text.count > 0) {
    const size_t count = smaller(text.count, kCapacity - used);
    moveBytes(next(), text.bytes, count);
    advance(next() + count, false);
    text = {text.bytes + count, text.count - count};
  }
}

void beginError(Text opening) {
  flush();
  toErrors = true;
  put(opening);
}

void endError() {
  put("\n");
  flush();
  system::exit(kErrorStatus);
}

void failWithErrorNumber(Text action, ptrdiff_t negatedNumber) {
  beginError();
  put("cannot ");
  put(action);
  put(": ");
  if (const char* reason = reasonFor(-negatedNumber)) {
    put(reason);
  } else {
    put("system error ");
    whilec_write_integer(static_cast<int>(-negatedNumber));
  }
  endError();
}

}  // namespace output

void ki_egesz(unsigned number) {
  char* end = formatNatural(output::next(), number);
  *end = '\n';
  output::advance(end + 1, true);
}

void ki_logikai(int truth) { output::putTruth(truth, "igaz\n   ", "hamis\n  "); }

void write_unsigned(unsigned number) { ki_egesz(number); }
void write_natural(unsigned number) { ki_egesz(number); }

void write_boolean(int truth) { output::putTruth(truth, "true\n   ", "false\n  "); }

void whilec_write_integer(int number) {
  char* target = output::next();
  *target = '-';
  const auto bits = static_cast<uint32_t>(number);
  output::advance(formatNatural(target + (number < 0), number < 0 ? -bits : bits), false);
}

void whilec_write_real(double number) { output::advance(formatReal(output::next(), number), false); }

void whilec_write_character(int character) {
  *output::next() = static_cast<char>(character);
  output::advance(output::next() + (character != 0), character == '\n');
}

void whilec_write_text(const char* bytes, size_t count) {
  output::put({bytes, count});
  if (output::toTerminal && findByte({bytes, count}, '\n') < count) output::flush();
}

void whilec_fail(const char* message) {
  output::beginError({message, Text(message).count - 1});
  output::endError();
}

void whilec_missed_goto(const char* message, double line) {
  output::beginError({message, Text(message).count - 1});
  output::put(" ");
  whilec_write_real(line);
  output::endError();
}

}  // namespace whilec::runtime
