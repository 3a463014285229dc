// A program's text. Everything else refers to it by byte offset; lines are worked out on demand.
#pragma once

#include <cstdint>
#include <forward_list>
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

  // For a program that is in no file, such as one typed at a prompt: messages give no file and line.
  void hidePlaces() { showsPlaces_ = false; }
  bool showsPlaces() const { return showsPlaces_; }

  // Makes a respelling of some of the text, such as a name without its spaces, last as long as the text.
  std::string_view keep(std::string spelling) const { return spellings_.emplace_front(std::move(spelling)); }

 private:
  const std::vector<uint32_t>& lineStarts() const;

  std::string name_;
  std::string text_;
  bool showsPlaces_ = true;
  mutable std::vector<uint32_t> lineStarts_;
  mutable std::forward_list<std::string> spellings_;
};

}  // namespace whilec
