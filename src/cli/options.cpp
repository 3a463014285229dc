#include "cli/options.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "cli/option_kinds.h"
#include "support/decode.h"
#include "support/files.h"
#include "support/warning_names.h"

namespace whilec::cli {
namespace {

constexpr Message<1> kUnknownWarning =
    defineMessage("unknown-warning", "there is no warning {name} among those that 'whilec warnings' lists");
constexpr Message<1> kUnknownPass =
    defineMessage("unknown-pass", "there is no pass {name} among those that 'whilec passes' lists");
constexpr Message<1> kUnknownEncoding =
    defineMessage("unknown-encoding-option", "there is no encoding {name}; 'iconv -l' lists them");
constexpr Message<2> kInVariable =
    defineMessage("in-environment", "in {variable} of the environment: {problem}");
constexpr Message<1> kCannotSkip =
    defineMessage("cannot-skip", "{pass} makes the IR, so it cannot be skipped");

Option dialectOption(const std::string& name, Arguments& arguments) {
  Choices<const lang::whilelang::Dialect*> dialects;
  for (const auto& dialect : lang::whilelang::kDialects) dialects.emplace_back(dialect.name, &dialect);
  return choice(name, arguments.compile.dialect, "the form of While (default: WHILEC_DIALECT, or 2019)",
                dialects);
}

Option extensionsOption(Arguments& arguments) {
  return {"--with", "NAME[=FORM],...", "extensions of While, or all (default: WHILEC_WITH)",
          [&arguments](const std::string& list) {
            if (const std::optional<Text> complaint = arguments.extensions.add(list))
              throw Failure(*complaint);
          },
          true};
}

Option messagesOption(Arguments& arguments) {
  Choices<Locale> locales;
  for (const std::string_view code : kLocaleCodes)
    locales.emplace_back(code, static_cast<Locale>(locales.size()));
  return choice("--messages", arguments.compile.messages, "the language of messages (default: the locale's)",
                locales);
}

// Every warning is on to begin with, so gcc's -Wall and -Wextra have nothing to do.
void setWarning(WarningPolicy& policy, std::string_view name) {
  const bool turnsOff = name.starts_with("no-") && !isWarningName(name);
  if (turnsOff) name.remove_prefix(3);
  if (name == "error") {
    policy.areErrors = !turnsOff;
  } else if (isWarningName(name)) {
    std::erase(policy.silenced, name);
    if (turnsOff) policy.silenced.emplace_back(name);
  } else if (turnsOff || (name != "all" && name != "extra")) {
    std::vector<std::string_view> names(kWarningNames.begin(), kWarningNames.end());
    names.emplace_back("error");
    throw Failure(withSuggestion(kUnknownWarning(quote(name)), name, names));
  }
}

const std::string& checkedPass(const std::string& name) {
  const std::vector<std::string_view> passes = driver::passNames();
  if (std::find(passes.begin(), passes.end(), name) != passes.end()) return name;
  throw Failure(withSuggestion(kUnknownPass(quote(name)), name, passes));
}

std::vector<Option> sourceOptions(Arguments& arguments) {
  using lang::BasicIf;
  using lang::Language;
  return {
      choice("--lang", arguments.compile.language, "the language (default: by name or first word)",
             {{"while", Language::While}, {"basic", Language::Basic}, {"pseudo", Language::Pseudo}}),
      dialectOption("--dialect", arguments),
      extensionsOption(arguments),
      choice("--basic-if", arguments.compile.basicIf, "BASIC-lite's if has one arm (default) or two",
             {{"skip", BasicIf::Skip}, {"else", BasicIf::Else}}),
      {"--encoding", "NAME", "the source's code page, such as CP1250",
       [&arguments](const std::string& name) {
         if (!name.empty() && !isKnownEncoding(name)) throw Failure(kUnknownEncoding(quote(name)));
         arguments.encoding = name;
       }},
  };
}

std::vector<Option> outputOptions(Arguments& arguments) {
  using driver::Emit;
  driver::Options& compile = arguments.compile;
  return {
      {"-o,--output", "OUT", "where to write; - is standard output",
       [&arguments](const std::string& path) { arguments.output = path; }},
      choice("--emit", compile.emit, "what to write (default: exe)",
             {{"exe", Emit::Executable},
              {"obj", Emit::Object},
              {"asm", Emit::Assembly},
              {"listing", Emit::Listing},
              {"ir", Emit::Ir},
              {"cfg", Emit::Cfg},
              {"flowchart", Emit::Flowchart},
              {"structogram", Emit::Structogram},
              {"html", Emit::Html}}),
      choice("--target", compile.target, "the machine (default: x86-64)",
             {{"x86-64", x86::Target::X86_64}, {"i386", x86::Target::I386}}),
      choice("-O", compile.optimise, "-O0 does not optimise; the rest do (default)",
             {{"0", false}, {"1", true}, {"2", true}, {"3", true}}),
      choice("--vectors", compile.vectorBits, "the widest vectors to use (default: avx512)",
             {{"none", 0}, {"avx2", 256}, {"avx512", 512}}),
      flag("-g", compile.debugInfo, "add DWARF debug information"),
  };
}

std::vector<Option> messageOptions(Arguments& arguments) {
  return {
      {"-W", "no-NAME|error", "turn a warning off, or make warnings errors",
       [&arguments](const std::string& name) { setWarning(arguments.warnings, name); }, true},
      flag("--fix", arguments.fix, "with check: apply the sure mends to the file"),
      messagesOption(arguments),
      choice("--color", arguments.colour, "colour in messages (default: auto)",
             {{"auto", Colour::Auto}, {"always", Colour::Always}, {"never", Colour::Never}}),
      choice("--diagnostics", arguments.json, "the form of messages (default: text)",
             {{"text", false}, {"json", true}}),
  };
}

std::vector<Option> insightOptions(Arguments& arguments) {
  return {
      flag("--interpret", arguments.interpret, "with run: interpret the IR, and make no machine code"),
      flag("--trace", arguments.trace, "with run: print the variables after each statement"),
      {"--print-after", "PASS", "print the IR after a pass, or after all",
       [&arguments](const std::string& name) {
         arguments.printAfter.push_back(name == "all" ? name : checkedPass(name));
       },
       true},
      {"--skip-pass", "PASS", "leave out one of the optimiser's passes",
       [&arguments](const std::string& name) {
         if (name == driver::passNames().front()) throw Failure(kCannotSkip(quote(name)));
         arguments.compile.skippedPasses.push_back(checkedPass(name));
       },
       true},
      flag("--verify", arguments.compile.verify, "check the IR and the register allocation"),
      flag("--time-passes", arguments.timePasses, "print the time of each stage"),
      flag("-v,--verbose", arguments.verbose, "log each step"),
      flag("-h,--help", arguments.help, "print this help"),
      flag("--version", arguments.version, "print the version"),
  };
}

}  // namespace

std::vector<Option> optionsFor(Arguments& arguments) {
  std::vector<Option> options;
  const auto add = [&options](const char* group, std::vector<Option> members) {
    for (Option& option : members) options.emplace_back(std::move(option)).group = group;
  };
  add("The source", sourceOptions(arguments));
  add("The output", outputOptions(arguments));
  add("Messages", messageOptions(arguments));
  add("Looking inside", insightOptions(arguments));
  return options;
}

std::string_view environmentVariable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

Locale chooseLocale(std::span<const std::string> words) {
  constexpr std::string_view kJoined = "--messages=";
  std::optional<Locale> chosen;
  for (size_t index = 0; index < words.size(); ++index) {
    if (words[index].starts_with(kJoined)) chosen = findLocale(words[index].substr(kJoined.size()));
    if (index > 0 && words[index - 1] == "--messages") chosen = findLocale(words[index]);
  }
  std::string_view system;
  for (const char* name : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
    if (system.empty()) system = environmentVariable(name);
  }
  if (system == "C" || system == "POSIX") return chosen.value_or(Locale::English);
  // LANGUAGE is a list of wishes, of which the first that can be met counts.
  for (std::string_view wishes = environmentVariable("LANGUAGE"); !chosen && !wishes.empty();) {
    const std::string_view wish = wishes.substr(0, wishes.find(':'));
    chosen = wish == "C" ? Locale::English : findLocale(wish);
    wishes.remove_prefix(std::min(wish.size() + 1, wishes.size()));
  }
  return chosen.value_or(findLocale(system).value_or(Locale::English));
}

void settleDialect(Arguments& arguments) {
  constexpr const char* kDialect = "WHILEC_DIALECT";
  constexpr const char* kWith = "WHILEC_WITH";
  const std::string name(environmentVariable(kDialect));
  if (!arguments.isGiven("--dialect") && !name.empty()) dialectOption(kDialect, arguments).apply(name);
  if (!arguments.isGiven("--with")) {
    if (const std::optional<Text> complaint = arguments.extensions.add(environmentVariable(kWith)))
      throw Failure(kInVariable(kWith, *complaint));
  }
  if (arguments.isGiven("--dialect") || arguments.isGiven("--with"))
    arguments.compile.presumedLanguage = lang::Language::While;
  arguments.compile.dialect = withExtensions(*arguments.compile.dialect, arguments.extensions);
}

}  // namespace whilec::cli
