// The prompt's commands, and what HELP says about them and about the language.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "lang/front_end.h"
#include "support/message.h"

namespace whilec::ide {

enum class PromptCommand : uint8_t { Help, Run, List, Renumber, New, Load, Save, End };

// In any letter case. Throws Failure, with advice, for any other word.
PromptCommand findCommand(std::string_view word);

// The topic is a command, an instruction, or empty for an overview. Throws Failure for any other.
std::string helpOn(std::string_view topic, Locale locale, lang::BasicIf basicIf);

}  // namespace whilec::ide
