// Decides whether an output holds the answer of a case, however the program words its prompts and labels.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "exercise/exercise.h"
#include "exercise/terms.h"

namespace whilec::exercise {

class Judge {
 public:
  // The cases must outlive it.
  explicit Judge(std::span<const TestCase> cases);
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;

  // What is wrong with this output for that case, if anything.
  std::optional<Text> objection(size_t index, const Transcript& printed) const;

 private:
  std::optional<Text> objectionToWords(size_t index, const Transcript& printed, const Terms& terms) const;

  std::span<const TestCase> cases_;
  std::vector<Transcript> outputs_;
  std::vector<Terms> expected_;  // which point into the outputs
  bool picksInput_ = true;       // the answer of every case is one of the numbers in its input
};

}  // namespace whilec::exercise
