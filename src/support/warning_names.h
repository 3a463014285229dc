// The names that `-Wno-NAME` takes. One name serves the same kind of warning in every language.
#pragma once

#include <array>
#include <string_view>

namespace whilec {

// clang-format off
inline constexpr auto kWarningNames = std::to_array<std::string_view>({
  "and-or-mix",
  "chained-comparison",
  "constant-comparison",
  "constant-wraps",
  "division-by-zero",
  "endless-loop",
  "failed-swap",
  "if-at-end",
  "loop-never-runs",
  "lost-fraction",
  "lost-input",
  "never-assigned",
  "reset-in-loop",
  "ruled-out",
  "swallowed-statement",
  "thousands-point",
  "unreachable",
  "unused-value",
  "unused-variable",
  "used-too-early",
  "whole-division",
  "wrong-direction",
  "zero-product",
});
// clang-format on

constexpr bool isWarningName(std::string_view name) {
  for (const std::string_view known : kWarningNames) {
    if (known == name) return true;
  }
  return false;
}

}  // namespace whilec
