// Writes a drawing as SVG. Colours are attributes, which every program reads and any style sheet overrides.
#include <fmt/format.h>

#include <array>
#include <iterator>
#include <utility>

#include "diagram/drawing.h"
#include "support/xml.h"

namespace whilec::diagram {
namespace {

constexpr int kMargin = 16;
constexpr int kFontSize = 15;  // Fixed-width letters are 0.6 times as wide as this.
constexpr int kCaptionSize = 13;
constexpr int kHeadLength = 9;
constexpr int kHeadSpread = 4;
constexpr std::string_view kInk = "#1f2933";

struct BoxStyle {
  std::string_view name;
  std::string_view fill;
};

// In the order of BoxKind. The tints are pale, so that they print well in grey.
constexpr std::array<BoxStyle, 8> kBoxStyles{{{"terminal", "#e4e7eb"},
                                              {"action", "#e6f0fb"},
                                              {"declaration", "#f5f7fa"},
                                              {"io", "#e5f5e6"},
                                              {"decision", "#fff4d1"},
                                              {"loop", "#fde8d7"},
                                              {"connector", "#efe8fa"},
                                              {"blank", "#ffffff"}}};

std::string listPoints(const std::vector<Point>& points) {
  std::string list;
  for (const Point point : points) list += fmt::format("{}{},{}", list.empty() ? "" : " ", point.x, point.y);
  return list;
}

class SvgPrinter {
 public:
  explicit SvgPrinter(const Source& source) : source_(source) {}

  std::string run(const Drawing& drawing) {
    const Point corner{drawing.topLeft.x - kMargin, drawing.topLeft.y - kMargin};
    print(R"(<svg xmlns="http://www.w3.org/2000/svg" class="diagram" width="{2}" height="{3}" )"
          R"(viewBox="{0} {1} {2} {3}" font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" )"
          R"(font-size="{4}" fill="{5}" stroke-width="1.5" stroke-linejoin="round">)"
          "\n"
          R"(<rect class="paper" x="{0}" y="{1}" width="{2}" height="{3}" fill="#ffffff"/>)"
          "\n",
          corner.x, corner.y, drawing.bottomRight.x + kMargin - corner.x,
          drawing.bottomRight.y + kMargin - corner.y, kFontSize, kInk);
    for (const Arrow& arrow : drawing.arrows) printArrow(arrow);
    for (const Box& box : drawing.boxes) printBox(box);
    for (const Caption& caption : drawing.captions) {
      print(R"(<text class="caption" x="{}" y="{}" text-anchor="{}" font-size="{}" fill="#3e4c59">{}</text>)"
            "\n",
            caption.edge.x, caption.edge.y + kCaptionSize / 3, caption.side > 0 ? "start" : "end",
            kCaptionSize, escapeXml(caption.text));
    }
    print("</svg>\n");
    return std::move(svg_);
  }

 private:
  template <typename... Arguments>
  void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(svg_), format, std::forward<Arguments>(arguments)...);
  }

  void openGroup(std::string_view classes, Span span) {
    print(R"(<g class="{}")", classes);
    if (span.offset != kNoOffset) {
      print(R"( data-line="{}" data-column="{}" data-end-line="{}" data-end-column="{}")",
            source_.lineOf(span.offset), source_.columnOf(span.offset), source_.lineOf(span.end()),
            source_.columnOf(span.end()));
    }
    print(">");
  }

  void printArrow(const Arrow& arrow) {
    openGroup("arrow", arrow.span);
    print(R"(<polyline points="{}" fill="none" stroke="{}"/>)", listPoints(arrow.points), kInk);
    if (arrow.hasHead) {
      const Point tip = arrow.points.back();
      const Point before = arrow.points.end()[-2];
      const Point way{(tip.x > before.x) - (tip.x < before.x), (tip.y > before.y) - (tip.y < before.y)};
      const auto barb = [&](int spread) {
        return Point{tip.x - way.x * kHeadLength + way.y * spread,
                     tip.y - way.y * kHeadLength + way.x * spread};
      };
      print(R"(<polygon points="{}"/>)", listPoints({tip, barb(kHeadSpread), barb(-kHeadSpread)}));
    }
    print("</g>\n");
  }

  void printBox(const Box& box) {
    const BoxStyle& style = kBoxStyles[static_cast<size_t>(box.kind)];
    openGroup(fmt::format("box {}", style.name), box.span);
    if (box.outline.size() == 2) {
      const auto [left, top] = box.outline.front();
      const auto [right, bottom] = box.outline.back();
      print(R"(<rect x="{}" y="{}" width="{}" height="{}" rx="{}")", left, top, right - left, bottom - top,
            (bottom - top) / 2);
    } else {
      print(R"(<polygon points="{}")", listPoints(box.outline));
    }
    print(R"( class="outline" fill="{}" stroke="{}"/>)", style.fill, kInk);
    int baseline = box.textCentre.y - (box.text.height() - kLineHeight) / 2 + kFontSize / 3;
    for (const std::string& line : box.text.lines) {
      print(R"(<text x="{}" y="{}" text-anchor="middle" xml:space="preserve">{}</text>)", box.textCentre.x,
            baseline, escapeXml(line));
      baseline += kLineHeight;
    }
    print("</g>\n");
  }

  const Source& source_;
  std::string svg_;
};

}  // namespace

std::string printSvg(const Drawing& drawing, const Source& source) { return SvgPrinter(source).run(drawing); }

}  // namespace whilec::diagram
