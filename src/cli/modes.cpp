#include "cli/modes.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>

#include "cli/command_line.h"
#include "cli/fix.h"
#include "cli/interpret.h"
#include "cli/log.h"
#include "cli/output.h"
#include "cli/reporter.h"
#include "driver/run.h"
#include "driver/runtime.h"
#include "ide/environment.h"
#include "ir/printer.h"
#include "runtime/embedded.h"
#include "support/files.h"
#include "support/unicode.h"
#include "support/warning_names.h"

namespace whilec::cli {
namespace {

constexpr Message<2> kFixed = defineMessage("file-fixed", "mended '{file}' (changes made: {count})");

using driver::Emit;

Status print(std::string_view text) {
  writeFile("-", text);
  return Status::Success;
}

std::string currentFolder() {
  std::array<char, PATH_MAX> path{};
  return getcwd(path.data(), path.size()) == nullptr ? "." : path.data();
}

class Invocation {
 public:
  explicit Invocation(const Arguments& arguments)
      : arguments_(arguments), options_(arguments.compile), reporter_(arguments) {
    if (options_.debugInfo) options_.folder = currentFolder();
    if (arguments.verbose) startLog();
    if (arguments.verbose || arguments.timePasses) {
      options_.onStage = [this](std::string_view stage) { endStage(stage); };
    }
    if (!arguments.printAfter.empty()) {
      options_.onPass = [this](std::string_view pass, const ir::Function& after) { printIr(pass, after); };
    }
  }

  using Action = Status (Invocation::*)(const std::string& file);

  Status perform(Action action) {
    const auto act = [&](const std::string& file) { return (this->*action)(file); };
    const Status status = arguments_.files.empty() ? act("") : forEachFile(arguments_, act);
    printTimes();
    return status;
  }

  Status run(const std::string& file) {
    if (arguments_.interpret || arguments_.trace) return runInterpreted(read(file));
    const std::optional<std::string> executable = compile(read(file));
    if (!executable) return Status::Failure;
    printTimes();
    log("starting the program");
    driver::becomeProgram(*executable, options_.target, file);
  }

  Status build(const std::string& file) {
    const Source source = read(file);
    Diagnostics diagnostics(arguments_.warnings);
    const std::optional<std::string> bytes = options_.emit == Emit::Html
                                                 ? driver::explore(source, options_, diagnostics)
                                                 : driver::compile(source, options_, diagnostics);
    const bool isSound = reporter_.report(source, diagnostics);
    if (!bytes) return Status::Failure;
    const std::string output = arguments_.output.value_or(defaultOutput(file, options_.emit));
    log(fmt::format("writing {} bytes to {}", bytes->size(), quote(output)));
    writeOutput(output, *bytes, options_.emit, file);
    if (arguments_.noteOnOutput) reporter_.remark(*arguments_.noteOnOutput);
    endStage("write");
    return statusOf(isSound);
  }

  Status check(const std::string& file) {
    const Source source = arguments_.fix ? fix(file) : read(file);
    Diagnostics diagnostics(arguments_.warnings);
    driver::analyse(source, options_, lang::Stage::Check, diagnostics);
    endStage("check");
    return statusOf(reporter_.report(source, diagnostics));
  }

  // Of a faulty program, this and `parse` show what they can.
  Status lex(const std::string& file) {
    const Source source = read(file);
    Diagnostics diagnostics(arguments_.warnings);
    const lang::Syntax syntax = driver::analyse(source, options_, lang::Stage::Lex, diagnostics);
    std::string text;
    for (const lang::ListedToken& token : lang::listTokens(syntax, driver::languageOptions(source, options_)))
      text.append(token.kind).append(": ").append(token.text) += '\n';
    endStage("lex");
    print(text);
    return statusOf(reporter_.report(source, diagnostics));
  }

  Status parse(const std::string& file) {
    const Source source = read(file);
    Diagnostics diagnostics(arguments_.warnings);
    const lang::Syntax syntax = driver::analyse(source, options_, lang::Stage::Parse, diagnostics);
    const std::string text = lang::listRules(syntax, driver::languageOptions(source, options_));
    endStage("parse");
    print(text);
    return statusOf(reporter_.report(source, diagnostics));
  }

  Status serveBasic(const std::string& file) {
    const auto report = [this](const Source& source, const Diagnostics& diagnostics) {
      reporter_.report(source, diagnostics);
    };
    return statusOf(
        ide::runEnvironment({arguments_.compile, arguments_.warnings, arguments_.encoding, report}, file));
  }

 private:
  Status runInterpreted(const Source& source) {
    Diagnostics diagnostics(arguments_.warnings);
    const std::optional<ir::Function> function = driver::translate(source, options_, diagnostics);
    reporter_.report(source, diagnostics);
    if (!function) return Status::Failure;
    static const runtime::SentenceTable kSentences = driver::runtimeSentences(options_.messages);
    runtime::useSentences(kSentences);
    const int status = arguments_.trace ? trace(*function, source) : interpret(*function);
    endStage("interpret");
    return status == 0 ? Status::Success : Status::RunTimeError;
  }

  Source read(const std::string& file) {
    log(fmt::format("reading '{}'", printable(file)));
    Source source = readSource(file, arguments_.encoding);
    endStage("read");
    return source;
  }

  Source fix(const std::string& file) {
    FixedFile fixed = fixFile(file, arguments_);
    if (fixed.edits > 0) reporter_.remark(kFixed(fixed.source.name(), fixed.edits));
    endStage("fix");
    return std::move(fixed.source);
  }

  std::optional<std::string> compile(const Source& source) {
    Diagnostics diagnostics(arguments_.warnings);
    std::optional<std::string> bytes = driver::compile(source, options_, diagnostics);
    reporter_.report(source, diagnostics);
    return bytes;
  }

  void printIr(std::string_view pass, const ir::Function& function) {
    const auto asksForPass = [&](const std::string& name) { return name == pass || name == "all"; };
    if (std::ranges::none_of(arguments_.printAfter, asksForPass)) return;
    printOnError(fmt::format("; after {}\n{}", pass, ir::print(function)));
    endStage("print");
  }

  void endStage(std::string_view stage) {
    timer_.endStage(stage);
    log(fmt::format("{} done", stage));
  }

  void printTimes() const {
    if (arguments_.timePasses) printOnError(timer_.table());
  }

  const Arguments& arguments_;
  driver::Options options_;
  Reporter reporter_;
  StageTimer timer_;
};

// A mode that is one of Invocation's actions.
class SourceMode final : public Mode {
 public:
  SourceMode(const Synopsis& usage, Invocation::Action action) : Mode(usage), action_(action) {}

  Status perform(const Arguments& arguments) override { return Invocation(arguments).perform(action_); }

 private:
  Invocation::Action action_;
};

using Listing = std::string (*)(Locale locale);

// A mode that only prints a text.
class PrintingMode final : public Mode {
 public:
  PrintingMode(const Synopsis& usage, Listing text) : Mode(usage), text_(text) {}

  Status perform(const Arguments& arguments) override { return print(text_(arguments.locale)); }

 private:
  Listing text_;
};

class RuntimeMode final : public Mode {
 public:
  RuntimeMode()
      : Mode({"runtime", "-o OUT", "write the runtime as an object, or While's io.c as OUT.c", 0, 0,
              " --output ", false}) {}

  void validate(const Arguments& arguments) const override {
    if (!arguments.output) throw Failure(formOf(usage()));
  }

  Status perform(const Arguments& arguments) override {
    const std::string path = arguments.output.value_or("-");
    const driver::Options& options = arguments.compile;
    if (path.ends_with(".c")) {
      const auto& names = options.dialect->functions;
      writeFile(path, runtime::ioSource(
                          {names.readNumber, names.writeNumber, names.readBoolean, names.writeBoolean}));
    } else {
      writeOutput(path, driver::hostedRuntime(options.target, options.messages), Emit::Object);
    }
    return Status::Success;
  }
};

std::string passList(Locale /*locale*/) { return fmt::format("{}\n", fmt::join(driver::passNames(), "\n")); }
std::string warningList(Locale /*locale*/) { return fmt::format("{}\n", fmt::join(kWarningNames, "\n")); }

std::string extensionList(Locale locale) {
  std::string text;
  for (const lang::whilelang::ExtensionInfo& info : lang::whilelang::kExtensions) {
    text += fmt::format("{:<13}{:<35}{}", info.name, info.example, info.summary().in(locale));
    for (const std::string_view form : info.forms) {
      if (!form.empty()) text += fmt::format(" [{}={}]", info.name, form);
    }
    text += '\n';
  }
  return text;
}

}  // namespace

Modes allModes() {
  Modes modes;
  const auto onSource = [&modes](const Synopsis& usage, Invocation::Action action) {
    modes.push_back(std::make_unique<SourceMode>(usage, action));
  };
  const auto printing = [&modes](const Synopsis& usage, Listing text) {
    modes.push_back(std::make_unique<PrintingMode>(usage, text));
  };
  onSource({"run", "FILE", "compile a program and run it", 1, 1, " --interpret --trace ", false},
           &Invocation::run);
  onSource({"build", "FILE [-o OUT]", "write an executable, or what --emit names", 1, 1, " --output --emit ",
            false},
           &Invocation::build);
  onSource({"check", "FILE...", "report errors and warnings", 1, kAnyNumber, " --fix ", false},
           &Invocation::check);
  modes.push_back(formatMode());
  onSource({"lex", "FILE", "list the tokens", 1, 1, "", false}, &Invocation::lex);
  onSource({"parse", "FILE", "list the grammar rules applied", 1, 1, "", false}, &Invocation::parse);
  onSource({"basic", "[FILE]", "start the BASIC-lite environment", 0, 1, "", false}, &Invocation::serveBasic);
  modes.push_back(lspMode());
  modes.push_back(gradeMode());
  modes.push_back(markMode());
  modes.push_back(std::make_unique<RuntimeMode>());
  printing({"passes", "", "list the names that --print-after takes", 0, 0, "", false}, passList);
  printing({"warnings", "", "list the names that -Wno- takes"}, warningList);
  printing({"extensions", "", "list the extensions of While that --with takes"}, extensionList);
  printing({"help", "", "print this help", 0, kAnyNumber}, [](Locale /*locale*/) { return helpText(); });
  return modes;
}

}  // namespace whilec::cli
