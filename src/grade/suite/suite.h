// The programs that a compiler is tried on. They are written without a verdict: the front end gives it,
// so a text may be right in one dialect and wrong in the next.
#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "grade/suite/topics.h"
#include "grade/triage/traits.h"
#include "grade/verdict.h"

namespace whilec::grade {

// How a valid program is tried. Starting a compiler is slow, and linking slower, so many share a pack.
enum class Packing : uint8_t {
  Packed,      // compiled by itself, and run in a pack
  OnlyPacked,  // compiled and run in a pack
  Alone,
};

struct Case {
  Wording topic;
  Program program;
  Verdict verdict;
  Packing packing = Packing::Packed;
  std::optional<Extension> extension{};  // if the topic is one
  bool showsForm = false;                // Such cases tell the forms of their extension apart.
  std::string file{};                    // where it came from, if it was given
  std::optional<Text> dispute{};         // what whilec would say, if the verdict of a given file is another
  mutable Traits traits{};               // worked out when first needed
};

// Throws Failure if a folder of tests cannot be read, or a chosen topic has no programs.
std::vector<Case> makeSuite(const Options& options);
std::vector<Case> readGivenCases(const Options& options);

// Sketches are written in the dialect of 2019, without comments, and spelled here for any other.
class Suite {
 public:
  explicit Suite(const Options& options) : options_(options) {}

  const Dialect& dialect() const { return *options_.dialect; }
  CompilerStage stage() const { return options_.stage; }
  // Says whether the topic is wanted. If it is not, its programs are passed over.
  bool begin(Wording topic, Packing packing = Packing::Packed);
  bool begin(Extension extension, Packing packing, bool showsForm = false);

  std::string spell(std::string_view sketch) const;
  // A whole program. It declares those of these variables that the statements use:
  //   a = 7, b = 3, c = 2, and x, y, z, i, j, k without a value;  p = true, q = false, and s, t without;
  //   the arrays `row`, which holds 11, 22 and 33, and `wide`, of 300 without values;
  //   the strings `line` of 5 bytes and `tail` without a value;  the times `noon` = 12:34 and `late` without.
  std::string around(std::string_view statements, std::string_view declarations = {},
                     std::string_view alsoUsed = {}) const;

  // Each passes over what is unfair, and what it has had before. Reads get 5 once the input is used up.
  void add(const std::string& text, std::string_view input = {});
  void addTidy(std::string_view text, std::string_view input = {}) {
    if (isWanted_) add(trial::layOut(text, dialect()), input);
  }
  void addBody(std::string_view statements, std::string_view input = {}) {
    if (isWanted_) add(around(statements), input);
  }

  std::vector<Case> take() { return std::move(cases_); }

 private:
  std::string withFreeNames(const std::string& text) const;

  const Options& options_;
  Wording topic_{};
  Packing packing_ = Packing::Packed;
  std::optional<Extension> extension_;
  bool showsForm_ = false;
  bool isWanted_ = false;
  std::vector<Case> cases_;
  std::unordered_set<std::string> seen_;
};

// Small tools for writing sketches.
Texts wordsOf(std::string_view text);
std::string joined(const Texts& words);
std::string repeated(std::string_view text, int count);
// Puts the filling in the place of each '@'.
std::string filled(std::string_view sketch, std::string_view filling);
bool takesNumbers(std::string_view sign);
bool givesNumber(std::string_view sign, const Dialect& dialect);

// Each way to drop, double, swap, add or mistake a part of the rule, in the '@' of a whole program.
void addSpoiled(Suite& suite, const std::string& program, std::string_view rule);

// Statements with a block, whose '@' is run. `counter` is a variable for the loop.
Texts blocks(const Dialect& dialect, std::string_view counter);

// Words that mean something to the assembler, the C library or a code generator.
const Texts& borrowedNames();

void addLexicalCases(Suite& suite);
void addSyntaxCases(Suite& suite);
void addSemanticCases(Suite& suite);
void addRunningCases(Suite& suite);
void addExtensionCases(Suite& suite);
void addRandomCases(Suite& suite, uint64_t seed, unsigned count);

}  // namespace whilec::grade
