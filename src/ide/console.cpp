#include "ide/console.h"

#include <histedit.h>
#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdio>
#include <cstdlib>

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

TypedLine readPlainLine() {
  TypedLine line;
  char byte = 0;
  while (read(STDIN_FILENO, &byte, 1) == 1) {
    if (byte == '\n') return line;
    line.text += byte;
  }
  if (line.text.empty()) line.kind = TypedLine::Kind::EndOfInput;
  return line;
}

}  // namespace

Console::Console() : history_(nullptr, history_end), editor_(nullptr, el_end) {
  if (isatty(STDIN_FILENO) == 0) return;
  allowAllLetters();
  surviveInterrupts();

  history_.reset(history_init());
  HistEvent event;
  history(history_.get(), &event, H_SETSIZE, kRememberedLines);
  history(history_.get(), &event, H_SETUNIQUE, 1);

  editor_.reset(el_init("whilec", stdin, isatty(STDOUT_FILENO) != 0 ? stdout : stderr, stderr));
  EditLine* editor = editor_.get();
  el_set(editor, EL_CLIENTDATA, &prompt_);
  el_set(editor, EL_PROMPT, promptOf);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_SIGNAL, 1);
  el_set(editor, EL_HIST, history, history_.get());
  el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_source(editor, nullptr);
}

TypedLine Console::read(std::string prompt) {
  if (!isTerminal()) return readPlainLine();
  prompt_ = std::move(prompt);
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

void Console::remember(const std::string& line) {
  HistEvent event;
  if (isTerminal() && !line.empty()) history(history_.get(), &event, H_ENTER, line.c_str());
}

}  // namespace whilec::ide
