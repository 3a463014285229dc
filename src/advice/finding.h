// One slip, with the edits that put it right.
#pragma once

#include <optional>
#include <vector>

#include "advice/slip.h"
#include "syntax/syntax.h"

namespace whilec::advice {

struct FoundSlip {
  // Which others it shares an error with. By default, all on its line, if a line is a statement.
  enum class Company : uint8_t { Default, Joined, Alone };

  Slip slip = Slip::None;
  Diagnostic diagnostic{};  // It has no text if the language has no words for this slip.
  Text advice{};
  std::vector<Edit> edits{};  // Another finding's may do the work.
  uint32_t order = 0;         // Of insertions at one place, the one that was found first stands first.
  Company company = Company::Default;
  bool isMended = false;
  bool isGuess = false;
  bool isSilent = false;  // The rest of its error says it already.
  std::optional<syntax::Error::Cause> excuses{};

  FoundSlip& guess(bool hasOtherReading = true) {
    isGuess = isGuess || hasOtherReading;
    return *this;
  }
  FoundSlip& join() {
    company = Company::Joined;
    return *this;
  }
  FoundSlip& silence(bool isSaid = true) {
    isSilent = isSaid;
    return isSaid ? join() : *this;
  }
};

}  // namespace whilec::advice
