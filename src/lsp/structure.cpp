// The outline of a program, and the parts of it that can be folded away.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "lsp/features.h"

namespace whilec::lsp {
namespace {

using syntax::Action;
using syntax::Lexeme;
using syntax::Statement;
using syntax::StatementId;
using syntax::Symbol;

enum class SymbolKind : uint8_t {
  Module = 2,
  Namespace = 3,
  Variable = 13,
  Constant = 14,
  Array = 18,
  Key = 20
};

// Deeper blocks are left out, since clients read nested JSON by recursion.
constexpr uint16_t kDeepestOutline = 30;

struct OutlineItem {
  std::string name;
  std::string_view detail;
  SymbolKind kind;
  Span whole;
  Span selection;
};

bool beginsConstruct(Action action) { return opensBlock(action) && !closesBlock(action); }

// From an opener through its closer, or through the last statement in it if the closer is missing.
Span constructAt(const syntax::Syntax& syntax, StatementId opener) {
  StatementId last = opener;
  while (syntax.statements[last].partner && syntax.statements[last].partner > last)
    last = syntax.statements[last].partner;
  while (syntax.statements[last].span.length == 0) --last.number;
  return syntax.statements[opener].span.through(syntax.statements[last].span);
}

SymbolKind kindOf(const Symbol& symbol) {
  switch (symbol.kind) {
    case Symbol::Kind::Constant: return SymbolKind::Constant;
    case Symbol::Kind::Array: return SymbolKind::Array;
    case Symbol::Kind::Label: return SymbolKind::Key;
    default: return SymbolKind::Variable;
  }
}

// The program, its loops and choices, its symbols, and the lines to which a goto leads. Outer ones come
// first.
std::vector<OutlineItem> outlineOf(const Snapshot& document) {
  const syntax::Syntax& syntax = document.syntax;
  Table<StatementId, bool> isJumpedTo(syntax.statements.size());
  for (const Mention& mention : document.mentions()) {
    if (mention.entity.kind == Entity::Kind::Line && !mention.isDefinition)
      isJumpedTo[StatementId(mention.entity.number)] = true;
  }
  std::vector<OutlineItem> items;
  for (const StatementId id : document.locator().statements()) {
    const Statement& statement = syntax.statements[id];
    if (statement.action == Action::Program && statement.target) {
      items.push_back({std::string(syntax.textOf(statement.target)), "", SymbolKind::Module,
                       constructAt(syntax, id), syntax.nodes[statement.target].span});
    } else if (beginsConstruct(statement.action) && statement.depth < kDeepestOutline) {
      items.push_back(
          {headlineOf(syntax, id), "", SymbolKind::Namespace, constructAt(syntax, id), statement.span});
    } else if (isJumpedTo[id]) {
      items.push_back({headlineOf(syntax, id), "", SymbolKind::Key, statement.span, statement.span});
    }
  }
  for (const Symbol& symbol : syntax.symbols) {
    if (!symbol.declaration) continue;
    items.push_back({std::string(syntax.names[symbol.name]), syntax.spellings.of(symbol.type), kindOf(symbol),
                     symbol.span, symbol.span});
  }
  std::ranges::stable_sort(items, {}, [](const OutlineItem& item) { return item.whole.offset; });
  return items;
}

// Takes the items from `next` on that begin before `end`, each with those inside it as its children.
Json nest(const Positions& positions, const std::vector<OutlineItem>& items, size_t& next, uint32_t end) {
  Json level = Json::array();
  while (next < items.size() && items[next].whole.offset < end) {
    const OutlineItem& item = items[next++];
    Json symbol = {{"name", item.name},
                   {"detail", item.detail},
                   {"kind", static_cast<int>(item.kind)},
                   {"selectionRange", positions.rangeOf(item.selection)},
                   {"range", positions.rangeOf(item.whole)}};
    symbol["children"] = nest(positions, items, next, item.whole.end());
    level.push_back(std::move(symbol));
  }
  return level;
}

// The first line stays in sight.
void addFold(Json& folds, uint32_t firstLine, uint32_t lastLine, const char* kind = nullptr) {
  if (lastLine <= firstLine) return;
  folds.push_back({{"startLine", firstLine - 1}, {"endLine", lastLine - 1}});
  if (kind != nullptr) folds.back()["kind"] = kind;
}

// A long comment, or a run of lines that hold only comments.
void addCommentFolds(const Snapshot& document, Json& folds) {
  const Source& source = document.source;
  uint32_t first = 0;
  uint32_t last = 0;
  uint32_t lastLineOfCode = 0;
  for (const Lexeme& lexeme : document.syntax.lexemes) {
    if (lexeme.kind == Lexeme::Kind::LineNumber) continue;
    const uint32_t line = source.lineOf(lexeme.span.offset);
    if (lexeme.kind != Lexeme::Kind::Comment) {
      lastLineOfCode = line;
      continue;
    }
    if (first == 0 || line > last + 1 || lastLineOfCode >= first) {
      addFold(folds, first, last, "comment");
      first = line;
    }
    last = source.lineOf(lexeme.span.end());
  }
  addFold(folds, first, last, "comment");
}

}  // namespace

Json documentSymbols(const Request& request) {
  const std::vector<OutlineItem> items = outlineOf(request.document);
  size_t next = 0;
  if (request.client.nestedSymbols) return success(nest(request.document.positions, items, next, kNoOffset));
  Json list = Json::array();
  for (const OutlineItem& item : items)
    list.push_back({{"name", item.name},
                    {"kind", static_cast<int>(item.kind)},
                    {"location", request.locationOf(item.whole)}});
  return success(std::move(list));
}

Json foldingRanges(const Request& request) {
  const Snapshot& document = request.document;
  const Source& source = document.source;
  Json folds = Json::array();
  for (const StatementId id : document.locator().statements()) {
    const Statement& statement = document.syntax.statements[id];
    if (!statement.partner) continue;
    const uint32_t line = source.lineOf(statement.span.offset);
    const Span partner = document.syntax.statements[statement.partner].span;
    if (opensBlock(statement.action)) {
      addFold(folds, line,
              partner.length > 0 ? source.lineOf(partner.offset) - 1
                                 : source.lineOf(constructAt(document.syntax, id).end()));
    } else if (statement.action == Action::Goto && document.syntax.language == syntax::Language::Basic) {
      addFold(folds, source.lineOf(partner.offset), line);  // A jump back is BASIC-lite's loop.
    }
  }
  addCommentFolds(document, folds);
  return success(std::move(folds));
}

}  // namespace whilec::lsp
