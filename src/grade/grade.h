// Tests someone's While compiler against the language's definition.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lang/while/dialect.h"
#include "support/locale.h"

namespace whilec::grade {

enum class CompilerStage : uint8_t { Lex, Parse, Check, Code };
enum class ReportForm : uint8_t { Text, Json, Junit, Csv };

using Texts = std::vector<std::string>;

// Random programs find little in a front end that the others miss, but much in its code.
constexpr unsigned usualCount(CompilerStage stage) { return stage == CompilerStage::Code ? 100 : 40; }

struct Options {
  Texts command{};            // "{}" stands for the program's file, which otherwise comes last
  Texts baseline{};           // the command of the compiler that this one was made from, if any
  std::string submissions{};  // a folder of folders, in each of which the command is graded
  CompilerStage stage = CompilerStage::Code;
  const lang::whilelang::Dialect* dialect = lang::whilelang::kDialects.data();
  Texts reserved{};  // words and signs that no generated or shrunk program may hold
  Texts only{};      // topics; all, if there are none
  uint64_t seed = 1;
  std::optional<unsigned> count{};  // of random programs
  std::string tests{};              // a folder of further programs
  double timeout = 5;               // seconds
  size_t memory = 512;              // MiB
  bool sandbox = false;
  unsigned jobs = 0;   // 0 for one on each core
  std::string save{};  // a folder for the findings
  ReportForm report = ReportForm::Text;
  Locale locale = Locale::English;
  bool colour = false;
};

// Prints the report, and says whether every compiler is without a finding of its own. Throws Failure if
// grading cannot be done.
bool run(const Options& options);

}  // namespace whilec::grade
