// For each instruction, DWARF's rules tell where the caller's stack begins (the canonical frame address), and
// where its registers were saved. We work that out from what the instructions do to the stack pointer.
#include "x86/call_frames.h"

#include <utility>
#include <vector>

#include "x86/bytes.h"

namespace whilec::x86 {
namespace {

using Kind = Operand::Kind;

// These numbers are the standard's.
enum FrameRule : uint8_t {
  kAdvance = 0x04,
  kDefineFrame = 0x0C,
  kFrameOffset = 0x0E,
  kFrameExpression = 0x0F,
  kShortAdvance = 0x40,
  kSavedAt = 0x80,
  kRestore = 0xC0
};
enum ExpressionStep : uint8_t { kLoad = 0x06, kPlusConstant = 0x23, kRegisterPlus = 0x70 };
constexpr uint8_t kRelativeDword = 0x1B;

constexpr uint8_t returnAddressOf(Target target) { return target == Target::X86_64 ? 16 : 8; }

// A register plus an offset, or else the word in a slot of the stack plus that offset.
struct FrameAddress {
  Register base = Register::Sp;
  int32_t offset = 0;
  std::optional<int32_t> slot{};

  bool operator==(const FrameAddress&) const = default;
};

// How many bytes the instruction adds to the stack.
int64_t growthOf(const MachineInstruction& instruction, int64_t word) {
  const auto& [destination, source, third] = instruction.operands;
  const bool onStack = destination.kind == Kind::Register && destination.base == Register::Sp;
  switch (instruction.mnemonic) {
    case Mnemonic::Push: return word;
    case Mnemonic::Pop: return -word;
    case Mnemonic::Call: return destination.kind == Kind::Label ? word : 0;  // that fetches its own address
    case Mnemonic::Sub: return onStack ? source.value : 0;
    case Mnemonic::Add: return onStack ? -int64_t{source.value} : 0;
    default: return 0;
  }
}

class CallFrameWriter {
 public:
  CallFrameWriter(const Code& code, const Encoding& encoding)
      : code_(code), encoding_(encoding), word_(wordBytes(code.target)), bytes_(code.target) {}

  CallFrames run() {
    putCommonEntry();
    const uint32_t entry = bytes_.beginLength();
    bytes_.put32(entry);  // back to the common entry
    const uint32_t reference = bytes_.size();
    bytes_.skip(4);
    bytes_.put32(encoding_.bytes.size());
    bytes_.putUnsigned(0);  // no extra data
    putRules();
    endEntry(entry);
    return {bytes_.take(), reference};
  }

 private:
  // What holds as any function starts: the return address is on top of the stack.
  void putCommonEntry() {
    const uint32_t entry = bytes_.beginLength();
    bytes_.put32(0);           // marks a common entry
    bytes_.put8(1);            // version
    bytes_.putName("zR");      // extra data follows, with the format of addresses
    bytes_.putUnsigned(1);     // code is measured in bytes
    bytes_.putSigned(-word_);  // and the stack in words, downwards
    bytes_.put8(returnAddressOf(code_.target));
    bytes_.putUnsigned(1);
    bytes_.put8(kRelativeDword);
    define({.offset = word_});
    putSaved(returnAddressOf(code_.target));
    endEntry(entry);
  }

  void endEntry(uint32_t entry) {
    bytes_.padTo(bytes_.wordBytes());
    bytes_.endLength(entry);
  }

  void putSaved(uint8_t number) {
    bytes_.put8(kSavedAt | number);
    bytes_.putUnsigned(static_cast<uint32_t>(current_.offset / word_));
  }

  void advanceTo(uint32_t address) {
    const uint32_t distance = address - std::exchange(described_, address);
    if (distance < kShortAdvance) return bytes_.put8(kShortAdvance | distance);
    bytes_.put8(kAdvance);
    bytes_.put32(distance);
  }

  void define(const FrameAddress& address) {
    if (address.slot) {
      bytes_.put8(kFrameExpression);
      bytes_.put8(0);
      const uint32_t start = bytes_.size();
      bytes_.put8(kRegisterPlus + dwarfNumberOf(address.base, code_.target));
      bytes_.putSigned(*address.slot);
      bytes_.put8(kLoad);
      bytes_.put8(kPlusConstant);
      bytes_.putUnsigned(static_cast<uint32_t>(address.offset));
      bytes_.overwrite(start - 1, bytes_.size() - start, 1);
    } else {
      const bool sameBase = !current_.slot && current_.base == address.base;
      bytes_.put8(sameBase ? kFrameOffset : kDefineFrame);
      if (!sameBase) bytes_.putUnsigned(dwarfNumberOf(address.base, code_.target));
      bytes_.putUnsigned(static_cast<uint32_t>(address.offset));
    }
    current_ = address;
  }

  FrameAddress after(size_t number) const {
    const MachineInstruction& instruction = code_.instructions[number];
    if (instruction.mnemonic == Mnemonic::Ret) return inBody_;
    if (code_.oldStackSlot) {
      if (number + 1 == code_.prologueEnd) return {Register::Sp, current_.offset, code_.oldStackSlot};
      if (number == code_.epilogueStart) return {Register::Sp, current_.offset};
      if (number < code_.prologueEnd && instruction.mnemonic != Mnemonic::Push)
        return {Register::Ax, current_.offset};
    }
    FrameAddress address = current_;
    address.offset = static_cast<int32_t>(address.offset + growthOf(instruction, word_));
    return address;
  }

  void follow(size_t first, size_t end) {
    for (size_t number = first; number < end && number + 1 < code_.instructions.size(); ++number) {
      const FrameAddress address = after(number);
      if (address == current_) continue;
      advanceTo(encoding_.addresses[number + 1]);
      define(address);
      const MachineInstruction& instruction = code_.instructions[number];
      if (instruction.mnemonic != Mnemonic::Push) continue;
      saved_.push_back(dwarfNumberOf(instruction.operands[0].base, code_.target));
      putSaved(saved_.back());
    }
  }

  // A saved register's slot keeps its value through the epilogue, so only the frame's address changes there.
  void putRules() {
    const std::vector<MachineInstruction>& instructions = code_.instructions;
    follow(0, code_.prologueEnd);
    inBody_ = current_;
    size_t number = code_.epilogueStart;
    while (number < instructions.size() && instructions[number++].mnemonic != Mnemonic::Ret) continue;
    follow(code_.epilogueStart, number);
    if (!code_.reporter) return;

    while (!code_.startsReporter(number)) ++number;
    advanceTo(encoding_.mainSize);
    define({.offset = word_});
    for (const uint8_t name : saved_) bytes_.put8(kRestore | name);
    follow(number, instructions.size());
  }

  const Code& code_;
  const Encoding& encoding_;
  int32_t word_;
  Bytes bytes_;
  uint32_t described_ = 0;
  FrameAddress current_{Register::None};
  FrameAddress inBody_;
  std::vector<uint8_t> saved_;
};

}  // namespace

CallFrames describeCallFrames(const Code& code, const Encoding& encoding) {
  return CallFrameWriter(code, encoding).run();
}

}  // namespace whilec::x86
