// Commands as a POSIX shell reads and writes them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "grade/grade.h"

namespace whilec::grade {

// Heeds quotes and backslashes, and expands nothing. Gives nothing if a quote is left open.
std::optional<Texts> splitCommand(std::string_view command);

std::string shellWord(std::string_view word);
std::string shellCommand(const Texts& words);
// A command that prints these bytes.
std::string printCommand(std::string_view bytes);

}  // namespace whilec::grade
