#include "cli/options.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <utility>

#include "support/decode.h"
#include "support/files.h"
#include "support/warning_names.h"
#include "syntax/suggest.h"

namespace whilec::cli {
namespace {

constexpr Message<2> kDidYouMean = defineMessage("command-suggestion", "{problem}; did you mean '{word}'?");
constexpr Message<3> kWrongChoice = defineMessage("wrong-choice", "{option} takes {choices}, not {word}");
constexpr Message<1> kUnknownWarning =
    defineMessage("unknown-warning", "there is no warning {name} among those that 'whilec warnings' lists");
constexpr Message<1> kUnknownPass =
    defineMessage("unknown-pass", "there is no pass {name} among those that 'whilec passes' lists");
constexpr Message<1> kUnknownEncoding =
    defineMessage("unknown-encoding-option", "there is no encoding {name}; 'iconv -l' lists them");
constexpr Message<1> kCannotSkip =
    defineMessage("cannot-skip", "{pass} makes the IR, so it cannot be skipped");
constexpr Message<4> kWrongCount =
    defineMessage("wrong-count", "{option} takes a whole number from {least} to {most}, not {word}");
constexpr Message<3> kWrongSeconds =
    defineMessage("wrong-seconds", "{option} takes a number of seconds above 0 and up to {most}, not {word}");

template <typename Value>
using Choices = std::vector<std::pair<std::string_view, Value>>;

// An option whose value is one of a few words.
template <typename Value>
Option choice(const std::string& name, Value& value, const std::string& purpose,
              const Choices<Value>& choices) {
  std::vector<std::string_view> words;
  std::string list;
  for (const auto& [word, meaning] : choices) {
    words.push_back(word);
    list.append(list.empty() ? "" : "|").append(word);
  }
  return {name, list, purpose, [=, &value](const std::string& word) {
            const auto found = std::find(words.begin(), words.end(), word);
            if (found == words.end())
              throw Failure(withSuggestion(kWrongChoice(name, list, quote(word)), word, words));
            value = choices[found - words.begin()].second;
          }};
}

Option flag(const std::string& names, bool& value, const std::string& purpose) {
  return {names, "", purpose, [&value](const std::string& /*none*/) { value = true; }};
}

template <typename Number>
Option number(const std::string& name, Number& value, const std::string& purpose, uint64_t least,
              uint64_t most) {
  return {name, "N", purpose, [=, &value](const std::string& word) {
            uint64_t parsed = 0;
            const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), parsed);
            if (error != std::errc() || *end != '\0' || parsed < least || parsed > most) {
              throw Failure(kWrongCount(name, least, most, quote(word)));
            }
            value = static_cast<Number>(parsed);
          }};
}

Option seconds(const std::string& name, double& value, const std::string& purpose) {
  return {name, "SECONDS", purpose, [name, &value](const std::string& word) {
            constexpr int kDay = 24 * 60 * 60;
            char* end = nullptr;
            value = std::strtod(word.c_str(), &end);
            const bool fits = value > 0 && value <= kDay;  // false for a NaN too
            if (*end != '\0' || !fits) throw Failure(kWrongSeconds(name, kDay, quote(word)));
          }};
}

Option folder(const std::string& name, std::string& value, const std::string& purpose) {
  return {name, "FOLDER", purpose, [&value](const std::string& path) { value = path; }};
}

Option modeFlag(const std::string& names, Arguments& arguments, Mode mode, const std::string& purpose) {
  return {names, "", purpose, [&arguments, mode](const std::string& /*none*/) { arguments.mode = mode; }};
}

Option dialectOption(const std::string& name, Arguments& arguments) {
  Choices<const lang::whilelang::Dialect*> dialects;
  for (const auto& dialect : lang::whilelang::kDialects) dialects.emplace_back(dialect.name, &dialect);
  return choice(name, arguments.compile.dialect, "the form of While (default: WHILEC_DIALECT, or 2019)",
                dialects);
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

std::vector<Option> gradingOptions(grade::Options& grading) {
  using grade::Form;
  using grade::Stage;
  constexpr uint64_t kMostPrograms = 1'000'000;
  constexpr uint64_t kMostJobs = 1024;
  return {
      choice("--stage", grading.stage, "how far the compiler goes (default: code)",
             {{"lex", Stage::Lex}, {"parse", Stage::Parse}, {"check", Stage::Check}, {"code", Stage::Code}}),
      number("--seed", grading.seed, "chooses the random programs", 0, UINT64_MAX),
      number("--count", grading.count, "how many random programs", 0, kMostPrograms),
      folder("--tests", grading.tests, "further programs, with NAME.in as input"),
      seconds("--timeout", grading.timeout, "for each run of the compiler or its program"),
      number("--jobs", grading.jobs, "runs at once (default: one for each core)", 1, kMostJobs),
      folder("--save", grading.save, "keep each finding there as a program"),
      choice("--report", grading.report, "the form of the report (default: text)",
             {{"text", Form::Text}, {"json", Form::Json}, {"junit", Form::Junit}}),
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
      modeFlag("-h,--help", arguments, Mode::Help, "print this help"),
      modeFlag("--version", arguments, Mode::Version, "print the version"),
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
  add("With grade", gradingOptions(arguments.grading));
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
  // LANGUAGE is a list of wishes, of which the first that can be met counts.
  for (std::string_view wishes = environmentVariable("LANGUAGE"); !chosen && !wishes.empty();) {
    const std::string_view wish = wishes.substr(0, wishes.find(':'));
    chosen = wish == "C" ? Locale::English : findLocale(wish);
    wishes.remove_prefix(std::min(wish.size() + 1, wishes.size()));
  }
  for (const char* name : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
    const std::string_view value = environmentVariable(name);
    if (!chosen && !value.empty()) chosen = findLocale(value).value_or(Locale::English);
  }
  return chosen.value_or(Locale::English);
}

void takeDialectFromEnvironment(Arguments& arguments) {
  constexpr const char* kVariable = "WHILEC_DIALECT";
  const std::string name(environmentVariable(kVariable));
  if (!name.empty()) dialectOption(kVariable, arguments).apply(name);
}

Text withSuggestion(const Text& problem, std::string_view word,
                    std::span<const std::string_view> candidates) {
  const std::string_view nearest = syntax::nearestWord(word, candidates);
  return nearest.empty() ? problem : kDidYouMean(problem, nearest);
}

}  // namespace whilec::cli
