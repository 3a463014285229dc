#include "grade/examiner.h"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "runtime/embedded.h"

namespace whilec::grade {
namespace {

namespace fs = std::filesystem;
using trial::Excess;
using trial::Observed;

constexpr trial::Seconds kToolTime{60};
constexpr double kShortestPatience = 0.15;
constexpr double kLongProgram = 0.05;
constexpr size_t kLongestMessages = 2000;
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

void put(const std::string& file, std::string_view bytes) {
  unlink(file.c_str());  // Some file systems go to the disk at once for a file that is written over.
  std::ofstream stream(file, std::ios::binary);
  if (!(stream << bytes << std::flush)) throw std::runtime_error(fmt::format("cannot write '{}'", file));
}

Observed runTool(const trial::Command& command, std::string_view packages) {
  Observed observed = trial::supervise(command, "", kToolTime);
  if (observed.startError != 0) {
    throw std::runtime_error(fmt::format("the stage 'code' needs {}, which cannot start ({}); install {}",
                                         command.front(), std::strerror(observed.startError), packages));
  }
  return observed;
}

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

Symptom symptomOfCompiler(const Observed& observed, bool mustAccept) {
  if (observed.excess == Excess::Output) return Symptom::Floods;
  if (observed.excess == Excess::Memory) return Symptom::EatsMemory;
  if (observed.excess == Excess::Time) return Symptom::Hangs;
  if (observed.readInput) return Symptom::ReadsInput;
  if (WIFSIGNALED(observed.status)) return Symptom::Crashes;
  if ((observed.status == 0) != mustAccept) return mustAccept ? Symptom::Refuses : Symptom::Accepts;
  return observed.leftChildren ? Symptom::LeavesChildren : Symptom::None;
}

Symptom symptomOfProgram(const Observed& observed, std::string_view expected) {
  if (observed.excess == Excess::Output) return Symptom::ProgramFloods;
  if (observed.excess == Excess::Memory) return Symptom::ProgramEatsMemory;
  if (observed.excess == Excess::Time) return Symptom::ProgramHangs;
  if (WIFSIGNALED(observed.status)) return Symptom::ProgramCrashes;
  if (observed.output != expected) return Symptom::WrongOutput;
  return observed.leftChildren ? Symptom::ProgramLeavesChildren : Symptom::None;
}

}  // namespace

Depth depthOf(Symptom symptom) {
  if (symptom == Symptom::DoesNotAssemble) return Depth::Assemble;
  if (symptom == Symptom::DoesNotLink) return Depth::Link;
  return symptom < Symptom::DoesNotAssemble ? Depth::Compile : Depth::Run;
}

bool isSlow(Symptom symptom) {
  return isTimeOut(symptom) || symptom == Symptom::Floods || symptom == Symptom::EatsMemory ||
         symptom == Symptom::ProgramFloods || symptom == Symptom::ProgramEatsMemory;
}

trial::Command commandFor(const Options& options, const std::string& file) {
  trial::Command command = options.command;
  bool isPlaced = false;
  for (std::string& word : command) {
    for (size_t place = 0; (place = word.find("{}", place)) != std::string::npos; place += file.size()) {
      word.replace(place, 2, file);
      isPlaced = true;
    }
  }
  if (!isPlaced) command.push_back(file);
  return command;
}

Examiner::Folder::Folder() {
  const char* chosen = std::getenv("TMPDIR");
  const fs::path parent = fs::absolute(chosen != nullptr && *chosen != 0 ? chosen : "/tmp");
  std::string name = parent / "whilec-grade-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw std::runtime_error(
        fmt::format("cannot make a folder in '{}': {}", parent.string(), std::strerror(errno)));
  }
  path = name;
  // A tool that is stopped then leaves its own files here too.
  setenv("TMPDIR", name.c_str(), 1);
}

Examiner::Folder::~Folder() {
  std::error_code ignored;
  fs::remove_all(path, ignored);
}

Examiner::Examiner(const Options& options) : options_(options) {
  if (options.stage == Stage::Code) prepareTools();
}

// A program of our own goes the whole way first, so that a missing tool is not blamed on the compiler.
void Examiner::prepareTools() {
  const auto [readNumber, writeNumber, readBoolean, writeBoolean] = options_.dialect->functions;
  const std::string source = folder_.path / "io.c";
  put(source, std::string(kCaller) + runtime::ioSource({readNumber, writeNumber, readBoolean, writeBoolean}));
  const Observed compiled = runTool(
      {"gcc", "-m32", "-mstackrealign", "-fno-toplevel-reorder", "-c", source, "-o", folder_.path / "io.o"},
      "gcc and gcc-multilib");
  const Outcome built =
      succeeded(compiled)
          ? build(fmt::format("global main\nextern {0}\nmain: push 1\ncall {0}\npop eax\nret\n", writeNumber),
                  Depth::Link)
          : outcomeOf(Symptom::DoesNotLink, compiled);
  if (built.symptom != Symptom::None) {
    const bool isNasm = built.symptom == Symptom::DoesNotAssemble;
    throw std::runtime_error(fmt::format("{} cannot make a 32-bit program; install {}. It says: {}",
                                         isNasm ? "nasm" : "gcc", isNasm ? "nasm" : "gcc-multilib",
                                         built.messages.substr(0, built.messages.find('\n'))));
  }
  const auto works = [&] { return trial::supervise(programCommand(), "", kToolTime).output == "1\n"; };
  if (works()) return;
  emulates_ = true;
  if (works()) return;
  throw std::runtime_error(
      "32-bit programs do not run here by themselves, nor under qemu-i386; install qemu-user");
}

std::string Examiner::ownFile(std::string_view name) const {
  const fs::path own = folder_.path / std::to_string(getpid());
  fs::create_directories(own);
  return own / name;
}

trial::Command Examiner::programCommand() const {
  return emulates_ ? trial::Command{"qemu-i386", ownFile("program")} : trial::Command{ownFile("program")};
}

Observed Examiner::runTimed(const trial::Command& command, std::string_view input,
                            std::atomic<double>& slowest, Patience patience) const {
  const double ample = patience == Patience::Full ? options_.timeout : kShortestPatience + 3 * slowest;
  Observed observed = trial::supervise(command, input, trial::Seconds(std::min(ample, options_.timeout)));
  if (observed.startError != 0) {
    throw std::runtime_error(
        fmt::format("cannot start '{}': {}", command.front(), std::strerror(observed.startError)));
  }
  if (observed.excess == Excess::Time) pace_.hasSeenTimeOut = true;
  // A loop that wraps round may end after seconds, though no program here has that much to do.
  const double time =
      &slowest == &pace_.program ? std::min(observed.time.count(), kLongProgram) : observed.time.count();
  if (observed.excess == Excess::None) slowest = std::max(slowest.load(), time);
  return observed;
}

Outcome Examiner::build(std::string_view assembly, Depth depth) const {
  const std::string stem = ownFile("program");
  put(stem + ".asm", assembly);
  unlink((stem + ".o").c_str());
  const Observed assembled = runTool({"nasm", "-felf", stem + ".asm", "-o", stem + ".o"}, "nasm");
  if (!succeeded(assembled)) {
    Outcome outcome = outcomeOf(Symptom::DoesNotAssemble, assembled);
    outcome.output = lineBlamed(assembly, outcome.messages);
    return outcome;
  }
  if (depth == Depth::Assemble) return {};
  const Observed linked = runTool({"gcc", "-m32", stem + ".o", folder_.path / "io.o",
                                   "-Wl,--wrap=main,-z,noexecstack", "-fno-use-linker-plugin", "-o", stem},
                                  "gcc");
  return succeeded(linked) ? Outcome{} : outcomeOf(Symptom::DoesNotLink, linked);
}

// Our folder's name is taken out of the messages, so that a report is the same every time.
Outcome Examiner::outcomeOf(Symptom symptom, const Observed& observed) const {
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

Outcome Examiner::examine(const Program& program, const Verdict& verdict, Depth depth,
                          Patience patience) const {
  const std::string file = ownFile("program.while");
  put(file, program.text);
  // A compiler that reads its standard input finds an empty line there, and gives itself away.
  const Observed compiled = runTimed(commandFor(options_, file), "\n", pace_.compiler, patience);
  const bool mustAccept = verdict.mustAccept(options_.stage);
  Outcome outcome = outcomeOf(symptomOfCompiler(compiled, mustAccept), compiled);
  const bool gaveCode = outcome.symptom == Symptom::None || outcome.symptom == Symptom::LeavesChildren;
  if (!gaveCode || !mustAccept || depth == Depth::Compile) return outcome;

  outcome = build(compiled.output, depth);
  if (outcome.symptom != Symptom::None || depth != Depth::Run || !verdict.output) return outcome;

  const Observed ran = runTimed(programCommand(), program.input, pace_.program, patience);
  outcome = outcomeOf(symptomOfProgram(ran, *verdict.output), ran);
  if (outcome.symptom != Symptom::None)
    outcome.output = ran.output.substr(0, 2 * verdict.output->size() + kLongestMessages);
  return outcome;
}

}  // namespace whilec::grade
