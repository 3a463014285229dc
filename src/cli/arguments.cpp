#include "cli/arguments.h"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>

#include "cli/log.h"
#include "support/decode.h"
#include "support/unicode.h"

namespace whilec::cli {
namespace {

using driver::Emit;

struct ModeInfo {
  std::string_view name;
  Mode mode;
  size_t fewestFiles;
  size_t mostFiles;
  std::string_view operands;
  std::string_view purpose;
};

constexpr std::array<ModeInfo, 8> kModes{{
    {"run", Mode::Run, 1, 1, "FILE", "compile a program and run it"},
    {"build", Mode::Build, 1, 1, "FILE [-o OUT]", "write an executable, or what --emit names"},
    {"check", Mode::Check, 1, SIZE_MAX, "FILE...", "report errors and warnings"},
    {"lex", Mode::Lex, 1, 1, "FILE", "list the tokens"},
    {"parse", Mode::Parse, 1, 1, "FILE", "list the grammar rules applied"},
    {"basic", Mode::Basic, 0, 1, "[FILE]", "start the BASIC-lite environment"},
    {"runtime", Mode::Runtime, 0, 0, "-o OUT", "write the runtime, to link with --emit obj"},
    {"passes", Mode::Passes, 0, 0, "", "list the names that --print-after takes"},
}};

constexpr std::string_view kExamples = R"(Examples:
  whilec run primes.while
  whilec build -g -O0 gcd.pseudo && gdb ./gcd
  whilec build --emit html square-root.bas -o square-root.html
  whilec p.while > p.asm && nasm -felf p.asm && gcc -m32 p.o io.c

Status: 0 success, 1 error in the source or with a file, 2 wrong command line, 3 run-time error.
)";

void printHelp(const CLI::App& parser) {
  fmt::print("whilec compiles While, BASIC-lite and Pseudo to native code.\n\nUsage:\n");
  fmt::print("  whilec {:<22}{}\n", "FILE", "print 32-bit NASM, as the course's code generator does");
  for (const ModeInfo& info : kModes) {
    fmt::print("  whilec {:<22}{}\n", fmt::format("{} {}", info.name, info.operands), info.purpose);
  }
  fmt::print("\nFILE may be - for standard input. Options may stand anywhere.\n");
  CLI::Formatter formatter;
  formatter.column_width(31);
  fmt::print("{}\n{}", formatter.make_groups(&parser, CLI::AppFormatMode::Normal), kExamples);
}

// Adds an option whose value is one of a few words. If it is repeated, the last counts.
template <typename Value>
void addChoice(CLI::App& parser, const std::string& name, Value& value, const std::string& purpose,
               std::vector<std::pair<std::string_view, Value>> choices) {
  std::string words;
  for (const auto& choice : choices) words.append(words.empty() ? "" : "|").append(choice.first);
  auto choose = [=, &value](const std::string& word) {
    for (const auto& choice : choices) {
      if (choice.first == word) {
        value = choice.second;
        return;
      }
    }
    throw CLI::ValidationError(fmt::format("{} takes {}, not '{}'", name, words, word));
  };
  parser.add_option_function<std::string>(name, choose, purpose)->type_name(words)->take_last();
}

void addOptions(CLI::App& parser, Arguments& arguments) {
  using lang::BasicIf;
  using lang::Language;
  driver::Options& compile = arguments.compile;

  auto setOutput = [&arguments](const std::string& path) { arguments.output = path; };
  parser.add_option_function<std::string>("-o,--output", setOutput, "where to write; - is standard output")
      ->type_name("OUT")
      ->take_last();
  addChoice(parser, "--emit", compile.emit, "what to write (default: exe)",
            {{"exe", Emit::Executable},
             {"obj", Emit::Object},
             {"asm", Emit::Assembly},
             {"listing", Emit::Listing},
             {"ir", Emit::Ir},
             {"cfg", Emit::Cfg},
             {"html", Emit::Html}});
  addChoice(parser, "--target", compile.target, "the machine (default: x86-64)",
            {{"x86-64", x86::Target::X86_64}, {"i386", x86::Target::I386}});
  addChoice(parser, "-O", compile.optimise, "-O0 does not optimise; the rest do (default)",
            {{"0", false}, {"1", true}, {"2", true}, {"3", true}});
  parser.add_flag("-g", compile.debugInfo, "add DWARF debug information");
  addChoice(parser, "--lang", compile.language, "the language (default: by name or first word)",
            {{"while", Language::While}, {"basic", Language::Basic}, {"pseudo", Language::Pseudo}});
  addChoice(parser, "--basic-if", compile.basicIf, "BASIC-lite's if has one arm (default) or two",
            {{"skip", BasicIf::Skip}, {"else", BasicIf::Else}});
  parser.add_option("--encoding", arguments.encoding, "the source's code page, such as CP1250")
      ->type_name("NAME")
      ->take_last();
  addChoice(parser, "--color", arguments.colour, "colour in messages (default: auto)",
            {{"auto", Colour::Auto}, {"always", Colour::Always}, {"never", Colour::Never}});
  addChoice(parser, "--diagnostics", arguments.json, "the form of messages (default: text)",
            {{"text", false}, {"json", true}});
  parser.add_option("--print-after", arguments.printAfter, "print the IR after a pass, or after all")
      ->type_name("PASS")
      ->allow_extra_args(false);
  parser.add_flag("--verify", compile.verify, "check the IR and the register allocation");
  parser.add_flag("--time-passes", arguments.timePasses, "print the time of each stage");
  parser.add_flag("-v,--verbose", arguments.verbose, "log each step");
}

// The first word names the mode. Without one, the command stands in for the course's code generator.
void chooseMode(const CLI::App& parser, Arguments& arguments) {
  std::vector<std::string>& files = arguments.files;
  if (files.empty()) throw CLI::ValidationError("no file is named; try 'whilec run FILE'");
  const auto* info = std::ranges::find(kModes, files.front(), &ModeInfo::name);
  if (info == kModes.end()) {
    if (files.size() > 1) {
      throw CLI::ValidationError(fmt::format(
          "'{}' is not a mode such as run, build or check, and only check takes several files", files[0]));
    }
    if (parser.count("--emit") == 0) arguments.compile.emit = Emit::Assembly;
    if (parser.count("--target") == 0) arguments.compile.target = x86::Target::I386;
    if (!arguments.output) arguments.output = "-";
    return;
  }

  arguments.mode = info->mode;
  files.erase(files.begin());
  const bool isRuntime = info->mode == Mode::Runtime;
  if (files.size() < info->fewestFiles || files.size() > info->mostFiles ||
      (isRuntime && !arguments.output)) {
    throw CLI::ValidationError(
        fmt::format("the form of this mode is: whilec {} {}", info->name, info->operands));
  }
  if (info->mode == Mode::Build) return;
  if (parser.count("--emit") > 0) throw CLI::ValidationError("--emit goes with 'whilec build'");
  if (arguments.output && !isRuntime) throw CLI::ValidationError("-o goes with 'whilec build'");
}

void checkPassNames(const Arguments& arguments) {
  for (const std::string& name : arguments.printAfter) {
    const std::vector<std::string_view> passes = driver::passNames();
    if (name == "all" || name == passes.front()) continue;
    if (std::ranges::find(passes, name) == passes.end()) {
      throw CLI::ValidationError(fmt::format("there is no pass '{}'; 'whilec passes' lists them", name));
    }
    if (!arguments.compile.optimise) throw CLI::ValidationError(fmt::format("-O0 does not run '{}'", name));
  }
}

void checkEncoding(const std::string& encoding) {
  if (encoding.empty() || isKnownEncoding(encoding)) return;
  throw CLI::ValidationError(fmt::format("there is no encoding '{}'; 'iconv -l' lists them", encoding));
}

Status refuse(std::string_view reason) {
  printOnError(
      fmt::format("whilec: error: {}\n'whilec --help' shows the modes and options.\n", printable(reason)));
  return Status::Usage;
}

}  // namespace

std::variant<Arguments, Status> parseArguments(int count, const char* const* words) {
  Arguments arguments;
  CLI::App parser("", "whilec");
  try {
    parser.add_option("FILE", arguments.files);
    addOptions(parser, arguments);
    parser.set_help_flag("-h,--help", "print this help");
    parser.set_version_flag("--version", "whilec " WHILEC_VERSION, "print the version");
    parser.parse(count, words);
    chooseMode(parser, arguments);
    checkPassNames(arguments);
    checkEncoding(arguments.encoding);
    return arguments;
  } catch (const CLI::CallForHelp&) {
    printHelp(parser);
  } catch (const CLI::CallForVersion& version) {
    fmt::print("{}\n", version.what());
  } catch (const CLI::ArgumentMismatch& error) {
    const std::string_view text = error.what();  // begins with the option's name and a colon
    return refuse(fmt::format("{} needs a value", text.substr(0, text.find(':'))));
  } catch (const CLI::ParseError& error) {
    return refuse(error.what());
  }
  return Status::Success;
}

}  // namespace whilec::cli
