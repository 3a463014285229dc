// What runs before a program's first statement.
#pragma once

#include "heap.h"
#include "input.h"
#include "output.h"

namespace whilec::runtime {

// `environment` is the process's list of NAME=VALUE texts, which a null ends.
inline void start(const char* const* environment, bool passesPlaces = true) {
  bool sharedInput = false;
  for (; *environment != nullptr; ++environment) {
    sharedInput |= **environment == 'W' && Text(*environment) == "WHILEC_SHARED_INPUT=1";
  }
  heap::start();
  output::start();
  input::start(sharedInput, passesPlaces);
}

}  // namespace whilec::runtime
