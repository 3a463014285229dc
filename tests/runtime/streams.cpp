// Reading, writing and run-time errors.
#include <string>
#include <vector>

#include "catch.h"
#include "runtime/core/input.h"
#include "runtime/simulated/simulation.h"

namespace whilec::runtime {
namespace {

// Reads and prints back one value for each letter: natural, boolean, integer, real, character, line.
void echo(std::string_view kinds) {
  Buffer buffer;
  for (const char kind : kinds) {
    if (kind == 'n') ki_egesz(be_egesz());
    if (kind == 'b') ki_logikai(be_logikai());
    if (kind == 'i') whilec_write_integer(whilec_read_integer());
    if (kind == 'r') whilec_write_real(whilec_read_real());
    if (kind == 'c') whilec_write_character(whilec_read_character());
    if (kind == 'l') {
      const size_t length = whilec_read_line(&buffer);
      whilec_write_text(buffer.start, length);
    }
    if (kind != 'n' && kind != 'b') whilec_write_character('|');
  }
}

struct Exchange {
  std::string kinds;
  std::string input;
  std::string output;
  std::string error{};
};

TEST_CASE("input is read alike, in whatever pieces it arrives") {
  const std::string blanks(200'000, ' ');
  const std::vector<Exchange> exchanges{
      {"nnn", "0\t007\n\n4294967295", "0\n7\n4294967295\n"},
      {"bbbb", "igaz hamis true false", "igaz\nhamis\nigaz\nhamis\n"},
      {"iii", "-2147483648 +5 2147483647", "-2147483648|5|2147483647|"},
      {"rr", "3,5 -1e-7", "3.5|-1e-07|"},
      {"nn",
       "\xEF\xBB\xBF"
       "1\r\n2\r\n",
       "1\n2\n"},
      {"l", "\xEF\xBBx", "\xEF\xBBx|"},
      {"illl", "1 \r\nab c\r\n\nlast", "1|ab c||last|"},
      {"il", "1  rest\n", "1|  rest|"},
      {"ccl", " a\xE0\nnext", "a|\xE0|next|"},
      {"il", "1" + blanks + "x\n", "1|" + blanks + "x|"},
      {"n", std::string(100'000, '0') + "9", "9\n"},
      {"nn", "1 4294967296", "1\n", "a natural number from 0 to 4294967295, but found '4294967296'"},
      {"n", "-1", "", "found '-1'"},
      {"i", "2147483648", "", "found '2147483648'"},
      {"i", "-", "", "found '-'"},
      {"b", "True", "", "(igaz, hamis, true or false), but found 'True'"},
      {"r", "1,000", "", "'1,000': a comma before three digits"},
      {"r", "1e999", "", "too large"},
      {"r", "\x1B[A", "", "found '\\x1B[A'"},
      {"r", std::string(39, 'x') + "\xC3\xA0", "", "x...'"},
      {"n", std::string(input::kWordLimit, '0'), "", "too long"},
      {"n", "\xEF\xBB\xBF", "", "the end of the input"},
      {"c", " \n", "", "a character, but found the end of the input"},
      {"il", "1\n", "1|", "a line of text, but found the end of the input"},
  };
  for (const Exchange& exchange : exchanges) {
    for (const size_t piece : {size_t{1}, size_t{7}, SIZE_MAX}) {
      Simulation world{.input = exchange.input, .largestTransfer = piece};
      const int status = world.run([&] { echo(exchange.kinds); });
      INFO(exchange.input.substr(0, 50) << " in pieces of " << piece << ": " << world.errors);
      CHECK(status == (exchange.error.empty() ? 0 : 3));
      CHECK(world.output == exchange.output);
      CHECK(world.errors.find(exchange.error) != std::string::npos);
    }
  }
}

TEST_CASE("shared input is not read past the line") {
  Simulation world{.input = "1 2 \r\nLIST\n", .sharedInput = true};
  world.run([] { echo("rr"); });
  CHECK(world.input.substr(world.inputTaken) == "LIST\n");
}

TEST_CASE("output waits for a read, or for a line end on a terminal") {
  for (const bool terminal : {false, true}) {
    Simulation world{.input = "1", .terminal = terminal};
    world.run([&] {
      whilec_write_text("a", 1);
      CHECK(world.output.empty());
      whilec_write_text("b\n", 2);
      CHECK(world.output == (terminal ? "ab\n" : ""));
      ki_egesz(5);
      CHECK(world.output == (terminal ? "ab\n5\n" : ""));
      whilec_write_character('?');
      be_egesz();
      CHECK(world.output == "ab\n5\n?");
    });
  }
}

TEST_CASE("a run-time error is one line, after what was printed") {
  Simulation world;
  CHECK(world.run([] {
    ki_egesz(1);
    whilec_missed_goto("a.bas:2: runtime error: there is no line\n", 12.5);
  }) == 3);
  CHECK(world.output == "1\n");
  CHECK(world.errors == "a.bas:2: runtime error: there is no line 12.5\n");

  Simulation full{.outputLimit = 100'000};
  CHECK(full.run([] {
    while (true) ki_egesz(1);
  }) == 3);
  CHECK(full.errors == "runtime error: cannot write the output: no space is left on the device\n");
}

}  // namespace
}  // namespace whilec::runtime
