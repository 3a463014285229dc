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

// The i386 cannot read its instruction pointer, but a call pushes it.
void addToOwnAddress(Code& code, Register destination, Operand distance, uint32_t offset) {
  Writer write(code, offset);
  const Label here = code.labels.add("here");
  write(Mnemonic::Call, label(here));
  write(Mnemonic::Label, label(here));
  write(Mnemonic::Pop, dword(destination));
  write(Mnemonic::Add, dword(destination), distance);
}

}  // namespace

void loadAddress(Code& code, Register destination, Datum datum, uint32_t offset) {
  if (code.target == Target::I386) return addToOwnAddress(code, destination, distanceTo(datum), offset);
  Writer(code, offset)(Mnemonic::Lea, reg(destination, Size::Qword), memory(Size::None, datum));
}

void detectVectors(Code& code, uint32_t offset) {
  using enum Register;
  constexpr int32_t kAvxAndXsave = 3 << 27;  // and so leaf 7 exists: XSAVE needs leaf 13
  constexpr int32_t kKernelSavesYmm = 0x06, kKernelSavesZmm = 0xE0;
  constexpr int32_t kHasAvx2 = 1 << 5, kHasAvx512FAndDq = 3 << 16;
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
  require(Bx, kHasAvx2);
  write(Mnemonic::Mov, dword(Si), immediate(kAvx2.bits));
  require(Di, kKernelSavesZmm);
  require(Bx, kHasAvx512FAndDq);
  write(Mnemonic::Mov, dword(Si), immediate(kAvx512.bits));
  write(Mnemonic::Label, label(decided));
}

// fflush(NULL); if ((errors = fdopen(2, "w"))) fprintf(errors, format, number); exit(3);
//
// Unlike stderr, that stream holds the message until the very end of `exit`. So it comes last even where
// the program's output has a buffer of its own, as in our runtime.
void failThroughLibrary(Code& code) {
  using enum Register;
  constexpr int32_t kStandardError = 2, kStatus = 3;
  const bool is64 = code.target == Target::X86_64;
  const Size word = is64 ? Size::Qword : Size::Dword;
  const Operand first = is64 ? reg(Di, word) : memory(word, Sp, 0);
  const Operand second = is64 ? reg(Si, word) : memory(word, Sp, 4);
  const Operand answer = reg(Ax, word);
  const Label leave = code.labels.add("leave");
  Writer write(code, kNoOffset);

  // A call into a shared library expects this address in ebx.
  if (!is64) addToOwnAddress(code, Bx, distanceToOffsetTable(), kNoOffset);
  write(Mnemonic::Mov, first, immediate(0));
  write(Mnemonic::Call, library(LibraryFunction::Fflush));

  write(Mnemonic::Mov, first, immediate(kStandardError));
  loadAddress(code, Si, code.data.add({.bytes = {'w', '\0'}}), kNoOffset);
  if (!is64) write(Mnemonic::Mov, second, dword(Si));
  write(Mnemonic::Call, library(LibraryFunction::Fdopen));
  write(Mnemonic::Test, answer, answer);
  write.jumpIf(Condition::E, leave);

  write(Mnemonic::Mov, first, answer);
  write(Mnemonic::Mov, second, reg(kMessageRegister, word));
  write(Mnemonic::Mov, is64 ? dword(Dx) : memory(word, Sp, 8), dword(numberRegister(code.target)));
  write(Mnemonic::Xor, dword(Ax), dword(Ax));
  write(Mnemonic::Call, library(LibraryFunction::Fprintf));

  write(Mnemonic::Label, label(leave));
  write(Mnemonic::Mov, first, immediate(kStatus));
  write(Mnemonic::Call, library(LibraryFunction::Exit));
}

}  // namespace whilec::x86
