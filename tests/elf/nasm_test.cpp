// nasm is the encoder's oracle: from our text it must make the bytes that are in our object.
#include "x86/nasm.h"

#include <bitset>
#include <random>

#include "elf/object.h"
#include "elf/writer.h"
#include "tools.h"
#include "x86/encoding/table.h"

using namespace whilec;
using namespace whilec::x86;
using Operands = std::vector<Operand>;

namespace {

std::string_view sectionOf(const elf::Module& module, std::string_view name) {
  for (const elf::Section& section : module.sections) {
    if (section.name == name) return section.bytes;
  }
  return {};
}

void checkAgainstNasm(const Code& code, const Source& source = Source("test", "")) {
  const Encoding encoding = encode(code);
  const std::string format = code.target == Target::X86_64 ? "elf64" : "elf32";
  const std::string assembled = testing::outputOf("nasm -f" + format + " $in -o object && cat object",
                                                  printNasm(code, encoding, source));
  if (!assembled.starts_with(ELFMAG)) FAIL(assembled.substr(0, 2000));
  const std::string written = elf::writeObject(code, encoding, source);
  const elf::Module theirs = elf::readModule(assembled);
  const elf::Module ours = elf::readModule(written);

  const std::string_view theirText = sectionOf(theirs, ".text");
  const std::string_view ourText = sectionOf(ours, ".text");
  REQUIRE(theirText.size() > 0);
  for (size_t number = 0; number < code.instructions.size(); ++number) {
    const size_t start = encoding.addresses[number];
    const size_t size = encoding.bytesOf(number).size();
    if (ourText.substr(start, size) == theirText.substr(start, size)) continue;
    std::string text;
    appendInstruction(text, code, encoding, number);
    FAIL(format << " differs at " << text);
  }
  CHECK(ourText.size() == theirText.size());
  for (const char* name : {".rodata", ".eh_frame"}) CHECK(sectionOf(ours, name) == sectionOf(theirs, name));

  const auto& ourRelocations = ours.sections.begin()->relocations;
  const auto& theirRelocations = theirs.sections.begin()->relocations;
  const auto same = [](const elf::Relocation& left, const elf::Relocation& right) {
    return left.kind == right.kind && left.position == right.position && left.addend == right.addend;
  };
  CHECK(std::equal(ourRelocations.begin(), ourRelocations.end(), theirRelocations.begin(),
                   theirRelocations.end(), same));
}

Operands registers(Target target, Size size, Register first, unsigned count) {
  if (target == Target::I386) count = std::min(count, size == Size::Byte ? 4U : 8U);
  Operands all;
  for (unsigned number = numberOf(first); number < count; ++number) {
    all.push_back(reg(static_cast<Register>((isVector(first) ? 16 : 0) + number), size));
  }
  return all;
}

// Each register as a base and as an index, with each size of displacement.
Operands addresses(Target target, Size size) {
  const Operands names = registers(target, Size::Dword, Register::Ax, 16);
  constexpr std::array kDisplacements{0, 127, 128, -128, -129, 1024, 8128, 8192, -8192};
  Operands all;
  for (size_t number = 0; number < names.size(); ++number) {
    const Register name = names[number].base;
    const int32_t displacement = kDisplacements[number % kDisplacements.size()];
    all.push_back(memory(size, name, displacement));
    if (name != Register::Sp)
      all.push_back(memory(size, names[number * 3 % names.size()].base, displacement, name, number % 4));
  }
  if (target == Target::X86_64) {
    all.push_back(memory(size, Datum(1)));
  } else {
    all.push_back(memory(size, Datum(1), Register::Ax));
    all.push_back(memory(size, Datum(1), Register::Bp, Register::Cx, 2));
  }
  return all;
}

Operands examplesOf(OperandShape shape, Target target) {
  switch (shape) {
    case OperandShape::None: return {Operand{}};
    case OperandShape::Cl: return {reg(Register::Cx, Size::Byte)};
    case OperandShape::OtherByte: return registers(target, Size::Byte, Register::Ax, 16);
    case OperandShape::Eax: return {reg(Register::Ax, Size::Dword)};
    case OperandShape::OtherDword: return registers(target, Size::Dword, Register::Cx, 16);
    case OperandShape::Rax: return {reg(Register::Ax, Size::Qword)};
    case OperandShape::OtherQword: return registers(target, Size::Qword, Register::Cx, 16);
    case OperandShape::Xmm: return registers(target, Size::Xmm, Register::Xmm0, 16);
    case OperandShape::Ymm: return registers(target, Size::Ymm, Register::Xmm0, 16);
    case OperandShape::UpperXmm: return registers(target, Size::Xmm, Register::Xmm16, 32);
    case OperandShape::Zmm: return registers(target, Size::Zmm, Register::Xmm0, 32);
    case OperandShape::Mask: return {reg(Register::K1, Size::None)};
    case OperandShape::MemoryZmm: return addresses(target, Size::Zmm);
    case OperandShape::Address: return addresses(target, Size::None);
    case OperandShape::MemoryByte: return addresses(target, Size::Byte);
    case OperandShape::MemoryDword: return addresses(target, Size::Dword);
    case OperandShape::MemoryQword: return addresses(target, Size::Qword);
    case OperandShape::MemoryXmm: return addresses(target, Size::Xmm);
    case OperandShape::MemoryYmm: return addresses(target, Size::Ymm);
    case OperandShape::One: return {immediate(1)};
    case OperandShape::SmallPositive: return {immediate(0), immediate(127)};
    case OperandShape::SmallNegative: return {immediate(-1), immediate(-128)};
    case OperandShape::HighByte: return {immediate(128), immediate(255)};
    case OperandShape::LargePositive: return {immediate(256), immediate(INT32_MAX)};
    case OperandShape::LargeNegative: return {immediate(-129), immediate(-70000), immediate(INT32_MIN)};
    case OperandShape::LocalLabel: return {label(Label(0))};
    case OperandShape::Routine: return {routine(ir::Routine::ReadNatural)};
    case OperandShape::Distance:
    case OperandShape::Invalid: break;
  }
  return {};
}

Operands examplesOf(OperandShapes shapes, Target target) {
  Operands all;
  for (unsigned shape = 0; shape < 32; ++shape) {
    if ((shapes >> shape & 1U) == 0) continue;
    for (const Operand& operand : examplesOf(static_cast<OperandShape>(shape), target))
      all.push_back(operand);
  }
  return all;
}

Code emptyCode(Target target) {
  Code code;
  code.target = target;
  code.origin = code.labels.add("start");
  code.instructions.push_back({.mnemonic = Mnemonic::Label, .operands = {label(code.origin)}});
  code.data.add({.bytes = "unused"});
  code.data.add({.bytes = "used"});
  return code;
}

void addUseOf(Code& code, Datum datum) {
  code.instructions.push_back(
      code.target == Target::I386
          ? MachineInstruction{.mnemonic = Mnemonic::Lea,
                               .operands = {reg(Register::Bx, Size::Dword),
                                            memory(Size::None, datum, Register::Bp)}}
          : MachineInstruction{.mnemonic = Mnemonic::Lea,
                               .operands = {reg(Register::Bx, Size::Qword), memory(Size::None, datum)}});
}

}  // namespace

TEST_CASE("every form, with every register in each place") {
  const Target target = GENERATE(Target::X86_64, Target::I386);
  Code code = emptyCode(target);
  std::mt19937 random(1);
  for (const InstructionForm& form : allForms()) {
    if (!(target == Target::I386 ? form.onI386 : form.onX86_64)) continue;
    const std::array examples{examplesOf(form.operands[0], target), examplesOf(form.operands[1], target),
                              examplesOf(form.operands[2], target)};
    const size_t longest = std::max({examples[0].size(), examples[1].size(), examples[2].size(), size_t{16}});
    for (size_t round = 0; round < 3 * longest; ++round) {
      MachineInstruction instruction{form.mnemonic, static_cast<Condition>(round % 16)};
      instruction.fourth = static_cast<uint8_t>(round % (target == Target::I386 ? 8 : 16));
      for (size_t place = 0; place < 3; ++place) {
        const size_t choice = round / longest == place ? round : random();
        instruction.operands[place] = examples[place][choice % examples[place].size()];
      }
      const bool maskable = instruction.operands[0] == reg(instruction.operands[0].base, Size::Zmm) &&
                            instruction.operands[1].base != Register::K1;
      if (maskable) instruction.masking = static_cast<Masking>(round % 3);
      code.instructions.push_back(instruction);
    }
  }
  checkAgainstNasm(code);
}

TEST_CASE("every mnemonic has a form") {
  std::bitset<256> known;
  for (const InstructionForm& form : allForms()) known.set(static_cast<size_t>(form.mnemonic));
  for (auto number = static_cast<size_t>(Mnemonic::Mov); number <= static_cast<size_t>(kLastMnemonic);
       ++number) {
    CAPTURE(number);
    CHECK(known[number]);
  }
}

TEST_CASE("every base with every index and scale") {
  const Target target = GENERATE(Target::X86_64, Target::I386);
  Code code = emptyCode(target);
  Operands names = registers(target, Size::Dword, Register::Ax, 16);
  names.emplace_back();
  for (const Operand& base : names) {
    for (const Operand& index : names) {
      if (index.base == Register::Sp || (index == Operand{} && base == index)) continue;
      for (uint8_t scale = 0; scale < 4; ++scale) {
        for (const int32_t displacement : {0, -8, INT32_MIN}) {
          const Operand address = memory(Size::None, base.base, displacement, index.base, scale);
          code.instructions.push_back(
              {.mnemonic = Mnemonic::Lea, .operands = {reg(Register::Dx, Size::Dword), address}});
        }
      }
    }
  }
  checkAgainstNasm(code);
}

TEST_CASE("jumps and padding, at random") {
  const Target target = GENERATE(Target::X86_64, Target::I386);
  Code code = emptyCode(target);
  std::mt19937 random(2);
  constexpr uint32_t kLabels = 1000;
  code.labels.resize(kLabels, "place");
  for (uint32_t number = 1; number < kLabels; ++number) {
    if (random() % 4 == 0)
      code.instructions.push_back({.mnemonic = Mnemonic::Align, .operands = {immediate(4 << random() % 5)}});
    code.instructions.push_back({.mnemonic = Mnemonic::Label, .operands = {label(Label(number))}});
    code.instructions.insert(code.instructions.end(), random() % 12, {Mnemonic::Ret});
    const Label near((number + kLabels - 12 + random() % 24) % kLabels);
    code.instructions.push_back({.mnemonic = random() % 2 == 0 ? Mnemonic::Jmp : Mnemonic::Jcc,
                                 .condition = static_cast<Condition>(random() % 16),
                                 .operands = {label(near)}});
    if (random() % 8 == 0) addUseOf(code, Datum(1));
  }
  checkAgainstNasm(code);
}

TEST_CASE("data of every kind") {
  using Kind = DatumInfo::Kind;
  Code code = emptyCode(GENERATE(Target::X86_64, Target::I386));
  std::string everyByte;
  for (int byte = 0; byte < 256; ++byte) everyByte += static_cast<char>(byte);
  for (const DatumInfo& datum : std::vector<DatumInfo>{
           {Kind::Text, 1, everyByte},
           {Kind::Text, 1, ""},
           {Kind::Real, 8, everyByte.substr(248)},
           {Kind::Text, 1, "città `%define` 'a' \"b\" ; " + std::string(300, '\\')},
           {Kind::Vector, 32, everyByte.substr(100, 64)},
           {Kind::Zeroed, 1, "", 3},
           {Kind::Integer, 4, everyByte.substr(200, 4)},
           {Kind::Zeroed, 16, "", 1 << 20},
       }) {
    addUseOf(code, code.data.add(datum));
  }
  checkAgainstNasm(code);
}

TEST_CASE("the source stays in comments") {
  const std::string text = GENERATE(as<std::string>(), "x \\", "x \\ \t", "x\rret", "x\x1Aret", "\xFF\xFE",
                                    "%error 'x", std::string("x\0ret", 5), std::string(1000000, '\\'));
  Code code = emptyCode(Target::X86_64);
  code.instructions.push_back({.mnemonic = Mnemonic::Ret, .offset = 0});
  const Source source("name\nret " + text, text + "\n");
  checkAgainstNasm(code, source);
  CHECK(printNasm(code, encode(code), source).size() < 2000);
}
