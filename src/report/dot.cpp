#include "report/dot.h"

#include <fmt/format.h>

#include <algorithm>

#include "ir/dominators.h"
#include "ir/printer.h"
#include "report/excerpt.h"

namespace whilec::report {
namespace {

// Graphviz cannot draw a box of any height.
constexpr size_t kMostLinesInBlock = 1000;
// Many blocks may quote one line, so the search for its end must be short.
constexpr size_t kMostQuotedBytes = 1024;

// One left-aligned line of a label. Graphviz reads escapes and HTML entities there.
std::string labelLine(std::string_view line) {
  std::string text = "\"";
  for (const char byte : excerpt(line)) {
    if (byte == '"' || byte == '\\') text += '\\';
    text += byte;
    if (byte == '&') text += "amp;";
  }
  return text + "\\l\"";
}

// The block's IR, with each source line as a comment above what it became.
std::string blockLabel(const ir::Function& function, ir::Block block, const Source& source) {
  const std::vector<ir::PrintedLine> lines = ir::printBlock(function, block);
  std::string label;
  const auto add = [&](std::string_view line) {
    label.append(label.empty() ? "" : "\n    + ").append(labelLine(line));
  };

  uint32_t quotedLine = 0;
  for (const ir::PrintedLine& line : std::span(lines).first(std::min(lines.size(), kMostLinesInBlock))) {
    if (line.offset != kNoOffset && source.lineOf(line.offset) != quotedLine) {
      quotedLine = source.lineOf(line.offset);
      std::string_view text = source.text().substr(source.lineStart(quotedLine), kMostQuotedBytes);
      text = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
      add(fmt::format("  ; {}: {}", quotedLine, text));
    }
    add(line.text);
  }
  if (lines.size() > kMostLinesInBlock)
    add(fmt::format("  … {} more lines", lines.size() - kMostLinesInBlock));
  return label;
}

}  // namespace

std::string dotGraph(const ir::Function& function, const Source& source) {
  std::string text = fmt::format(
      "digraph program {{\n"
      "  graph [fontname=monospace, labelloc=t, label={}]\n"
      "  node [fontname=monospace, fontsize=10, shape=box, style=rounded, margin=\"0.2,0.1\"]\n"
      "  edge [fontname=monospace, fontsize=9]\n",
      labelLine(source.name()));

  // In reverse postorder, only an edge that closes a loop leads to a block that has come already.
  Table<ir::Block, bool> passed(function.blocks.size(), false);
  const ir::DepthFirstWalk walk(function);
  for (const ir::Block block : walk.reversePostorder) {
    const ir::BlockInfo& info = function[block];
    passed[block] = true;
    text += fmt::format("\n  block{} [{}label={}]\n", block.number, info.cold ? "color=gray, " : "",
                        blockLabel(function, block, source));
    for (size_t slot = 0; slot < info.edgeCount(); ++slot) {
      const ir::Block target = info.edges[slot].target;
      const std::string_view outcome = info.exit == ir::Exit::Jump ? "" : slot == 0 ? " true" : " false";
      text += fmt::format("  block{} -> block{} [label=\"{}\"{}]\n", block.number, target.number, outcome,
                          passed[target] ? ", style=dashed" : "");
    }
  }
  return text + "}\n";
}

}  // namespace whilec::report
