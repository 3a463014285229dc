// What nasm cannot judge: the choice between short and near jumps, and the refusal of impossible code.
#include "x86/encoder.h"

#include <cstring>
#include <stdexcept>

#include "catch.h"

using namespace whilec;
using namespace whilec::x86;

namespace {

void add(Code& code, Mnemonic mnemonic, Label target) {
  code.instructions.push_back({.mnemonic = mnemonic, .operands = {label(target)}});
}

void addBytes(Code& code, size_t count) {
  code.instructions.insert(code.instructions.end(), count, {Mnemonic::Ret});
}

uint32_t destinationOf(const Encoding& encoding, size_t jump) {
  const std::string_view bytes = encoding.bytesOf(jump);
  int32_t distance = static_cast<int8_t>(bytes.back());
  if (bytes.size() > 2) std::memcpy(&distance, bytes.data() + bytes.size() - 4, 4);
  return encoding.addresses[jump + 1] + static_cast<uint32_t>(distance);
}

}  // namespace

TEST_CASE("a jump is short exactly while a byte holds its distance") {
  const auto [forward, between, size] = GENERATE(
      table<bool, size_t, size_t>({{true, 127, 2}, {true, 128, 5}, {false, 126, 2}, {false, 127, 5}}));
  Code code;
  const Label target = code.labels.add("target");
  add(code, forward ? Mnemonic::Jmp : Mnemonic::Label, target);
  addBytes(code, between);
  add(code, forward ? Mnemonic::Label : Mnemonic::Jmp, target);
  CHECK(encode(code).bytes.size() == between + size);
}

TEST_CASE("in a chain where each jump that grows pushes the one before it, all arrive") {
  // Each jump passes 125 bytes and the next jump. The last one is too long from the start.
  const uint32_t count = GENERATE(3, 2000);
  Code code;
  code.labels.resize(count);
  std::vector<size_t> jumps;
  std::vector<size_t> labels;
  for (uint32_t number = 0; number <= count; ++number) {
    if (number < count) {
      jumps.push_back(code.instructions.size());
      add(code, Mnemonic::Jmp, Label(number));
    }
    if (number > 0) {
      labels.push_back(code.instructions.size());
      add(code, Mnemonic::Label, Label(number - 1));
    }
    addBytes(code, number + 1 < count ? 125 : 128);
  }
  const Encoding encoding = encode(code);
  size_t astray = 0;
  for (size_t number = 0; number < count; ++number) {
    if (destinationOf(encoding, jumps[number]) != encoding.addresses[labels[number]]) ++astray;
  }
  CHECK(astray == 0);
}

TEST_CASE("an instruction that the processor lacks is refused") {
  using enum Register;
  const auto instruction = [](Mnemonic mnemonic, Operand first, Operand second = Operand(),
                              Operand third = Operand()) {
    return MachineInstruction{.mnemonic = mnemonic, .operands = {first, second, third}};
  };
  const Operand eax = reg(Ax, Size::Dword);
  const Operand slot = memory(Size::Dword, Sp, 0);
  const Operand ymm = reg(Xmm0, Size::Ymm);
  const std::vector<std::pair<Target, MachineInstruction>> cases{
      {Target::X86_64, instruction(Mnemonic::Mov, slot, slot)},
      {Target::X86_64, instruction(Mnemonic::Mov, eax, reg(Cx, Size::Qword))},
      {Target::X86_64, instruction(Mnemonic::Mov, eax, reg(Xmm1, Size::Dword))},
      {Target::X86_64, instruction(Mnemonic::Mov, eax, memory(Size::Dword, Ax, 0, Sp))},
      {Target::X86_64, instruction(Mnemonic::Mov, reg(Ax, Size::Byte), immediate(256))},
      {Target::X86_64, instruction(Mnemonic::Shl, eax, reg(Dx, Size::Byte))},
      {Target::X86_64, instruction(Mnemonic::Push, eax)},
      {Target::X86_64, instruction(Mnemonic::Jmp, label(Label(0)))},
      {Target::X86_64, instruction(Mnemonic::Align, immediate(12))},
      {Target::I386, instruction(Mnemonic::Neg, reg(Ax, Size::Qword))},
      {Target::I386, instruction(Mnemonic::Neg, reg(R8, Size::Dword))},
      {Target::I386, instruction(Mnemonic::Setcc, reg(Si, Size::Byte))},
      {Target::I386, instruction(Mnemonic::Mov, eax, memory(Size::Dword, Datum(0)))},
      {Target::I386, instruction(Mnemonic::Mov, eax, memory(Size::Dword, Datum(0), Bp))},
      {Target::I386, instruction(Mnemonic::Vpor, ymm, reg(Xmm8, Size::Ymm), ymm)},
  };
  for (size_t number = 0; number < cases.size(); ++number) {
    CAPTURE(number);
    Code code;
    code.target = cases[number].first;
    code.instructions = {cases[number].second};
    code.labels.add("undefined");
    code.data.add({});
    CHECK_THROWS_AS(encode(code), std::logic_error);
  }
}
