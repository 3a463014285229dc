#include "grade/run/examiner.h"

#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <fstream>

#include "support/files.h"
#include "support/unicode.h"

namespace whilec::grade {
namespace {

using trial::Excess;
using trial::Observed;

constexpr Message<2> kCannotStart = defineMessage("cannot-start", "cannot start '{command}': {reason}");
constexpr Message<> kScriptHasCrlf = defineMessage(
    "cannot-start",
    "the script has Windows line ends (CRLF); save it with Unix ones (LF), or run dos2unix on it");
constexpr Message<1> kNoInterpreter =
    defineMessage("cannot-start", "its first line, {line}, names a program that is not installed");

constexpr double kShortestPatience = 0.15;
// A loop that wraps round may end after seconds, though no program here has that much to do.
constexpr double kLongProgram = 0.05;

// A sanitizer's report of a fault begins "==PID==ERROR: AddressSanitizer: ".
bool hasSanitizerReport(const Observed& observed) {
  return observed.status != 0 &&
         std::ranges::any_of(
             std::array{"ERROR: AddressSanitizer", "Sanitizer:DEADLYSIGNAL"},
             [&](const char* mark) { return observed.errors.find(mark) != std::string::npos; });
}

Symptom symptomOfCompiler(const Observed& observed, bool mustAccept) {
  if (observed.excess == Excess::Output) return Symptom::Floods;
  if (observed.excess == Excess::Memory) return Symptom::EatsMemory;
  if (observed.excess == Excess::Time) return Symptom::Hangs;
  if (observed.readInput) return Symptom::ReadsInput;
  if (fatalSignalOf(observed.status) != 0 || hasSanitizerReport(observed)) return Symptom::Crashes;
  if ((observed.status == 0) != mustAccept) return mustAccept ? Symptom::Refuses : Symptom::Accepts;
  return observed.leftChildren ? Symptom::LeavesChildren : Symptom::None;
}

Symptom symptomOfProgram(const Observed& observed, std::string_view expected) {
  if (observed.excess == Excess::Output) return Symptom::ProgramFloods;
  if (observed.excess == Excess::Memory) return Symptom::ProgramEatsMemory;
  if (observed.excess == Excess::Time) return Symptom::ProgramHangs;
  if (fatalSignalOf(observed.status) != 0) return Symptom::ProgramCrashes;
  if (observed.output != expected) return Symptom::WrongOutput;
  return observed.leftChildren ? Symptom::ProgramLeavesChildren : Symptom::None;
}

// The "#!" line of a script. Empty for any other file.
std::string interpreterLineOf(const std::string& file) {
  if (!isRegularFile(file)) return {};
  std::string start(256, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
  return start.starts_with("#!") ? start.substr(0, start.find_first_of(std::string_view("\n\0", 2))) : "";
}

// A shell, `env` or the sandbox starts by itself, and then says that it cannot start what it was given.
bool couldNotPassOn(const Observed& observed) {
  const int status = WIFEXITED(observed.status) ? WEXITSTATUS(observed.status) : 0;
  return ((status == 126 || status == 127) && !observed.errors.empty()) ||
         (status == 1 && observed.errors.starts_with("bwrap: "));
}

}  // namespace

int fatalSignalOf(int status) {
  if (WIFSIGNALED(status)) return WTERMSIG(status);
  constexpr int kFatal[]{SIGILL,  SIGTRAP, SIGABRT, SIGBUS,  SIGFPE,
                         SIGKILL, SIGSEGV, SIGSYS,  SIGXCPU, SIGXFSZ};
  const int signal = WEXITSTATUS(status) - 128;
  return std::ranges::count(kFatal, signal) != 0 ? signal : 0;
}

trial::Command Compiler::commandFor(const std::string& file) const {
  trial::Command words = command;
  bool isPlaced = false;
  for (std::string& word : words) {
    for (size_t place = 0; (place = word.find("{}", place)) != std::string::npos; place += file.size()) {
      word.replace(place, 2, file);
      isPlaced = true;
    }
  }
  if (!isPlaced) words.push_back(file);
  return words;
}

Examiner::Examiner(const Options& options, const Workshop& workshop, Compiler compiler)
    : options_(options),
      workshop_(workshop),
      compiler_(std::move(compiler)),
      access_(options.sandbox ? accessOfCompiler(compiler_.command, compiler_.folder)
                              : FileAccess{compiler_.folder}) {
  checkStart();
}

void Examiner::checkStart() const {
  const std::string& name = compiler_.command.front();
  const auto fail = [&](const Text& reason) { throw Failure(kCannotStart(printable(name), reason)); };
  const std::string file = std::filesystem::path(compiler_.folder) / trial::findProgram(name);
  const std::string firstLine = interpreterLineOf(file);
  if (firstLine.ends_with('\r')) fail(kScriptHasCrlf);

  const std::string smallest = "program test begin " + trial::idleStatement(*options_.dialect) + " end\n";
  const Observed observed = compile(smallest, Patience::Full);
  if (observed.startError == ENOENT && !firstLine.empty()) fail(kNoInterpreter(quote(firstLine)));
  if (observed.startError != 0) fail(reasonOf(observed.startError));
  if (couldNotPassOn(observed)) {
    const std::string messages = workshop_.behaviourOf(Symptom::Refuses, observed).messages;
    fail(Text::verbatim(printable(messages.substr(0, messages.find('\n')))));
  }
}

trial::Seconds Examiner::limitAfter(double slowest, Patience patience) const {
  const double ample = patience == Patience::Full ? options_.timeout : kShortestPatience + 3 * slowest;
  return trial::Seconds(std::min(ample, options_.timeout));
}

void Examiner::notePace(const Observed& observed, std::atomic<double>& slowest, double most) const {
  if (observed.excess == Excess::Time) pace_.hasSeenTimeOut = true;
  if (observed.excess == Excess::None)
    slowest = std::max(slowest.load(), std::min(observed.time.count(), most));
}

Observed Examiner::compile(std::string_view text, Patience patience) const {
  const std::string file = workshop_.put("program.while", text);
  FileAccess access = access_;
  access.readable.push_back(file);
  // A compiler that reads its standard input finds an empty line there, and gives itself away.
  Observed observed =
      workshop_.run(compiler_.commandFor(file), access, "\n", limitAfter(pace_.compiler, patience));
  notePace(observed, pace_.compiler, options_.timeout);
  return observed;
}

Behaviour Examiner::examine(const Program& program, const Verdict& verdict, Depth depth,
                            Patience patience) const {
  const Observed compiled = compile(program.text, patience);
  if (compiled.startError != 0)
    throw Failure(kCannotStart(printable(compiler_.command.front()), reasonOf(compiled.startError)));
  const bool mustAccept = verdict.mustAccept(options_.stage);
  Behaviour behaviour = workshop_.behaviourOf(symptomOfCompiler(compiled, mustAccept), compiled);
  const bool gaveCode = behaviour.symptom == Symptom::None || behaviour.symptom == Symptom::LeavesChildren;
  if (!gaveCode || !mustAccept || depth == Depth::Compile) return behaviour;

  behaviour = workshop_.build(compiled.output, depth);
  if (behaviour.symptom != Symptom::None || depth != Depth::Run || !verdict.output) return behaviour;

  const Observed ran = workshop_.runProgram(program.input, limitAfter(pace_.program, patience));
  notePace(ran, pace_.program, kLongProgram);
  behaviour = workshop_.behaviourOf(symptomOfProgram(ran, *verdict.output), ran);
  if (behaviour.symptom != Symptom::None)
    behaviour.output = ran.output.substr(0, 2 * verdict.output->size() + kLongestMessages);
  return behaviour;
}

}  // namespace whilec::grade
