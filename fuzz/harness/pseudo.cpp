// Any bytes as a Pseudo program.
#include "harness/harness.h"

void whilec::fuzz::tryInput(std::string_view bytes) { tryLanguage(lang::Language::Pseudo, bytes); }
