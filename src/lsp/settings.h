// What the user chooses: first on the command line, and then in the editor.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "driver/compile.h"
#include "lsp/protocol.h"
#include "support/diagnostics.h"

namespace whilec::lsp {

struct Options {
  driver::Options compile{};  // Its `messages` is the language of all that the server says.
  WarningPolicy warnings{};
};

// Takes what a client has set, either bare or under "whilec". An empty value brings back the default.
// Gives a complaint for each value that means nothing.
std::vector<Text> configure(Options& settings, const Json& chosen, const Options& defaults);

// By an editor's name for it.
std::optional<lang::Language> findLanguage(std::string_view name);
std::string_view nameOf(lang::Language language);

}  // namespace whilec::lsp
