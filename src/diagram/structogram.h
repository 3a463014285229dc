// Nassi-Shneiderman diagrams: each statement is a panel, and a block is a stack of them inside its owner's.
#pragma once

#include "diagram/lettering.h"

namespace whilec::diagram {

// How many lines after it BASIC-lite's `if` decides about.
inline uint32_t armsOfGuard(const syntax::Syntax& syntax) {
  return syntax.basicIf == syntax::BasicIf::Else ? 2 : 1;
}

// Needs a program without jumps.
Drawing layOutStructogram(const syntax::Syntax& syntax, const Lettering& lettering);

}  // namespace whilec::diagram
