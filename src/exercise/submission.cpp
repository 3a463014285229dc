#include "exercise/submission.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <set>
#include <utility>
#include <vector>

#include "driver/runtime.h"
#include "exercise/step_counter.h"
#include "exercise/terms.h"
#include "interpreter/machine.h"

namespace whilec::exercise {
namespace {

using interpreter::Pause;
using interpreter::Stream;

constexpr Message<2> kNotCompiled =
    defineMessage("exercise-compile-error", "compile error in line {line}: {error}");
constexpr Message<1> kTooManySteps =
    defineMessage("exercise-too-many-steps", "it was stopped after {count} steps; it may loop for ever");
constexpr Message<1> kTooMuchOutput = defineMessage(
    "exercise-too-much-output", "it was stopped after {size} MiB of output; it may loop for ever");

// Nearly every program ends within so many of the interpreter's steps.
constexpr uint64_t kUsualRun = 100'000;

bool isReader(ir::Routine routine) {
  using ir::Routine;
  constexpr std::array kReaders{Routine::ReadNatural,     Routine::ReadBoolean,        Routine::ReadUnsigned,
                                Routine::ReadBareNatural, Routine::ReadEnglishBoolean, Routine::ReadInteger,
                                Routine::ReadReal,        Routine::ReadCharacter,      Routine::ReadLine};
  return std::ranges::find(kReaders, routine) != kReaders.end();
}

bool passedLimit(const RunSummary& run) { return run.printedTooMuch || run.errors == kOutOfSteps; }

// Gives a program its input, and takes down what it prints.
class TranscribingConsole final : public interpreter::Console {
 public:
  TranscribingConsole(std::string_view input, const ir::Function& function) : input_(input) {
    for (const std::string& text : function.texts) {
      if (text.size() > 1 && hasLetter(text)) phrases_.insert(text);
    }
  }

  ptrdiff_t read(char* bytes, size_t count) override {
    count = input_.copy(bytes, count);
    input_.remove_prefix(count);
    return static_cast<ptrdiff_t>(count);
  }

  ptrdiff_t write(Stream stream, std::string_view bytes) override {
    constexpr ptrdiff_t kNoSpace = -28;  // as Linux numbers it
    if (stream == Stream::Errors) {
      summary.errors += bytes;
    } else if (summary.printedTooMuch || transcript.text.size() + bytes.size() > kMostOutput) {
      summary.printedTooMuch = true;
      return kNoSpace;
    } else {
      transcript.text += bytes;
    }
    return static_cast<ptrdiff_t>(bytes.size());
  }

  void afterCall(ir::Routine routine, bool passesLiterals) {
    const size_t end = transcript.text.size();
    if (isReader(routine) && (transcript.reads.empty() || transcript.lastRead() != end))
      transcript.reads.push_back(end);
    if (routine != ir::Routine::WriteText && routine != ir::Routine::WriteCharacter) {
      addFragment(end, Origin::ComputedNumber);
    } else if (passesLiterals) {
      addFragment(end, Origin::Literal);
    } else {
      addComputedText();
    }
  }

  Transcript transcript;
  RunSummary summary;

 private:
  void addFragment(size_t end, Origin origin) {
    if (end > noted_) transcript.fragments.push_back({std::exchange(noted_, end), end, origin});
  }

  // A phrase of the program is still literal when it has been in a variable, or is joined to other text.
  void addComputedText() {
    const std::string_view text = transcript.text;
    for (size_t offset = noted_; offset < text.size();) {
      const auto after = phrases_.upper_bound(text.substr(offset));
      if (after == phrases_.begin() || !text.substr(offset).starts_with(*std::prev(after))) {
        ++offset;
        continue;
      }
      addFragment(offset, Origin::ComputedText);
      offset += std::prev(after)->size();
      addFragment(offset, Origin::Literal);
    }
    addFragment(text.size(), Origin::ComputedText);
  }

  std::string_view input_;
  std::set<std::string_view> phrases_;
  size_t noted_ = 0;  // the end of the last fragment
};

}  // namespace

Submission::Submission(const Source& source, driver::Options compile, const Options& options)
    : source_(source), compile_(std::move(compile)), options_(options) {
  compile_.optimise = false;
  compile_.messages = options.locale;
  compile_.target = x86::Target::X86_64;
  Diagnostics diagnostics;
  function_ = driver::translate(source, compile_, diagnostics);
  if (function_) {
    addStepCounter(*function_, options.steps);
  } else {
    const Diagnostic& first = diagnostics.errors().front();
    compileError_ =
        kNotCompiled(first.span.offset == kNoOffset ? 1 : source.lineOf(first.span.offset), first.text);
  }
}

Execution Submission::run(std::string_view input) {
  if (!function_) return {Termination::NotCompiled, compileError_};
  static runtime::SentenceTable sentences;
  sentences = driver::runtimeSentences(options_.locale);
  runtime::useSentences(sentences);

  TranscribingConsole console(input, *function_);
  const auto afterCall = [&console](ir::Routine routine, bool literal) {
    console.afterCall(routine, literal);
  };
  interpreter::Machine machine(*function_, console, {.memoryLimit = kMostMemory, .afterCall = afterCall});
  const bool isLong = machine.run(kUsualRun) == Pause::OutOfSteps;
  // Of a program that passes a limit only this much is shown, whichever way that is found out.
  const size_t printedEarly = console.transcript.text.size();
  RunSummary run = isLong ? runNatively(input) : RunSummary();
  if (!passedLimit(run)) {
    if (machine.run() == Pause::Fault)
      return {Termination::RunTimeError, Text::verbatim(std::string(machine.fault()))};
    run = console.summary;
  }

  if (passedLimit(run)) {
    const Transcript start = Transcript::of(console.transcript.text.substr(0, printedEarly));
    if (run.printedTooMuch) return {Termination::TooMuchOutput, kTooMuchOutput(kMostOutput >> 20U), start};
    return {Termination::TooManySteps, kTooManySteps(options_.steps), start};
  }
  if (machine.status() == 0) return {Termination::Finished, {}, std::move(console.transcript)};
  run.errors.erase(run.errors.find_last_not_of('\n') + 1);
  return {Termination::RunTimeError, Text::verbatim(run.errors), std::move(console.transcript)};
}

RunSummary Submission::runNatively(std::string_view input) {
  if (!options_.runNatively || !function_) return {};
  if (executable_.empty()) {
    driver::Options native = compile_;
    native.emit = driver::Emit::Executable;
    native.optimise = true;
    executable_ = driver::emit(*function_, source_, native);
  }
  return options_.runNatively(executable_, input);
}

}  // namespace whilec::exercise
