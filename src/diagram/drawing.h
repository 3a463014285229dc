// A diagram as plain geometry, in pixels, with y growing downwards.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "support/diagnostics.h"

namespace whilec::diagram {

// The type is fixed-width, so a text can be measured without the font.
constexpr int kCharacterWidth = 9;
constexpr int kLineHeight = 18;
// The room between a text and its outline.
constexpr int kPaddingX = 12;
constexpr int kPaddingY = 8;

struct Point {
  int x = 0;
  int y = 0;
};

// Some lines of text.
struct Inscription {
  std::vector<std::string> lines{};
  int width = 0;

  int height() const { return kLineHeight * static_cast<int>(lines.size()); }
};

// What a box stands for. It decides the colour, and in a flowchart the shape.
enum class BoxKind : uint8_t { Terminal, Action, Declaration, InputOutput, Decision, Loop, Connector, Blank };

struct Box {
  BoxKind kind = BoxKind::Blank;
  std::vector<Point> outline{};  // Two points are opposite corners of a box with round ends.
  Inscription text{};
  Point textCentre{};
  Span span{};  // of its statement, if any
};

struct Arrow {
  std::vector<Point> points{};
  bool hasHead = false;
  Span span{};  // of its `goto`, if any
};

// A small word beside a box or an arrow.
struct Caption {
  std::string text{};
  Point edge{};  // the middle of its left or right edge
  int side = 1;  // It lies to the right of that if this is 1, and to the left if it is -1.
};

struct Drawing {
  Point topLeft{};
  Point bottomRight{};
  std::vector<Box> boxes{};
  std::vector<Arrow> arrows{};
  std::vector<Caption> captions{};
};

inline std::vector<Point> rectangle(int left, int top, int right, int bottom) {
  return {{left, top}, {right, top}, {right, bottom}, {left, bottom}};
}

// A file that needs no other, and has no style sheet or script.
std::string printSvg(const Drawing& drawing, const Source& source);

}  // namespace whilec::diagram
