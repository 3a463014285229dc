// An i386 program, without a C library, that runs other programs on request. qemu-i386 takes several
// times longer to start than to fork, so one emulator runs this, and each trial is a child of it.
//
// A request is any byte. The answer is the program's status, as wait() gives it.
#include "launcher.h"

#include <asm/unistd_32.h>
#include <elf.h>
#include <sys/mman.h>
#include <sys/time.h>

namespace whilec::trial {
namespace {

constexpr unsigned kPage = 4096;
constexpr int kSeconds = 2;

template <typename First = int, typename Second = int, typename Third = int>
int call(int number, First first = 0, Second second = 0, Third third = 0) {
  asm volatile("int $0x80" : "+a"(number) : "b"(first), "c"(second), "d"(third) : "memory");
  return number;
}

void readAt(unsigned offset, void* target, unsigned count) {
  call(__NR_lseek, kProgramDescriptor, offset);
  call(__NR_read, kProgramDescriptor, target, count);
}

void load(const Elf32_Phdr& segment) {
  const unsigned start = segment.p_vaddr / kPage * kPage;
  const unsigned size = segment.p_vaddr + segment.p_memsz - start;
  const unsigned mapping[] = {start, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED,
                              -1U,   0};
  call(__NR_mmap, &mapping[0]);
  readAt(segment.p_offset, reinterpret_cast<void*>(segment.p_vaddr), segment.p_filesz);
  const int writable = (segment.p_flags & PF_W) != 0 ? PROT_WRITE : 0;
  call(__NR_mprotect, start, size, PROT_READ | writable | ((segment.p_flags & PF_X) != 0 ? PROT_EXEC : 0));
}

[[noreturn]] void becomeProgram() {
  Elf32_Ehdr header{};
  readAt(0, &header, sizeof header);
  for (unsigned index = 0; index < header.e_phnum; ++index) {
    Elf32_Phdr segment{};
    readAt(header.e_phoff + index * sizeof segment, &segment, sizeof segment);
    if (segment.p_type == PT_LOAD) load(segment);
  }
  // The four zeros say: no arguments, no environment, no auxiliary vector.
  asm volatile("and $-16, %%esp; push $0; push $0; push $0; push $0; jmp *%0" : : "r"(header.e_entry));
  __builtin_unreachable();
}

}  // namespace

extern "C" void serveRequests() {
  const itimerval limit{{}, {kSeconds, 0}};
  char request = 0;
  while (call(__NR_read, kRequestDescriptor, &request, sizeof request) > 0) {
    const int child = call(__NR_fork);
    if (child == 0) {
      call(__NR_setitimer, ITIMER_PROF, &limit);
      becomeProgram();
    }
    int status = 0;
    if (child < 0 || call(__NR_waitpid, child, &status) < 0) break;
    call(__NR_write, kRequestDescriptor, &status, sizeof status);
  }
  call(__NR_exit);
}

}  // namespace whilec::trial
