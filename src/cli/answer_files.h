// Finds and reads the files that a class has handed in.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments.h"

namespace whilec::cli {

// The operands after the exercise, with each folder replaced by the programs in it and below it, in order of
// name. Other files there get a note. Throws Failure if an operand is missing, or if there is no answer.
std::vector<std::string> findAnswers(const Arguments& arguments);

// Pupils use different editors, so the encoding is only for a file that is not UTF-8. Throws FileError.
Source readMixedSource(const std::string& path, const std::string& encoding);

}  // namespace whilec::cli
