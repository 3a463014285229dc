#include "output.h"

#include "digits.h"
#include "errors.h"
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
bool midLine;   // the output so far does not end with a line end
bool answered;  // a line has been read since then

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

}  // namespace

void start() {
  used = 0;
  toErrors = midLine = answered = false;
  toTerminal = system::isTerminal(system::Stream::Output);
}

void flush() {
  const size_t count = used;
  if (count == 0) return;
  used = 0;
  midLine = pending[count - 1] != '\n';
  answered = false;
  const auto stream = toErrors ? system::Stream::Errors : system::Stream::Output;
  for (size_t done = 0; done < count;) {
    const ptrdiff_t written = system::write(stream, pending + done, count - done);
    if (written <= 0 && toErrors) system::exit(kErrorStatus);
    if (written <= 0) errors::failWithErrorNumber("output-failed", written);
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

void noteAnswer() { answered = true; }

void beginError() {
  flush();
  toErrors = true;
  // A terminal's echo of the Enter key ends a line too.
  const bool endedByEcho = answered && system::isTerminal(system::Stream::Input);
  if (toTerminal && midLine && !endedByEcho && system::isTerminal(system::Stream::Errors)) put("\n");
}

void endError() {
  put("\n");
  flush();
  system::stopInDebugger();
  system::exit(kErrorStatus);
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

}  // namespace whilec::runtime
