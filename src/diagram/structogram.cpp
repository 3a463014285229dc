// One walk finds the least size of each panel, from the inside out. A second shares out the room.
#include "diagram/structogram.h"

#include <algorithm>
#include <utility>

#include "syntax/control_flow.h"

namespace whilec::diagram {
namespace {

using syntax::Action;
using syntax::Statement;
using syntax::StatementId;

constexpr int kBarWidth = 28;  // of the bar that runs down beside a loop's body
constexpr int kLeastWidth = 72;
constexpr int kLeastHeight = kLineHeight + 2 * kPaddingY;
constexpr int kAnswerHeight = 26;  // what a decision has below its text, for "yes" and "no"

struct Panel;

struct PanelStack {
  std::vector<Panel> panels;
  int width = kLeastWidth;
  int height = 0;
};

struct Panel {
  BoxKind kind = BoxKind::Blank;
  Inscription text{};
  Span span{};
  bool testsLast = false;            // of a Loop
  std::vector<PanelStack> blocks{};  // a Loop's body, or a Decision's two arms
  int width = kLeastWidth;
  int height = kLeastHeight;

  int headHeight() const {
    return kind == BoxKind::Decision ? text.height() * 3 / 2 + kAnswerHeight : text.height() + 2 * kPaddingY;
  }
  // How far a Decision's text reaches down into its triangle.
  int textDepth() const { return text.height() + kPaddingY / 2; }
};

class PanelMaker {
 public:
  PanelMaker(const syntax::Syntax& syntax, const Lettering& lettering)
      : syntax_(syntax), lettering_(lettering) {}

  // The statements from `first` up to, but without, `end`. An empty block gets a blank panel.
  PanelStack stackOf(uint32_t first, uint32_t end) const {
    PanelStack stack;
    for (uint32_t next = first; next < std::min(end, syntax_.statements.size());) {
      const StatementId id(next++);
      const Statement& statement = syntax_.statements[id];
      switch (statement.action) {
        case Action::Program:
        case Action::Begin:
        case Action::End:
        case Action::Label: continue;
        case Action::Guard: stack.panels.push_back(guardAt(id, next)); break;
        case Action::If: stack.panels.push_back(choiceAt(id, next)); break;
        case Action::While:
        case Action::For:
        case Action::Repeat: stack.panels.push_back(loopAt(id, next)); break;
        default:
          if (!runs(syntax_, statement)) continue;
          stack.panels.push_back(panelOf(kindOf(statement.action), statement.span, statement.span, {}));
      }
    }
    if (stack.panels.empty()) stack.panels.emplace_back();
    for (const Panel& panel : stack.panels) {
      stack.width = std::max(stack.width, panel.width);
      stack.height += panel.height;
    }
    return stack;
  }

 private:
  Span spanOf(syntax::Expression expression) const { return syntax_.nodes[expression].span; }

  Panel panelOf(BoxKind kind, Span words, Span span, std::vector<PanelStack> blocks) const {
    Panel panel{kind, inscribe(lettering_.wordsIn(words), kind), span, false, std::move(blocks)};
    int inner = kind == BoxKind::Loop ? kBarWidth : 0;
    int below = 0;
    for (const PanelStack& block : panel.blocks) {
      inner += block.width;
      below = std::max(below, block.height);
    }
    const int head = panel.headHeight();
    const int text = panel.text.width + 2 * kPaddingX;
    panel.width =
        std::max(inner, kind == BoxKind::Decision ? text * head / (head - panel.textDepth()) : text);
    panel.height = head + below;
    return panel;
  }

  Panel decisionOf(const Statement& test, PanelStack yes, PanelStack no) const {
    std::vector<PanelStack> arms;
    arms.push_back(std::move(yes));
    arms.push_back(std::move(no));
    return panelOf(BoxKind::Decision, spanOf(test.value), test.span, std::move(arms));
  }

  // These move `next` past all that they take.
  Panel guardAt(StatementId guard, uint32_t& next) const {
    const uint32_t first = std::exchange(next, next + armsOfGuard(syntax_));
    return decisionOf(syntax_.statements[guard], stackOf(first, first + 1), stackOf(first + 1, next));
  }

  // An `elseif` is a choice within the second arm.
  Panel choiceAt(StatementId id, uint32_t& next) const {
    const Statement& test = syntax_.statements[id];
    const Statement& part = syntax_.statements[test.partner];
    PanelStack rest;
    if (part.action == Action::ElseIf) {
      const Panel& choice = rest.panels.emplace_back(choiceAt(test.partner, next));
      rest.width = choice.width;
      rest.height = choice.height;
    } else {
      const StatementId closer = part.action == Action::Else ? part.partner : test.partner;
      rest = stackOf(test.partner.number + 1, closer.number);
      next = closer.number + 1;
    }
    return decisionOf(test, stackOf(id.number + 1, test.partner.number), std::move(rest));
  }

  Panel loopAt(StatementId id, uint32_t& next) const {
    const Statement& opener = syntax_.statements[id];
    const bool testsLast = opener.action == Action::Repeat;
    const Statement& test = testsLast ? syntax_.statements[opener.partner] : opener;
    std::vector<PanelStack> body;
    body.push_back(stackOf(id.number + 1, opener.partner.number));
    next = opener.partner.number + 1;
    Panel loop = panelOf(BoxKind::Loop, test.span.through(spanOf(test.bound ? test.bound : test.value)),
                         test.span, std::move(body));
    loop.testsLast = testsLast;
    return loop;
  }

  const syntax::Syntax& syntax_;
  const Lettering& lettering_;
};

class PanelPlacer {
 public:
  PanelPlacer(const Lettering& lettering, Drawing& drawing) : lettering_(lettering), drawing_(drawing) {}

  // The last panel takes the height that is left over.
  void place(const PanelStack& stack, int left, int top, int right, int bottom) {
    for (const Panel& panel : stack.panels) {
      const int end = &panel == &stack.panels.back() ? bottom : top + panel.height;
      if (panel.kind == BoxKind::Decision) {
        placeDecision(panel, left, top, right, end);
      } else if (panel.kind == BoxKind::Loop) {
        placeLoop(panel, left, top, right, end);
      } else {
        add(panel, rectangle(left, top, right, end), {(left + right) / 2, (top + end) / 2});
      }
      top = end;
    }
  }

 private:
  void add(const Panel& panel, std::vector<Point> outline, Point centre) {
    drawing_.boxes.push_back({panel.kind, std::move(outline), panel.text, centre, panel.span});
  }

  void placeLoop(const Panel& loop, int left, int top, int right, int bottom) {
    const int near = loop.testsLast ? bottom : top;
    const int far = loop.testsLast ? top : bottom;
    const int edge = loop.testsLast ? bottom - loop.headHeight() : top + loop.headHeight();
    const int bar = left + kBarWidth;
    add(loop, {{left, near}, {right, near}, {right, edge}, {bar, edge}, {bar, far}, {left, far}},
        {(left + right) / 2, (near + edge) / 2});
    place(loop.blocks.front(), bar, std::min(edge, far), right, std::max(edge, far));
  }

  // The triangle points at the line between the arms. They share the width in proportion to their needs.
  void placeDecision(const Panel& decision, int left, int top, int right, int bottom) {
    const PanelStack& yes = decision.blocks.front();
    const PanelStack& no = decision.blocks.back();
    const int tip = left + static_cast<int>(int64_t{right - left} * yes.width / (yes.width + no.width));
    const int edge = top + decision.headHeight();
    const int middle = (left + right) / 2;
    drawing_.boxes.push_back({BoxKind::Blank, {{left, top}, {tip, edge}, {left, edge}}});
    drawing_.boxes.push_back({BoxKind::Blank, {{right, top}, {right, edge}, {tip, edge}}});
    add(decision, {{left, top}, {right, top}, {tip, edge}},
        {middle + (tip - middle) * decision.textDepth() / decision.headHeight(),
         top + decision.textDepth() - decision.text.height() / 2});
    const int answerY = edge - kLineHeight / 2 - 2;
    drawing_.captions.push_back({lettering_.answer(true), {left + kPaddingX / 2, answerY}, 1});
    drawing_.captions.push_back({lettering_.answer(false), {right - kPaddingX / 2, answerY}, -1});
    place(yes, left, edge, tip, bottom);
    place(no, tip, edge, right, bottom);
  }

  const Lettering& lettering_;
  Drawing& drawing_;
};

}  // namespace

Drawing layOutStructogram(const syntax::Syntax& syntax, const Lettering& lettering) {
  const PanelStack whole = PanelMaker(syntax, lettering).stackOf(0, syntax.statements.size());
  Drawing drawing{.bottomRight = {whole.width, whole.height}};
  PanelPlacer(lettering, drawing).place(whole, 0, 0, whole.width, whole.height);
  return drawing;
}

}  // namespace whilec::diagram
