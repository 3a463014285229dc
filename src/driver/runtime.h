// The runtime that a program is linked with, speaking the user's language.
#pragma once

#include <string>

#include "runtime/core/sentences.h"
#include "support/locale.h"
#include "x86/target.h"

namespace whilec::driver {

runtime::SentenceTable runtimeSentences(Locale locale);

// The objects of runtime/embedded.h.
std::string standaloneRuntime(x86::Target target, Locale locale);
std::string hostedRuntime(x86::Target target, Locale locale);

}  // namespace whilec::driver
