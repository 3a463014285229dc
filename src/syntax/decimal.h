// Turns a decimal literal into a double, in every locale and with every standard library.
#pragma once

#include <string_view>

namespace whilec::syntax {

// The nearest double to digits with at most one point among them; infinity if they are too large.
double decimalValue(std::string_view digits);

}  // namespace whilec::syntax
