// Turns allocated instructions into machine code. blocks.cpp lays out the blocks and their jumps,
// instructions.cpp expands each instruction, and operands.cpp finds the operands and writes the moves.
#pragma once

#include <unordered_map>

#include "x86/emission/frame.h"
#include "x86/emission/vex.h"
#include "x86/encoding/byte_cache.h"
#include "x86/generate.h"

namespace whilec::x86 {

class Emitter {
 public:
  Emitter(const ir::Function& function, const ir::Flow& flow, const Selection& selection,
          const GenerateOptions& options);
  // Emits the segment that the selection holds now. The last one must stay there until `finish`.
  void emitSegment();
  Code finish();

 private:
  using Block = ir::Block;
  struct Selected : regalloc::VirtualInstruction, Operation {};

  // Code that goes after the epilogue: moves on a taken branch, rare cases and failures.
  struct SplitEdge {
    Label label;
    const regalloc::VirtualEdge* edge;
    uint32_t offset;
  };
  struct RareDivision {
    Label label;
    Label done;
    Operand divisor;
    uint32_t offset;
  };
  struct FailedCheck {
    Label label;
    ir::TextId message;
    Operand number;  // for the message to show, if any
    uint32_t offset;
  };

  // blocks.cpp
  void emitBlocks(std::span<const Block> order);
  const regalloc::VirtualEdge* landingOf(Block header) const;
  void emitBlock(Block block, Block next, bool startsLoop);
  void emitBranch(Block block, FlagTest test, Block next);
  void follow(const regalloc::VirtualEdge& edge, Block next);
  void jumpIf(FlagTest test, Label target);
  void emitSplitEdges();
  void emitOutOfLine();
  void emitFailures();
  void addPrologue();
  void addVexPrefixesFrom(size_t start) { addVexPrefixes(std::span(code_.instructions).subspan(start)); }
  bool atLastSegment() const { return program_.blocks.keys().last.number == function_.blocks.size(); }
  static Label labelOf(Block block) { return Label(block.number); }

  // instructions.cpp
  void emitInstruction(const Selected& selected);
  void emitDirect(const Selected& selected, std::span<const Operand> operands);
  void emitTwoAddress(const Selected& selected, std::span<const Operand> operands);
  void emitSelect(const Selected& selected, std::span<const Operand> operands);
  void emitDoubleWidth(const Selected& selected, const Operand& source);
  void emitShiftBy(Mnemonic shift);
  void emitRareDivision(const RareDivision& rare);
  void emitCall(const Selected& selected);

  // operands.cpp
  Operand placeOf(regalloc::Virtual value, regalloc::Location location, Size size);
  Operand rematerialise(regalloc::Virtual value, Size size);
  Datum datumOf(ir::TextId text);
  Datum datumOf(ir::Variable array);
  std::vector<PlacedVariable> namedVariables();
  void nameSlots();
  void emitMove(const regalloc::Move& move);
  void copy(const Operand& to, const Operand& from);
  void annotate(regalloc::Virtual value, const Operand& place);
  void record(regalloc::Virtual value, const Operand& place, bool written);
  void note(const Operand& place, ir::Variable variable);

  MachineInstruction& emit(Mnemonic mnemonic, Operand first = Operand{}, Operand second = Operand{},
                           Operand third = Operand{}) {
    MachineInstruction& instruction = code_.instructions.emplace_back();
    instruction.mnemonic = mnemonic;
    instruction.offset = offset_;
    instruction.operands = {first, second, third};
    return instruction;
  }
  void place(Label name) { emit(Mnemonic::Label, label(name)); }
  static Operand inFrame(Size size, int32_t displacement) { return memory(size, Register::Sp, displacement); }
  static bool isReal(const Operand& operand) {
    return operand.kind == Operand::Kind::Register && isVector(operand.base);
  }
  bool watches() const { return options_.annotate || options_.accesses != nullptr; }

  const ir::Function& function_;
  const ir::Flow& flow_;
  const Selection& selection_;
  const regalloc::VirtualCode& program_;
  const std::vector<Operation>& operations_;
  const GenerateOptions& options_;
  Size word_;
  Frame frame_;
  Code code_;
  size_t packedUpTo_ = 0;
  ByteCache byteCache_;
  uint32_t offset_ = kNoOffset;
  std::array<Operand, 7> places_;  // of the present instruction's operands
  bool flagsInUse_ = false;
  Label exit_;
  Table<Block, bool> aside_;  // these go after the epilogue
  Table<Block, VectorUse> vectorUse_;
  bool amongVectors_ = false;
  Table<ir::Loop, Label> landings_;
  Table<ir::TextId, Datum> texts_;
  Table<ir::Variable, Datum> arrays_;
  std::unordered_map<uint32_t, Datum> constants_;  // by the number of the IR value
  std::vector<SplitEdge> splitEdges_;
  std::vector<RareDivision> rareDivisions_;
  std::vector<FailedCheck> failures_;
};

}  // namespace whilec::x86
