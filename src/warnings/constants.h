// Works out the arithmetic that has only literals, and warns where it fails or wraps round.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "syntax/syntax.h"

namespace whilec::warnings {

// Stands for a value that is not known before the program runs.
constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

constexpr bool isWhole(syntax::Type type) {
  return type == syntax::Type::Natural || type == syntax::Type::Integer || type == syntax::Type::Character;
}
constexpr bool isNumeric(syntax::Type type) { return isWhole(type) || type == syntax::Type::Real; }

constexpr bool isArithmetic(syntax::Form form) {
  return form >= syntax::Form::Add && form <= syntax::Form::Remainder;
}

struct ValueRange {
  double lowest = -HUGE_VAL;
  double highest = HUGE_VAL;

  bool contains(double value) const { return value >= lowest && value <= highest; }
};

inline ValueRange rangeOf(syntax::Type type) {
  switch (type) {
    case syntax::Type::Boolean: return {0, 1};
    case syntax::Type::Natural: return {0, UINT32_MAX};
    case syntax::Type::Integer: return {INT32_MIN, INT32_MAX};
    case syntax::Type::Character: return {INT8_MIN, INT8_MAX};
    default: return {};
  }
}

class Constants {
 public:
  Constants(const syntax::Syntax& syntax, Diagnostics& diagnostics)
      : syntax_(syntax), nodes_(syntax.nodes), diagnostics_(diagnostics) {}

  // Must see all arithmetic, in order. A variable leaves nothing to know, unless it is divided by a constant.
  void visit(syntax::Expression infix) {
    if (nodes_[nodes_.right(infix)].form == syntax::Form::Variable) return;
    if (isDivision(nodes_[infix].form) || nodes_[nodes_.left(infix)].form != syntax::Form::Variable)
      add(infix);
  }

  // kUnknown for what has had a warning, too, so that it gets no other.
  double valueOf(syntax::Expression expression) const {
    const syntax::Node& node = nodes_[expression];
    if (!isLeaf(node.form)) return valueOfOperation(expression);
    return node.form == syntax::Form::Number ? syntax_.numberOf(node) : kUnknown;
  }
  // For a value that is assigned to a whole number. Returns whether it fits.
  bool checkFit(syntax::Expression value, syntax::Type type) const;

 private:
  double valueOfOperation(syntax::Expression expression) const;
  void add(syntax::Expression infix);
  double fold(syntax::Expression infix) const;
  bool checkDivisor(syntax::Expression division, double divisor) const;
  void reportWrap(syntax::Expression infix, int64_t left, int64_t right) const;

  const syntax::Syntax& syntax_;
  const syntax::Expressions& nodes_;
  Diagnostics& diagnostics_;
  std::vector<std::pair<syntax::Expression, double>> folded_;  // in order
};

}  // namespace whilec::warnings
