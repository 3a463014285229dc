// The rules of Pseudo's types. A condition is a Boolean, though no variable can hold one.
#pragma once

#include "lang/stages.h"

namespace whilec::lang::pseudo {

constexpr bool isNumber(Type type) {
  return type == Type::Integer || type == Type::Real || type == Type::Character;
}
constexpr bool isText(Type type) { return type == Type::Character || type == Type::String; }

// Unknown if the operator does not take such operands.
constexpr Type resultOf(Form form, Type left, Type right) {
  if (isNumber(left) && isNumber(right)) {
    if (left == Type::Real || right == Type::Real) return Type::Real;
    return left == right ? left : Type::Integer;
  }
  if (form == Form::Add) return isText(left) && isText(right) ? Type::String : Type::Unknown;
  if (left != Type::String) return Type::Unknown;
  if (form == Form::Remainder) return isText(right) ? Type::Integer : Type::Unknown;
  if (right != Type::Integer) return Type::Unknown;
  return form == Form::Multiply ? Type::Character : Type::String;
}

// Whether this is `* s n`, which may also be compared with a Stringa.
inline bool isIndexing(const Syntax& syntax, Expression value) {
  return syntax.nodes[value].form == Form::Multiply &&
         syntax.nodes[syntax.nodes.left(value)].type == Type::String;
}

}  // namespace whilec::lang::pseudo
