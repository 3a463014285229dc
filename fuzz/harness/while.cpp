// Any bytes as a While program.
#include "harness/harness.h"

void whilec::fuzz::tryInput(std::string_view bytes) { tryLanguage(lang::Language::While, bytes); }
