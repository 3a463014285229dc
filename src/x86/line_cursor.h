// Follows a run of instructions through the source, and tells when they enter another line.
#pragma once

#include <cstdint>

#include "support/source.h"

namespace whilec::x86 {

class LineCursor {
 public:
  explicit LineCursor(const Source& source) : source_(source) {}

  // Code that belongs to no line counts with the code before it.
  bool entersLine(uint32_t offset) {
    if (offset == kNoOffset || (start_ <= offset && offset < end_)) return false;
    line_ = source_.lineOf(offset);
    start_ = source_.lineStart(line_);
    end_ = line_ < source_.lineCount() ? source_.lineStart(line_ + 1) : kNoOffset;
    return true;
  }

  // Makes whatever line comes next count as new.
  void forget() { end_ = start_; }

  uint32_t line() const { return line_; }
  // With its line end, if it has one.
  std::string_view text() const { return source_.text().substr(start_, end_ - start_); }

 private:
  const Source& source_;
  uint32_t line_ = 0;
  uint32_t start_ = 0;
  uint32_t end_ = 0;
};

}  // namespace whilec::x86
