// The command line and the environment's settings, checked and turned into plain data.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "driver/compile.h"

namespace whilec::cli {

enum class Status : uint8_t { Success = 0, Failure = 1, Usage = 2, RunTimeError = 3, InternalError = 70 };

enum class Colour : uint8_t { Auto, Always, Never };

struct Arguments {
  std::vector<std::string> files;  // the operands after the mode's name
  size_t literalOperands = 0;      // how many of them stood after "--"
  std::optional<std::string> output;
  driver::Options compile;
  lang::whilelang::Extensions extensions;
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
  bool help = false;
  bool version = false;
  // What a command line that is valid may have been meant to be. The first is said if a file cannot be
  // read, and the second when the output is written.
  std::optional<Text> noteOnInput;
  std::optional<Text> noteOnOutput;
  std::set<std::string> given;  // the names of the options that the command line has

  bool isGiven(const std::string& option) const { return given.contains(option); }
};

}  // namespace whilec::cli
