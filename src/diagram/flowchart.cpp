// Lays out a flowchart as a column of boxes, with each jump in a lane that goes round all that it passes.
//
// Where a decision has two arms that no other arrow enters or leaves, they become columns of their own,
// side by side. That is read from the arrows, so a choice that is written with `goto` looks like any other.
#include "diagram/flowchart.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "diagram/lanes.h"

namespace whilec::diagram {
namespace {

constexpr int kDrop = 24;         // the length of an arrow into a box
constexpr int kInletDrop = 16;    // and of one to where arrows meet
constexpr int kLaneGap = 18;      // between a lane and what it passes
constexpr int kArmGap = 28;       // between two arms
constexpr int kCaptionGap = 7;    // between a caption and an upright line
constexpr int kCaptionLift = 10;  // between its middle and a level one
constexpr int kSlant = 10;        // of a parallelogram's sides
constexpr int kPoint = 12;        // the height of a pentagon's tip

// The middle of the box's top is at (0, top).
Box shapeBox(const ChartNode& node, int top) {
  Box box{.kind = node.kind, .text = inscribe(node.words, node.kind), .span = node.span};
  const int half = box.text.width / 2 + kPaddingX;
  const int bottom = top + box.text.height() + 2 * kPaddingY;
  box.textCentre = {0, (top + bottom) / 2};
  if (node.kind == BoxKind::Decision) {
    // Half of the height and of the width. The text's corners just fit, before the padding.
    const int height = box.text.height() + kPaddingY;
    const int width = box.text.width * height / (2 * height - box.text.height()) + kPaddingX;
    box.textCentre.y = top + height;
    box.outline = {{0, top}, {width, top + height}, {0, top + 2 * height}, {-width, top + height}};
  } else if (node.kind == BoxKind::InputOutput) {
    box.outline = {
        {kSlant - half, top}, {half + kSlant, top}, {half - kSlant, bottom}, {-half - kSlant, bottom}};
  } else if (node.kind == BoxKind::Connector && !node.goesOn) {
    box.outline = {{-half, top}, {half, top}, {half, bottom}, {0, bottom + kPoint}, {-half, bottom}};
  } else if (node.kind == BoxKind::Terminal) {
    box.outline = {{-half - kPaddingX, top}, {half + kPaddingX, bottom}};
  } else {
    box.outline = node.kind == BoxKind::Connector ? std::vector<Point>{{-half, top}, {half, bottom}}
                                                  : rectangle(-half, top, half, bottom);
  }
  return box;
}

class FlowchartLayout {
 public:
  FlowchartLayout(Chart chart, const Lettering& lettering)
      : chart_(std::move(chart)), lettering_(lettering) {}

  Drawing run() {
    const Column whole = placeColumn(0, static_cast<uint32_t>(chart_.size()), {});
    drawing_.topLeft = {-whole.breadth[kLeft], 0};
    drawing_.bottomRight = {whole.breadth[kRight], whole.bottom};
    return std::move(drawing_);
  }

 private:
  // What stands in a column: a bend, a box, or a decision with both its arms.
  struct Storey {
    uint32_t node = 0;
    uint32_t armsEnd = 0;  // the node after its arms, if it has them
    int inlet = 0;         // the y at which arrows meet above it
    int waysIn = 0;
    Point outlet{};  // where its jump would leave to the right
  };

  // Its middle is at x = 0, until it is moved.
  struct Column {
    Breadth breadth{};
    int bottom = 0;
    std::optional<int> tail{};  // the y from which an arrow goes on downwards, if one does
  };

  // How much of each kind has been drawn.
  struct DrawnSoFar {
    size_t boxes = 0;
    size_t arrows = 0;
    size_t captions = 0;
  };

  // The end of the second arm, or 0 if the node has no two arms that are closed.
  uint32_t findArms(uint32_t decision, uint32_t first, uint32_t end) const {
    const uint32_t second = chart_[decision].jump;
    if (chart_[decision].kind != BoxKind::Decision || second <= decision + 1 || second >= end) return 0;
    const uint32_t join = chart_[second - 1].jump;
    if (!chart_[second - 1].isBend() || join <= second) return 0;
    const auto armOf = [&](uint32_t node) {
      return node <= decision || node >= join ? 0 : node < second ? 1 : 2;
    };
    for (uint32_t node = first; node < end; ++node) {
      const uint32_t target = chart_[node].jump;
      if (node != decision && target != kNoJump && target != join && armOf(node) != armOf(target)) return 0;
    }
    return join;
  }

  // The last storey is empty, and stands for the column's end.
  std::vector<Storey> findStoreys(uint32_t first, uint32_t end) const {
    std::vector<Storey> storeys;
    for (uint32_t node = first; node < end; node = std::max(node + 1, storeys.back().armsEnd))
      storeys.push_back({node, findArms(node, first, end)});
    storeys.push_back({end});
    return storeys;
  }

  std::vector<Lane> findLanes(const std::vector<Storey>& storeys) const {
    std::vector<uint32_t> jumps;
    for (const Storey& storey : std::span(storeys).first(storeys.size() - 1)) {
      const uint32_t target = storey.armsEnd != 0 ? kNoJump : chart_[storey.node].jump;
      const auto found = std::partition_point(storeys.begin(), storeys.end(),
                                              [target](const Storey& other) { return other.node < target; });
      jumps.push_back(target == kNoJump ? kNoJump : static_cast<uint32_t>(found - storeys.begin()));
    }
    return planLanes(jumps);
  }

  // No jump leaves the nodes from `first` to `end`. They go at the bottom of the column.
  Column placeColumn(uint32_t first, uint32_t end, Column column) {
    std::vector<Storey> storeys = findStoreys(first, end);
    const std::vector<Lane> lanes = findLanes(storeys);
    for (const Lane& lane : lanes) ++storeys[lane.target].waysIn;
    std::vector<Breadth> levels;
    for (Storey& storey : storeys) {
      if (storey.waysIn > 0) placeInlet(storey, column);
      levels.emplace_back();
      if (storey.node < end) levels.push_back(placeStorey(storey, column));
    }
    for (const Lane& lane : lanes) placeLane(lane, storeys, levels);
    for (const Breadth& level : levels) {
      for (const int side : {kLeft, kRight}) column.breadth.widen(side, level[side]);
    }
    return column;
  }

  void placeInlet(Storey& storey, Column& column) {
    storey.inlet = column.bottom += kInletDrop;
    if (column.tail) ++storey.waysIn;
    endTail(column, column.bottom, false);
    column.tail = column.bottom;
  }

  Breadth placeStorey(Storey& storey, Column& column) {
    const ChartNode& node = chart_[storey.node];
    if (node.isBend()) {
      storey.outlet = {0, column.bottom += kInletDrop};
      endTail(column, column.bottom, false);
      return {};
    }
    const int top = column.bottom + (storey.node > 0 ? kDrop : 0);
    endTail(column, top, true);
    Breadth breadth;
    if (!node.lineNumber.empty()) {
      drawing_.captions.push_back({node.lineNumber, {-kCaptionGap, top - kCaptionLift}, kLeft});
      breadth.widen(kLeft, kCaptionGap + widthOf(node.lineNumber));
    }
    const Box& box = drawing_.boxes.emplace_back(shapeBox(node, top));
    for (const Point corner : box.outline) {
      for (const int side : {kLeft, kRight}) breadth.widen(side, corner.x * side);
      column.bottom = std::max(column.bottom, corner.y);
    }
    storey.outlet = box.outline[1];
    if (storey.armsEnd != 0) {
      placeArms(storey, column, breadth);
    } else if (node.goesOn) {
      column.tail = column.bottom;
      if (node.kind != BoxKind::Decision) return breadth;
      column.bottom += kCaptionLift;
      drawing_.captions.push_back({lettering_.answer(node.goesOnIf), {kCaptionGap, column.bottom}, kRight});
    }
    return breadth;
  }

  // These are for the label of an arrow that leaves a decision sideways.
  int answerEnd(bool outcome, Point outlet) const {
    return outlet.x + widthOf(lettering_.answer(outcome)) + kCaptionGap;
  }
  void addAnswer(bool outcome, Point outlet, int side) {
    drawing_.captions.push_back(
        {lettering_.answer(outcome), {(outlet.x + 2) * side, outlet.y - kCaptionLift}, side});
  }

  // "Yes" goes left. The first arm's last node is the bend that jumps over the second.
  void placeArms(const Storey& storey, Column& column, Breadth& breadth) {
    const ChartNode& decision = chart_[storey.node];
    const uint32_t bend = decision.jump - 1;
    for (uint32_t node = storey.node + 1; node < bend; ++node) {
      if (chart_[node].jump == storey.armsEnd) chart_[node].jump = bend;
    }
    const int top = column.bottom - kInletDrop / 2;  // so that all in an arm lies below the decision
    std::vector<Arrow> tails;
    for (const bool isFirst : {true, false}) {
      const bool outcome = isFirst == decision.goesOnIf;
      const int side = outcome ? kLeft : kRight;
      const DrawnSoFar before{drawing_.boxes.size(), drawing_.arrows.size(), drawing_.captions.size()};
      const Column arm = placeColumn(isFirst ? storey.node + 1 : bend + 1, isFirst ? bend : storey.armsEnd,
                                     {.bottom = top, .tail = storey.outlet.y});
      const int middle = std::max(answerEnd(outcome, storey.outlet), arm.breadth[-side] + kArmGap / 2);
      moveSince(before, middle * side);
      addAnswer(outcome, storey.outlet, side);
      drawing_.arrows.push_back(
          {{{storey.outlet.x * side, storey.outlet.y}, {middle * side, storey.outlet.y}},
           false,
           isFirst ? Span() : decision.jumpSpan});
      if (arm.tail) {
        tails.push_back({{{middle * side, *arm.tail}}, false, isFirst ? chart_[bend].jumpSpan : Span()});
      }
      breadth.widen(side, middle + arm.breadth[side]);
      column.bottom = std::max(column.bottom, arm.bottom);
    }
    column.bottom += kInletDrop;
    for (Arrow& tail : tails) {
      tail.points.insert(tail.points.end(), {{tail.points.back().x, column.bottom}, {0, column.bottom}});
      drawing_.arrows.push_back(std::move(tail));
    }
    column.tail = column.bottom;
  }

  void placeLane(const Lane& lane, const std::vector<Storey>& storeys, std::vector<Breadth>& levels) {
    const auto passed = std::span(levels).subspan(lane.top(), lane.bottom() + 1 - lane.top());
    int distance = 0;
    for (const Breadth& level : passed) distance = std::max(distance, level[lane.side] + kLaneGap);
    for (const uint32_t source : lane.sources) {
      const ChartNode& node = chart_[storeys[source].node];
      if (node.kind != BoxKind::Decision) continue;
      addAnswer(!node.goesOnIf, storeys[source].outlet, lane.side);
      distance = std::max(distance, answerEnd(!node.goesOnIf, storeys[source].outlet));
    }
    for (Breadth& level : passed) level[lane.side] = distance;
    const Storey& target = storeys[lane.target];
    const int x = distance * lane.side;
    for (const uint32_t source : lane.sources) {
      const Point outlet = storeys[source].outlet;
      drawing_.arrows.push_back(
          {{{outlet.x * lane.side, outlet.y}, {x, outlet.y}, {x, target.inlet}, {0, target.inlet}},
           target.waysIn > 1,
           chart_[storeys[source].node].jumpSpan});
    }
  }

  void endTail(Column& column, int end, bool hasHead) {
    if (column.tail) drawing_.arrows.push_back({{{0, *column.tail}, {0, end}}, hasHead});
    column.tail.reset();
  }

  void moveSince(DrawnSoFar first, int distance) {
    for (Box& box : std::span(drawing_.boxes).subspan(first.boxes)) {
      for (Point& corner : box.outline) corner.x += distance;
      box.textCentre.x += distance;
    }
    for (Arrow& arrow : std::span(drawing_.arrows).subspan(first.arrows)) {
      for (Point& point : arrow.points) point.x += distance;
    }
    for (Caption& caption : std::span(drawing_.captions).subspan(first.captions)) caption.edge.x += distance;
  }

  Chart chart_;
  const Lettering& lettering_;
  Drawing drawing_;
};

}  // namespace

Drawing layOutFlowchart(Chart chart, const Lettering& lettering) {
  return FlowchartLayout(std::move(chart), lettering).run();
}

}  // namespace whilec::diagram
