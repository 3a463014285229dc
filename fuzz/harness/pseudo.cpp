// Any bytes as a Pseudo program.
#include "harness/harness.h"

void whilec::trial::tryInput(std::string_view bytes) { tryLanguage(lang::Language::Pseudo, bytes); }
