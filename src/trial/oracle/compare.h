// The six comparisons, for numbers and for text.
#pragma once

#include <stdexcept>

#include "syntax/expression.h"

namespace whilec::trial {

template <typename Value>
bool compare(syntax::Form form, const Value& left, const Value& right) {
  switch (form) {
    case syntax::Form::Equal: return left == right;
    case syntax::Form::NotEqual: return left != right;
    case syntax::Form::Less: return left < right;
    case syntax::Form::LessEqual: return left <= right;
    case syntax::Form::Greater: return left > right;
    case syntax::Form::GreaterEqual: return left >= right;
    default: throw std::logic_error("the oracle expected a comparison");
  }
}

}  // namespace whilec::trial
