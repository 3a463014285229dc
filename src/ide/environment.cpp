#include "ide/environment.h"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <system_error>

#include "driver/run.h"
#include "ide/console.h"
#include "ide/session.h"
#include "support/files.h"

namespace whilec::ide {
namespace {

constexpr std::string_view kBanner = "BASIC-lite. Type numbered lines and then RUN. HELP tells more.\n";

// Holds back Ctrl-C while it lives, and forgets one that came meanwhile.
class InterruptShield {
 public:
  InterruptShield() { change(SIG_BLOCK); }
  InterruptShield(const InterruptShield&) = delete;
  InterruptShield& operator=(const InterruptShield&) = delete;
  ~InterruptShield() {
    struct sigaction previous {};
    sigaction(SIGINT, nullptr, &previous);
    std::signal(SIGINT, SIG_IGN);
    sigaction(SIGINT, &previous, nullptr);
    change(SIG_UNBLOCK);
  }

  // In a child process, so that Ctrl-C ends it.
  static void lower() {
    std::signal(SIGINT, SIG_DFL);
    change(SIG_UNBLOCK);
  }

 private:
  static void change(int how) {
    sigset_t interrupt;
    sigemptyset(&interrupt);
    sigaddset(&interrupt, SIGINT);
    sigprocmask(how, &interrupt, nullptr);
  }
};

class Environment : public Host {
 public:
  explicit Environment(const Settings& settings) : settings_(settings) {}

  bool serve(const std::string& firstFile) {
    Session session(*this);
    if (!firstFile.empty() && !session.load(firstFile)) return false;
    if (console_.isTerminal()) print(kBanner);
    while (!session.hasEnded()) {
      const TypedLine line = console_.read("basic> ");
      console_.remember(line.text);
      isLeaving_ = line.kind == TypedLine::Kind::EndOfInput;
      session.obey(isLeaving_ ? "END" : line.text);
    }
    return true;
  }

  void print(std::string_view text) override { writeFile("-", text); }

  void report(const Source& source, const Diagnostics& diagnostics) override {
    settings_.report(source, diagnostics);
  }

  // A second end of input counts as a yes, since a terminal that has hung up gives nothing else.
  bool confirm(std::string_view question) override {
    if (!console_.isTerminal()) return true;
    const TypedLine answer = console_.read(fmt::format("{} [y/N] ", question));
    if (answer.kind == TypedLine::Kind::EndOfInput) return isLeaving_;
    return answer.text.starts_with('y') || answer.text.starts_with('Y');
  }

  Source load(const std::string& name) override { return readSource(name, settings_.encoding); }

  // The text is UTF-8. Where LOAD would assume a code page, a byte-order mark says so.
  void save(const std::string& name, std::string_view text) override {
    writeFile(name, std::string(settings_.encoding.empty() ? "" : "\xEF\xBB\xBF").append(text));
  }

  // A child process compiles too, so that Ctrl-C stops that as well, and no failure can lose the program.
  void run(const Source& program) override {
    const InterruptShield shield;
    const pid_t child = fork();
    if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start the program");
    if (child == 0) becomeProgram(program);

    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (signal != 0 && signal != SIGINT) {
      throw std::runtime_error(fmt::format("the program was ended by a signal: {}", strsignal(signal)));
    }
    // The program may have stopped in the middle of a line.
    if (console_.isTerminal()) print(signal == SIGINT ? "\nStopped.\n" : "\n");
  }

 private:
  [[noreturn]] void becomeProgram(const Source& program) {
    InterruptShield::lower();
    driver::Options options = settings_.compile;
    options.language = lang::Language::Basic;
    try {
      Diagnostics diagnostics;
      const std::optional<std::string> executable = driver::compile(program, options, diagnostics);
      report(program, diagnostics);
      // The runtime then reads no further than it must, and the rest of the input stays ours.
      setenv("WHILEC_SHARED_INPUT", "1", 1);
      if (executable) driver::becomeProgram(*executable, options.target, program.name());
    } catch (const std::exception& failure) {
      Diagnostics diagnostics;
      diagnostics.error({}, failure.what());
      report(program, diagnostics);
    }
    _exit(EXIT_FAILURE);
  }

  const Settings& settings_;
  Console console_;
  bool isLeaving_ = false;
};

}  // namespace

bool runEnvironment(const Settings& settings, const std::string& firstFile) {
  return Environment(settings).serve(firstFile);
}

}  // namespace whilec::ide
