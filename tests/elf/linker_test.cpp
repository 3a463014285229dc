// Links a small program with runtimes written in assembly, which use each kind of section and relocation.
#include <stdexcept>

#include "elf/writer.h"
#include "tools.h"
#include "x86/emission/sequences.h"

using namespace whilec;
using namespace whilec::x86;

namespace {

// It exits with 2 + 3 + 5 + what main returns, and its routine doubles eax.
constexpr std::string_view kRuntime = R"(
global _start, ki_egesz
extern main
section .rodata.numbers progbits alloc nowrite noexec align=64
two:      dd 2
section .data
three:    dd 3
%if __BITS__ == 64
pointer:  dq three
%else
pointer:  dd three
%endif
section .bss
counter:  resd 1
section .text.start progbits alloc exec
_start:   add dword [counter], 5
          call main
          mov ebx, [pointer]
          add eax, [ebx]
          add eax, [two]
          add eax, [counter]
%if __BITS__ == 64
          mov edi, eax
          mov eax, 60
          syscall
%else
          mov ebx, eax
          mov eax, 1
          int 0x80
%endif
section .text
ki_egesz: add eax, eax
          ret
)";

std::string runtimeFor(Target target) {
  const std::string format = target == Target::X86_64 ? "elf64" : "elf32";
  return testing::outputOf("nasm -f" + format + " $in -o object && cat object", kRuntime);
}

// Returns twice the sum of a constant 16 and a zeroed word, after adding 1 to that word.
Code program(Target target, ir::Routine callee) {
  Code code;
  code.target = target;
  const auto add = [&](Mnemonic mnemonic, std::array<Operand, 3> operands) {
    code.instructions.push_back({.mnemonic = mnemonic, .operands = operands});
  };
  if (target == Target::I386) code.origin = fetchOwnAddress(code, Register::Cx, "origin");
  const auto access = [&](const DatumInfo& info) {
    return memory(Size::Dword, code.data.add(info), code.origin ? Register::Cx : Register::None);
  };
  const Operand eax = reg(Register::Ax, Size::Dword);
  const Operand zeroed = access({DatumInfo::Kind::Zeroed, 4096, "", 1 << 20});
  add(Mnemonic::Add, {zeroed, immediate(1)});
  add(Mnemonic::Mov, {eax, zeroed});
  add(Mnemonic::Add, {eax, access({DatumInfo::Kind::Integer, 4, std::string("\x10\0\0\0", 4)})});
  add(Mnemonic::Call, {routine(callee)});
  add(Mnemonic::Ret, {});
  return code;
}

std::string link(const Code& code, std::string_view runtime) {
  return elf::writeExecutable(code, encode(code), Source("test", ""), runtime, {.debug = true});
}

}  // namespace

TEST_CASE("an executable finds its own data and the runtime's") {
  const Target target = GENERATE(Target::X86_64, Target::I386);
  const std::string executable = link(program(target, ir::Routine::WriteNatural), runtimeFor(target));
  // The shell gives 126 if the kernel runs no 32-bit programs.
  CHECK(testing::outputOf("chmod +x $in; $in 2>/dev/null; status=$?;"
                          "if [ $status = 126 ]; then qemu-i386 $in; status=$?; fi; echo $status",
                          executable) == "44\n");
  CHECK(testing::outputOf("readelf -a -w $in >/dev/null", executable).empty());
}

TEST_CASE("a runtime that does not fit the program is refused") {
  const std::string runtime = runtimeFor(Target::X86_64);
  const Code code = program(Target::X86_64, ir::Routine::WriteNatural);
  CHECK_THROWS_WITH(link(program(Target::X86_64, ir::Routine::ReadNatural), runtime),
                    "nothing defines 'be_egesz'");
  CHECK_THROWS_WITH(link(code, runtimeFor(Target::I386)), "cannot link objects of two targets");
  CHECK_THROWS_WITH(link(code, runtime.substr(0, runtime.size() / 2)), "the object is cut short");
  CHECK_THROWS_WITH(link(code, elf::writeObject(code, encode(code), Source("test", ""))),
                    "'main' is defined twice");
}
