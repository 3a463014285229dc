#include "x86/emission/frame.h"

#include <algorithm>

#include "regalloc/register_file.h"
#include "x86/emission/sequences.h"

namespace whilec::x86 {
namespace {

constexpr int32_t kNoPlace = -1;
constexpr int32_t kLargestOnStack = 32 << 10;  // so that even a tight `ulimit -s` leaves room
constexpr int32_t kRoomForCalls = 1 << 20;
constexpr int32_t kCacheLine = 64;

constexpr int32_t roundUp(int32_t bytes, int32_t multiple) {
  return (bytes + multiple - 1) / multiple * multiple;
}

void append(Code& code, Mnemonic mnemonic, Operand first = Operand{}, Operand second = Operand{}) {
  code.instructions.push_back({.mnemonic = mnemonic, .operands = {first, second}});
}

}  // namespace

Frame::Frame(const ir::Function& function, Target target, bool optimise)
    : function_(function),
      target_(target),
      originInRegister_(keepsOriginInRegister(target, optimise)),
      variablesStart_(target == Target::I386 ? kOrigin + 4 : 0) {}

void Frame::placeVariables(const Selection& selection, bool all) {
  places_.resize(function_.variables.size(), all ? 0 : kNoPlace);
  if (!all) {
    for (const Operation& operation : selection.operations) {
      if (namesVariable(operation.expansion)) places_[operation.variable()] = 0;
    }
  }
  const auto isArray = [](const ir::VariableInfo& info) { return info.kind == ir::VariableKind::Array; };
  needsOrigin_ = target_ == Target::I386 &&
                 (!function_.texts.empty() || std::ranges::any_of(function_.variables, isArray));
  int32_t next = variablesStart_;
  for (const ir::Variable which : function_.variables.keys()) {
    const ir::VariableKind kind = function_.variables[which].kind;
    if (places_[which] == kNoPlace || kind == ir::VariableKind::Array) continue;
    const int32_t bytes = takesOneByte(kind) ? 1 : ir::bitsOf(function_.typeOf(which)) / 8;
    places_[which] = roundUp(next, bytes);
    next = places_[which] + (kind == ir::VariableKind::Buffer ? 2 * bytes : bytes);
  }
  variablesEnd_ = roundUp(next, wordBytes(target_));

  const int32_t needed =
      selection.hasScratch ? kCacheLine : static_cast<int32_t>(selection.program.slotAlignment) * 8;
  alignment_ = std::max(alignment_, needed);
  laneScratch_ = roundUp(variablesEnd_, needed);
  slotsStart_ = laneScratch_ + (selection.hasScratch ? ir::kScratchBytes : 0);
}

void Frame::makeRoomFor(const regalloc::VirtualCode& segment) {
  saved_ |= segment.used & conventionOf(target_).calleeSaved;
  slotsEnd_ = std::max(slotsEnd_, slot(segment.slotCount));
  needsOrigin_ = needsOrigin_ || (target_ == Target::I386 && outgrowsStack());
  if (needsOrigin_ && originInRegister_) saved_ |= setOf(kOriginRegister);
}

// With the return address and the saved registers, the frame keeps calls aligned.
int32_t Frame::size() const {
  const int32_t word = wordBytes(target_);
  const int32_t pushed = (std::popcount(saved_) + 1) * word;
  return keepsOldStack() ? slotsEnd_ + word : roundUp(slotsEnd_ + pushed, kCallAlignment) - pushed;
}

bool Frame::outgrowsStack() const { return slotsEnd_ > kLargestOnStack; }

void Frame::loadAddress(Code& code, Register destination, Datum datum, uint32_t offset) const {
  const Operand result = reg(destination, sizeOf(wordOf(target_)));
  const auto add = [&](Mnemonic mnemonic, Operand source) {
    code.instructions.push_back({.mnemonic = mnemonic, .offset = offset, .operands = {result, source}});
  };
  Register origin = originInRegister_ ? kOriginRegister : Register::None;
  if (target_ == Target::I386 && !originInRegister_) {
    add(Mnemonic::Mov, memory(Size::Dword, Register::Sp, kOrigin));
    origin = destination;
  }
  add(Mnemonic::Lea, memory(Size::None, datum, origin));
}

void Frame::writePrologue(Code& code) const {
  const Size word = sizeOf(wordOf(target_));
  const Operand stack = reg(Register::Sp, word);
  for (const uint32_t number : regalloc::Each{saved_})
    append(code, Mnemonic::Push, reg(Register(number), word));
  if (keepsOldStack()) append(code, Mnemonic::Mov, reg(Register::Ax, word), stack);
  const Register origin = !needsOrigin_ ? Register::None : originInRegister_ ? kOriginRegister : Register::Dx;
  if (needsOrigin_) code.origin = fetchOwnAddress(code, origin, "origin");
  if (outgrowsStack()) {
    const Datum area = code.data.add({.kind = DatumInfo::Kind::Zeroed,
                                      .alignment = static_cast<uint32_t>(alignment_),
                                      .zeroedSize = static_cast<uint32_t>(size() + kRoomForCalls)});
    append(code, Mnemonic::Lea, reg(Register::Cx, word), memory(Size::None, area, origin));
    append(code, Mnemonic::Lea, stack, memory(Size::None, Register::Cx, kRoomForCalls));
  } else if (size() > 0) {
    append(code, Mnemonic::Sub, stack, immediate(size()));
    if (keepsOldStack()) append(code, Mnemonic::And, stack, immediate(-alignment_));
  }
  if (needsOrigin_ && !originInRegister_)
    append(code, Mnemonic::Mov, memory(word, Register::Sp, kOrigin), reg(origin, word));
  if (keepsOldStack()) {
    append(code, Mnemonic::Mov, memory(word, Register::Sp, slotsEnd_), reg(Register::Ax, word));
    code.oldStackSlot = slotsEnd_;
  }
  code.prologueEnd = static_cast<uint32_t>(code.instructions.size());
  for (int32_t place = variablesStart_; place < variablesEnd_ && !outgrowsStack();
       place += wordBytes(target_)) {
    append(code, Mnemonic::Mov, memory(word, Register::Sp, place), immediate(0));
  }
}

void Frame::writeEpilogue(Code& code) const {
  const Size word = sizeOf(wordOf(target_));
  code.epilogueStart = static_cast<uint32_t>(code.instructions.size());
  if (keepsOldStack()) {
    append(code, Mnemonic::Mov, reg(Register::Sp, word), memory(word, Register::Sp, slotsEnd_));
  } else if (size() > 0) {
    append(code, Mnemonic::Add, reg(Register::Sp, word), immediate(size()));
  }
  for (uint32_t number = regalloc::kRegisterCount; number-- > 0;) {
    if ((saved_ & regalloc::only(number)) != 0) append(code, Mnemonic::Pop, reg(Register(number), word));
  }
  append(code, Mnemonic::Ret);
}

}  // namespace whilec::x86
