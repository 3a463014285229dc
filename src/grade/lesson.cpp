#include "grade/lesson.h"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cctype>
#include <csignal>
#include <cstring>

namespace whilec::grade {
namespace {

struct Words {
  std::string_view kind;
  std::string_view title;
};

// In the order of Symptom.
constexpr Words kWords[]{
    {"none", ""},
    {"accepts", "A program with a {} error is accepted"},
    {"refuses", "A program that has no {}error is refused"},
    {"crashes", "The compiler crashes"},
    {"hangs", "The compiler does not end in time"},
    {"floods", "The compiler floods its output"},
    {"eats-memory", "The compiler takes too much memory"},
    {"reads-input", "The compiler reads standard input"},
    {"leaves-children", "The compiler leaves processes running"},
    {"does-not-assemble", "The code does not assemble"},
    {"does-not-link", "The code does not link"},
    {"wrong-output", "The compiled program prints something wrong"},
    {"program-crashes", "The compiled program crashes"},
    {"program-hangs", "The compiled program does not end in time"},
    {"program-floods", "The compiled program floods its output"},
    {"program-eats-memory", "The compiled program takes too much memory"},
    {"program-leaves-children", "The compiled program leaves processes running"},
};
static_assert(std::size(kWords) == static_cast<size_t>(Symptom::ProgramLeavesChildren) + 1);

std::string shellWord(std::string_view word) {
  const auto isSafe = [](unsigned char byte) {
    return std::isalnum(byte) != 0 || std::strchr("_-+=./,:@%", byte) != nullptr;
  };
  if (!word.empty() && std::ranges::all_of(word, isSafe)) return std::string(word);
  std::string quoted = "'";
  for (char character : word) quoted += character == '\'' ? std::string("'\\''") : std::string(1, character);
  return quoted + '\'';
}

// A command that prints these bytes.
std::string printCommand(std::string_view bytes) {
  std::string format;
  for (const unsigned char byte : bytes) {
    const bool isPlain =
        std::isprint(byte) != 0 && byte != '%' && byte != '\\' && (byte != '-' || !format.empty());
    format += isPlain        ? std::string(1, static_cast<char>(byte))
              : byte == '\n' ? "\\n"
                             : fmt::format("\\{:03o}", byte);
  }
  return "printf " + shellWord(format);
}

std::string repeatCommand(const Lesson& lesson, Symptom symptom, const Options& options, bool emulated) {
  const bool isSaved = !options.save.empty();
  const std::string file = (std::filesystem::path(options.save) / lesson.name).string() + ".while";
  std::string command = isSaved ? "" : printCommand(lesson.program) + " > " + shellWord(file) + " && ";
  command += shellCommand(commandFor(options, file));
  const Depth depth = depthOf(symptom);
  if (depth == Depth::Compile) return command + "; echo \"status $?\"";
  command += fmt::format(" > {0}.asm && nasm -felf {0}.asm", lesson.name);
  if (depth >= Depth::Link) command += fmt::format(" && gcc -m32 {0}.o io.c -o {0}", lesson.name);
  if (depth != Depth::Run) return command;
  return fmt::format("{} && {}{}./{}", command,
                     lesson.input.empty() ? "" : printCommand(lesson.input) + " | ",
                     emulated ? "qemu-i386 " : "", lesson.name);
}

std::string describeSignal(int status) {
  const int number = WTERMSIG(status);
  const char* hint = number == SIGFPE ? " 'div' gives this when edx is not below the divisor." : "";
  return fmt::format("It was ended by signal {} ({}).{}", number, strsignal(number), hint);
}

std::string whatHappened(const Outcome& outcome, const Options& options) {
  switch (outcome.symptom) {
    case Symptom::None:
    case Symptom::Accepts:
      return outcome.messages.empty()
                 ? "It accepted the program, with status 0."
                 : "It printed a message, but ended with status 0, which accepts the program.";
    case Symptom::Refuses:
      return fmt::format("It refused the program, with status {}.", WEXITSTATUS(outcome.status));
    case Symptom::Crashes:
      return fmt::format("It was ended by signal {} ({}).", WTERMSIG(outcome.status),
                         strsignal(WTERMSIG(outcome.status)));
    case Symptom::ProgramCrashes: return describeSignal(outcome.status);
    case Symptom::Hangs:
    case Symptom::ProgramHangs:
      return fmt::format("It was stopped at the time-out of {} s.", options.timeout);
    case Symptom::Floods:
    case Symptom::ProgramFloods:
      return fmt::format("It was stopped after {} MiB of output.", trial::kMostOutput >> 20U);
    case Symptom::EatsMemory:
    case Symptom::ProgramEatsMemory:
      return fmt::format("It was stopped with over {} MiB of memory.", trial::kMostMemory >> 20U);
    case Symptom::ReadsInput: return "It read standard input, where a user would have to type something.";
    case Symptom::LeavesChildren:
    case Symptom::ProgramLeavesChildren:
      return "It ended, but a process that it had started ran on, and was stopped.";
    case Symptom::DoesNotAssemble:
      return fmt::format("nasm refused the compiler's output{}.",
                         outcome.output.empty() ? "" : ", at the line '" + outcome.output + "'");
    case Symptom::DoesNotLink: return "gcc could not link the code with io.c.";
    case Symptom::WrongOutput: return "The output differs.";
  }
  return {};
}

std::string whatShouldHappen(const Finding& finding, const trial::Analysis& analysis, Stage stage) {
  if (depthOf(finding.outcome.symptom) != Depth::Compile)
    return "The code assembles, links and runs to its end.";
  if (finding.verdict.mustAccept(stage)) return "The compiler accepts the program, with status 0.";
  size_t offset = analysis.error.span.offset;
  std::string reason = analysis.error.text.in(Locale::English);
  // The front end's messages guess at what a programmer meant. To a lexer, a stray sign is just that.
  const std::string_view text = analysis.source.text();
  const std::string_view stray =
      analysis.fault == Fault::Lexical ? trial::firstNonToken(text, *finding.program.dialect) : "";
  if (!stray.empty() && stray[0] != '#') {
    offset = stray.data() - text.data();
    reason = std::isgraph(static_cast<unsigned char>(stray[0])) != 0
                 ? fmt::format("'{}' is no token", stray)
                 : fmt::format("the character with the code {} is no token", static_cast<int>(stray[0]));
  }
  return fmt::format("The compiler refuses the program, with a status such as 1. Line {}: {}.",
                     analysis.source.lineOf(offset), reason);
}

std::string titleOf(const Finding& finding, Stage stage) {
  constexpr const char* kFaults[]{"lexical", "syntax", "semantic", ""};
  constexpr const char* kSought[]{"lexical ", "lexical or syntax ", "", ""};
  const Symptom symptom = finding.outcome.symptom;
  return fmt::format(fmt::runtime(kWords[static_cast<size_t>(symptom)].title),
                     symptom == Symptom::Accepts ? kFaults[static_cast<size_t>(finding.verdict.fault)]
                                                 : kSought[static_cast<size_t>(stage)]);
}

}  // namespace

std::string shellCommand(const std::vector<std::string>& words) {
  std::string command;
  for (const std::string& word : words) command += (command.empty() ? "" : " ") + shellWord(word);
  return command;
}

std::vector<Lesson> lessonsFrom(const Record& record, const Options& options) {
  // The compiler's own faults come before those of its code, and each kind in the order of the suite.
  std::vector<const Finding*> findings;
  findings.reserve(record.findings.size());
  for (const Finding& finding : record.findings) findings.push_back(&finding);
  std::ranges::stable_sort(findings, {}, [](const Finding* finding) {
    return std::pair(depthOf(finding->outcome.symptom), finding->origin);
  });

  std::vector<Lesson> lessons;
  for (const Finding* finding : findings) {
    const Symptom symptom = finding->outcome.symptom;
    const Program plain = inPlainText(finding->program);
    const trial::Analysis analysis(plain, kFewSteps);
    Lesson& lesson = lessons.emplace_back();
    lesson.kind = kWords[static_cast<size_t>(symptom)].kind;
    lesson.name = fmt::format("{:02}-{}", lessons.size(), lesson.kind);
    lesson.title = titleOf(*finding, options.stage);
    lesson.topic = record.cases[finding->origin].topic;
    lesson.origin = record.cases[finding->origin].file;
    lesson.failures = std::max<size_t>(finding->failures, 1);
    lesson.program = finding->program.text;
    lesson.expected = whatShouldHappen(*finding, analysis, options.stage);
    lesson.rule = rulesFor(plain, analysis, symptom, options.stage);
    lesson.happened = whatHappened(finding->outcome, options) +
                      (finding->repeats ? "" : " This does not happen every time.");
    if (finding->misgrouping)
      lesson.happened +=
          fmt::format(" With brackets, as in '{}', all is well.", finding->misgrouping->bracketed);
    lesson.messages = finding->outcome.messages;
    if (options.stage == Stage::Code) {
      lesson.input = finding->program.input;
      lesson.expectedOutput = finding->verdict.output;
    }
    if (depthOf(symptom) == Depth::Run) lesson.output = finding->outcome.output;
    lesson.command = repeatCommand(lesson, symptom, options, record.emulated);
  }
  return lessons;
}

}  // namespace whilec::grade
