#include "syntax/decimal.h"

#include <cstdlib>
#include <string>

namespace whilec::syntax {

double decimalValue(std::string_view digits) {
  const size_t point = digits.find('.');
  const size_t places = point == std::string_view::npos ? 0 : digits.size() - point - 1;

  // Up to 15 digits, both sides of the division are exact, so it rounds only once.
  if (digits.size() <= 15) {
    double whole = 0;
    double scale = 1;
    for (const char digit : digits) whole = digit == '.' ? whole : whole * 10 + (digit - '0');
    for (size_t place = 0; place < places; ++place) scale *= 10;
    return whole / scale;
  }
  // An exponent stands in for the point, whose spelling strtod takes from the locale.
  std::string spelling(digits);
  std::erase(spelling, '.');
  spelling += "e-" + std::to_string(places);
  return std::strtod(spelling.c_str(), nullptr);
}

}  // namespace whilec::syntax
