#include "cli/modes.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <new>
#include <stdexcept>

#include "cli/log.h"
#include "driver/run.h"
#include "ide/environment.h"
#include "ir/printer.h"
#include "runtime/embedded.h"
#include "support/files.h"
#include "support/unicode.h"

namespace whilec::cli {
namespace {

using driver::Emit;

bool usesColour(Colour choice) {
  if (choice != Colour::Auto) return choice == Colour::Always;
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return std::string_view(value == nullptr ? "" : value);
  };
  return isatty(STDERR_FILENO) != 0 && variable("NO_COLOR").empty() && variable("TERM") != "dumb";
}

// Text goes to standard output, and a binary to the current folder, under the source's name.
std::string defaultOutput(std::string_view source, Emit emit) {
  if (!isBinary(emit)) return "-";
  if (source == "-") return emit == Emit::Object ? "a.o" : "a.out";
  const std::string_view name = source.substr(source.rfind('/') + 1);
  const std::string stem(name.substr(0, std::max<size_t>(name.rfind('.'), 1)));
  return emit == Emit::Object ? stem + ".o" : stem;
}

void writeBinary(const std::string& path, std::string_view bytes, FileKind kind) {
  if (path == "-" && isatty(STDOUT_FILENO) != 0) {
    throw std::runtime_error("a binary file would garble the terminal; name a file with -o");
  }
  writeFile(path, bytes, kind);
}

class Command {
 public:
  explicit Command(const Arguments& arguments) : arguments_(arguments), options_(arguments.compile) {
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
      return performOn(file) ? Status::Success : Status::Failure;
    } catch (const std::runtime_error& error) {
      complain(file, error.what());
    } catch (const std::bad_alloc&) {
      complain(file, "out of memory");
    } catch (const std::exception& fault) {
      complain(file, fmt::format("this is a fault in whilec, not in your program: {}", fault.what()));
      return Status::InternalError;
    }
    return Status::Failure;
  }

  bool performOn(const std::string& file) {
    switch (arguments_.mode) {
      case Mode::Run: return run(file);
      case Mode::Build: return build(file);
      case Mode::Check: return check(read(file));
      case Mode::Lex: return lex(read(file));
      case Mode::Parse: return parse(read(file));
      case Mode::Basic:
        return ide::runEnvironment(
            {arguments_.compile, arguments_.encoding,
             [this](const Source& source, const Diagnostics& diagnostics) { report(source, diagnostics); }},
            file);
      case Mode::Runtime:
        writeBinary(arguments_.output.value_or("-"),
                    runtime::hostedObject(options_.target == x86::Target::X86_64), FileKind::Plain);
        break;
      case Mode::Passes:
        for (const std::string_view pass : driver::passNames()) writeFile("-", fmt::format("{}\n", pass));
        break;
    }
    return true;
  }

  bool run(const std::string& file) {
    const std::optional<std::string> executable = compile(read(file));
    if (!executable) return false;
    printTimes();
    log("starting the program");
    driver::becomeProgram(*executable, options_.target, file);
  }

  bool build(const std::string& file) {
    const std::optional<std::string> bytes = compile(read(file));
    if (!bytes) return false;
    const Emit emit = options_.emit;
    const std::string output = arguments_.output.value_or(defaultOutput(file, emit));
    if (isSameFile(file, output)) {
      throw FileError("write", output, "that is the source; name another file with -o");
    }
    log(fmt::format("writing {} bytes to {}", bytes->size(), quote(output)));
    if (isBinary(emit)) {
      writeBinary(output, *bytes, emit == Emit::Executable ? FileKind::Executable : FileKind::Plain);
    } else {
      writeFile(output, *bytes);
    }
    endStage("write");
    return true;
  }

  bool check(const Source& source) {
    Diagnostics diagnostics;
    driver::frontEndFor(source, options_).check(source, driver::languageOptions(options_), diagnostics);
    endStage("check");
    return report(source, diagnostics);
  }

  bool lex(const Source& source) {
    Diagnostics diagnostics;
    std::string text;
    for (const lang::ListedToken& token : driver::frontEndFor(source, options_).tokens(source, diagnostics)) {
      text.append(token.kind).append(": ").append(token.text) += '\n';
    }
    endStage("lex");
    return printUnlessFailed(text, source, diagnostics);
  }

  bool parse(const Source& source) {
    Diagnostics diagnostics;
    const std::string text =
        driver::frontEndFor(source, options_).rules(source, driver::languageOptions(options_), diagnostics);
    endStage("parse");
    return printUnlessFailed(text, source, diagnostics);
  }

  Source read(const std::string& file) {
    log(fmt::format("reading '{}'", printable(file)));
    Source source = readSource(file, arguments_.encoding);
    endStage("read");
    return source;
  }

  std::optional<std::string> compile(const Source& source) {
    Diagnostics diagnostics;
    std::optional<std::string> bytes = driver::compile(source, options_, diagnostics);
    report(source, diagnostics);
    return bytes;
  }

  bool printUnlessFailed(std::string_view text, const Source& source, const Diagnostics& diagnostics) const {
    if (!report(source, diagnostics)) return false;
    writeFile("-", text);
    return true;
  }

  // True if there was no error.
  bool report(const Source& source, const Diagnostics& diagnostics) const {
    if (diagnostics.empty()) return true;
    printOnError(arguments_.json ? renderJson(source, diagnostics)
                                 : renderText(source, diagnostics, usesColour(arguments_.colour)));
    return !diagnostics.failed();
  }

  // An error that has no place in a source.
  void complain(const std::string& file, std::string message) const {
    Diagnostics diagnostics;
    diagnostics.error({}, std::move(message));
    report(Source(arguments_.json ? file : "whilec", ""), diagnostics);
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
  StageTimer timer_;
};

}  // namespace

Status perform(const Arguments& arguments) { return Command(arguments).perform(); }

}  // namespace whilec::cli
