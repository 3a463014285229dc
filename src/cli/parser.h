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

struct GivenOption {
  std::string name;
  std::vector<std::string> values;  // one for each use; a flag has an empty one, unless it is turned off
};

struct ParsedWords {
  std::vector<GivenOption> given;
  std::vector<std::string> rest;  // operands and unknown options, in order
};

// Options may share a name, if they agree on whether it takes a value. Throws Failure.
ParsedWords parseOptions(std::span<const Option> options, std::span<const std::string> words);

// Applies those of the options that were given. Throws Failure.
void applyOptions(std::span<const Option> options, const ParsedWords& parsed);

// A line for each option, under the heading of its group. No two may share a name.
std::string describeOptions(std::span<const Option> options);

}  // namespace whilec::cli
