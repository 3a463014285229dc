// A text as the editor has it, with its own line ends, which follows the editor's changes.
//
// It is kept as two stacks that meet at the last change. So a change costs only the distance from the one
// before, and the thousands that come of formatting a file take linear time together.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "lsp/protocol.h"

namespace whilec::lsp {

class GapBuffer {
 public:
  explicit GapBuffer(std::string_view text = {}) : after_(text.rbegin(), text.rend()) {}

  void replace(TextRange range, std::string_view text);
  std::string text() const { return std::string(before_).append(after_.rbegin(), after_.rend()); }

 private:
  void seek(Position position);
  void stepForward();
  void stepBack();
  bool endsLine(char next) const;
  void push(char byte);

  std::string before_;
  std::string after_;  // backwards
  uint32_t line_ = 0;  // of the gap
};

}  // namespace whilec::lsp
