// The languages in which the compiler can speak. The translations are in po/.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace whilec {

enum class Locale : uint8_t { English, Hungarian, Italian };

inline constexpr std::array<std::string_view, 3> kLocaleCodes{"en", "hu", "it"};

// Takes a code, or the name of a system's locale such as "hu_HU.UTF-8" or "it-CH".
constexpr std::optional<Locale> findLocale(std::string_view name) {
  for (size_t index = 0; index < kLocaleCodes.size(); ++index) {
    if (name.substr(0, name.find_first_of("_-.@")) == kLocaleCodes[index]) return static_cast<Locale>(index);
  }
  return std::nullopt;
}

}  // namespace whilec
