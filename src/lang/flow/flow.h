// The warnings that depend on the order in which statements run, for all three languages.
//
// A front end lists its program as *steps*: a row of assignments, tests and jumps, in the order of the
// source. Each step leads to the next unless it jumps, and a jump backwards closes a loop.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "syntax/expression.h"

namespace whilec::lang::flow {

using syntax::Expression;

struct Step {
  enum class Kind : uint8_t {
    Declare,  // makes the target 0, as all variables are at the start
    Assign,
    Read,
    Print,
    Test,  // jumps, always forwards, if the value does not hold
    Jump,
    JumpAnywhere,  // to wherever the value says
  };

  Kind kind = Kind::Print;
  bool isOpaque = false;  // of Assign: the value is a text, or may change on its way into the target
  Expression target{};    // a Variable node
  Expression value{};
  uint32_t jump = 0;  // a position among the steps, or one past the last
};

class Flow {
 public:
  // The value of a Variable node is a number below `variableCount`.
  const syntax::Expressions& expressions;
  uint32_t variableCount = 0;
  // Of a Number or Truth node; NaN for a text.
  std::function<double(const syntax::Node&)> numberOf;
  bool isUnsigned = false;
  std::vector<Step> steps{};

  Flow(const syntax::Expressions& nodes, uint32_t variables,
       std::function<double(const syntax::Node&)> literal)
      : expressions(nodes), variableCount(variables), numberOf(std::move(literal)) {}

  uint32_t size() const { return static_cast<uint32_t>(steps.size()); }
  void add(const Step& step) { append(steps, step); }

  // These write the tests and jumps for a language with blocks.
  void openLoop(Expression condition);
  void openChoice(Expression condition);
  // With no condition, it is the `else`.
  void nextArm(Expression condition = {});
  void close();

 private:
  struct Block {
    bool isLoop = false;
    uint32_t test = UINT32_MAX;  // whose jump is not known yet
    size_t firstExit = 0;
  };

  std::vector<Block> open_;
  std::vector<uint32_t> exits_;  // the jumps from the ends of arms
};

// Takes time linear in the size of the program. It says nothing where it cannot be sure.
void warn(const Flow& flow, const Source& source, Diagnostics& diagnostics);

// Whether a comparison of two numbers holds.
constexpr bool holds(syntax::Form relation, double left, double right) {
  switch (relation) {
    case syntax::Form::Equal: return left == right;
    case syntax::Form::NotEqual: return left != right;
    case syntax::Form::Less: return left < right;
    case syntax::Form::LessEqual: return left <= right;
    case syntax::Form::Greater: return left > right;
    default: return left >= right;
  }
}

// The outcome of `x RELATION limit`, if it is the same for every x from `lowest` to `highest`.
constexpr std::optional<bool> outcomeWithin(syntax::Form relation, double lowest, double highest,
                                            double limit) {
  const bool outcome = holds(relation, lowest, limit);
  if (outcome != holds(relation, highest, limit) ||
      outcome != holds(relation, std::clamp(limit, lowest, highest), limit))
    return std::nullopt;
  return outcome;
}

}  // namespace whilec::lang::flow
