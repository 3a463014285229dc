// The extension `initialiser`: a first value in a declaration. Checker::declare and Lowering::declare treat
// it as an assignment, which runs before `begin`.
#include "lang/while/parser.h"

namespace whilec::lang::whilelang {

// declaration = type name ["=" expression] ";"
void Parser::initialiser() {
  if (!dialect_.has(Extension::Initialiser) || !accept(Kind::Equal)) return;
  declaredType_ = Type::Unknown;
  statement_.value = expression();
}

}  // namespace whilec::lang::whilelang
