#include <fstream>
#include <sstream>

#include "catch.h"
#include "exercise/exercise.h"

namespace whilec::exercise {
namespace {

Exercise parsed(const std::string& text) {
  Diagnostics diagnostics;
  const std::optional<Exercise> exercise = parseExercise(Source("e.md", text), diagnostics);
  REQUIRE(exercise);
  return exercise.value_or(Exercise());
}

// "LINE NAME" of the first error.
std::string refusal(const std::string& text) {
  const Source file("e.md", text);
  Diagnostics diagnostics;
  REQUIRE_FALSE(parseExercise(file, diagnostics));
  const Diagnostic& error = diagnostics.errors().front();
  return std::to_string(file.lineOf(error.span.offset)) + ' ' + std::string(error.name);
}

// Teachers keep their files, so this one must never be changed.
std::string version1() {
  std::ostringstream text;
  text << std::ifstream(WHILEC_SOURCE_DIR "/tests/exercise/version-1.md").rdbuf();
  return text.str();
}

TEST_CASE("a file of version 1 opens whole") {
  const Exercise exercise = parsed(version1());
  CHECK(exercise.title == "Két szám");
  CHECK(exercise.task ==
        "Két szám\n========\n\nOlvass be két számot, és írd ki az <b>összegüket</b>.\n\n"
        "````text\n```input\nnot a case\n```\n````\n\n## Példák\n\n1. In a list:\n");
  CHECK(exercise.compile.language == lang::Language::While);
  CHECK(exercise.compile.dialect->name == "integer");
  CHECK(exercise.compile.dialect->extensions.list() == "for=exclusive,power");
  CHECK(exercise.starter == "program osszeg\nbegin\nend\n");
  CHECK(exercise.cases ==
        std::vector<TestCase>{{"3 4\n", "7\n"}, {"", "  0\n", true, true}, {"1\n2\n", "3\n", false, true}});
}

TEST_CASE("an exercise is read as it was written") {
  Exercise exercise = parsed(version1());
  exercise.cases.push_back({"```\n", "````output\n"});
  const Exercise again = parsed(writeExercise(exercise));
  CHECK(again.task == exercise.task);
  CHECK(again.starter == exercise.starter);
  CHECK(again.compile.dialect == exercise.compile.dialect);
  CHECK(again.cases == exercise.cases);
}

TEST_CASE("blocks that a teacher types into the task neither become cases nor swallow them") {
  Exercise exercise{.task = "# T\n```output\n1\n```\n```basic\n10 print 1\n```\n```\nopen",
                    .cases = {{"", "2\n"}}};
  const Exercise again = parsed(writeExercise(exercise));
  CHECK(again.cases == exercise.cases);
  CHECK_FALSE(again.compile.language);
}

TEST_CASE("the pupils' version has no trace of a hidden case") {
  const std::string text = writeExercise(
      forPupils(parsed("```output\nshown\n```\n```input\nsecret\n```\n```output hidden\nsecret\n```")));
  CHECK(text.find("secret") == std::string::npos);
  CHECK(parsed(text).cases.size() == 1);
}

TEST_CASE("no-break spaces part a heading and a label as spaces do") {
  const Exercise exercise = parsed("#\u00A0Città\n```output\u00A0hidden\n1\n```\u00A0\n");
  CHECK(exercise.title == "Città");
  CHECK(exercise.cases == std::vector<TestCase>{{"", "1\n", false, true}});
}

TEST_CASE("a faulty file is refused with its line") {
  CHECK(refusal("") == "1 exercise-no-case");
  CHECK(refusal("# T\n```output\n1\n```\n```input\n1\n```\n") == "5 exercise-input-alone");
  CHECK(refusal("\n```input\n1\n```\n```input\n2\n```\n```output\n1\n```\n") == "2 exercise-input-alone");
  CHECK(refusal("# T\n\n```output\n1\n") == "3 exercise-unclosed-block");
  CHECK(refusal("```output\n1\n```input\n2\n```\n```output\n3\n```\n") == "1 exercise-unclosed-block");
  CHECK(refusal("\n```output hiden\n1\n```\n") == "2 exercise-wrong-word");
  CHECK(refusal("\n```while --dialect=old\n```\n```output\n```\n") == "2 exercise-wrong-word");
  CHECK(refusal("\n```while --dialect\n```\n```output\n```\n") == "2 exercise-wrong-word");
  CHECK(refusal("```output\np\xE1ros\n```\n") == "2 exercise-not-utf8");
}

}  // namespace
}  // namespace whilec::exercise
