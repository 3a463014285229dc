// The system layer as raw Linux system calls, for x86-64 and i386.
#include "../core/system.h"

#include <stdint.h>

namespace whilec::runtime::system {
namespace {

#ifdef __x86_64__
enum class Call : long {
  Read = 0,
  Write = 1,
  Poll = 7,
  Map = 9,
  Unmap = 11,
  HandleSignal = 13,
  MaskSignals = 14,
  ProcessId = 39,
  SendSignal = 62,
  Control = 16,
  Advise = 28,
  Exit = 231
};
#else
enum class Call : long {
  Read = 3,
  Write = 4,
  Poll = 168,
  Map = 90,
  Unmap = 91,
  HandleSignal = 174,
  MaskSignals = 175,
  ProcessId = 20,
  SendSignal = 37,
  Control = 54,
  Advise = 219,
  Exit = 252
};
#endif

constexpr long kInterrupted = -4;
constexpr long kWouldBlock = -11;
constexpr unsigned long kFirstError = -4095UL;

long call(Call which, long first, long second = 0, long third = 0, long fourth = 0) {
  auto result = static_cast<long>(which);
#ifdef __x86_64__
  asm volatile("mov %[fourth], %%r10; syscall"
               : "+a"(result)
               : "D"(first), "S"(second), "d"(third), [fourth] "r"(fourth)
               : "rcx", "r10", "r11", "memory");
#else
  asm volatile("int $0x80" : "+a"(result) : "b"(first), "c"(second), "d"(third), "S"(fourth) : "memory");
#endif
  return result;
}

long addressOf(const void* pointer) { return reinterpret_cast<long>(pointer); }

// Reads or writes, and tries again after a signal, or when a non-blocking file is ready.
long transfer(Call which, int descriptor, const char* bytes, size_t count) {
  constexpr short kReadable = 1;
  constexpr short kWritable = 4;
  struct {
    int descriptor;
    short wanted;
    short found;
  } request{descriptor, which == Call::Read ? kReadable : kWritable, 0};
  while (true) {
    const long result = call(which, descriptor, addressOf(bytes), static_cast<long>(count));
    if (result != kInterrupted && result != kWouldBlock) return result;
    if (result == kWouldBlock) call(Call::Poll, addressOf(&request), 1, -1);
  }
}

}  // namespace

ptrdiff_t read(char* bytes, size_t count) { return transfer(Call::Read, 0, bytes, count); }

ptrdiff_t write(Stream stream, const char* bytes, size_t count) {
  return transfer(Call::Write, static_cast<int>(stream), bytes, count);
}

bool isTerminal(Stream stream) {
  constexpr long kGetTerminalSettings = 0x5401;
  char settings[64];
  return call(Call::Control, static_cast<long>(stream), kGetTerminalSettings, addressOf(settings)) == 0;
}

void holdInterrupts(bool held) {
  constexpr long kBlock = 0;
  constexpr long kUnblock = 1;
  const uint64_t interrupt = 1U << 1U;  // SIGINT is the second signal
  call(Call::MaskSignals, held ? kBlock : kUnblock, addressOf(&interrupt), 0, sizeof interrupt);
}

char* map(size_t size) {
  constexpr long kReadWrite = 3;
  constexpr long kPrivateAnonymous = 0x22;
#ifdef __x86_64__
  auto result = static_cast<long>(Call::Map);
  asm volatile("mov %[flags], %%r10; mov $-1, %%r8; xor %%r9d, %%r9d; syscall"
               : "+a"(result)
               : "D"(0L), "S"(size), "d"(kReadWrite), [flags] "i"(kPrivateAnonymous)
               : "rcx", "r8", "r9", "r10", "r11", "memory");
#else
  const long arguments[] = {0, static_cast<long>(size), kReadWrite, kPrivateAnonymous, -1, 0};
  const long result = call(Call::Map, addressOf(arguments));
#endif
  if (static_cast<unsigned long>(result) >= kFirstError) return nullptr;
  // The first touch of each page costs more than filling it, so a large block asks for large pages.
  constexpr size_t kHugePage = size_t{1} << 21;
  constexpr long kUseHugePages = 14;
  if (size >= kHugePage) call(Call::Advise, result, static_cast<long>(size), kUseHugePages);
  return reinterpret_cast<char*>(result);
}

void unmap(char* block, size_t size) { call(Call::Unmap, addressOf(block), static_cast<long>(size)); }

// The kernel tells a debugger even of a signal that the program ignores.
void stopInDebugger() {
  constexpr long kTrap = 5;
  static constexpr long kIgnore[5] = {1};  // a handler, and then no flags and an empty mask
  if (call(Call::HandleSignal, kTrap, addressOf(kIgnore), 0, sizeof(uint64_t)) == 0)
    call(Call::SendSignal, call(Call::ProcessId, 0), kTrap);
}

void exit(int status) {
  call(Call::Exit, status);
  __builtin_unreachable();
}

}  // namespace whilec::runtime::system
