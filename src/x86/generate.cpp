#include "x86/generate.h"

#include "regalloc/allocator.h"
#include "regalloc/checker.h"
#include "x86/emission/emitter.h"

namespace whilec::x86 {

Code generate(ir::Function& function, const GenerateOptions& options) {
  const auto done = [&](std::string_view stage) {
    if (options.onStage) options.onStage(stage);
  };
  const ir::Flow flow = ir::arrange(function);
  Selection selection = select(function, flow, options.target, options.optimise);
  regalloc::Program& program = selection.program;
  done("select");

  const regalloc::Machine& machine = conventionOf(options.target).machine;
  regalloc::allocate(program, flow, machine);
  if (options.checkAllocation) regalloc::check(program, flow, machine);
  done("allocate");

  Code code = Emitter(function, flow, selection, options).run();
  done("expand");
  return code;
}

}  // namespace whilec::x86
