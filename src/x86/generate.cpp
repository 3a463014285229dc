#include "x86/generate.h"

#include "regalloc/allocator.h"
#include "regalloc/checker.h"
#include "regalloc/local.h"
#include "x86/emission/emitter.h"

namespace whilec::x86 {

Code generate(ir::Function& function, const GenerateOptions& options) {
  const auto done = [&](std::string_view stage) {
    if (options.onStage) options.onStage(stage);
  };
  const ir::Flow flow = ir::arrange(function);
  regalloc::RegisterBanks machine = conventionOf(options.target).machine;
  if (keepsOriginInRegister(options.target, options.optimise)) machine.integers &= ~setOf(kOriginRegister);
  Selection selection;
  Emitter emitter(function, flow, selection, options);
  select(function, flow, options.target, options.optimise, selection, [&] {
    done("select");
    if (options.optimise || !regalloc::allocateLocally(selection.program, machine))
      regalloc::allocate(selection.program, flow, machine);
    if (options.checkAllocation) regalloc::check(selection.program, flow, machine);
    done("allocate");
    emitter.emitSegment();
    done("expand");
  });
  return emitter.finish();
}

}  // namespace whilec::x86
