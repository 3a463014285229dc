// The runtime's numbers against the C library's.
#include <bit>
#include <cfloat>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

#include "catch.h"
#include "runtime/core/digits.h"
#include "runtime/core/real_text.h"
#include "runtime/core/routines.h"

namespace whilec::runtime {
namespace {

template <typename... Arguments>
std::string printed(const char* format, Arguments... arguments) {
  char text[1200];
  return {text, static_cast<size_t>(std::snprintf(text, sizeof text, format, arguments...))};
}

bool sameBits(double left, double right) {
  return std::bit_cast<uint64_t>(left) == std::bit_cast<uint64_t>(right) ||
         (std::isnan(left) && std::isnan(right));
}

std::string formatted(double number) {
  char text[kRealRoom];
  return {text, formatReal(text, number)};
}

void checkPrinting(double number) {
  const std::string expected = std::isnan(number) ? "nan" : printed("%.15g", number == 0 ? 0.0 : number);
  if (formatted(number) != expected)
    FAIL(printed("%a", number) << ": " << formatted(number) << " for " << expected);
}

void checkReading(const std::string& word) {
  const double expected = std::strtod(word.c_str(), nullptr);
  const auto [number, slip] = parseReal({word.data(), word.size()});
  if (std::isinf(expected) ? slip != RealSlip::TooLarge
                           : slip != RealSlip::None || !sameBits(number, expected)) {
    FAIL(word << ": " << printed("%a for %a", number, expected));
  }
}

// The exact point between a double and the next, and the decimals just beside it.
void checkHalfway(double number) {
  const long double gap = number == DBL_MAX ? 0x1p971 : std::nextafter(number, INFINITY) - number;
  const std::string word = printed("%.800Le", number + gap / 2);
  const std::string digits = word.substr(0, word.find('e'));
  const std::string exponent = word.substr(digits.size());
  checkReading(word);
  checkReading(digits + "1" + exponent);
  for (const size_t kept : {18, 20, 21, 30}) checkReading(digits.substr(0, kept) + exponent);
}

// Any bit pattern, an everyday size, or a short binary fraction that may end in an exact tie.
double drawDouble(std::mt19937_64& random) {
  switch (random() % 4) {
    case 0: return std::ldexp(static_cast<double>(random()), static_cast<int>(random() % 90) - 90);
    case 1:
      return std::ldexp(static_cast<double>(random() >> (11 + random() % 50)),
                        -static_cast<int>(random() % 24));
    default: return std::bit_cast<double>(random());
  }
}

std::vector<double> edges() {
  std::vector<double> numbers{0,           DBL_MAX, 1000000000000005.0, 1000000000000015.0, 999999999999999.5,
                              2147483648.0};
  for (int power = -1074; power < 1024; ++power) numbers.push_back(std::ldexp(1, power));
  for (int power = -323; power < 308; ++power) {
    numbers.push_back(std::atof(printed("1e%d", power).c_str()));
    numbers.push_back(std::atof(printed("9.999999999999995e%d", power).c_str()));
  }
  for (const double number : std::vector(numbers)) {
    numbers.push_back(std::nextafter(number, 0));
    numbers.push_back(std::nextafter(number, DBL_MAX));
  }
  return numbers;
}

TEST_CASE("a million doubles print and read as in the C library") {
  std::mt19937_64 random(1);
  for (int round = 0; round < 1'000'000; ++round) {
    const double number = drawDouble(random);
    checkPrinting(number);
    if (!std::isfinite(number)) continue;
    checkReading(printed("%.*g", 1 + static_cast<int>(random() % 24), number));
    if (round % 100 == 0) checkHalfway(std::fabs(number));
  }
  CHECK(formatted(0.1 + 0.2) == "0.3");
}

TEST_CASE("doubles at the edges print and read as in the C library") {
  for (const double number : edges()) {
    checkPrinting(number);
    checkPrinting(-number);
    checkReading(printed("%.17g", -number));
    checkHalfway(number);
  }
  for (const char* word : {"1e999", "1e-999", "0e99999999999", "1e-99999999999", "+.5", "5.", "-0", "1E+2",
                           "9999999999999999999e-343", "9007199254740993", "2.2250738585072011e-308"}) {
    checkReading(word);
  }
  checkReading("0." + std::string(5000, '0') + "1e5001");
  checkReading(std::string(5000, '9') + "e-5000");
  CHECK(formatted(-0.0) == "0");
  CHECK(formatted(-NAN) == "nan");
  CHECK(formatted(-INFINITY) == "-inf");
}

TEST_CASE("words that are not decimal numbers are refused") {
  for (const char* word :
       {"", "-", ".", "e5", "1e", "1e+", "1x", "0x10", "inf", "nan", "1.2.3", "--1", "1,000,000"}) {
    INFO(word);
    CHECK(parseReal(word).slip == RealSlip::NotANumber);
  }
  CHECK(parseReal("3,5").number == 3.5);
  CHECK(parseReal("1,0625").number == 1.0625);
  CHECK(parseReal("1,000").slip == RealSlip::AmbiguousComma);
}

TEST_CASE("naturals of every length print right") {
  std::mt19937 random(2);
  for (uint64_t power = 1; power <= UINT32_MAX; power *= 10) {
    std::vector<uint32_t> numbers{static_cast<uint32_t>(power - 1), static_cast<uint32_t>(power), UINT32_MAX};
    while (numbers.size() < 1000) numbers.push_back(random() % (10 * power));
    for (const uint32_t number : numbers) {
      char text[10];
      REQUIRE(std::string(text, formatNatural(text, number)) == std::to_string(number));
    }
  }
}

TEST_CASE("remainders agree with fmod") {
  std::mt19937_64 random(3);
  std::vector<double> numbers{0,       0.5,          1,        7.5, 0x1p31, 0x1p52 - 0.5, 0x1p63,
                              DBL_MAX, DBL_TRUE_MIN, INFINITY, NAN};
  while (numbers.size() < 100) numbers.push_back(drawDouble(random));
  for (const double number : std::vector(numbers)) numbers.push_back(-number);
  for (const double left : numbers) {
    for (const double right : numbers) {
      INFO(left << " % " << right);
      REQUIRE(sameBits(whilec_remainder(left, right), std::fmod(left, right)));
      REQUIRE(sameBits(whilec_whole_remainder(left, right), std::fmod(std::trunc(left), std::trunc(right))));
    }
  }
}

}  // namespace
}  // namespace whilec::runtime
