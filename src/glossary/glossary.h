// What each keyword and sign means, and the outline of each construct, for editors and for the prompt's HELP.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lang/front_end.h"
#include "support/message.h"

namespace whilec::glossary {

struct Definition {
  Text meaning;
  std::string example;  // whole statements, each line with its line end
};

// For a word or sign of the language that the options choose, in their dialect and forms.
std::optional<Definition> define(std::string_view word, const lang::Options& options);

// Where a construct may stand. Only While keeps the three apart.
enum class ProgramPart : uint8_t { Heading, Declarations, Statements };

struct Skeleton {
  ProgramPart section = ProgramPart::Statements;
  std::string keyword;  // with which it begins
  std::string label;
  std::string snippet;  // "${1:name}" is a field to fill in, and "$0" is where the cursor ends
};

std::vector<Skeleton> skeletonsOf(const lang::Options& options);

}  // namespace whilec::glossary
