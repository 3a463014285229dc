#include "x86/emission/sequences.h"

namespace whilec::x86 {
namespace {

class Writer {
 public:
  Writer(Code& code, uint32_t offset) : code_(code), offset_(offset) {}

  void operator()(Mnemonic mnemonic, Operand first = Operand{}, Operand second = Operand{}) {
    code_.instructions.push_back({.mnemonic = mnemonic, .offset = offset_, .operands = {first, second}});
  }
  void jumpIf(Condition condition, Label target) {
    (*this)(Mnemonic::Jcc, label(target));
    code_.instructions.back().condition = condition;
  }

 private:
  Code& code_;
  uint32_t offset_;
};

constexpr Operand dword(Register name) { return reg(name, Size::Dword); }

struct Kernel {
  std::array<Register, 3> arguments;
  int32_t fork;
  int32_t wait;
  int32_t write;
  int32_t exit;
};
constexpr Kernel kKernel64{{Register::Di, Register::Si, Register::Dx}, 57, 61, 1, 231};
constexpr Kernel kKernel32{{Register::Bx, Register::Cx, Register::Dx}, 2, 7, 4, 252};

}  // namespace

void loadAddress(Code& code, Register destination, Datum datum, uint32_t offset) {
  Writer write(code, offset);
  if (code.target == Target::X86_64)
    return write(Mnemonic::Lea, reg(destination, Size::Qword), memory(Size::None, datum));
  const Label here = code.labels.add("here");
  write(Mnemonic::Call, label(here));
  write(Mnemonic::Label, label(here));
  write(Mnemonic::Pop, dword(destination));
  write(Mnemonic::Add, dword(destination), distanceTo(datum));
}

void detectVectors(Code& code, uint32_t offset) {
  using enum Register;
  constexpr int32_t kAvxAndXsave = 3 << 27;  // and so leaf 7 exists: XSAVE needs leaf 13
  constexpr int32_t kKernelSavesYmm = 0x06, kKernelSavesZmm = 0xE0;
  constexpr int32_t kAvx2 = 1 << 5, kAvx512FAndDq = 3 << 16;
  Writer write(code, offset);
  const Label decided = code.labels.add("vectors_decided");
  const auto require = [&](Register lacking, int32_t bits) {
    write(Mnemonic::Test, dword(lacking), immediate(bits));
    write.jumpIf(Condition::Ne, decided);
  };
  write(Mnemonic::Xor, dword(Si), dword(Si));
  write(Mnemonic::Mov, dword(Ax), immediate(1));
  write(Mnemonic::Cpuid);
  write(Mnemonic::Not, dword(Cx));
  require(Cx, kAvxAndXsave);
  write(Mnemonic::Xor, dword(Cx), dword(Cx));
  write(Mnemonic::Xgetbv);
  write(Mnemonic::Mov, dword(Di), dword(Ax));
  write(Mnemonic::Not, dword(Di));
  require(Di, kKernelSavesYmm);
  write(Mnemonic::Mov, dword(Ax), immediate(7));
  write(Mnemonic::Cpuid);
  write(Mnemonic::Not, dword(Bx));
  require(Bx, kAvx2);
  write(Mnemonic::Mov, dword(Si), immediate(256));
  require(Di, kKernelSavesZmm);
  require(Bx, kAvx512FAndDq);
  write(Mnemonic::Mov, dword(Si), immediate(512));
  write(Mnemonic::Label, label(decided));
}

// What the program printed may still lie in the C library's buffer, and only a return from main flushes
// it. So a child process returns, and the parent writes the message once the child is done.
void failWithoutRuntime(Code& code, Label epilogue) {
  using enum Register;
  constexpr int32_t kStatus = 3;
  const bool is64 = code.target == Target::X86_64;
  const Kernel& kernel = is64 ? kKernel64 : kKernel32;
  const Size word = is64 ? Size::Qword : Size::Dword;
  const Register message = is64 ? R8 : Si;
  const Register length = is64 ? Bx : Di;
  const auto [first, second, third] = kernel.arguments;
  Writer write(code, kNoOffset);
  const auto callKernel = [&](int32_t number) {
    write(Mnemonic::Mov, dword(Ax), immediate(number));
    is64 ? write(Mnemonic::Syscall) : write(Mnemonic::Int, immediate(0x80));
  };
  const Label flush = code.labels.add("flush_by_returning");

  is64 ? write(Mnemonic::Mov, reg(message, word), reg(kMessageRegister, word))
       : write(Mnemonic::Mov, dword(length), dword(kLengthRegister));
  callKernel(kernel.fork);
  write(Mnemonic::Mov, dword(Bp), dword(Ax));
  write(Mnemonic::Test, dword(Bp), dword(Bp));
  write.jumpIf(Condition::E, flush);

  write(Mnemonic::Mov, dword(first), dword(Bp));
  for (const Register unused : {second, third, is64 ? R10 : Ax})
    write(Mnemonic::Xor, dword(unused), dword(unused));
  callKernel(kernel.wait);
  write(Mnemonic::Mov, dword(first), immediate(2));
  write(Mnemonic::Mov, reg(second, word), reg(message, word));
  write(Mnemonic::Mov, dword(third), dword(length));
  callKernel(kernel.write);

  write(Mnemonic::Test, dword(Bp), dword(Bp));
  write.jumpIf(Condition::S, flush);  // there was no child, so the output is late but not lost
  write(Mnemonic::Mov, dword(first), immediate(kStatus));
  callKernel(kernel.exit);
  write(Mnemonic::Label, label(flush));
  write(Mnemonic::Mov, dword(Ax), immediate(kStatus));
  write(Mnemonic::Jmp, label(epilogue));
}

}  // namespace whilec::x86
