#include "grade/report/lesson.h"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cctype>
#include <csignal>
#include <cstring>
#include <numeric>
#include <tuple>

#include "grade/shell.h"

namespace whilec::grade {
namespace {

// In the order of Symptom, from Refuses on. A title's name is the kind of its finding.
constexpr Message<> kTitles[]{
    defineMessage("refuses", "A program that has no error is refused"),
    defineMessage("crashes", "The compiler crashes"),
    defineMessage("hangs", "The compiler does not end in time"),
    defineMessage("floods", "The compiler floods its output"),
    defineMessage("eats-memory", "The compiler takes too much memory"),
    defineMessage("reads-input", "The compiler reads standard input"),
    defineMessage("leaves-children", "The compiler leaves processes running"),
    defineMessage("does-not-assemble", "The code does not assemble"),
    defineMessage("does-not-link", "The code does not link"),
    defineMessage("wrong-output", "The compiled program prints something wrong"),
    defineMessage("program-crashes", "The compiled program crashes"),
    defineMessage("program-hangs", "The compiled program does not end in time"),
    defineMessage("program-floods", "The compiled program floods its output"),
    defineMessage("program-eats-memory", "The compiled program takes too much memory"),
    defineMessage("program-leaves-children", "The compiled program leaves processes running"),
};
static_assert(std::size(kTitles) + 1 == static_cast<size_t>(Symptom::ProgramLeavesChildren));

// In the order of Fault, and of CompilerStage.
constexpr Message<> kAcceptedFaults[]{
    defineMessage("accepts", "A program with a lexical error is accepted"),
    defineMessage("accepts", "A program with a syntax error is accepted"),
    defineMessage("accepts", "A program with a semantic error is accepted")};
constexpr Message<> kRefusedEarly[]{
    defineMessage("refuses", "A program that has no lexical error is refused"),
    defineMessage("refuses", "A program that has no lexical or syntax error is refused")};

constexpr Message<1> kOtherForm =
    defineMessage("other-form", "The compiler has another form of an extension: {form}");
constexpr Message<1> kFitsOtherForm = defineMessage(
    "grade-hint", "It does what the form '{form}' asks. If that was the task, grade it with --with {form}.");

constexpr Message<> kAccepted = defineMessage("grade-happened", "It accepted the program, with status 0.");
constexpr Message<> kAcceptedWithMessage = defineMessage(
    "grade-happened", "It printed a message, but ended with status 0, which accepts the program.");
constexpr Message<1> kRefused =
    defineMessage("grade-happened", "It refused the program, with status {status}.");
constexpr Message<2> kSignalled =
    defineMessage("grade-happened", "It was ended by signal {number} ({name}).");
constexpr Message<1> kBehindShell =
    defineMessage("grade-happened", "A shell reports that as status {status}.");
constexpr Message<> kSanitized = defineMessage("grade-happened", "A sanitizer stopped it.");
constexpr Message<> kDivisionOverflow =
    defineMessage("grade-happened", "'div' gives this when edx is not below the divisor.");
constexpr Message<1> kTimedOut =
    defineMessage("grade-happened", "It was stopped at the time-out of {seconds} s.");
constexpr Message<1> kFlooded =
    defineMessage("grade-happened", "It was stopped after {count} MiB of output.");
constexpr Message<1> kAteMemory =
    defineMessage("grade-happened", "It was stopped with over {count} MiB of memory.");
constexpr Message<> kReadInput =
    defineMessage("grade-happened", "It read standard input, where a user would have to type something.");
constexpr Message<> kLeftChildren =
    defineMessage("grade-happened", "It ended, but a process that it had started ran on, and was stopped.");
constexpr Message<> kNotAssembled = defineMessage("grade-happened", "nasm refused the compiler's output.");
constexpr Message<1> kLineNotAssembled =
    defineMessage("grade-happened", "nasm refused the compiler's output, at the line '{line}'.");
constexpr Message<> kNotLinked = defineMessage("grade-happened", "gcc could not link the code with io.c.");
constexpr Message<> kOutputDiffers = defineMessage("grade-happened", "The output differs.");
constexpr Message<> kNotEveryTime = defineMessage("grade-happened", "This does not happen every time.");

constexpr Message<> kShouldRun =
    defineMessage("grade-expected", "The code assembles, links and runs to its end.");
constexpr Message<> kShouldAccept =
    defineMessage("grade-expected", "The compiler accepts the program, with status 0.");
constexpr Message<> kShouldRefuse =
    defineMessage("grade-expected", "The compiler refuses the program, with a status such as 1.");
constexpr Message<2> kBecauseOfLine = defineMessage("grade-expected", "Line {line}: {error}.");
constexpr Message<1> kNoToken = defineMessage("grade-expected", "'{text}' is no token");
constexpr Message<1> kCodeIsNoToken =
    defineMessage("grade-expected", "the character with the code {code} is no token");
constexpr Message<1> kTrustedFile =
    defineMessage("grade-rule", "The given files say so, and are trusted, though {opinion}.");

std::string paragraphOf(const std::vector<Text>& sentences, Locale locale) {
  Texts said;
  for (const Text& sentence : sentences) said.push_back(sentence.in(locale));
  return joined(said);
}

Text titleOf(const GradeFinding& finding, CompilerStage stage) {
  const Symptom symptom = finding.behaviour.symptom;
  if (!finding.otherForm.empty()) return kOtherForm(finding.otherForm);
  if (symptom == Symptom::Accepts) return kAcceptedFaults[static_cast<size_t>(finding.verdict.fault)];
  if (symptom == Symptom::Refuses && stage < CompilerStage::Check)
    return kRefusedEarly[static_cast<size_t>(stage)];
  return kTitles[static_cast<size_t>(symptom) - static_cast<size_t>(Symptom::Refuses)];
}

std::string repeatCommand(const Lesson& lesson, Depth depth, const Options& options,
                          const Examiner& examiner) {
  const std::string& folder = examiner.compiler().folder;
  const bool isSaved = !options.save.empty();
  const std::string file = (std::filesystem::path(options.save) / lesson.name).string() + ".while";
  std::string command = isSaved ? "" : printCommand(lesson.program) + " > " + shellWord(file) + " && ";
  command += folder.empty()
                 ? shellCommand(examiner.compiler().commandFor(file))
                 : fmt::format("(cd {} && {})", shellWord(folder),
                               shellCommand(examiner.compiler().commandFor(std::filesystem::absolute(file))));
  if (depth == Depth::Compile) return command + "; echo \"status $?\"";
  command += fmt::format(" > {0}.asm && nasm -felf {0}.asm", lesson.name);
  if (depth >= Depth::Link) command += fmt::format(" && gcc -m32 {0}.o io.c -o {0}", lesson.name);
  if (depth != Depth::Run) return command;
  return fmt::format("{} && {}{}./{}", command,
                     lesson.input.empty() ? "" : printCommand(lesson.input) + " | ",
                     examiner.emulates() ? "qemu-i386 " : "", lesson.name);
}

std::vector<Text> describeCrash(const Behaviour& behaviour) {
  const int signal = fatalSignalOf(behaviour.status);
  if (signal == 0) return {kSanitized};
  std::vector<Text> sentences{kSignalled(signal, strsignal(signal))};
  if (WIFEXITED(behaviour.status)) sentences.push_back(kBehindShell(WEXITSTATUS(behaviour.status)));
  if (signal == SIGFPE && behaviour.symptom == Symptom::ProgramCrashes)
    sentences.push_back(kDivisionOverflow);
  return sentences;
}

std::vector<Text> whatHappened(const Behaviour& behaviour, const Options& options) {
  switch (behaviour.symptom) {
    case Symptom::None:
    case Symptom::Accepts: return {behaviour.messages.empty() ? kAccepted : kAcceptedWithMessage};
    case Symptom::Refuses: return {kRefused(WEXITSTATUS(behaviour.status))};
    case Symptom::Crashes:
    case Symptom::ProgramCrashes: return describeCrash(behaviour);
    case Symptom::Hangs:
    case Symptom::ProgramHangs: return {kTimedOut(fmt::format("{}", options.timeout))};
    case Symptom::Floods:
    case Symptom::ProgramFloods: return {kFlooded(trial::kMostOutput >> 20U)};
    case Symptom::EatsMemory:
    case Symptom::ProgramEatsMemory: return {kAteMemory(options.memory)};
    case Symptom::ReadsInput: return {kReadInput};
    case Symptom::LeavesChildren:
    case Symptom::ProgramLeavesChildren: return {kLeftChildren};
    case Symptom::DoesNotAssemble:
      return {behaviour.output.empty() ? kNotAssembled() : kLineNotAssembled(behaviour.output)};
    case Symptom::DoesNotLink: return {kNotLinked};
    case Symptom::WrongOutput: return {kOutputDiffers};
  }
  return {};
}

std::vector<Text> whatShouldHappen(const GradeFinding& finding, const trial::WhileAnalysis& analysis,
                                   CompilerStage stage) {
  if (depthOf(finding.behaviour.symptom) != Depth::Compile) return {kShouldRun};
  if (finding.verdict.mustAccept(stage)) return {kShouldAccept};
  if (analysis.fault != finding.verdict.fault) return {kShouldRefuse};
  size_t offset = analysis.error.span.offset;
  Text reason = analysis.error.text;
  // The front end's messages guess at what a programmer meant. To a lexer, a stray sign is just that.
  const std::string_view text = analysis.source.text();
  const std::string_view stray =
      analysis.fault == Fault::Lexical ? trial::firstNonToken(text, *finding.program.dialect) : "";
  if (!stray.empty() && stray[0] != '#') {
    offset = stray.data() - text.data();
    reason = std::isgraph(static_cast<unsigned char>(stray[0])) != 0
                 ? kNoToken(stray)
                 : kCodeIsNoToken(static_cast<int>(stray[0]));
  }
  return {kShouldRefuse, kBecauseOfLine(analysis.source.lineOf(offset), reason)};
}

void countFailures(const Record& record, size_t finding, Lesson& lesson) {
  for (size_t index = 0; index < record.cases.size(); ++index) {
    const Standing& standing = record.standings[index];
    if (standing.state != CaseState::Failed || standing.finding != finding) continue;
    const Wording topic = record.cases[index].topic;
    auto share = std::ranges::find_if(lesson.shares,
                                      [&](const auto& one) { return one.topic.english == topic.english; });
    if (share == lesson.shares.end()) share = lesson.shares.insert(share, {topic});
    ++share->failures;
    ++lesson.failures;
  }
}

void describe(const GradeFinding& finding, const Case& origin, const Options& options, Lesson& lesson) {
  const Symptom symptom = finding.behaviour.symptom;
  const Program plain = inPlainText(finding.program);
  const trial::WhileAnalysis analysis(plain, kFewSteps);
  std::vector<Text> happened = whatHappened(finding.behaviour, options);
  if (!finding.repeats) happened.push_back(kNotEveryTime);
  if (!finding.otherForm.empty()) happened.push_back(kFitsOtherForm(finding.otherForm));
  if (finding.hint) happened.push_back(*finding.hint);

  const Text title = titleOf(finding, options.stage);
  lesson.kind = title.name();
  lesson.title = title.in(options.locale);
  lesson.isInherited = finding.isInherited;
  lesson.topic = origin.topic;
  lesson.origin = origin.file;
  lesson.program = finding.program.text;
  lesson.expected = paragraphOf(whatShouldHappen(finding, analysis, options.stage), options.locale);
  lesson.rule = origin.dispute
                    ? kTrustedFile(*origin.dispute).in(options.locale)
                    : paragraphOf(rulesFor(plain, analysis, symptom, options.stage), options.locale);
  lesson.happened = paragraphOf(happened, options.locale);
  lesson.messages = finding.behaviour.messages;
  if (options.stage == CompilerStage::Code) {
    lesson.input = finding.program.input;
    lesson.expectedOutput = finding.verdict.output;
  }
  if (depthOf(symptom) == Depth::Run) lesson.output = finding.behaviour.output;
}

}  // namespace

std::vector<Lesson> lessonsFrom(const Record& record, const Options& options, const Examiner& examiner) {
  // Faults of the compiler itself come before those of its code, and each kind in the order of the suite.
  std::vector<size_t> order(record.findings.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](size_t index) {
    const GradeFinding& finding = record.findings[index];
    return std::tuple(finding.isInherited, depthOf(finding.behaviour.symptom), finding.origin);
  });

  std::vector<Lesson> lessons;
  for (size_t index : order) {
    const GradeFinding& finding = record.findings[index];
    Lesson& lesson = lessons.emplace_back();
    describe(finding, record.cases[finding.origin], options, lesson);
    countFailures(record, index, lesson);
    lesson.name =
        fmt::format("{:02}-{}{}", lessons.size(), finding.isInherited ? "inherited-" : "", lesson.kind);
    lesson.command = repeatCommand(lesson, depthOf(finding.behaviour.symptom), options, examiner);
  }
  return lessons;
}

}  // namespace whilec::grade
