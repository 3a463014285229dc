// The back end: from the IR, through selection and register allocation, to machine code.
#pragma once

#include <functional>
#include <string_view>

#include "ir/function.h"
#include "x86/code.h"

namespace whilec::x86 {

// An instruction reads a value from a place, or writes it there. Its reads come before its write.
struct Access {
  ir::Value value;
  Operand place{};  // a register or a stack slot
  uint32_t instruction = 0;
  bool written = false;
};

struct GenerateOptions {
  Target target = Target::X86_64;
  bool optimise = true;
  bool linksRuntime = false;     // the code goes into an executable, so it may call any routine
  bool annotate = false;         // fill Code::notes
  bool pack = false;             // only the bytes are wanted, so most instructions need not be kept
  bool checkAllocation = false;  // throw std::logic_error unless the allocation is proved right
  std::vector<Access>* accesses = nullptr;          // filled if given
  std::function<void(std::string_view)> onStage{};  // called as each stage ends
};

// Puts the function's blocks in order, and so renumbers them.
Code generate(ir::Function& function, const GenerateOptions& options);

}  // namespace whilec::x86
