// The registers at the borders of blocks: what each block starts with, and the moves on its edges.
//
// A block inherits the registers of one predecessor, and the other edges are made to match. Here live
// ranges are split around loops: what a loop uses is loaded before it, and what it only carries past
// is spilled before it if room is short. Registers that are left over hold an inner loop's constants.
#pragma once

#include "regalloc/coalescer.h"
#include "regalloc/loop_needs.h"
#include "regalloc/parallel_move.h"
#include "regalloc/register_file.h"
#include "regalloc/slots.h"

namespace whilec::regalloc {

// What the parts of the allocator share.
struct Context {
  Context(VirtualCode& allocated, const ir::Flow& itsFlow, const RegisterBanks& target)
      : program(allocated),
        flow(itsFlow),
        machine(target),
        liveness(allocated, itsFlow),
        slots(allocated, itsFlow, liveness),
        coalescer(allocated, liveness),
        keptIn(allocated.virtuals.size()) {}

  Registers classOf(Virtual value) const { return machine.classOf(program.virtuals[value].type); }
  bool isRematerialised(Virtual value) const { return program.virtuals[value].rematerialised; }
  // Of a rematerialised value. One that a loop keeps in a register is the first to give way.
  uint32_t nextUseOfConstant(Virtual value, Block block) const {
    return keptIn[value] && keptIn[value] == flow.loopOf[block] ? Liveness::kDead - 1 : Liveness::kDead;
  }
  // Orders the pending parallel move. A cycle goes through a register outside `busy`, if there is one.
  void flushMoves(std::vector<Move>& ordered, Registers busy);

  VirtualCode& program;
  const ir::Flow& flow;
  const RegisterBanks& machine;
  Liveness liveness;
  StackSlots slots;
  Coalescer coalescer;
  ParallelMove parallel;
  Table<Virtual, ir::Loop> keptIn;
};

class Borders {
 public:
  explicit Borders(Context& context);

  // Blocks must be entered and left in order. Fills `nextUses` for each occupied register.
  RegisterFile enter(Block block, std::array<uint32_t, kRegisterCount>& nextUses);
  void leave(Block block, const RegisterFile& registers);
  // The registers that the loop around the block starts each round with.
  Registers carriedAround(Block block) const;

 private:
  using Snapshot = Index<struct SnapshotTag>;
  struct Kept {
    RegisterFile registers;
    uint32_t edgesLeft = 0;
  };

  Snapshot keep(const RegisterFile& registers, uint32_t edges);
  void release(Snapshot snapshot);
  const RegisterFile& exitOf(ir::Arc arc) const { return snapshots_[exits_[arc.from]].registers; }
  uint32_t nextUse(Virtual value, Block block) const;
  ir::Arc bestPredecessor(Block block) const;
  void placeParameters(Block block, ir::Arc arc, RegisterFile& registers);
  void prepareLoop(const ir::LoopInfo& loop, RegisterFile& registers);
  void keepConstants(const ir::LoopInfo& loop, const LoopNeeds& needs, Registers choices, int room,
                     RegisterFile& registers);
  void connect(ir::Arc arc, const RegisterFile& from, const RegisterFile& to);

  Context& context_;
  VirtualCode& program_;
  LoopSurveyor surveyor_;
  Table<Snapshot, Kept> snapshots_;
  std::vector<Snapshot> unused_;
  PerBlock<Snapshot> entries_;  // of the blocks that a backward edge leads to
  PerBlock<Snapshot> exits_;
  PerBlock<Registers> carried_;  // by the loop's header
};

}  // namespace whilec::regalloc
