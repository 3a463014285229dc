#include "syntax/suggest.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "syntax/characters.h"

namespace whilec::syntax {
namespace {

constexpr size_t kLongestWord = 63;

// The edit distance with swaps, a row at a time. It gives up at `bound`.
size_t countSlips(std::string_view typed, std::string_view meant, size_t bound) {
  std::array<std::array<uint8_t, kLongestWord + 1>, 3> rows{};
  for (size_t column = 0; column <= meant.size(); ++column) rows[0][column] = static_cast<uint8_t>(column);
  const auto same = [&](size_t row, size_t column) {
    return toLower(typed[row - 1]) == toLower(meant[column - 1]);
  };

  for (size_t row = 1; row <= typed.size(); ++row) {
    auto& cells = rows[row % 3];
    const auto& above = rows[(row + 2) % 3];
    const auto& twoAbove = rows[(row + 1) % 3];
    cells[0] = static_cast<uint8_t>(row);
    uint8_t fewest = cells[0];
    for (size_t column = 1; column <= meant.size(); ++column) {
      int slips = std::min(
          {above[column] + 1, cells[column - 1] + 1, above[column - 1] + (same(row, column) ? 0 : 1)});
      if (row > 1 && column > 1 && same(row, column - 1) && same(row - 1, column)) {
        slips = std::min(slips, twoAbove[column - 2] + 1);
      }
      cells[column] = static_cast<uint8_t>(slips);
      fewest = std::min(fewest, cells[column]);
    }
    if (fewest >= bound) return bound;
  }
  return rows[typed.size() % 3][meant.size()];
}

}  // namespace

NearestWord::NearestWord(std::string_view misspelt)
    : misspelt_(misspelt), slipsToBeat_(std::min<size_t>((misspelt.size() + 1) / 3, 3) + 1) {}

void NearestWord::consider(std::string_view candidate) {
  const size_t longer = std::max(misspelt_.size(), candidate.size());
  const size_t shorter = std::min(misspelt_.size(), candidate.size());
  if (longer > kLongestWord || longer - shorter >= slipsToBeat_) return;
  const size_t slips = countSlips(misspelt_, candidate, slipsToBeat_);
  if (slips >= slipsToBeat_) return;
  slipsToBeat_ = slips;
  best_ = candidate;
}

std::string_view nearestWord(std::string_view misspelt, std::span<const std::string_view> candidates) {
  NearestWord nearest(misspelt);
  for (const std::string_view candidate : candidates) nearest.consider(candidate);
  return nearest.best();
}

}  // namespace whilec::syntax
