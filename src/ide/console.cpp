#include "ide/console.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <histedit.h>
#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "support/files.h"

namespace whilec::ide {
namespace {

constexpr int kRememberedLines = 1000;

char* promptOf(EditLine* editor) {
  void* prompt = nullptr;
  el_get(editor, EL_CLIENTDATA, &prompt);
  return static_cast<std::string*>(prompt)->data();
}

// In the plain C locale libedit drops every letter outside ASCII.
void allowAllLetters() {
  std::setlocale(LC_CTYPE, "");
  if (MB_CUR_MAX == 1) std::setlocale(LC_CTYPE, "C.UTF-8");
}

// With a handler that does nothing, Ctrl-C only makes the waiting read fail.
void surviveInterrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) {};
  sigaction(SIGINT, &action, nullptr);
}

// Of a key that it does not know, libedit types the tail. So every key of the usual terminals gets a
// meaning, if only that of doing nothing.
void bindKeys(EditLine* editor) {
  const auto bind = [editor](const std::string& keys, const char* action) {
    el_set(editor, EL_BIND, keys.c_str(), action, nullptr);
  };
  constexpr const char* kNothing = "ed-ignore";
  constexpr int kLastFunctionKey = 24;
  // After the semicolon stands a mix of Shift, Alt and Ctrl.
  for (const std::string_view held : {"", ";2", ";3", ";4", ";5", ";6", ";7", ";8"}) {
    for (int key = 1; key <= kLastFunctionKey; ++key) {
      bind(fmt::format("\\e[{}{}~", key, held), key == 1 || key == 7   ? "ed-move-to-beg"
                                                : key == 4 || key == 8 ? "ed-move-to-end"
                                                : key == 3             ? "ed-delete-next-char"
                                                                       : kNothing);
    }
    const std::string start = held.empty() ? "\\eO" : fmt::format("\\e[1{}", held);
    for (const char key : {'E', 'P', 'Q', 'R', 'S'}) bind(start + key, kNothing);
    if (held.empty()) continue;
    bind(start + 'A', "ed-prev-history");
    bind(start + 'B', "ed-next-history");
    bind(start + 'C', "em-next-word");
    bind(start + 'D', "ed-prev-word");
    bind(start + 'F', "ed-move-to-end");
    bind(start + 'H', "ed-move-to-beg");
  }
  for (const char* keys : {"\\e[200~", "\\e[201~", "\\e[E", "\\e[Z"}) bind(keys, kNothing);
  bind("\\eOc", "em-next-word");
  bind("\\eOd", "ed-prev-word");
  bind("^I", "ed-insert");
  bind("^R", "em-inc-search-prev");
  bind("^W", "ed-delete-prev-word");
}

// While it lives, a file that another program left non-blocking waits again, as libedit needs.
class Blocking {
 public:
  explicit Blocking(int descriptor) : descriptor_(descriptor), flags_(fcntl(descriptor, F_GETFL)) {
    fcntl(descriptor_, F_SETFL, flags_ & ~O_NONBLOCK);
  }
  Blocking(const Blocking&) = delete;
  Blocking& operator=(const Blocking&) = delete;
  ~Blocking() { fcntl(descriptor_, F_SETFL, flags_); }

 private:
  int descriptor_;
  int flags_;
};

FILE* screen() { return isatty(STDOUT_FILENO) != 0 ? stdout : stderr; }

TypedLine readPlainLine() {
  TypedLine line;
  char byte = 0;
  while (readSome(STDIN_FILENO, &byte, 1) == 1) {
    if (byte == '\n') return line;
    line.text += byte;
  }
  if (line.text.empty()) line.kind = TypedLine::Kind::EndOfInput;
  return line;
}

}  // namespace

LineReader::LineReader() : history_(nullptr, history_end), editor_(nullptr, el_end) {
  if (isatty(STDIN_FILENO) == 0) return;
  allowAllLetters();
  surviveInterrupts();

  history_.reset(history_init());
  HistEvent event;
  history(history_.get(), &event, H_SETSIZE, kRememberedLines);
  history(history_.get(), &event, H_SETUNIQUE, 1);

  editor_.reset(el_init("whilec", stdin, screen(), stderr));
  EditLine* editor = editor_.get();
  el_set(editor, EL_CLIENTDATA, &prompt_);
  el_set(editor, EL_PROMPT, promptOf);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_SIGNAL, 1);
  el_set(editor, EL_HIST, history, history_.get());
  bindKeys(editor);
  el_source(editor, nullptr);
}

TypedLine LineReader::read(std::string prompt) {
  if (!isTerminal()) return readPlainLine();
  prompt_ = std::move(prompt);
  const Blocking input(STDIN_FILENO);
  const Blocking output(fileno(screen()));
  // Left to itself, libedit shows the prompt first, and keys pressed just then are echoed twice.
  el_set(editor_.get(), EL_PREP_TERM, 1);
  int length = 0;
  const char* typed = el_gets(editor_.get(), &length);
  if (typed == nullptr) {
    const bool interrupted = length < 0 && errno == EINTR;
    std::fputs("\n", stderr);
    return {interrupted ? TypedLine::Kind::Interrupted : TypedLine::Kind::EndOfInput};
  }
  TypedLine line{.text = typed};
  if (line.text.ends_with('\n')) line.text.pop_back();
  return line;
}

void LineReader::remember(const std::string& line) {
  HistEvent event;
  if (isTerminal() && !line.empty()) history(history_.get(), &event, H_ENTER, line.c_str());
}

}  // namespace whilec::ide
