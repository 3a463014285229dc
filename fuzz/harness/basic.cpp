// Any bytes as a BASIC-lite program.
#include "harness/harness.h"

void whilec::fuzz::tryInput(std::string_view bytes) { tryLanguage(lang::Language::Basic, bytes); }
