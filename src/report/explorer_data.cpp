#include "report/explorer_data.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "ir/dominators.h"
#include "ir/printer.h"
#include "opt/pipeline.h"
#include "report/excerpt.h"
#include "report/live_ranges.h"
#include "support/unicode.h"
#include "syntax/outline.h"
#include "x86/encoder.h"
#include "x86/nasm.h"

namespace whilec::report {
namespace {

using Json = nlohmann::json;

// A view keeps only so many rows, which keeps the page of a huge program small and quick.
constexpr size_t kMostSourceLines = 1000;
constexpr size_t kMostRows = 6000;
constexpr size_t kMostPlaces = 48;

// The first rows of a view, and how many there are in all.
template <typename MakeRow>
Json firstRows(size_t total, size_t limit, const MakeRow& makeRow) {
  Json rows = Json::array();
  for (size_t index = 0; index < std::min(total, limit); ++index) rows.push_back(makeRow(index));
  return {{"rows", std::move(rows)}, {"total", total}};
}

uint32_t lineAt(const Source& source, uint32_t offset) {
  return offset == kNoOffset ? 0 : source.lineOf(offset);
}

Json sourceView(const Source& source) {
  const uint32_t lines = source.lineCount() - (source.text().ends_with('\n') ? 1 : 0);
  return firstRows(lines, kMostSourceLines,
                   [&](size_t index) { return excerpt(source.lineText(static_cast<uint32_t>(index) + 1)); });
}

Json tokenView(const Source& source, const std::vector<lang::ListedToken>& tokens) {
  return firstRows(tokens.size(), kMostRows, [&](size_t index) {
    const lang::ListedToken& token = tokens[index];
    return Json::array({lineAt(source, token.offset), token.kind, excerpt(token.text)});
  });
}

Json treeView(const Source& source, const std::vector<syntax::OutlineNode>& nodes) {
  return firstRows(nodes.size(), kMostRows, [&](size_t index) {
    const syntax::OutlineNode& node = nodes[index];
    return Json::array({lineAt(source, node.offset), node.depth, excerpt(node.label)});
  });
}

// For each symbol: the line of its declaration, its name, kind and type, and the lines that name it.
Json symbolView(const lang::Syntax& syntax) {
  constexpr std::array kKinds{"variable", "constant", "array", "label"};
  constexpr size_t kMostUses = 50;
  std::vector<std::vector<uint32_t>> uses(std::min<size_t>(syntax.symbols.size(), kMostRows));
  for (const syntax::Node& node : syntax.nodes) {
    if (node.form != syntax::Form::Variable || node.value >= uses.size()) continue;
    std::vector<uint32_t>& lines = uses[node.value];
    const uint32_t line = syntax.source.lineOf(node.span.offset);
    if (lines.size() < kMostUses && (lines.empty() || lines.back() != line)) lines.push_back(line);
  }
  return firstRows(syntax.symbols.size(), kMostRows, [&](size_t index) {
    const syntax::Symbol& symbol = syntax.symbols[syntax::SymbolId(static_cast<uint32_t>(index))];
    return Json::array({lineAt(syntax.source, symbol.span.offset), excerpt(syntax.names[symbol.name]),
                        kKinds[static_cast<size_t>(symbol.kind)], syntax.spellings.of(symbol.type),
                        uses[index]});
  });
}

Json errorView(const Source& source, const Diagnostics& diagnostics, Locale locale) {
  const std::vector<Diagnostic> shown =
      diagnostics.failed() ? diagnostics.sorted() : std::vector<Diagnostic>();
  return firstRows(shown.size(), kMostRows, [&](size_t index) {
    return Json::array({lineAt(source, shown[index].span.offset), shown[index].text.in(locale)});
  });
}

// The IR after each pass. Most rows outlive many passes, so passes refer to one pool of them.
class PassHistory {
 public:
  explicit PassHistory(const Source& source) : source_(source) {}

  void record(std::string_view pass, const ir::Function& function) {
    const ir::DepthFirstWalk walk(function);
    Json blocks = Json::array();
    size_t room = kMostRows;
    for (const ir::Block block : walk.reversePostorder) {
      if (room == 0) break;
      blocks.push_back(describe(function, block, room));
    }
    passes_.push_back(
        {{"name", pass}, {"blocks", std::move(blocks)}, {"total", walk.reversePostorder.size()}});
  }

  Json take() { return {{"pool", std::move(pool_)}, {"passes", std::move(passes_)}}; }

 private:
  Json describe(const ir::Function& function, ir::Block block, size_t& room) {
    const std::vector<ir::PrintedLine> lines = ir::printBlock(function, block);
    Json described = firstRows(lines.size(), room, [&](size_t index) { return pooled(lines[index]); });
    room -= std::min(room, lines.size());
    described["name"] = ir::nameOf(function, block);
    Json& targets = described["targets"] = Json::array();
    for (const ir::Edge& edge : function[block].successors()) {
      targets.push_back(ir::nameOf(function, edge.target));
    }
    return described;
  }

  size_t pooled(const ir::PrintedLine& line) {
    const auto [entry, isNew] =
        positions_.try_emplace({lineAt(source_, line.offset), excerpt(line.text)}, pool_.size());
    if (isNew) pool_.push_back(Json::array({entry->first.first, entry->first.second}));
    return entry->second;
  }

  const Source& source_;
  Json passes_ = Json::array();
  Json pool_ = Json::array();
  std::map<std::pair<uint32_t, std::string>, size_t> positions_;
};

Json assemblyView(const Source& source, const x86::Code& code) {
  const x86::Encoding encoding = x86::encode(code);
  auto note = code.notes.begin();
  return firstRows(code.instructions.size(), kMostRows, [&](size_t index) {
    std::string bytes;
    for (const char byte : encoding.bytesOf(index))
      bytes += fmt::format("{:02x}", static_cast<uint8_t>(byte));
    std::string text;
    x86::appendInstruction(text, code, encoding, index);
    std::string remark;
    for (; note != code.notes.end() && note->instruction <= index; ++note) {
      if (!remark.empty()) remark += ", ";
      x86::appendNote(remark, code.target, *note);
    }
    const uint32_t line = lineAt(source, code.instructions[index].offset);
    return Json::array({line, encoding.addresses[index], bytes, excerpt(text), excerpt(remark)});
  });
}

std::string headingOf(const Place& place, x86::Target target) {
  if (place.name == x86::Register::None) return fmt::format("+{}", place.displacement);
  const x86::Size word = target == x86::Target::X86_64 ? x86::Size::Qword : x86::Size::Dword;
  return x86::nameOf(place.name, place.name >= x86::Register::Xmm0 ? x86::Size::Xmm : word);
}

Json rangeView(const Source& source, const ir::Function& function, const x86::Code& code,
               const std::vector<Place>& places) {
  const LiveRangeFinder finder(function, code);
  return firstRows(places.size(), kMostPlaces, [&](size_t index) -> Json {
    Json ranges = Json::array();
    for (const auto& [value, first, last] : finder.rangesOf(places[index])) {
      if (first >= kMostRows) break;
      const uint32_t line = value ? lineAt(source, function[value].offset) : 0;
      ranges.push_back(Json::array({line, value ? excerpt(ir::nameOf(function, value)) : "", first, last}));
    }
    return {{"name", headingOf(places[index], code.target)},
            {"onStack", places[index].name == x86::Register::None},
            {"ranges", std::move(ranges)}};
  });
}

void addLaterStages(Json& data, const Source& source, ir::Function function,
                    x86::GenerateOptions generation) {
  PassHistory history(source);
  history.record("lower", function);
  if (generation.optimise) {
    opt::optimise(function,
                  [&](std::string_view pass, const ir::Function& now) { history.record(pass, now); });
  }
  data["ir"] = history.take();

  std::vector<x86::Access> accesses;
  generation.accesses = &accesses;
  generation.annotate = true;
  const x86::Code code = x86::generate(function, generation);
  data["assembly"] = assemblyView(source, code);
  data["places"] = rangeView(source, function, code, groupByPlace(accesses));
}

}  // namespace

std::string explorerData(const lang::Syntax& syntax, const lang::Options& language,
                         const Diagnostics& diagnostics, std::optional<ir::Function> lowered,
                         x86::GenerateOptions generation) {
  const Source& source = syntax.source;
  Json data = {{"name", printable(source.name())},
               {"target", generation.target == x86::Target::X86_64 ? "x86-64" : "i386"},
               {"optimised", generation.optimise}};
  data["source"] = sourceView(source);
  data["tokens"] = tokenView(source, lang::listTokens(syntax, language));
  data["tree"] = treeView(source, syntax::outline(syntax));
  data["symbols"] = symbolView(syntax);
  data["errors"] = errorView(source, diagnostics, language.messages);
  if (lowered) addLaterStages(data, source, std::move(*lowered), std::move(generation));
  return data.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace whilec::report
