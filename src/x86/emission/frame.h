// The layout of main's stack frame. From the stack pointer up: on the i386 outgoing arguments, a scratch
// double and the origin; then the variables that live in memory, the IR's scratch memory, spill slots, and
// the saved registers.
#pragma once

#include "x86/convention.h"
#include "x86/selection/select.h"

namespace whilec::x86 {

class Frame {
 public:
  Frame(const ir::Function& function, Target target, bool optimise);

  // Fixes all that lies below the slots. With `all`, even a variable that the code never touches gets a
  // place, for the debugger.
  void placeVariables(const Selection& selection, bool all);
  void makeRoomFor(const regalloc::VirtualCode& segment);

  static constexpr int32_t kScratch = 24;  // after six arguments
  static constexpr int32_t kOrigin = kScratch + 8;
  int32_t variable(ir::Variable which) const { return places_[which]; }
  int32_t laneScratch() const { return laneScratch_; }
  int32_t slot(uint32_t number) const { return slotsStart_ + static_cast<int32_t>(number) * 8; }

  // These append to the code. The prologue also zeroes the variables.
  void loadAddress(Code& code, Register destination, Datum datum, uint32_t offset) const;
  void writePrologue(Code& code) const;
  void writeEpilogue(Code& code) const;

 private:
  int32_t size() const;
  bool outgrowsStack() const;
  bool keepsOldStack() const { return outgrowsStack() || alignment_ > kCallAlignment; }

  const ir::Function& function_;
  Target target_;
  bool originInRegister_;
  bool needsOrigin_ = false;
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
