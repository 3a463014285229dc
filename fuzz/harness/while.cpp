// Any bytes as a While program.
#include "harness/harness.h"

void whilec::trial::tryInput(std::string_view bytes) { tryLanguage(lang::Language::While, bytes); }
