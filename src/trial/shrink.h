// Makes a failing program small enough to read.
#pragma once

#include <functional>

#include "trial/generate/program.h"

namespace whilec::trial {

// Cuts out lines, blocks, words and input for as long as `stillFails` holds, or until the time is up.
// It is also asked about programs that are invalid or endless.
Program shrink(const Program& program, const std::function<bool(const Program&)>& stillFails, int seconds);

}  // namespace whilec::trial
