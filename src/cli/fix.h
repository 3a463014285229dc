// `whilec check --fix`.
#pragma once

#include <string>

#include "cli/arguments.h"

namespace whilec::cli {

struct FixedFile {
  Source source;  // as it now is
  size_t edits = 0;
};

// Applies the sure mends, and then writes the file once; standard input goes to standard output.
// Throws Failure, and the file is then as it was.
FixedFile fixFile(const std::string& path, const Arguments& arguments);

}  // namespace whilec::cli
