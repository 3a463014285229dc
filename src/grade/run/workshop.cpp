#include "grade/run/workshop.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "runtime/embedded.h"
#include "support/files.h"
#include "support/unicode.h"

namespace whilec::grade {
namespace {

using trial::Excess;
using trial::Observed;

constexpr Message<2> kNoTemporaryFolder =
    defineMessage("cannot-write", "cannot make a folder in '{folder}': {reason}");
constexpr Message<3> kNoTool = defineMessage(
    "missing-tool", "the stage 'code' needs {tool}, which cannot start ({reason}); install {packages}");
constexpr Message<3> kNo32BitTool = defineMessage(
    "missing-tool", "{tool} cannot make a 32-bit program; install {packages}. It says: {message}");
constexpr Message<> kNo32BitRuns = defineMessage(
    "missing-tool", "32-bit programs do not run here by themselves, nor under qemu-i386; install qemu-user");

constexpr trial::Allowance kForTool{trial::Seconds(60), size_t{512} << 20U};
constexpr size_t kLongestLine = 100;

// This stands before io.c, and calls `main` so that neither its result nor the registers that it leaves
// matter. A `main` without `ret` runs into the first instruction. Lines come out even if it crashes.
constexpr std::string_view kCaller = R"(
__asm__(".text; ud2; .globl __wrap_main; __wrap_main: sub $12, %esp; call __real_main; and $-16, %esp; call leave_main");
#include <stdio.h>
#include <stdlib.h>
__attribute__((used)) static void leave_main(void) { exit(0); }
__attribute__((constructor)) static void print_by_lines(void) { setvbuf(stdout, NULL, _IOLBF, 0); }
)";

bool succeeded(const Observed& observed) { return observed.excess == Excess::None && observed.status == 0; }

// The line of the assembly that nasm's first error is about, if it names one.
std::string lineBlamed(std::string_view assembly, const std::string& messages) {
  const size_t error = messages.find(": error:");
  if (error == std::string::npos || error == 0) return {};
  const size_t line = std::strtoul(&messages[messages.rfind(':', error - 1) + 1], nullptr, 10);
  if (line == 0) return {};
  for (size_t before = 1; before < line && !assembly.empty(); ++before)
    assembly.remove_prefix(std::min(assembly.find('\n'), assembly.size() - 1) + 1);
  return std::string(assembly.substr(0, std::min(assembly.find('\n'), kLongestLine)));
}

// A sanitizer ends a program with status 1, which would pass for a refusal. A leak is not judged.
void makeSanitizersAbort() {
  for (const char* name : {"ASAN_OPTIONS", "UBSAN_OPTIONS", "MSAN_OPTIONS"}) {
    const char* chosen = std::getenv(name);
    setenv(name, fmt::format("detect_leaks=0:{}:abort_on_error=1", chosen != nullptr ? chosen : "").c_str(),
           1);
  }
}

}  // namespace

Workshop::TemporaryFolder::TemporaryFolder() {
  trial::deferInterrupts();
  const char* chosen = std::getenv("TMPDIR");
  const std::filesystem::path parent =
      std::filesystem::absolute(chosen != nullptr && *chosen != 0 ? chosen : "/tmp");
  std::string name = parent / "whilec-grade-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    const Text reason = reasonOf(errno);
    throw Failure(kNoTemporaryFolder(printable(parent.string()), reason));
  }
  path = name;
  // A tool that is stopped then leaves its own files here too.
  setenv("TMPDIR", name.c_str(), 1);
}

Workshop::TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path, ignored);
}

Workshop::Workshop(const Options& options) : options_(options) {
  makeSanitizersAbort();
  if (options.sandbox) sandbox_.emplace(options);
  if (options.stage == CompilerStage::Code) prepareTools();
}

// A program of our own goes the whole way first, so that a missing tool is not blamed on the compiler.
void Workshop::prepareTools() {
  const auto [readNumber, writeNumber, readBoolean, writeBoolean] = options_.dialect->functions;
  const std::string source = put(
      "io.c", std::string(kCaller) + runtime::ioSource({readNumber, writeNumber, readBoolean, writeBoolean}));
  const Observed compiled =
      runTool({"gcc", "-m32", "-mstackrealign", "-fno-toplevel-reorder", "-c", source, "-o", ownFile("io.o")},
              "gcc and gcc-multilib");
  Behaviour built = behaviourOf(Symptom::DoesNotLink, compiled);
  if (succeeded(compiled)) {
    library_ = folder_.path / "io.o";
    std::filesystem::rename(ownFile("io.o"), library_);
    built = build(fmt::format("global main\nextern {0}\nmain: push 1\ncall {0}\npop eax\nret\n", writeNumber),
                  Depth::Link);
  }
  if (built.symptom != Symptom::None) {
    const bool isNasm = built.symptom == Symptom::DoesNotAssemble;
    throw Failure(kNo32BitTool(isNasm ? "nasm" : "gcc", isNasm ? "nasm" : "gcc-multilib",
                               printable(built.messages.substr(0, built.messages.find('\n')))));
  }
  const auto works = [&] { return runProgram("", kForTool.time).output == "1\n"; };
  if (works()) return;
  emulates_ = true;
  if (!works()) throw Failure(kNo32BitRuns);
}

std::string Workshop::ownFile(std::string_view name) const {
  const std::filesystem::path own = folder_.path / std::to_string(getpid());
  std::filesystem::create_directories(own);
  return own / name;
}

std::string Workshop::put(std::string_view name, std::string_view bytes) const {
  std::string file = ownFile(name);
  unlink(file.c_str());  // Some file systems go to the disk at once for a file that is written over.
  std::ofstream stream(file, std::ios::binary);
  if (!(stream << bytes << std::flush)) throw Failure(kCannotWrite(file, reasonOf(errno)));
  return file;
}

Observed Workshop::runWithin(const trial::Allowance& allowance, const trial::Command& command,
                             const FileAccess& access, std::string_view input) const {
  return sandbox_ ? sandbox_->run(command, access, input, allowance)
                  : trial::supervise(command, input, allowance, {access.folder});
}

Observed Workshop::run(const trial::Command& command, const FileAccess& access, std::string_view input,
                       trial::Seconds limit) const {
  return runWithin({limit, options_.memory << 20U}, command, access, input);
}

// The tools are in the sandbox too, since assembly can include any file.
Observed Workshop::runTool(const trial::Command& command, std::string_view packages) const {
  FileAccess access{.writable = {ownFile("")}};
  if (!library_.empty()) access.readable.push_back(library_);
  Observed observed = runWithin(kForTool, command, access, "");
  if (observed.startError != 0)
    throw Failure(kNoTool(command.front(), reasonOf(observed.startError), packages));
  return observed;
}

Behaviour Workshop::build(std::string_view assembly, Depth depth) const {
  const std::string source = put("program.asm", assembly);
  const std::string object = ownFile("program.o");
  unlink(object.c_str());
  const Observed assembled = runTool({"nasm", "-felf", source, "-o", object}, "nasm");
  if (!succeeded(assembled)) {
    Behaviour behaviour = behaviourOf(Symptom::DoesNotAssemble, assembled);
    behaviour.output = lineBlamed(assembly, behaviour.messages);
    return behaviour;
  }
  if (depth == Depth::Assemble) return {};
  const Observed linked = runTool({"gcc", "-m32", object, library_, "-Wl,--wrap=main,-z,noexecstack",
                                   "-fno-use-linker-plugin", "-o", ownFile("program")},
                                  "gcc");
  return behaviourOf(succeeded(linked) ? Symptom::None : Symptom::DoesNotLink, linked);
}

Observed Workshop::runProgram(std::string_view input, trial::Seconds limit) const {
  const std::string program = ownFile("program");
  return run(emulates_ ? trial::Command{"qemu-i386", program} : trial::Command{program},
             {.readable = {program}}, input, limit);
}

Behaviour Workshop::behaviourOf(Symptom symptom, const Observed& observed) const {
  if (symptom == Symptom::None) return {};
  const bool mayUseOutput =
      observed.errors.empty() && (symptom == Symptom::Refuses || symptom == Symptom::Floods);
  std::string messages = (mayUseOutput ? observed.output : observed.errors).substr(0, kLongestMessages);
  for (const std::string& folder : {ownFile(""), (folder_.path / "").string()}) {
    for (size_t place = 0; (place = messages.find(folder)) != std::string::npos;)
      messages.erase(place, folder.size());
  }
  return {symptom, observed.status, std::move(messages)};
}

}  // namespace whilec::grade
