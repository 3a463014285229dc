// The run-time errors that end a program. Each is one line on standard error.
#pragma once

#include "bytes.h"
#include "sentences.h"

namespace whilec::runtime::errors {

// `place` is null or a reader's place. `word` fills the sentence's placeholder, in quotes.
[[noreturn]] void fail(SentenceId sentence, const char* place = nullptr, Text word = "");
[[noreturn]] void failWithErrorNumber(SentenceId sentence, ptrdiff_t negatedNumber,
                                      const char* place = nullptr);

}  // namespace whilec::runtime::errors
