// Tests someone's While compiler against the language's definition.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lang/while/dialect.h"

namespace whilec::grade {

enum class Stage : uint8_t { Lex, Parse, Check, Code };
enum class Form : uint8_t { Text, Json, Junit };

// Random programs find little in a front end that the others miss, but much in its code.
constexpr unsigned usualCount(Stage stage) { return stage == Stage::Code ? 100 : 40; }

struct Options {
  std::vector<std::string> command{};  // "{}" stands for the program's file, which otherwise comes last
  Stage stage = Stage::Code;
  const lang::whilelang::Dialect* dialect = lang::whilelang::kDialects.data();
  uint64_t seed = 1;
  std::optional<unsigned> count{};  // of random programs
  std::string tests{};              // a folder of further programs
  double timeout = 5;               // seconds
  unsigned jobs = 0;                // 0 for one on each core
  std::string save{};               // a folder for the findings
  Form report = Form::Text;
  bool colour = false;
};

// Prints the report. Gives 0 with no findings, 1 with some, and 2 if grading could not be done.
int run(const Options& options);

}  // namespace whilec::grade
