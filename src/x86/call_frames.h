// The section .eh_frame, by which a debugger, a profiler or backtrace() gets from `main` to its caller.
#pragma once

#include "x86/encoder.h"

namespace whilec::x86 {

struct CallFrames {
  std::string bytes;
  uint32_t reference = 0;  // where a linker puts the distance from there to `main`, in four bytes
};

CallFrames describeCallFrames(const Code& code, const Encoding& encoding);

// DWARF numbers the registers of i386 as the processor does, and those of x86-64 in an order of its own.
constexpr uint8_t dwarfNumberOf(Register name, Target target) {
  constexpr std::array<uint8_t, 8> kFirstEight{0, 2, 1, 3, 7, 6, 4, 5};
  const auto number = static_cast<uint8_t>(name);
  return target == Target::X86_64 && number < kFirstEight.size() ? kFirstEight[number] : number;
}

}  // namespace whilec::x86
