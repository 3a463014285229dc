// What a program printed, where each part of it came from, and when the program read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace whilec::exercise {

enum class Origin : uint8_t { Literal, ComputedText, ComputedNumber };

struct Fragment {
  size_t start = 0;
  size_t end = 0;
  Origin origin = Origin::Literal;
};

struct Transcript {
  std::string text{};
  std::vector<Fragment> fragments{};  // in order; together they are the text
  std::vector<size_t> reads{};        // how long the text was at each read, without repeats

  // Of a text that a person wrote.
  static Transcript of(std::string_view written) { return {std::string(written), {{0, written.size()}}}; }

  std::string_view textOf(const Fragment& fragment) const {
    return std::string_view(text).substr(fragment.start, fragment.end - fragment.start);
  }
  size_t firstRead() const { return reads.empty() ? 0 : reads.front(); }
  size_t lastRead() const { return reads.empty() ? 0 : reads.back(); }
};

}  // namespace whilec::exercise
