// Defines a message that can be turned off. Its name must be one of kWarningNames.
#pragma once

#include "support/message.h"
#include "support/warning_names.h"

namespace whilec {

// Never defined: a call while compiling is the error.
void theNameIsNotInWarningNames();

consteval Wording defineWarning(std::string_view name, std::string_view english) {
  if (!isWarningName(name)) theNameIsNotInWarningNames();
  return {name, english};
}

}  // namespace whilec
