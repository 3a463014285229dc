// The net itself: an oracle that is wrong, or a generator that says little, would let faults through.
#include <filesystem>
#include <fstream>
#include <sstream>

#include "catch.h"
#include "trial/oracle/oracle.h"
#include "trial/shrink/shrink.h"

namespace whilec::trial {
namespace {

using lang::Language;

std::string contentsOf(const std::filesystem::path& path) {
  std::ostringstream contents;
  contents << std::ifstream(path).rdbuf();
  return contents.str();
}

std::optional<Expected> expectedOf(const Program& program) {
  Diagnostics diagnostics;
  return interpret(program, Source("tested", program.text), diagnostics);
}

TEST_CASE("The oracle gives the recorded output of every example and test program") {
  int count = 0;
  for (const char* folder : {WHILEC_SOURCE_DIR "/examples", WHILEC_SOURCE_DIR "/tests/programs"}) {
    for (std::filesystem::path path : std::filesystem::directory_iterator(folder)) {
      if (path.extension() == ".in" || path.extension() == ".out") continue;
      INFO(path);
      const Source source(path, contentsOf(path));
      const Program program{.language = lang::detectLanguage(source),
                            .text = std::string(source.text()),
                            .input = contentsOf(path.replace_extension(".in"))};
      const std::optional<Expected> expected = expectedOf(program);
      REQUIRE(expected);
      if (expected->ending == Ending::TooLong) continue;
      CHECK(expected->output == contentsOf(path.replace_extension(".out")));
      CHECK((expected->ending == Ending::Failed) == path.stem().string().ends_with("-fails"));
      ++count;
    }
  }
  CHECK(count >= 15);
}

TEST_CASE("Random programs are valid and end; most finish, and some fail") {
  const Language language = GENERATE(Language::While, Language::Basic, Language::Pseudo);
  int endings[3] = {};
  for (uint64_t seed = 1; seed <= 300; ++seed) {
    INFO("seed " << seed);
    const std::optional<Expected> expected = expectedOf(generate(language, seed));
    REQUIRE(expected);
    ++endings[static_cast<int>(expected->ending)];
  }
  CHECK(endings[static_cast<int>(Ending::Finished)] >= 255);
  CHECK(endings[static_cast<int>(Ending::Failed)] >= 1);
  CHECK(endings[static_cast<int>(Ending::TooLong)] <= 3);
}

TEST_CASE("The shrinker cuts a long program down to its fault") {
  const Language language = GENERATE(Language::While, Language::Basic, Language::Pseudo);
  const auto fails = [](const Program& program) {
    const std::optional<Expected> expected = expectedOf(program);
    return expected && expected->ending == Ending::Failed;
  };
  Program program;
  for (uint64_t seed = 1; program.text.size() < 2000 || !fails(program); ++seed)
    program = generate(language, seed);
  const Program shrunk = shrink(program, fails, 600);
  INFO(shrunk.text);
  CHECK(fails(shrunk));
  CHECK(shrunk.text.size() < 250);
}

}  // namespace
}  // namespace whilec::trial
