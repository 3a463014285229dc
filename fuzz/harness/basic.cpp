// Any bytes as a BASIC-lite program.
#include "harness/harness.h"

void whilec::trial::tryInput(std::string_view bytes) { tryLanguage(lang::Language::Basic, bytes); }
