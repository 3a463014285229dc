// The extensions `shift-left` and `shift-right`. Their grammar is two rows of kOperators in parser.h, and
// their operands are checked as those of `+` are.
#include "lang/while/lowering.h"

namespace whilec::lang::whilelang {

// The x86 looks only at the low five bits of a count. These operations of the IR give 0 from 32 on.
ir::Value Lowering::shift(Form form, ir::Value bits, ir::Value count) {
  return builder_.binary(form == Form::ShiftLeft ? ir::Op::ShiftLeftBy : ir::Op::ShiftRightBy, bits, count);
}

}  // namespace whilec::lang::whilelang
