// Finds out whether a compiler has another form of an extension than the chosen one, such as a 'for' that
// stops below its bound.
#pragma once

#include <span>

#include "grade/run/examiner.h"
#include "grade/suite/suite.h"

namespace whilec::grade {

struct OtherForm {
  std::string choice;                                  // as `--with` takes it
  std::vector<std::pair<size_t, Behaviour>> failures;  // the cases that show it
};

// It fits a form if it does what that asks with all the cases that tell the forms apart.
std::optional<OtherForm> findOtherForm(Extension extension, std::span<const Case> cases,
                                       const Examiner& examiner, CompilerStage stage);

}  // namespace whilec::grade
