// A run of a While program, with a record of what it did on the way.
#pragma once

#include <string>
#include <vector>

#include "trial/oracle/oracle.h"

namespace whilec::trial {

struct Trace {
  struct Evaluation {
    syntax::Expression node;
    uint32_t value = 0;
    uint32_t left = 0;
    uint32_t right = 0;
  };
  struct Input {
    uint32_t offset = 0;  // of the statement that read it
    std::string word;
  };
  static constexpr size_t kLongest = 20'000;

  std::vector<Evaluation> steps;  // the first evaluations
  std::vector<Input> inputs;
  bool readsUnset = false;
};

// Evaluates both sides of `and` and `or`, as some compilers do, and so fails on a zero divisor in either.
Expected traceWhile(const syntax::Syntax& syntax, const lang::whilelang::Dialect& dialect,
                    std::string_view input, size_t mostSteps, Trace& trace);

}  // namespace whilec::trial
