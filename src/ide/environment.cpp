#include "ide/environment.h"

#include <pwd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "driver/run.h"
#include "ide/console.h"
#include "ide/session.h"
#include "support/files.h"

namespace whilec::ide {
namespace {

constexpr Message<> kBanner =
    defineMessage("prompt-banner", "BASIC-lite. Type numbered lines and then RUN. HELP tells more.");
constexpr Message<1> kNewFile = defineMessage("prompt-new-file", "{file} is a new file. SAVE will write it.");
constexpr Message<> kStopped = defineMessage("program-stopped", "Stopped.");
// TRANSLATORS: The letter after the bracket answers yes, as y always does.
constexpr Message<1> kYesOrNo = defineMessage("yes-or-no", "{question} [y/N]");
constexpr Message<1> kCannotFork = defineMessage("cannot-fork", "cannot start the program: {reason}");
constexpr Message<1> kEndedBySignal =
    defineMessage("ended-by-signal", "the program was ended by a signal: {signal}");

// As a shell does: "~" is the user's home folder, and "~NAME" that of another user.
std::string expandHome(const std::string& name) {
  if (!name.starts_with('~')) return name;
  const size_t slash = std::min(name.find('/'), name.size());
  const char* home = slash == 1 ? std::getenv("HOME") : nullptr;
  if (home == nullptr) {
    const passwd* user = slash == 1 ? getpwuid(getuid()) : getpwnam(name.substr(1, slash - 1).c_str());
    if (user == nullptr) return name;
    home = user->pw_dir;
  }
  return home + name.substr(slash);
}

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
    Session session(*this, settings_.compile.messages, settings_.compile.basicIf);
    const bool isNew = !firstFile.empty() && firstFile != "-" && isNewFile(expandHome(firstFile));
    if (isNew) session.create(firstFile);
    if (!isNew && !firstFile.empty() && !session.load(firstFile)) return false;
    tell(kBanner);
    if (isNew) tell(kNewFile(quote(firstFile)));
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
    const std::string prompt = kYesOrNo(question).in(settings_.compile.messages) + ' ';
    const TypedLine answer = console_.read(prompt);
    if (answer.kind == TypedLine::Kind::EndOfInput) return isLeaving_;
    const int letter = std::tolower(static_cast<unsigned char>(answer.text[0]));
    return letter == 'y' || letter == prompt[prompt.rfind('[') + 1];
  }

  Source load(const std::string& name) override { return readSource(expandHome(name), settings_.encoding); }

  // The text is UTF-8. Where LOAD would assume a code page, a byte-order mark says so.
  void save(const std::string& name, std::string_view text) override {
    writeFile(expandHome(name), std::string(settings_.encoding.empty() ? "" : "\xEF\xBB\xBF").append(text),
              FileKind::Source);
  }

  bool isOtherFile(const std::string& name, const std::string& own) override {
    return isRegularFile(expandHome(name)) && !isSameFile(expandHome(own), expandHome(name));
  }

  // A child process compiles too, so that Ctrl-C stops that as well, and no failure can lose the program.
  void run(const Source& program) override {
    const InterruptShield shield;
    const pid_t child = fork();
    if (child < 0) throw Failure(kCannotFork(reasonOf(errno)));
    if (child == 0) becomeProgram(program);

    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    // The program may have stopped in the middle of a line.
    if (console_.isTerminal()) print("\n");
    if (signal == SIGINT) tell(kStopped);
    if (signal != 0 && signal != SIGINT) throw Failure(kEndedBySignal(strsignal(signal)));
  }

 private:
  // Only to a person at a terminal.
  void tell(const Text& text) {
    if (console_.isTerminal()) print(text.in(settings_.compile.messages) + '\n');
  }

  [[noreturn]] void becomeProgram(const Source& program) {
    InterruptShield::lower();
    driver::Options options = settings_.compile;
    options.language = lang::Language::Basic;
    try {
      Diagnostics diagnostics(settings_.warnings);
      const std::optional<std::string> executable = driver::compile(program, options, diagnostics);
      report(program, diagnostics);
      // The runtime then takes only the lines that it needs, and the rest of the input stays ours.
      setenv("WHILEC_SHARED_INPUT", "1", 1);
      if (executable) driver::becomeProgram(*executable, options.target, program.name());
    } catch (const std::exception& error) {
      const auto* failure = dynamic_cast<const Failure*>(&error);
      Diagnostics diagnostics;
      diagnostics.error({}, failure != nullptr ? failure->text() : Text::verbatim(error.what()));
      report(program, diagnostics);
    }
    _exit(EXIT_FAILURE);
  }

  const Settings& settings_;
  LineReader console_;
  bool isLeaving_ = false;
};

}  // namespace

bool runEnvironment(const Settings& settings, const std::string& firstFile) {
  return Environment(settings).serve(firstFile);
}

}  // namespace whilec::ide
