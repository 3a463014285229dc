// The command line, checked and turned into plain data.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "driver/compile.h"

namespace whilec::cli {

// The compiled program itself ends with 3 on a run-time error.
enum class Status : uint8_t { Success = 0, Failure = 1, Usage = 2, InternalError = 70 };

enum class Mode : uint8_t { Run, Build, Check, Lex, Parse, Basic, Runtime, Passes };
enum class Colour : uint8_t { Auto, Always, Never };

struct Arguments {
  Mode mode = Mode::Build;
  std::vector<std::string> files;  // as many as the mode takes
  std::optional<std::string> output;
  driver::Options compile;
  std::string encoding;
  std::vector<std::string> printAfter;
  Colour colour = Colour::Auto;
  bool json = false;
  bool verbose = false;
  bool timePasses = false;
};

// Gives a status if nothing is left to do: the command line was wrong, or asked for help or the version.
std::variant<Arguments, Status> parseArguments(int count, const char* const* words);

}  // namespace whilec::cli
