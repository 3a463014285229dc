// The programs that a compiler is tried on. They are written without a verdict: the front end gives it,
// so a text may be right in one dialect and wrong in the next.
#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "grade/verdict.h"

namespace whilec::grade {

// How a valid program is tried. Starting a compiler is slow, and linking slower, so many share a pack.
enum class Use : uint8_t {
  Packed,      // compiled by itself, and run in a pack
  OnlyPacked,  // compiled and run in a pack
  Alone,
};

struct Case {
  std::string_view topic;
  Program program;
  Verdict verdict;
  Use use = Use::Packed;
  std::string file{};  // where it came from, if it was given
};

std::vector<Case> makeSuite(const Options& options);

using Text = std::string;
using Texts = std::vector<Text>;

// Sketches are written in the dialect of 2019, without comments, and spelled here for any other.
class Suite {
 public:
  explicit Suite(const Options& options) : options_(options) {}

  const Dialect& dialect() const { return *options_.dialect; }
  Stage stage() const { return options_.stage; }
  void begin(std::string_view topic, Use use = Use::Packed);

  Text spell(std::string_view sketch) const;
  // A whole program. It declares those of these variables that the statements use:
  //   a = 7, b = 3, c = 2, and x, y, z, i, j, k without a value;  p = true, q = false, and s, t without.
  Text around(std::string_view statements, std::string_view declarations = {}) const;

  // Each passes over what is unfair, and what it has had before. Reads get 5 once the input is used up.
  void add(const Text& text, std::string_view input = {});
  void addTidy(std::string_view text, std::string_view input = {}) {
    add(trial::layOut(text, dialect()), input);
  }
  void addBody(std::string_view statements, std::string_view input = {}) { add(around(statements), input); }

  std::vector<Case> take() { return std::move(cases_); }

 private:
  const Options& options_;
  std::string_view topic_;
  Use use_ = Use::Packed;
  std::vector<Case> cases_;
  std::unordered_set<std::string> seen_;
};

// Small tools for writing sketches.
Texts wordsOf(std::string_view text);
Text joined(const Texts& words);
Text repeated(std::string_view text, int count);
// Puts the filling in the place of each '@'.
Text filled(std::string_view sketch, std::string_view filling);
bool takesNumbers(std::string_view sign);
bool givesNumber(std::string_view sign, const Dialect& dialect);

// Statements with a block, whose '@' is run. `counter` is a variable for the loop.
Texts blocks(const Dialect& dialect, std::string_view counter);

// Words that mean something to the assembler, the C library or a code generator.
const Texts& borrowedNames();

void addLexicalCases(Suite& suite);
void addSyntaxCases(Suite& suite);
void addSemanticCases(Suite& suite);
void addRunningCases(Suite& suite);
void addRandomCases(Suite& suite, uint64_t seed, unsigned count);

}  // namespace whilec::grade
