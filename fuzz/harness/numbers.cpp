// Any bytes as a program's input: the runtime must read and print what the C library does.
// The first byte picks the types that are read, and how the input is cut into pieces.
#include <bit>

#include "harness/harness.h"
#include "runtime/simulated/simulation.h"
#include "trial/oracle/world.h"

namespace whilec::trial {
namespace {

enum class Kind : uint8_t { Natural, Integer, Real, Character };

// Natural numbers belong to While, which reads none of the others.
Kind kindOf(unsigned choice, unsigned position) {
  if (choice % 8 < 4) return static_cast<Kind>(choice % 4);
  return static_cast<Kind>(1 + (choice + position) % 3);
}

// Reals show all of their bits, not only fifteen digits.
std::string bitsOf(double real) { return " " + std::to_string(std::bit_cast<uint64_t>(real)); }

void echoByOracle(Kind kind, World& world) {
  switch (kind) {
    case Kind::Natural: return world.write(std::to_string(world.readNatural()) + '\n');
    case Kind::Integer: return world.write(std::to_string(world.readInteger()));
    case Kind::Character: return world.write(std::to_string(static_cast<int8_t>(world.readCharacter())));
    case Kind::Real:
      const double real = world.readReal();
      world.writeReal(real);
      return world.write(bitsOf(real));
  }
}

void echoByRuntime(Kind kind) {
  switch (kind) {
    case Kind::Natural: return runtime::ki_egesz(runtime::be_egesz());
    case Kind::Integer: return runtime::whilec_write_integer(runtime::whilec_read_integer());
    case Kind::Character: return runtime::whilec_write_integer(runtime::whilec_read_character());
    case Kind::Real:
      const double real = runtime::whilec_read_real();
      runtime::whilec_write_real(real);
      const std::string bits = bitsOf(real);
      return runtime::whilec_write_text(bits.data(), bits.size());
  }
}

}  // namespace

// Both read until they fail, at the end of the input if not before.
void tryInput(std::string_view bytes) {
  if (bytes.empty()) return;
  const unsigned choice = static_cast<uint8_t>(bytes.front());
  bytes.remove_prefix(1);

  World world(bytes);
  try {
    for (unsigned position = 0;; ++position) echoByOracle(kindOf(choice, position), world);
  } catch (const Stop& stop) {
    if (stop.ending == Ending::TooLong) return;
  }

  runtime::Simulation simulation{.input = std::string(bytes)};
  if (choice >= 128) simulation.largestTransfer = 1 + (choice - 128) / 8;
  const int status = simulation.run([&] {
    for (unsigned position = 0;; ++position) echoByRuntime(kindOf(choice, position));
  });
  require(simulation.output == world.takeOutput(), "the runtime reads and prints as the C library does");
  require(status == 3, "bad input, and the end of the input, give status 3");
  require(simulation.errors.find('\n') + 1 == simulation.errors.size() && !simulation.errors.empty(),
          "an error is one line");
}

}  // namespace whilec::trial
