#include "cli/command_line.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>

#include "cli/log.h"
#include "cli/modes.h"
#include "cli/option_kinds.h"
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

constexpr std::string_view kExamples = R"(Examples:
  whilec run primes.while
  whilec build -g -O0 gcd.pseudo && gdb ./gcd
  whilec build --emit html square-root.bas -o square-root.html
  whilec p.while > p.asm && nasm -felf p.asm && gcc -m32 p.o io.c
  whilec grade --stage parse --dialect integer -- ./my-compiler
  whilec mark --report csv 06-factorial.md class-3b/ > marks.csv

Status: 0 success, 1 error in the source or with a file, 2 wrong command line, 3 run-time error.
)";

bool hasOption(Mode& mode, const std::string& name) {
  return mode.usage().takes.find(' ' + name + ' ') != std::string_view::npos ||
         std::ranges::any_of(mode.options(), [&](const Option& option) { return option.name() == name; });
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

  // The mode to perform. There is none if the command line only asks for the version.
  Mode* read() {
    arguments_.locale = chooseLocale(words_);
    parsed_ = parseOptions(everyOption(), words_);
    for (const GivenOption& option : parsed_.given) arguments_.given.insert(option.name);
    applyOptions(options_, parsed_);
    if (arguments_.version) return nullptr;
    if (arguments_.help) return findMode("help");
    takeOperands();
    Mode& mode = chooseMode();
    if (mode.usage().name == "help") return &mode;
    applyOptions(mode.options(), parsed_);
    settleDialect(arguments_);
    // A program that runs at once speaks as the command does. A file must not depend on who built it.
    if (mode.usage().name == "run" || mode.usage().name == "basic")
      arguments_.compile.messages = arguments_.locale;
    arguments_.compile.markStatements = arguments_.trace;
    if (arguments_.trace) arguments_.compile.optimise = false;
    checkPassesRun();
    mode.validate(arguments_);
    return &mode;
  }

 private:
  // The mode is known only once the options' values have been told from the operands.
  std::vector<Option> everyOption() const {
    std::vector<Option> options = options_;
    for (const auto& mode : modes_) std::ranges::move(mode->options(), std::back_inserter(options));
    return options;
  }

  Mode* findMode(std::string_view name) const {
    for (const auto& mode : modes_) {
      if (mode->usage().name == name) return mode.get();
    }
    return nullptr;
  }

  std::optional<Text> suggestMode(std::string_view word) const {
    syntax::NearestWord nearest(word);
    for (const auto& mode : modes_) nearest.consider(mode->usage().name);
    if (nearest.best().empty() || nearest.best() == word) return std::nullopt;
    return kMisspeltMode(quote(word), nearest.best());
  }

  void takeOperands() {
    for (const std::string& word : parsed_.rest) {
      if (word.size() > 1 && word[0] == '-' && !syntax::isDigit(word[1])) refuseOption(word);
    }
    arguments_.files = parsed_.rest;
    arguments_.files.insert(arguments_.files.end(), literalWords_.begin(), literalWords_.end());
    arguments_.literalOperands = literalWords_.size();
  }

  // Of "-verbose", the parser has taken "-v" and left "-erbose".
  [[noreturn]] void refuseOption(const std::string& leftOver) const {
    const auto whole = std::find_if(words_.begin(), words_.end(), [&](const std::string& word) {
      return word.starts_with('-') && word.ends_with(leftOver.substr(1));
    });
    const std::string& word = whole == words_.end() ? leftOver : *whole;
    const std::string name = word.substr(0, word.find('='));
    std::vector<std::string> names;
    for (const Option& option : everyOption()) {
      if (option.name().starts_with("--")) names.push_back(option.name());
    }
    throw Failure(withSuggestion(kUnknownOption(quote(name)), name,
                                 std::vector<std::string_view>(names.begin(), names.end())));
  }

  // The first operand names the mode.
  Mode& chooseMode() {
    std::vector<std::string>& files = arguments_.files;
    if (files.empty()) throw Failure(kNoFile);
    Mode* mode = findMode(files.front());
    if (mode == nullptr ||
        (mode->usage().yieldsToFile && files.size() == 1 && isRegularFile(files.front()))) {
      standInForGenerator();
      return *findMode("build");
    }
    const Synopsis& usage = mode->usage();
    files.erase(files.begin());
    if (usage.name == "run" && files.size() > 1) {
      throw Failure(
          kInputOnCommandLine(fmt::to_string(fmt::join(files.begin() + 1, files.end(), " ")), files[0]));
    }
    if (files.size() < usage.fewestOperands || files.size() > usage.mostOperands)
      throw Failure(formOf(usage));
    checkOptionsFit(*mode);
    return *mode;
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
    if (!arguments_.isGiven("--target")) arguments_.compile.target = x86::Target::I386;
    if (arguments_.isGiven("--emit")) return;
    arguments_.compile.emit = Emit::Assembly;
    if (!namesAssembly(output)) arguments_.noteOnOutput = kWroteAssembly(output, file);
  }

  void checkOptionsFit(Mode& chosen) const {
    for (const auto& [name, values] : parsed_.given) {
      if (hasOption(chosen, name)) continue;
      for (const auto& other : modes_) {
        if (hasOption(*other, name))
          throw Failure(kGoesWithMode(name == "--output" ? "-o" : name, other->usage().name));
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
  std::vector<Option> options_;  // that the modes share
  Modes modes_ = allModes();
  ParsedWords parsed_;
};

}  // namespace

Status runCommand(const std::vector<std::string>& words) {
  Arguments arguments;
  CommandLine commandLine(words, arguments);
  Mode* mode = nullptr;
  try {
    mode = commandLine.read();
  } catch (const Failure& failure) {
    printOnError(fmt::format("whilec: error: {}\n{}\n", printable(failure.text().in(arguments.locale)),
                             kSeeHelp().in(arguments.locale)));
    return Status::Usage;
  }
  return attempt(arguments, "", [&] {
    if (mode != nullptr) return mode->perform(arguments);
    writeFile("-", "whilec " WHILEC_VERSION "\n");
    return Status::Success;
  });
}

std::string helpText() {
  std::string text = "whilec compiles While, BASIC-lite and Pseudo to native code.\n\nUsage:\n";
  text +=
      fmt::format("  whilec {:<25}{}\n", "FILE", "print 32-bit NASM, as the course's code generator does");
  Arguments unused;
  std::string options = describeOptions(optionsFor(unused));
  for (const auto& mode : allModes()) {
    const Synopsis& usage = mode->usage();
    text +=
        fmt::format("  whilec {:<25}{}\n", fmt::format("{} {}", usage.name, usage.operands), usage.purpose);
    std::vector<Option> own = mode->options();
    for (Option& option : own) option.group = fmt::format("With {}", usage.name);
    options += describeOptions(own);
  }
  return text + fmt::format("\nFILE may be - for standard input. Options may stand anywhere.\n{}\n{}",
                            options, kExamples);
}

}  // namespace whilec::cli
