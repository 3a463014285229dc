// Turns the control flow into the boxes and arrows of a flowchart.
//
// A `goto` is just an arrow. A computed one would need an arrow to every line, so it is drawn as a
// connector: then each line has a box with its number, and one that no arrow leads to has an entry.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "diagram/flowchart.h"
#include "syntax/control_flow.h"

namespace whilec::diagram {
namespace {

using syntax::Action;
using syntax::FlowStep;

ChartNode boxFor(const FlowStep& step, const syntax::Syntax& syntax, const Lettering& lettering) {
  const syntax::Statement& own = syntax.statements[step.statement];
  const syntax::Statement& statement = own.action == Action::Done ? syntax.statements[own.partner] : own;
  const bool isTest = step.kind == FlowStep::Kind::Test;
  ChartNode box{.kind = isTest ? BoxKind::Decision : kindOf(statement.action),
                .lineNumber = lettering.numberOf(step.statement),
                .span = statement.span,
                .goesOn = step.kind != FlowStep::Kind::JumpAnywhere,
                .goesOnIf = step.goesOnIf,
                .jump = isTest ? step.jump : kNoJump};
  if (statement.action != Action::For) {
    box.words = isTest ? lettering.wordsOf(step.value) : lettering.wordsIn(statement.span);
    return box;
  }
  const std::string counter = lettering.wordsOf(statement.target);
  if (isTest) {
    box.words = fmt::format("{} {} {}", counter, syntax.forRelation == syntax::Form::Less ? "<" : "≤",
                            lettering.wordsOf(statement.bound));
  } else {
    box.words = fmt::format("{} {} {}", counter, syntax.spellings.of(Action::Assign),
                            step.value ? lettering.wordsOf(step.value) : counter + " + 1");
  }
  return box;
}

std::vector<uint32_t> countWaysIn(const Chart& chart) {
  std::vector<uint32_t> ways(chart.size());
  for (uint32_t node = 0; node < chart.size(); ++node) {
    if (chart[node].goesOn) ++ways[node + 1];
    if (chart[node].jump != kNoJump) ++ways[chart[node].jump];
  }
  return ways;
}

// Each node's jump is a key of `places`, and becomes its value.
void redirect(Chart& chart, const std::vector<uint32_t>& places) {
  for (ChartNode& node : chart) {
    if (node.jump != kNoJump) node.jump = places[node.jump];
  }
}

// A decision that only skips a bend takes over that arrow, as `if` with `goto` does.
void joinDecisionsWithBends(Chart& chart) {
  const std::vector<uint32_t> ways = countWaysIn(chart);
  for (uint32_t position = 0; position + 1 < chart.size(); ++position) {
    ChartNode& node = chart[position];
    const ChartNode& next = chart[position + 1];
    if (node.isBend() || node.jump != position + 2 || !next.isBend() || ways[position + 1] > 1) continue;
    node.goesOnIf = !node.goesOnIf;
    node.jump = next.jump;
    node.jumpSpan = next.jumpSpan;
    chart[position + 1] = {};
  }
}

// Keeps the bends that an arrow from some box comes to, and adds the entries.
Chart tidied(Chart chart, bool hasEntries) {
  std::vector<bool> isEntered(chart.size());
  const auto enter = [&](uint32_t node) {
    while (node != kNoJump && !isEntered[node]) {
      isEntered[node] = true;
      if (chart[node].isBend()) node = chart[node].goesOn ? node + 1 : chart[node].jump;
    }
  };
  for (uint32_t node = 0; node < chart.size(); ++node) {
    if (chart[node].isBend()) continue;
    if (chart[node].goesOn) enter(node + 1);
    enter(chart[node].jump);
  }
  Chart kept;
  std::vector<uint32_t> places;
  for (uint32_t position = 0; position < chart.size(); ++position) {
    ChartNode& node = chart[position];
    if (hasEntries && !isEntered[position] && !node.lineNumber.empty())
      kept.push_back({.kind = BoxKind::Connector, .words = std::exchange(node.lineNumber, {})});
    places.push_back(static_cast<uint32_t>(kept.size()));
    if (!node.isBend() || (isEntered[position] && !node.goesOn)) kept.push_back(std::move(node));
  }
  redirect(kept, places);
  return kept;
}

}  // namespace

Chart chartOf(const syntax::Syntax& syntax, const Lettering& lettering) {
  const std::vector<FlowStep> steps = controlFlowOf(syntax, syntax.basicIf);
  const bool jumpsAnywhere = std::any_of(steps.begin(), steps.end(), [](const FlowStep& step) {
    return step.kind == FlowStep::Kind::JumpAnywhere;
  });
  Chart chart{{.kind = BoxKind::Terminal, .words = lettering.start()}};
  std::vector<uint32_t> places;
  for (const FlowStep& step : steps) {
    places.push_back(static_cast<uint32_t>(chart.size()));
    if (step.isPart) continue;
    const bool isJump = step.kind == FlowStep::Kind::Jump;
    const bool hasBox = !isJump || (jumpsAnywhere && isGoto(syntax, step));
    if (hasBox) chart.push_back(boxFor(step, syntax, lettering));
    if (!isJump) continue;
    const Span span = isGoto(syntax, step) ? syntax.statements[step.statement].span : Span();
    chart.push_back({.goesOn = false, .jump = step.jump, .jumpSpan = span});
  }
  places.push_back(static_cast<uint32_t>(chart.size()));
  chart.push_back({.kind = BoxKind::Terminal, .words = lettering.end(), .goesOn = false});
  redirect(chart, places);
  joinDecisionsWithBends(chart);
  return tidied(std::move(chart), jumpsAnywhere);
}

}  // namespace whilec::diagram
