// Finds the answers in what a teacher's solution printed, so that pupils need not copy its wording.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "exercise/transcript.h"

namespace whilec::exercise {

struct Sample {
  std::string input;
  Transcript printed;
};

// Each output without its prompts, its labels, and the inputs that its labels repeat.
std::vector<std::string> bareAnswers(std::span<const Sample> samples);

}  // namespace whilec::exercise
