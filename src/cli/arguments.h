// The command line and the environment's settings, checked and turned into plain data.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "driver/compile.h"
#include "grade/grade.h"

namespace whilec::cli {

enum class Status : uint8_t { Success = 0, Failure = 1, Usage = 2, RunTimeError = 3, InternalError = 70 };

enum class Mode : uint8_t {
  Run,
  Build,
  Check,
  Lex,
  Parse,
  Basic,
  Grade,
  Runtime,
  Passes,
  Warnings,
  Help,
  Version
};
enum class Colour : uint8_t { Auto, Always, Never };

struct Arguments {
  Mode mode = Mode::Build;
  std::vector<std::string> files;  // as many as the mode takes
  std::optional<std::string> output;
  driver::Options compile;
  grade::Options grading;
  std::string encoding;
  std::vector<std::string> printAfter;
  WarningPolicy warnings;
  Locale locale = Locale::English;  // of what the command itself says
  Colour colour = Colour::Auto;
  bool json = false;
  bool fix = false;
  bool interpret = false;
  bool trace = false;
  bool verbose = false;
  bool timePasses = false;
  // What a command line that is valid may have been meant to be. The first is said if a file cannot be
  // read, and the second when the output is written.
  std::optional<Text> noteOnInput;
  std::optional<Text> noteOnOutput;
};

// Gives a status if the command line is wrong, having said why.
std::variant<Arguments, Status> parseArguments(const std::vector<std::string>& words);

std::string helpText();

}  // namespace whilec::cli
