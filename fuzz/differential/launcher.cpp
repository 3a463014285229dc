// A program for either target, without a C library, that runs other programs on request. qemu takes
// several times longer to start than to fork, so one emulator runs this, and each trial is a child of it.
//
// A request is any byte. The answer is the program's status, as wait() gives it.
#include "launcher.h"

#include <asm/unistd.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/time.h>

namespace whilec::trial {
namespace {

constexpr unsigned kPage = 4096;
constexpr int kSeconds = 2;
constexpr int kMapping = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED;

// The zeros on a program's stack say: no arguments, no environment, no auxiliary vector.
#ifdef __x86_64__
template <typename First = long, typename Second = long, typename Third = long>
long call(long number, First first = 0, Second second = 0, Third third = 0, long fourth = 0) {
  asm volatile("mov %4, %%r10; mov $-1, %%r8; xor %%r9d, %%r9d; syscall"
               : "+a"(number)
               : "D"((long)first), "S"((long)second), "d"((long)third), "r"(fourth)
               : "rcx", "r8", "r9", "r10", "r11", "memory");
  return number;
}

void map(unsigned start, unsigned size) { call(__NR_mmap, start, size, PROT_READ | PROT_WRITE, kMapping); }
void enter(ElfW(Addr) entry) {
  asm volatile("and $-16, %%rsp; .rept 6; push $0; .endr; jmp *%0" : : "r"(entry));
}
#else
template <typename First = long, typename Second = long, typename Third = long>
long call(long number, First first = 0, Second second = 0, Third third = 0) {
  asm volatile("int $0x80" : "+a"(number) : "b"(first), "c"(second), "d"(third), "S"(0) : "memory");
  return number;
}

void map(unsigned start, unsigned size) {
  const unsigned arguments[] = {start, size, PROT_READ | PROT_WRITE, kMapping, -1U, 0};
  call(__NR_mmap, &arguments[0]);
}
void enter(ElfW(Addr) entry) {
  asm volatile("and $-16, %%esp; .rept 8; push $0; .endr; jmp *%0" : : "r"(entry));
}
#endif

void readAt(unsigned offset, void* target, unsigned count) {
  call(__NR_lseek, kProgramDescriptor, offset);
  call(__NR_read, kProgramDescriptor, target, count);
}

void load(const ElfW(Phdr) & segment) {
  const unsigned start = segment.p_vaddr / kPage * kPage;
  const unsigned size = segment.p_vaddr + segment.p_memsz - start;
  map(start, size);
  readAt(segment.p_offset, reinterpret_cast<void*>(segment.p_vaddr), segment.p_filesz);
  const int writable = (segment.p_flags & PF_W) != 0 ? PROT_WRITE : 0;
  call(__NR_mprotect, start, size, PROT_READ | writable | ((segment.p_flags & PF_X) != 0 ? PROT_EXEC : 0));
}

[[noreturn]] void becomeProgram() {
  ElfW(Ehdr) header{};
  readAt(0, &header, sizeof header);
  for (unsigned index = 0; index < header.e_phnum; ++index) {
    ElfW(Phdr) segment{};
    readAt(header.e_phoff + index * sizeof segment, &segment, sizeof segment);
    if (segment.p_type == PT_LOAD) load(segment);
  }
  enter(header.e_entry);
  __builtin_unreachable();
}

}  // namespace

extern "C" [[gnu::force_align_arg_pointer]] void serveRequests() {
  const itimerval limit{{}, {kSeconds, 0}};
  char request = 0;
  while (call(__NR_read, kRequestDescriptor, &request, sizeof request) > 0) {
    const long child = call(__NR_fork);
    if (child == 0) {
      call(__NR_setitimer, ITIMER_PROF, &limit);
      becomeProgram();
    }
    int status = 0;
    if (child < 0 || call(__NR_wait4, child, &status) < 0) break;
    call(__NR_write, kRequestDescriptor, &status, sizeof status);
  }
  call(__NR_exit);
}

}  // namespace whilec::trial
