// A program's text. Everything else refers to it by byte offset; lines are worked out on demand.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace whilec {

// The offset of code that belongs to no source line.
constexpr uint32_t kNoOffset = UINT32_MAX;

class Source {
 public:
  // `text` is decoded already: no byte-order mark, and every line end is '\n'.
  Source(std::string name, std::string text) : name_(std::move(name)), text_(std::move(text)) {}

  const std::string& name() const { return name_; }
  // A zero byte follows the last character, so a lexer may look one past the end.
  std::string_view text() const { return text_; }

  // Lines count from 1.
  uint32_t lineOf(uint32_t offset) const;
  // Columns count characters, from 1.
  uint32_t columnOf(uint32_t offset) const;
  uint32_t lineCount() const;
  uint32_t lineStart(uint32_t line) const;
  std::string_view lineText(uint32_t line) const;

 private:
  const std::vector<uint32_t>& lineStarts() const;

  std::string name_;
  std::string text_;
  mutable std::vector<uint32_t> lineStarts_;
};

}  // namespace whilec
