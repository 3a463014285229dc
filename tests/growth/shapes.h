// A shape is a program with a size, n. A file of shapes is written like this:
//
//   == name: why it might cost too much
//   [[write({k});]]      what stands in double brackets is repeated, for k from 1 to n
//   goto {10n+5}         a sum of multiples of k, n and 1 in braces is replaced by its value
//
// A shape whose name begins with "faulty" has errors, and one that begins with "extended" may use all of
// While's extensions. What comes before the first shape is a comment.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace whilec::growth {

struct Shape {
  std::string name;
  std::string pattern;

  bool isFaulty() const { return name.starts_with("faulty"); }
  bool isExtended() const { return name.starts_with("extended"); }
  std::string program(int size) const;
};

std::vector<Shape> readShapes(const std::string& path);

}  // namespace whilec::growth
