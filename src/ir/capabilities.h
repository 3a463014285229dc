// What the optimiser needs to know about the processor that it compiles for.
#pragma once

namespace whilec::ir {

struct Capabilities {
  bool wideIntegers = false;  // arithmetic on I64, as quick as on I32
  int vectorBits = 0;         // the widest vector that code may ask the processor for at run time
};

}  // namespace whilec::ir
