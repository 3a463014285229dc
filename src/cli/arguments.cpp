#include "cli/arguments.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <utility>

#include "cli/log.h"
#include "cli/options.h"
#include "support/files.h"
#include "support/unicode.h"
#include "syntax/characters.h"
#include "syntax/suggest.h"

namespace whilec::cli {
namespace {

constexpr Message<> kSeeHelp = defineMessage("see-help", "'whilec --help' shows the modes and options.");
constexpr Message<> kNoFile = defineMessage("no-file", "no file is named; try 'whilec run FILE'");
constexpr Message<1> kUnknownOption = defineMessage("unknown-option", "there is no option {option}");
constexpr Message<1> kUnknownMode = defineMessage(
    "unknown-mode", "{word} is not a mode such as run, build or check, and only check takes several files");
constexpr Message<2> kMisspeltMode =
    defineMessage("misspelt-mode", "{word} is not a mode; did you mean 'whilec {mode}'?");
constexpr Message<2> kModeComesFirst =
    defineMessage("mode-comes-first", "the mode comes before the file: whilec {mode} {file}");
constexpr Message<1> kFormOfMode = defineMessage("form-of-mode", "the form of this mode is: whilec {form}");
constexpr Message<2> kInputOnCommandLine =
    defineMessage("input-on-command-line",
                  "a program reads from standard input, not from the command line; type its input "
                  "once it runs, or write: echo {input} | whilec run {file}");
constexpr Message<2> kGoesWithMode =
    defineMessage("option-of-other-mode", "{option} goes with 'whilec {mode}'");
constexpr Message<2> kPassDoesNotRun = defineMessage("pass-does-not-run", "{option} does not run {pass}");
constexpr Message<2> kWroteAssembly = defineMessage(
    "wrote-assembly",
    "'{output}' now holds assembly text; to make an executable, write: whilec build {file} -o {output}");

using driver::Emit;

struct ModeInfo {
  std::string_view name;
  Mode mode;
  size_t fewestFiles;
  size_t mostFiles;
  std::string_view operands;
  std::string_view purpose;
  std::string_view ownOptions{};  // each between spaces; a mode that does not list one refuses it
  bool yieldsToFile = false;      // `whilec NAME` compiles a file of that name, if there is one
};

constexpr auto kModes = std::to_array<ModeInfo>({
    {"run", Mode::Run, 1, 1, "FILE", "compile a program and run it", " --interpret --trace "},
    {"build", Mode::Build, 1, 1, "FILE [-o OUT]", "write an executable, or what --emit names",
     " --output --emit "},
    {"check", Mode::Check, 1, SIZE_MAX, "FILE...", "report errors and warnings", " --fix "},
    {"lex", Mode::Lex, 1, 1, "FILE", "list the tokens"},
    {"parse", Mode::Parse, 1, 1, "FILE", "list the grammar rules applied"},
    {"basic", Mode::Basic, 0, 1, "[FILE]", "start the BASIC-lite environment"},
    {"grade", Mode::Grade, 1, SIZE_MAX, "-- COMMAND...", "test a While compiler of your own",
     " --stage --seed --count --tests --timeout --jobs --save --report ", true},
    {"runtime", Mode::Runtime, 0, 0, "-o OUT", "write the runtime as an object, or While's io.c as OUT.c",
     " --output "},
    {"passes", Mode::Passes, 0, 0, "", "list the names that --print-after takes"},
    {"warnings", Mode::Warnings, 0, 0, "", "list the names that -Wno- takes", "", true},
    {"help", Mode::Help, 0, SIZE_MAX, "", "print this help", "", true},
});

constexpr std::string_view kExamples = R"(Examples:
  whilec run primes.while
  whilec build -g -O0 gcd.pseudo && gdb ./gcd
  whilec build --emit html square-root.bas -o square-root.html
  whilec p.while > p.asm && nasm -felf p.asm && gcc -m32 p.o io.c
  whilec grade --stage parse --dialect integer -- ./my-compiler

Status: 0 success, 1 error in the source or with a file, 2 wrong command line, 3 run-time error.
)";

const ModeInfo* findMode(std::string_view name) {
  for (const ModeInfo& info : kModes) {
    if (info.name == name) return &info;
  }
  return nullptr;
}

std::optional<Text> suggestMode(std::string_view word) {
  syntax::NearestWord nearest(word);
  for (const ModeInfo& info : kModes) nearest.consider(info.name);
  if (nearest.best().empty() || nearest.best() == word) return std::nullopt;
  return kMisspeltMode(quote(word), nearest.best());
}

Text formOf(const ModeInfo& info) { return kFormOfMode(fmt::format("{} {}", info.name, info.operands)); }

bool hasOption(const ModeInfo& info, const std::string& name) {
  return info.ownOptions.find(' ' + name + ' ') != std::string_view::npos;
}

// Whether whoever named the output knows that it will be text.
bool namesAssembly(std::string_view path) {
  const auto endsWith = [path](std::string_view extension) {
    return syntax::equalsIgnoringCase(path.substr(path.size() - std::min(path.size(), extension.size())),
                                      extension);
  };
  return path == "-" || path.starts_with("/dev/") || endsWith(".asm") || endsWith(".nasm") || endsWith(".s");
}

class CommandLine {
 public:
  CommandLine(std::span<const std::string> words, Arguments& arguments)
      : words_(words.begin(), std::find(words.begin(), words.end(), "--")),
        literalWords_(words.subspan(std::min(words_.size() + 1, words.size()))),
        arguments_(arguments),
        options_(optionsFor(arguments)) {}

  void read() {
    arguments_.locale = chooseLocale(words_);
    parsed_ = parseOptions(options_, words_);
    if (arguments_.mode == Mode::Help || arguments_.mode == Mode::Version) return;
    takeOperands();
    chooseMode();
    if (arguments_.mode == Mode::Help) return arguments_.files.clear();
    if (!isGiven("--dialect")) takeDialectFromEnvironment(arguments_);
    // A program that runs at once speaks as the command does. A file must not depend on who built it.
    if (arguments_.mode == Mode::Run || arguments_.mode == Mode::Basic)
      arguments_.compile.messages = arguments_.locale;
    arguments_.compile.markStatements = arguments_.trace;
    if (arguments_.trace) arguments_.compile.optimise = false;
    checkPassesRun();
  }

 private:
  bool isGiven(std::string_view option) const {
    return std::find(parsed_.given.begin(), parsed_.given.end(), option) != parsed_.given.end();
  }

  void takeOperands() {
    for (const std::string& word : parsed_.rest) {
      if (word.size() > 1 && word[0] == '-' && !syntax::isDigit(word[1])) refuseOption(word);
    }
    arguments_.files = parsed_.rest;
    arguments_.files.insert(arguments_.files.end(), literalWords_.begin(), literalWords_.end());
  }

  // Of "-verbose", the parser has taken "-v" and left "-erbose".
  [[noreturn]] void refuseOption(const std::string& leftOver) const {
    const auto whole = std::find_if(words_.begin(), words_.end(), [&](const std::string& word) {
      return word.starts_with('-') && word.ends_with(leftOver.substr(1));
    });
    const std::string& word = whole == words_.end() ? leftOver : *whole;
    const std::string name = word.substr(0, word.find('='));
    std::vector<std::string> names;
    for (const Option& option : options_) {
      if (option.name().starts_with("--")) names.push_back(option.name());
    }
    throw Failure(withSuggestion(kUnknownOption(quote(name)), name,
                                 std::vector<std::string_view>(names.begin(), names.end())));
  }

  // The first operand names the mode.
  void chooseMode() {
    std::vector<std::string>& files = arguments_.files;
    if (files.empty()) throw Failure(kNoFile);
    const ModeInfo* info = findMode(files.front());
    if (info == nullptr || (info->yieldsToFile && files.size() == 1 && isRegularFile(files.front()))) {
      return standInForGenerator();
    }
    arguments_.mode = info->mode;
    files.erase(files.begin());
    if (info->mode == Mode::Run && files.size() > 1) {
      throw Failure(
          kInputOnCommandLine(fmt::to_string(fmt::join(files.begin() + 1, files.end(), " ")), files[0]));
    }
    if (files.size() < info->fewestFiles || files.size() > info->mostFiles ||
        (info->mode == Mode::Runtime && !arguments_.output)) {
      throw Failure(formOf(*info));
    }
    checkOptionsFit(*info);
    if (info->mode != Mode::Grade) return;
    if (!literalWords_.empty() && files.size() > literalWords_.size()) throw Failure(formOf(*info));
    arguments_.grading.command = std::exchange(files, {});
  }

  // Without a mode, the command is the course's code generator.
  void standInForGenerator() {
    const std::string& file = arguments_.files.front();
    arguments_.noteOnInput = suggestMode(file);
    if (arguments_.files.size() > 1) {
      if (findMode(arguments_.files[1]) != nullptr) throw Failure(kModeComesFirst(arguments_.files[1], file));
      throw Failure(arguments_.noteOnInput.value_or(kUnknownMode(quote(file))));
    }
    checkOptionsFit(*findMode("build"));
    const std::string output = arguments_.output.value_or("-");
    arguments_.output = output;
    if (!isGiven("--target")) arguments_.compile.target = x86::Target::I386;
    if (isGiven("--emit")) return;
    arguments_.compile.emit = Emit::Assembly;
    if (!namesAssembly(output)) arguments_.noteOnOutput = kWroteAssembly(output, file);
  }

  void checkOptionsFit(const ModeInfo& chosen) const {
    for (const std::string& name : parsed_.given) {
      if (hasOption(chosen, name)) continue;
      for (const ModeInfo& other : kModes) {
        if (hasOption(other, name))
          throw Failure(kGoesWithMode(name == "--output" ? "-o" : name, other.name));
      }
    }
  }

  void checkPassesRun() const {
    for (const std::string& name : arguments_.printAfter) {
      if (arguments_.compile.optimise || name == "all" || name == driver::passNames().front()) continue;
      throw Failure(kPassDoesNotRun(arguments_.trace ? "--trace" : "-O0", quote(name)));
    }
  }

  std::vector<std::string> words_;
  std::span<const std::string> literalWords_;  // those after "--"
  Arguments& arguments_;
  std::vector<Option> options_;
  ParsedWords parsed_;
};

}  // namespace

std::variant<Arguments, Status> parseArguments(const std::vector<std::string>& words) {
  Arguments arguments;
  try {
    CommandLine(words, arguments).read();
    return arguments;
  } catch (const Failure& failure) {
    printOnError(fmt::format("whilec: error: {}\n{}\n", printable(failure.text().in(arguments.locale)),
                             kSeeHelp().in(arguments.locale)));
    return Status::Usage;
  }
}

std::string helpText() {
  std::string text = "whilec compiles While, BASIC-lite and Pseudo to native code.\n\nUsage:\n";
  text +=
      fmt::format("  whilec {:<22}{}\n", "FILE", "print 32-bit NASM, as the course's code generator does");
  for (const ModeInfo& info : kModes) {
    text += fmt::format("  whilec {:<22}{}\n", fmt::format("{} {}", info.name, info.operands), info.purpose);
  }
  Arguments unused;
  return text + fmt::format("\nFILE may be - for standard input. Options may stand anywhere.\n{}\n{}",
                            describeOptions(optionsFor(unused)), kExamples);
}

}  // namespace whilec::cli
