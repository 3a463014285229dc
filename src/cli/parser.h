// Takes the options out of a command line. CLI11 does the work, and only this file's source includes it.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

namespace whilec::cli {

struct Option {
  std::string names;  // with commas between them, and the main one last
  std::string value;  // as the help shows it; empty if the option takes none
  std::string purpose;
  std::function<void(const std::string& value)> apply;
  bool repeats = false;  // otherwise only its last use counts
  std::string group = "Options";

  std::string name() const { return names.substr(names.rfind(',') + 1); }
};

struct ParsedWords {
  std::vector<std::string> given;  // the names of the options that were used
  std::vector<std::string> rest;   // operands and unknown options, in order
};

// Applies each option that is used. Throws Failure.
ParsedWords parseOptions(std::span<const Option> options, std::span<const std::string> words);

// A line for each option, under the heading of its group.
std::string describeOptions(std::span<const Option> options);

}  // namespace whilec::cli
