// Where a result goes, and what it must not destroy.
#pragma once

#include <string>
#include <string_view>

#include "driver/compile.h"

namespace whilec::cli {

// Text goes to standard output, and a binary to the current folder, under the source's name.
std::string defaultOutput(std::string_view source, driver::Emit emit);

// `source` is the file that the bytes were made from, if any. Throws Failure.
void writeOutput(const std::string& path, std::string_view bytes, driver::Emit emit,
                 const std::string& source = {});

}  // namespace whilec::cli
