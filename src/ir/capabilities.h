// What the optimiser needs to know about the processor that it compiles for.
#pragma once

#include <span>

namespace whilec::ir {

// The instructions for one width of vector.
struct VectorUnit {
  int bits = 0;
  int registers = 0;
  bool hasMaskRegisters = false;       // a comparison's outcome takes no vector, and chooses lanes for free
  bool comparesByAnyRelation = false;  // or else integers only as Equal and Greater
};

struct Capabilities {
  bool wideIntegers = false;  // arithmetic on I64, as quick as on I32
  int vectorBits = 0;         // the widest vector that code may ask the processor for at run time
  std::span<const VectorUnit> vectorUnits{};  // the widest first; some may be wider than `vectorBits`
};

}  // namespace whilec::ir
