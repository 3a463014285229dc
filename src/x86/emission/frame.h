// The layout of main's stack frame. From the stack pointer up: outgoing arguments and a scratch double (on
// the i386), the variables that live in memory, the IR's scratch memory, spill slots, and the saved
// registers.
#pragma once

#include "x86/convention.h"
#include "x86/selection/select.h"

namespace whilec::x86 {

class Frame {
 public:
  Frame(const ir::Function& function, Target target);

  // Fixes all that lies below the slots. With `all`, even a variable that the code never touches gets a
  // place, for the debugger.
  void placeVariables(const Selection& selection, bool all);
  void makeRoomFor(const regalloc::Program& segment);

  int32_t scratch() const { return variablesStart_ - 8; }
  int32_t variable(ir::Variable which) const { return places_[which]; }
  int32_t laneScratch() const { return laneScratch_; }
  int32_t slot(uint32_t number) const { return slotsStart_ + static_cast<int32_t>(number) * 8; }

  // These append to the code. The prologue also zeroes the variables.
  void writePrologue(Code& code) const;
  void writeEpilogue(Code& code) const;

 private:
  static constexpr int32_t kCallAlignment = 16;

  int32_t size() const;
  bool outgrowsStack() const;
  bool keepsOldStack() const { return outgrowsStack() || alignment_ > kCallAlignment; }

  const ir::Function& function_;
  Target target_;
  Registers saved_ = 0;
  int32_t alignment_ = kCallAlignment;
  int32_t variablesStart_;
  int32_t variablesEnd_ = 0;
  int32_t laneScratch_ = 0;
  int32_t slotsStart_ = 0;
  int32_t slotsEnd_ = 0;
  Table<ir::Variable, int32_t> places_;
};

}  // namespace whilec::x86
