#include <algorithm>
#include <tuple>

#include "x86/emission/emitter.h"
#include "x86/emission/placement.h"
#include "x86/emission/sequences.h"
#include "x86/encoder.h"

namespace whilec::x86 {
namespace {

// Padding pays in the loops of a program that is all hot; in a huge one it only takes room.
constexpr uint32_t kMostLoopsToAlign = 256;
constexpr int32_t kLoopAlignment = 64;
constexpr size_t kLongestUnpacked = 512;

bool hasMoves(const regalloc::VirtualEdge& edge) { return edge.moves.start != edge.moves.end; }

}  // namespace

Emitter::Emitter(const ir::Function& function, const ir::Flow& flow, const Selection& selection,
                 const GenerateOptions& options)
    : function_(function),
      flow_(flow),
      selection_(selection),
      program_(selection.program),
      operations_(selection.operations),
      options_(options),
      word_(sizeOf(function.word)),
      frame_(function, options.target, options.optimise),
      aside_(function.blocks.size()),
      vectorUse_(function.blocks.size()),
      texts_(function.texts.size()),
      arrays_(function.variables.size()) {
  code_.target = options_.target;
  code_.instructions.reserve(size_t{function.blocks.size()} * 4 +
                             (options.pack ? 0 : size_t{function.values.size()} * 2));
  if (options.pack) code_.packed.reserve(size_t{function.values.size()} * 4);
  code_.labels.reserve(size_t{function_.blocks.size()} * 2);
  code_.blockSerials.reserve(function_.blocks.size());
  for (const ir::BlockInfo& info : function_.blocks) {
    code_.labels.add(info.purpose);
    code_.blockSerials.push_back(info.serial);
  }
  for (uint32_t count = flow_.loops.size(); count > 0; --count) landings_.add(code_.labels.add("next_round"));
  exit_ = code_.labels.add("exit");
}

void Emitter::emitSegment() {
  const bool isFirst = program_.blocks.contains(ir::kEntry);
  if (isFirst) frame_.placeVariables(selection_, !options_.optimise);
  if (isFirst && options_.annotate && !options_.optimise) nameSlots();
  frame_.makeRoomFor(program_);
  if (isFirst && atLastSegment()) {
    aside_ = blocksToSetAside(function_, flow_, program_, options_.optimise);
    vectorUse_ = findVectorUse(selection_, flow_);
  }
  emitBlocks(mainLine(function_, flow_, program_.blocks.keys(), aside_, options_.optimise));
  if (!atLastSegment()) emitSplitEdges();
}

Code Emitter::finish() {
  place(exit_);
  emit(Mnemonic::Xor, reg(Register::Ax, Size::Dword), reg(Register::Ax, Size::Dword));
  frame_.writeEpilogue(code_);
  packedUpTo_ = code_.instructions.size();
  std::vector<Block> rest;
  for (const Block block : aside_.keys()) {
    if (aside_[block]) rest.push_back(block);
  }
  emitBlocks(rest);
  emitOutOfLine();
  addPrologue();
  if (!options_.optimise) code_.variables = namedVariables();
  return std::move(code_);
}

// It is written last, when the frame is known, and then moved to the front.
void Emitter::addPrologue() {
  std::vector<MachineInstruction>& instructions = code_.instructions;
  const auto rest = static_cast<uint32_t>(instructions.size());
  frame_.writePrologue(code_);
  const std::vector<MachineInstruction> prologue(instructions.begin() + rest, instructions.end());
  instructions.resize(rest);
  instructions.insert(instructions.begin(), prologue.begin(), prologue.end());

  const auto shift = static_cast<uint32_t>(prologue.size());
  code_.prologueEnd -= rest;
  code_.epilogueStart += shift;
  for (PlaceNote& each : code_.notes) each.instruction += shift;
  if (options_.accesses == nullptr) return;
  for (Access& access : *options_.accesses) access.instruction += shift;
}

void Emitter::emitBlocks(std::span<const Block> order) {
  for (size_t i = 0; i < order.size(); ++i) {
    const bool startsLoop = i == 0 || flow_.loopOf[order[i - 1]] != flow_.loopOf[order[i]];
    emitBlock(order[i], i + 1 < order.size() ? order[i + 1] : Block(),
              startsLoop && flow_.loopOf[order[i]] && !aside_[order[i]]);
    if (options_.pack && code_.instructions.size() >= packedUpTo_ + kLongestUnpacked) {
      pack(code_, packedUpTo_, byteCache_);
      packedUpTo_ = code_.instructions.size();
    }
  }
}

// The moves on the branch back to an inner loop's header stand just before it, so a round takes one jump.
const regalloc::VirtualEdge* Emitter::landingOf(Block header) const {
  if (!flow_.isHeader(header) || !flow_.loops[flow_.loopOf[header]].innermost) return nullptr;
  const ir::Arc back = flow_.predecessors[header].back();
  if (!program_.blocks.contains(header) || !program_.blocks.contains(back.from)) return nullptr;
  const regalloc::VirtualBlock& latch = program_.blocks[back.from];
  const bool fits =
      latch.edgeCount == 2 && hasMoves(latch.edges[back.slot]) && !aside_[header] && !aside_[back.from];
  const bool fallsIn = options_.optimise && latchGoesFirst(function_, flow_, aside_, flow_.loopOf[header]);
  return fits && !fallsIn ? &latch.edges[back.slot] : nullptr;
}

void Emitter::emitBlock(Block block, Block next, bool startsLoop) {
  const regalloc::VirtualBlock& info = program_.blocks[block];
  offset_ = operations_[info.instructions.start].offset;
  const regalloc::VirtualEdge* const landing = landingOf(block);
  if (landing != nullptr) emit(Mnemonic::Jmp, label(labelOf(block)));
  if (options_.optimise && startsLoop && flow_.loops.size() <= kMostLoopsToAlign) {
    // A loop that does not start at its header is entered by a jump, so the padding is never run.
    const ir::LoopInfo& loop = flow_.loops[flow_.loopOf[block]];
    const bool isTurned =
        block.number + 1 == loop.end.number && latchGoesFirst(function_, flow_, aside_, flow_.loopOf[block]);
    if (loop.innermost || isTurned) emit(Mnemonic::Align, immediate(kLoopAlignment));
  }
  if (landing != nullptr) {
    place(landings_[flow_.loopOf[block]]);
    follow(*landing, block);
  }
  if (block != ir::kEntry) place(labelOf(block));
  const size_t start = code_.instructions.size();
  amongVectors_ = vectorUse_[block].inBlock;

  auto move =
      std::partition_point(program_.moves.begin(), program_.moves.end(),
                           [&](const regalloc::Move& each) { return each.before < info.instructions.start; });
  for (uint32_t position = info.instructions.start; position < info.instructions.end; ++position) {
    const Selected selected{program_.instructions[position], operations_[position]};
    offset_ = selected.offset;
    flagsInUse_ = readsFlags(selected.expansion);
    for (; move != program_.moves.end() && move->before == position; ++move) emitMove(*move);
    switch (selected.expansion) {
      case Expansion::Jump: follow(info.edges[0], next); break;
      case Expansion::Branch: emitBranch(block, selected.test, next); break;
      case Expansion::Trap: emit(Mnemonic::Ud2); break;
      case Expansion::Return:
        if (next || aside_[block] || !atLastSegment()) emit(Mnemonic::Jmp, label(exit_));
        break;
      default: emitInstruction(selected);
    }
  }
  if (amongVectors_) addVexPrefixesFrom(start);
}

void Emitter::follow(const regalloc::VirtualEdge& edge, Block next) {
  flagsInUse_ = false;
  const size_t start = code_.instructions.size();
  const uint32_t exitOffset = offset_;
  for (const regalloc::Move& move : program_.movesOn(edge)) {
    // Such a move is often all that is left of an assignment.
    const uint32_t assignment = move.parameter ? function_.originOf(program_.virtuals[move.parameter].origin,
                                                                    program_.virtuals[move.value].origin)
                                               : kNoOffset;
    offset_ = assignment == kNoOffset ? exitOffset : assignment;
    emitMove(move);
  }
  offset_ = exitOffset;
  if (vectorUse_[edge.target].inBlock) addVexPrefixesFrom(start);
  if (edge.target != next) emit(Mnemonic::Jmp, label(labelOf(edge.target)));
}

// One edge is a conditional jump, to a block of its own if it has moves. The other follows on in line.
void Emitter::emitBranch(Block block, FlagTest test, Block next) {
  const auto& edges = program_.blocks[block].edges;
  for (const size_t slot : {0U, 1U}) {
    if (edges[slot].target > block || landingOf(edges[slot].target) != &edges[slot]) continue;
    jumpIf(slot == 0 ? test : test.opposite(), landings_[flow_.loopOf[edges[slot].target]]);
    return follow(edges[1 - slot], next);
  }
  const auto claim = [&](const regalloc::VirtualEdge& edge) {
    const bool loopsBack = edge.target <= block;
    return std::tuple(aside_[block] || !aside_[edge.target], loopsBack && hasMoves(edge), edge.target == next,
                      hasMoves(edge), !loopsBack);
  };
  const bool firstFollows = claim(edges[0]) > claim(edges[1]);
  const regalloc::VirtualEdge& taken = edges[firstFollows ? 1 : 0];
  Label target = labelOf(taken.target);
  if (hasMoves(taken)) {
    target = code_.labels.add("moves");
    splitEdges_.push_back({target, &taken, offset_});
  }
  jumpIf(firstFollows ? test.opposite() : test, target);
  follow(edges[firstFollows ? 0 : 1], next);
}

void Emitter::jumpIf(FlagTest test, Label target) {
  const auto jump = [&](Condition condition, Label to) {
    emit(Mnemonic::Jcc, label(to)).condition = condition;
  };
  if (test.mindsParity && test.condition == Condition::E) {
    const Label unordered = code_.labels.add("unordered");
    jump(Condition::P, unordered);
    jump(Condition::E, target);
    place(unordered);
    return;
  }
  jump(test.condition, target);
  if (test.mindsParity) jump(Condition::P, target);
}

void Emitter::emitSplitEdges() {
  for (const SplitEdge& split : splitEdges_) {
    offset_ = split.offset;
    place(split.label);
    follow(*split.edge, Block());
  }
  splitEdges_.clear();
}

void Emitter::emitOutOfLine() {
  emitSplitEdges();
  for (const RareDivision& rare : rareDivisions_) emitRareDivision(rare);
  if (!failures_.empty()) emitFailures();
}

// Each passes its message, and any number, to a function that never returns.
void Emitter::emitFailures() {
  const Target target = options_.target;
  if (function_.failsWithoutRuntime && !options_.linksRuntime)
    code_.reporter = code_.labels.add("runtime_error");
  const Operand message = argumentAt(target, 0, word_);
  const Operand address = message.kind == Operand::Kind::Register ? message : reg(Register::Ax, word_);
  for (const FailedCheck& failure : failures_) {
    offset_ = failure.offset;
    place(failure.label);
    const bool showsNumber = failure.number.kind != Operand::Kind::None;
    if (showsNumber) copy(argumentAt(target, 1, Size::Dword), failure.number);
    const Datum text = datumOf(failure.message);
    if (code_.reporter && !showsNumber)
      code_.data[text].bytes = ir::formatOf(function_.texts[failure.message]) + '\0';
    frame_.loadAddress(code_, address.base, text, offset_);
    copy(message, address);
    emit(Mnemonic::Call, code_.reporter
                             ? label(code_.reporter)
                             : routine(showsNumber ? ir::Routine::FailWithNumber : ir::Routine::Fail));
  }
  offset_ = kNoOffset;
  emit(Mnemonic::Ud2);  // so that the last call's return address lies in `main` too
  if (code_.reporter) addReporter(code_);
}

}  // namespace whilec::x86
