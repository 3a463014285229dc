#include "exercise/marking.h"

#include "catch.h"

namespace whilec::exercise {
namespace {

// A BASIC-lite program of these instructions.
Source basic(const std::vector<std::string>& instructions) {
  std::string text;
  size_t line = 0;
  for (const std::string& instruction : instructions)
    text += std::to_string(++line) + ' ' + instruction + '\n';
  return {"a.bas", text};
}

// Why the answer fails the first case, or "pass".
std::string judged(const std::vector<TestCase>& cases, const Source& answer, const Options& options = {}) {
  const CaseResult result = markAnswer({.cases = cases}, answer, options).cases.front();
  return result.passed ? "pass" : result.reason.in(Locale::English);
}

bool passes(const std::string& input, const std::string& output,
            const std::vector<std::string>& instructions) {
  return judged({{input, output}, {"", "0"}}, basic(instructions)) == "pass";
}

std::vector<std::string> recorded(const std::vector<std::string>& inputs, const Source& solution) {
  Exercise exercise;
  for (const std::string& input : inputs) exercise.cases.push_back({input});
  REQUIRE(recordOutputs(exercise, solution).failed() == 0);
  CHECK(markAnswer(exercise, solution).failed() == 0);
  std::vector<std::string> outputs;
  for (const TestCase& test : exercise.cases) outputs.push_back(test.output);
  return outputs;
}

TEST_CASE("a real agrees to the digits that are expected, and a whole number exactly") {
  CHECK(passes("", "0.67", {"print 2 / 3"}));
  CHECK(passes("", "0,67", {"print 2 / 3"}));
  CHECK(passes("", "2.50", {"print 2.5"}));
  CHECK(passes("", "1.5e+20", {"print 150000000000 * 1000000000"}));
  CHECK_FALSE(passes("", "0.66", {"print 2 / 3"}));
  CHECK_FALSE(passes("", "3", {"print 3.2"}));
  CHECK_FALSE(passes("", "5", {"print -5"}));
  CHECK_FALSE(passes("", "10000000000000000001", {R"(print "10000000000000000000")"}));
}

TEST_CASE("another number must be literal, an input, or before the last read") {
  CHECK(passes("4", "16", {"read n", R"(print "n^2")", "print n * n"}));
  CHECK(passes("4", "16", {"read n", "print n", R"(print "-")", "print n * n"}));
  CHECK(passes("4", "16", {"print 7 * 11", "read n", "print n * n"}));
  CHECK_FALSE(passes("4", "16", {"read n", "print 7 * 11", R"(print " ")", "print n * n"}));
  CHECK_FALSE(passes("", "1 2", {"print 2", R"(print " ")", "print 1"}));
  CHECK_FALSE(passes("", "3 8", {"print 3", "print 8"}));
  CHECK(passes("", "38", {"print 3", "print 8"}));
}

TEST_CASE("a literal stays literal in a variable, and computed text does not become one") {
  const std::vector<TestCase> cases{{"x9\n", "5"}};
  const std::string start = "Stringa s\nLEGGI -> s\n";
  CHECK(judged(cases,
               {"a.pseudo", start + "s <- + \"Es. 12, \" s\nSTAMPA <- s\nSTAMPA <- ' '\nSTAMPA <- 5\n"}) ==
        "pass");
  CHECK(judged(cases,
               {"a.pseudo", start + "Carattere c\nc <- 55\nSTAMPA <- c\nSTAMPA <- ' '\nSTAMPA <- 5\n"}) ==
        "it prints '7' where '5' is expected");
}

TEST_CASE("words match in any case, unless another case's fit better") {
  const std::vector<TestCase> cases{{"", "prím"}, {"", "nem prím"}};
  CHECK(judged(cases, basic({R"(print "Ez PRÍM!")"})) == "pass");
  CHECK(judged(cases, basic({R"(print "prímszám")"})) ==
        "'prím' is missing from the output, or is out of order");
  CHECK(judged(cases, basic({R"(print "Ez nem egy prím")"})) ==
        "it prints 'nem prím', which is the answer to another case");
  CHECK(judged({{"", "5"}, {"", "none"}}, basic({R"(print "none ")", "print 5"})) != "pass");
  CHECK(passes("", "ŐSZ", {R"(print "ősz")"}));
}

TEST_CASE("an exact case and a drawing compare bytes") {
  CHECK(judged({{"", "a\nb\n", true}}, basic({R"(print "a  \nb")"})) == "pass");
  CHECK(judged({{"", "a\nb\n", true}}, basic({R"(print "a\nB")"})) ==
        "line 2 of the output is not exactly as expected");
  CHECK(passes("1", "*\n**\n", {R"(print "n? ")", "read n", R"(print "*\n**")"}));
  CHECK_FALSE(passes("", "*\n**\n", {R"(print "*")"}));
}

TEST_CASE("each way to fail is told apart") {
  const auto termination = [](const Source& answer) {
    return markAnswer({.cases = {{"", "1"}}}, answer, {.steps = 1'000'000}).cases.front().termination;
  };
  CHECK(termination(basic({"prnt 1"})) == Termination::NotCompiled);
  CHECK(termination(basic({"read n"})) == Termination::RunTimeError);
  CHECK(termination(basic({"print 1", "goto 2"})) == Termination::TooManySteps);
  CHECK(termination(basic({"print \"" + std::string(100, 'x') + '"', "goto 1"})) ==
        Termination::TooMuchOutput);
  // Work on long strings counts, or this would take hours.
  CHECK(termination(
            {"a.pseudo", "Stringa s\nStringa t\nMENTRE 1 = 1 <!\ns <- + s \"0123456789\"\nt <- s\n!>\n"}) ==
        Termination::TooManySteps);
}

TEST_CASE("recording keeps a solution's answers, and drops its wording") {
  using Outputs = std::vector<std::string>;
  CHECK(recorded({"3\n", "5\n"}, basic({R"(print "Number (1-9): ")", "read n", R"(print "The square of ")",
                                        "print n", R"(print " is ")", "print n * n"})) ==
        Outputs{"9\n", "25\n"});
  CHECK(recorded({"1\n", "0\n"}, basic({R"(print "n?\n")", "read n", "if n", R"(print "not ")",
                                        R"(print "zero")"})) == Outputs{"not zero\n", "zero\n"});
  CHECK(recorded({"2\n", "1\n"}, basic({"read n", "print n", R"(print " ")", "let n = n - 1", "if n",
                                        "goto 2"})) == Outputs{"2 1\n", "1\n"});
  CHECK(recorded({"4 5\n", "6 1\n"},
                 basic({"let i = i + 1", R"(print "Number ")", "print i", "read n", "let a = a + n",
                        "if i < 2", "goto 1", R"(print "Sum = ")", "print a"})) == Outputs{"9\n", "7\n"});
}

}  // namespace
}  // namespace whilec::exercise
