// Where the environment's lines come from: libedit on a terminal, or else plain standard input.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

struct editline;
struct history;

namespace whilec::ide {

struct TypedLine {
  enum class Kind : uint8_t { Text, Interrupted, EndOfInput };
  Kind kind = Kind::Text;
  std::string text{};  // without its line end
};

class LineReader {
 public:
  LineReader();

  bool isTerminal() const { return editor_ != nullptr; }

  // Takes no byte past the line end, since what follows may be a running program's input.
  // Only a terminal shows the prompt.
  TypedLine read(std::string prompt);
  void remember(const std::string& line);

 private:
  std::string prompt_;
  std::unique_ptr<struct history, void (*)(struct history*)> history_;
  std::unique_ptr<editline, void (*)(editline*)> editor_;
};

}  // namespace whilec::ide
