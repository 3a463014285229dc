// Finds the word that a misspelt one was meant to be.
//
// A search is linear in the candidates. Search only for an error that will be shown (see
// Diagnostics::fullAt), and a program with any number of names stays quick to check.
#pragma once

#include <span>
#include <string_view>

namespace whilec::syntax {

// Near means at most one slip for three letters, and three in all. A slip is a letter that is wrong,
// missing, extra or swapped with its neighbour; letter case is free. Of equals, the first wins.
class NearestWord {
 public:
  explicit NearestWord(std::string_view misspelt);

  void consider(std::string_view candidate);
  // Empty if nothing was near.
  std::string_view best() const { return best_; }

 private:
  std::string_view misspelt_;
  std::string_view best_;
  size_t slipsToBeat_;
};

std::string_view nearestWord(std::string_view misspelt, std::span<const std::string_view> candidates);

}  // namespace whilec::syntax
