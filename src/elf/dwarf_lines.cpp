// .debug_line is a program for a small machine, whose run yields a table of addresses and lines.
#include "elf/dwarf.h"
#include "x86/line_cursor.h"

namespace whilec::elf::dwarf {
namespace {

enum Opcode : uint8_t { kExtended = 0, kAdvanceAddress = 2, kAdvanceLine = 3, kEndPrologue = 10 };
enum ExtendedOpcode : uint8_t { kEndSequence = 1, kSetAddress = 2 };

// How many operands each of the standard opcodes takes, from opcode 1.
constexpr std::array<uint8_t, 12> kOperandCounts{0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1};

// Each of the other opcodes adds a row, after a small step in both the line and the address.
constexpr int kFirstSpecial = kOperandCounts.size() + 1;
constexpr int kLeastLineStep = -3;
constexpr int kLineSteps = 8;
constexpr uint32_t kLongestAddressStep = (256 - kFirstSpecial) / kLineSteps - 1;

void putHeader(DebugSection& part, const Source& source) {
  part.put16(kVersion);
  const uint32_t header = part.beginLength();
  part.put8(1);  // the shortest instruction
  part.put8(1);  // operations in one instruction
  part.put8(1);  // each row starts a statement
  part.put8(static_cast<uint8_t>(kLeastLineStep));
  part.put8(kLineSteps);
  part.put8(kFirstSpecial);
  for (const uint8_t count : kOperandCounts) part.put8(count);
  part.put8(0);  // no folders
  part.putName(source.name());
  part.skip(3);  // its folder, time and size are not given
  part.put8(0);  // no more files
  part.endLength(header);
}

class LineRows {
 public:
  explicit LineRows(DebugSection& part) : part_(part) {}

  void add(uint32_t address, uint32_t line) {
    int64_t lineStep = int64_t{line} - line_;
    if (lineStep < kLeastLineStep || lineStep >= kLeastLineStep + kLineSteps) {
      part_.put8(kAdvanceLine);
      part_.putSigned(lineStep);
      lineStep = 0;
    }
    if (address - address_ > kLongestAddressStep) advanceTo(address);
    part_.put8(static_cast<uint64_t>(kFirstSpecial + lineStep - kLeastLineStep) +
               (address - address_) * uint64_t{kLineSteps});
    address_ = address;
    line_ = line;
  }

  void advanceTo(uint32_t address) {
    part_.put8(kAdvanceAddress);
    part_.putUnsigned(address - address_);
    address_ = address;
  }

 private:
  DebugSection& part_;
  uint32_t address_ = 0;
  uint32_t line_ = 1;
};

void putExtended(DebugSection& part, ExtendedOpcode opcode, uint32_t operandBytes) {
  part.put8(kExtended);
  part.putUnsigned(1 + operandBytes);
  part.put8(opcode);
}

}  // namespace

SymbolIndex addLines(Module& module, const DebugSubject& program) {
  const x86::Code& code = program.code;
  const std::vector<uint32_t>& addresses = program.encoding.addresses;
  DebugSection part(code.target);
  const uint32_t unit = part.beginLength();
  putHeader(part, program.source);
  putExtended(part, kSetAddress, part.wordBytes());
  part.putAddress(program.start);

  LineRows rows(part);
  rows.add(0, 1);
  part.put8(kEndPrologue);  // marks the next row, where `break main` stops
  x86::LineCursor cursor(program.source);
  for (size_t number = code.prologueEnd; number < code.instructions.size(); ++number) {
    const x86::MachineInstruction& instruction = code.instructions[number];
    if (instruction.mnemonic == x86::Mnemonic::Label || instruction.mnemonic == x86::Mnemonic::Align)
      continue;
    if (cursor.entersLine(instruction.offset)) rows.add(addresses[number], cursor.line());
  }
  rows.advanceTo(program.encoding.mainSize);
  putExtended(part, kEndSequence, 0);
  part.endLength(unit);
  return part.addTo(module, ".debug_line");
}

}  // namespace whilec::elf::dwarf
