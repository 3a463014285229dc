#include "x86/emission/sequences.h"

#include <initializer_list>

#include "x86/convention.h"

namespace whilec::x86 {
namespace {

class SequenceWriter {
 public:
  SequenceWriter(Code& code, uint32_t offset) : code_(code), offset_(offset) {}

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

}  // namespace

Label fetchOwnAddress(Code& code, Register destination, std::string_view purpose) {
  SequenceWriter write(code, kNoOffset);
  const Label here = code.labels.add(purpose);
  write(Mnemonic::Call, label(here));
  write(Mnemonic::Label, label(here));
  write(Mnemonic::Pop, dword(destination));
  return here;
}

void detectVectors(Code& code, uint32_t offset) {
  using enum Register;
  constexpr int32_t kAvxAndXsave = 3 << 27;  // and so leaf 7 exists: XSAVE needs leaf 13
  constexpr int32_t kKernelSavesYmm = 0x06, kKernelSavesZmm = 0xE0;
  constexpr int32_t kHasAvx2 = 1 << 5, kHasAvx512FAndDq = 3 << 16;
  SequenceWriter write(code, offset);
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
  require(Bx, kHasAvx2);
  write(Mnemonic::Mov, dword(Si), immediate(kAvx2.bits));
  require(Di, kKernelSavesZmm);
  require(Bx, kHasAvx512FAndDq);
  write(Mnemonic::Mov, dword(Si), immediate(kAvx512.bits));
  write(Mnemonic::Label, label(decided));
}

// It never returns, so it saves no register.
void addReporter(Code& code) {
  using enum Register;
  constexpr int32_t kStandardError = 2, kTrapSignal = 5, kIgnore = 1, kStatus = 3;
  const bool is64 = code.target == Target::X86_64;
  const Size word = is64 ? Size::Qword : Size::Dword;
  const Operand format = reg(Bp, word);
  const Operand number = reg(is64 ? Bx : Si, word);
  SequenceWriter write(code, kNoOffset);
  const auto call = [&](LibraryFunction function, std::initializer_list<Operand> arguments) {
    size_t position = 0;
    for (const Operand& argument : arguments)
      write(Mnemonic::Mov, argumentAt(code.target, position++, word), argument);
    if (is64 && function == LibraryFunction::Dprintf)
      write(Mnemonic::Xor, dword(Ax), dword(Ax));  // no doubles
    write(Mnemonic::Call, library(function));
  };

  write(Mnemonic::Label, label(code.reporter));
  write(Mnemonic::Mov, format, is64 ? reg(Di, word) : memory(word, Sp, 4));
  write(Mnemonic::Mov, number, is64 ? reg(Si, word) : memory(word, Sp, 8));
  write(Mnemonic::Sub, reg(Sp, word), immediate(kCallAlignment - wordBytes(code.target)));
  if (!is64) {  // a call into a shared library expects this address in ebx
    fetchOwnAddress(code, Bx, "here");
    write(Mnemonic::Add, dword(Bx), distanceToOffsetTable());
  }
  call(LibraryFunction::Fflush, {immediate(0)});
  call(LibraryFunction::Dprintf, {immediate(kStandardError), format, number});
  call(LibraryFunction::Signal, {immediate(kTrapSignal), immediate(kIgnore)});
  call(LibraryFunction::Raise, {immediate(kTrapSignal)});
  call(LibraryFunction::Exit, {immediate(kStatus)});
}

}  // namespace whilec::x86
