// Memory for strings and input, in blocks whose sizes are powers of two.
//
// Small blocks are cut from slabs and recycled through a list for each size. A large block is a
// mapping of its own, and goes back to the system, except for one spare of each moderate size.
#pragma once

#include "routines.h"

namespace whilec::runtime::heap {

// Forgets every block.
void start();
// A block of at least `size` bytes. Running out of memory is a run-time error.
Buffer allocate(size_t size);
// The block may be empty.
void release(Buffer block);
[[noreturn]] void failForMemory();

constexpr size_t sizeOf(Buffer block) { return block.limit - block.start; }

}  // namespace whilec::runtime::heap
