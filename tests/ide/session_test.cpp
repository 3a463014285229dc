#include "ide/session.h"

#include <fmt/format.h>

#include <array>
#include <map>
#include <random>
#include <stdexcept>

#include "catch.h"
#include "support/decode.h"

namespace whilec::ide {
namespace {

struct MemoryHost : Host {
  void print(std::string_view /*text*/) override {}
  void report(const Source& /*source*/, const Diagnostics& found) override {
    errors += found.failed() ? 1 : 0;
  }
  bool confirm(std::string_view /*question*/) override {
    ++questions;
    return agrees;
  }
  Source load(const std::string& name) override {
    if (!files.contains(name)) throw std::runtime_error("no such file");
    return decodeSource(name, files[name]);
  }
  void save(const std::string& name, std::string_view text) override {
    if (isFull) throw std::runtime_error("the disk is full");
    files[name] = text;
  }
  void run(const Source& /*program*/) override {}

  std::map<std::string, std::string> files;
  int errors = 0;
  int questions = 0;
  bool agrees = true;
  bool isFull = false;
};

std::string randomEdit(std::mt19937& random) {
  constexpr std::array kInstructions{"print 1", "LET  my var = a", "goto 77", "print \"a  \\\"b\"  ", "if i"};
  const auto number = random() % 9 + 1;
  switch (random() % 4) {
    case 0: return fmt::format("0 comment {}", number);
    case 1: return fmt::format("-{}", number);
    default: return fmt::format("  {}\t{}", number, kInstructions[random() % kInstructions.size()]);
  }
}

TEST_CASE("whatever was typed, saving and loading gives the same listing") {
  std::mt19937 random(1);
  MemoryHost host;
  for (int round = 0; round < 200; ++round) {
    Session writer(host);
    for (int edit = 0; edit < 20; ++edit) writer.obey(randomEdit(random));
    writer.obey("SAVE my file");
    Session reader(host);
    reader.obey("LOAD \"my file\"");
    REQUIRE(reader.program().listing() == writer.program().listing());
  }
  CHECK(host.errors == 0);
  CHECK(host.questions == 0);
}

TEST_CASE("after a failed SAVE the program still counts as unsaved") {
  MemoryHost host;
  host.isFull = true;
  host.agrees = false;
  Session session(host);
  for (const char* line : {"10 print 1", "SAVE file", "END"}) session.obey(line);
  CHECK(host.errors == 1);
  CHECK(host.questions == 1);
  CHECK_FALSE(session.hasEnded());

  host.isFull = false;
  for (const char* line : {"SAVE file", "END"}) session.obey(line);
  CHECK(session.hasEnded());
}

}  // namespace
}  // namespace whilec::ide
