#include "shapes.h"

#include <algorithm>
#include <fstream>

namespace whilec::growth {
namespace {

// Such as "10k+n-1".
int evaluate(std::string_view sum, int round, int size) {
  int total = 0;
  while (!sum.empty()) {
    std::string term(sum.substr(0, sum.find_first_of("+-", 1)));
    sum.remove_prefix(term.size());
    const int unit = term.back() == 'k' ? round : term.back() == 'n' ? size : 1;
    if (term.find_first_of("0123456789") == std::string::npos) term.back() = '1';
    total += std::stoi(term) * unit;
  }
  return total;
}

// Gives the text before the mark, and leaves the text after it.
std::string_view takeUpTo(std::string_view& text, std::string_view mark) {
  const std::string_view before = text.substr(0, text.find(mark));
  text.remove_prefix(std::min(before.size() + mark.size(), text.size()));
  return before;
}

void fill(std::string& program, std::string_view pattern, int round, int size) {
  while (!pattern.empty()) {
    program += takeUpTo(pattern, "{");
    if (!pattern.empty()) program += std::to_string(evaluate(takeUpTo(pattern, "}"), round, size));
  }
}

}  // namespace

std::string Shape::program(int size) const {
  std::string text;
  for (std::string_view rest = pattern; !rest.empty();) {
    fill(text, takeUpTo(rest, "[["), 0, size);
    const std::string_view repeated = takeUpTo(rest, "]]");
    for (int round = 1; round <= size; ++round) fill(text, repeated, round, size);
  }
  return text;
}

std::vector<Shape> readShapes(const std::string& path) {
  std::vector<Shape> shapes;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("== ")) {
      shapes.push_back({line.substr(3, line.find(':') - 3), ""});
    } else if (!shapes.empty()) {
      shapes.back().pattern += line + '\n';
    }
  }
  return shapes;
}

}  // namespace whilec::growth
