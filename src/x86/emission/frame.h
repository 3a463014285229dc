// The layout of main's stack frame. From the stack pointer up: outgoing arguments and a scratch double
// (on the i386), spill slots, the IR's scratch memory, the variables that live in memory, and the saved
// registers.
#pragma once

#include "x86/convention.h"
#include "x86/selection/select.h"

namespace whilec::x86 {

class Frame {
 public:
  // With `allVariables`, even those that the code never touches get a place, for the debugger.
  Frame(const ir::Function& function, const Selection& selection, Target target, bool allVariables);

  int32_t scratch() const { return slotsStart_ - 8; }
  int32_t slot(uint32_t number) const { return slotsStart_ + static_cast<int32_t>(number) * 8; }
  int32_t laneScratch() const { return laneScratch_; }
  int32_t variable(ir::Variable which) const { return places_[which]; }

  // These append to the code. The prologue also zeroes the variables.
  void writePrologue(Code& code) const;
  void writeEpilogue(Code& code) const;
  std::vector<FrameVariable> namedVariables() const;

 private:
  bool outgrowsStack() const;
  bool keepsOldStack() const { return outgrowsStack() || alignment_ > kCallAlignment; }

  static constexpr int32_t kCallAlignment = 16;
  const ir::Function& function_;
  Target target_;
  Registers saved_;
  int32_t alignment_;
  int32_t slotsStart_;
  int32_t laneScratch_;
  int32_t variablesStart_;
  int32_t variablesEnd_;
  int32_t size_;
  Table<ir::Variable, int32_t> places_;
};

}  // namespace whilec::x86
