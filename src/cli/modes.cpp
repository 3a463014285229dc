#include "cli/modes.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <new>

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

constexpr Message<> kOutOfMemory = defineMessage("out-of-memory", "out of memory");
constexpr Message<1> kInternalFault =
    defineMessage("internal-fault", "this is a fault in whilec, not in your program: {fault}");
constexpr Message<2> kFixed = defineMessage("file-fixed", "mended '{file}' (changes made: {count})");

using driver::Emit;

Status statusOf(bool succeeded) { return succeeded ? Status::Success : Status::Failure; }

Status print(std::string_view text) {
  writeFile("-", text);
  return Status::Success;
}

std::string currentFolder() {
  std::array<char, PATH_MAX> path{};
  return getcwd(path.data(), path.size()) == nullptr ? "." : path.data();
}

class Command {
 public:
  explicit Command(const Arguments& arguments)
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

  // Each file gets its turn, whatever became of those before it.
  Status perform() {
    Status status = arguments_.files.empty() ? attempt("") : Status::Success;
    for (const std::string& file : arguments_.files) status = std::max(status, attempt(file));
    printTimes();
    return status;
  }

 private:
  Status attempt(const std::string& file) {
    try {
      return performOn(file);
    } catch (const Failure& failure) {
      reporter_.complain(file, failure.text(), isRegularFile(file) ? std::nullopt : arguments_.noteOnInput);
    } catch (const std::bad_alloc&) {
      reporter_.complain(file, kOutOfMemory);
    } catch (const std::runtime_error& error) {
      reporter_.complain(file, Text::verbatim(error.what()));
    } catch (const std::exception& fault) {
      reporter_.complain(file, kInternalFault(fault.what()));
      return Status::InternalError;
    }
    return Status::Failure;
  }

  Status performOn(const std::string& file) {
    switch (arguments_.mode) {
      case Mode::Run:
        return arguments_.interpret || arguments_.trace ? runInterpreted(read(file)) : run(file);
      case Mode::Build: return build(file);
      case Mode::Check: return check(arguments_.fix ? fix(file) : read(file));
      case Mode::Lex: return lex(read(file));
      case Mode::Parse: return parse(read(file));
      case Mode::Basic: return serveBasic(file);
      case Mode::Grade: return gradeCompiler();
      case Mode::Runtime: return writeRuntime(arguments_.output.value_or("-"));
      case Mode::Passes: return print(fmt::format("{}\n", fmt::join(driver::passNames(), "\n")));
      case Mode::Warnings: return print(fmt::format("{}\n", fmt::join(kWarningNames, "\n")));
      case Mode::Help: return print(helpText());
      case Mode::Version: return print("whilec " WHILEC_VERSION "\n");
    }
    return Status::InternalError;
  }

  Status run(const std::string& file) {
    const std::optional<std::string> executable = compile(read(file));
    if (!executable) return Status::Failure;
    printTimes();
    log("starting the program");
    driver::becomeProgram(*executable, options_.target, file);
  }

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

  Status check(const Source& source) {
    Diagnostics diagnostics(arguments_.warnings);
    driver::analyse(source, options_, lang::Stage::Check, diagnostics);
    endStage("check");
    return statusOf(reporter_.report(source, diagnostics));
  }

  // Of a faulty program, this and `parse` show what they can.
  Status lex(const Source& source) {
    Diagnostics diagnostics(arguments_.warnings);
    const lang::Syntax syntax = driver::analyse(source, options_, lang::Stage::Lex, diagnostics);
    std::string text;
    for (const lang::ListedToken& token : lang::listTokens(syntax, driver::languageOptions(source, options_)))
      text.append(token.kind).append(": ").append(token.text) += '\n';
    endStage("lex");
    print(text);
    return statusOf(reporter_.report(source, diagnostics));
  }

  Status parse(const Source& source) {
    Diagnostics diagnostics(arguments_.warnings);
    const lang::Syntax syntax = driver::analyse(source, options_, lang::Stage::Parse, diagnostics);
    const std::string text = lang::listRules(syntax, driver::languageOptions(source, options_));
    endStage("parse");
    print(text);
    return statusOf(reporter_.report(source, diagnostics));
  }

  Status serveBasic(const std::string& file) const {
    const auto report = [this](const Source& source, const Diagnostics& diagnostics) {
      reporter_.report(source, diagnostics);
    };
    return statusOf(
        ide::runEnvironment({arguments_.compile, arguments_.warnings, arguments_.encoding, report}, file));
  }

  Status gradeCompiler() const {
    grade::Options grading = arguments_.grading;
    grading.dialect = options_.dialect;
    grading.colour = usesColour(arguments_.colour, STDOUT_FILENO);
    return static_cast<Status>(grade::run(grading));
  }

  Status writeRuntime(const std::string& path) const {
    if (path.ends_with(".c")) {
      const auto& names = options_.dialect->functions;
      writeFile(path, runtime::ioSource(
                          {names.readNumber, names.writeNumber, names.readBoolean, names.writeBoolean}));
    } else {
      writeOutput(path, driver::hostedRuntime(options_.target, options_.messages), Emit::Object);
    }
    return Status::Success;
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

}  // namespace

Status perform(const Arguments& arguments) { return Command(arguments).perform(); }

}  // namespace whilec::cli
