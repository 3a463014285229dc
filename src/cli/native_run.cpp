#include "cli/native_run.h"

#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>
#include <system_error>

#include "driver/run.h"
#include "trial/process.h"

namespace whilec::cli {
namespace {

void limitTo(decltype(RLIMIT_AS) resource, rlim_t most) {
  const rlimit limit{most, most};
  setrlimit(resource, &limit);
}

}  // namespace

exercise::RunSummary runInChild(const std::string& executable, std::string_view input) try {
  // Files in memory obey a limit on file size too, which might cut the input short.
  rlimit fileSize{};
  if (getrlimit(RLIMIT_FSIZE, &fileSize) != 0 || fileSize.rlim_cur != RLIM_INFINITY) return {};
  const trial::MemoryFile typed;
  const trial::MemoryFile output;
  const trial::MemoryFile errors;
  typed.assign(input);
  trial::isolate([&] {
    dup2(typed.descriptor(), STDIN_FILENO);
    dup2(output.descriptor(), STDOUT_FILENO);
    dup2(errors.descriptor(), STDERR_FILENO);
    limitTo(RLIMIT_FSIZE, exercise::kMostOutput + 1);
    limitTo(RLIMIT_DATA, exercise::kMostMemory / 2);  // safely below the interpreter's limit
    try {
      driver::becomeProgram(executable, x86::Target::X86_64, "answer");
    } catch (const std::exception&) {
      std::_Exit(1);
    }
  });
  return {output.contents().size() > exercise::kMostOutput, errors.contents()};
} catch (const std::system_error&) {
  return {};
}

}  // namespace whilec::cli
