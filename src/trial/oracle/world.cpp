// The rules of input and output, on top of the C library's conversions.
#include "trial/oracle/world.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace whilec::trial {
namespace {

constexpr std::string_view kSpace = " \t\r\v\f\n";
constexpr std::string_view kDigits = "0123456789";

bool consistsOf(std::string_view word, std::string_view allowed) {
  return !word.empty() && word.find_first_not_of(allowed) == std::string_view::npos;
}

}  // namespace

World::World(std::string_view input, size_t mostSteps) : input_(input), mostSteps_(mostSteps) {
  if (input_.starts_with("\xEF\xBB\xBF")) input_.remove_prefix(3);
}

void World::skipSpace() {
  const size_t start = input_.find_first_not_of(kSpace);
  if (start == std::string_view::npos) fail();
  input_.remove_prefix(start);
}

void World::skipBlankRestOfLine() {
  const std::string_view rest = input_.substr(0, input_.find('\n'));
  if (rest.empty() || consistsOf(rest, kSpace))
    input_.remove_prefix(std::min(rest.size() + 1, input_.size()));
}

std::string World::readWord() {
  skipSpace();
  std::string word(input_.substr(0, input_.find_first_of(kSpace)));
  input_.remove_prefix(word.size());
  skipBlankRestOfLine();
  return word;
}

uint32_t World::readNatural() {
  const std::string word = readWord();
  const uint64_t value = std::strtoull(word.c_str(), nullptr, 10);
  if (!consistsOf(word, kDigits) || value > UINT32_MAX) fail();
  return value;
}

int32_t World::readInteger() {
  const std::string word = readWord();
  const int64_t value = std::strtoll(word.c_str(), nullptr, 10);
  const bool hasSign = word[0] == '-' || word[0] == '+';
  if (!consistsOf(word.substr(hasSign ? 1 : 0), kDigits) || value < INT32_MIN || value > INT32_MAX) fail();
  return static_cast<int32_t>(value);
}

double World::readReal() {
  std::string word = readWord();
  if (const size_t comma = word.find(','); comma != std::string::npos) {
    const size_t digitsEnd = std::min(word.find_first_not_of(kDigits, comma + 1), word.size());
    if (digitsEnd - (comma + 1) == 3) fail();
    word[comma] = '.';
  }
  char* end = nullptr;
  const double value = std::strtod(word.c_str(), &end);
  if (!consistsOf(word, "0123456789+-.eE") || *end != 0 || std::isinf(value)) fail();
  return value;
}

char World::readCharacter() {
  skipSpace();
  const char character = input_.front();
  input_.remove_prefix(1);
  skipBlankRestOfLine();
  return character;
}

std::string World::readLine() {
  if (input_.empty()) fail();
  std::string line(input_.substr(0, input_.find('\n')));
  input_.remove_prefix(std::min(line.size() + 1, input_.size()));
  if (line.ends_with('\r')) line.pop_back();
  return line;
}

void World::write(std::string_view text) {
  spend(text.size());
  output_ += text;
}

void World::writeReal(double value) {
  if (std::isnan(value)) return write("nan");
  if (value == 0) return write("0");
  char text[32];
  write({text, static_cast<size_t>(std::snprintf(text, sizeof text, "%.15g", value))});
}

}  // namespace whilec::trial
