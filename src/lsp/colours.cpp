// Semantic tokens: the colour of each lexeme, for all languages.
#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "lsp/features.h"
#include "syntax/characters.h"

namespace whilec::lsp {
namespace {

using syntax::Lexeme;
using syntax::Symbol;

enum class TokenType : uint8_t {
  Keyword,
  Type,
  Variable,
  Number,
  String,
  Operator,
  Comment,
  Label,
  Namespace
};
constexpr std::array kTokenTypes{"keyword",  "type",    "variable", "number",   "string",
                                 "operator", "comment", "label",    "namespace"};
constexpr std::array kTokenModifiers{"declaration", "readonly"};
constexpr uint32_t kDeclaration = 1;
constexpr uint32_t kReadOnly = 2;

struct TokenStyle {
  TokenType type;
  uint32_t modifiers = 0;
};

TokenStyle styleOf(const syntax::Syntax& syntax, const Mention& mention) {
  const uint32_t modifiers = mention.isDefinition ? kDeclaration : 0;
  if (mention.entity.kind == Entity::Kind::Program) return {TokenType::Namespace, modifiers};
  if (mention.entity.kind == Entity::Kind::Line) return {TokenType::Label, modifiers};
  const Symbol::Kind kind = syntax.symbols[syntax::SymbolId(mention.entity.number)].kind;
  if (kind == Symbol::Kind::Label) return {TokenType::Label, modifiers};
  return {TokenType::Variable, modifiers | (kind == Symbol::Kind::Constant ? kReadOnly : 0)};
}

TokenType typeOfWord(const syntax::Syntax& syntax, std::string_view word) {
  if (!syntax::isLetter(word.front())) return TokenType::Operator;
  for (size_t type = 0; type < syntax::kTypeCount; ++type) {
    if (syntax.spellings.of(static_cast<syntax::Type>(type)) == word) return TokenType::Type;
  }
  return TokenType::Keyword;
}

std::optional<TokenStyle> styleOf(const Snapshot& document, const Lexeme& lexeme) {
  const Mention* mention = mentionAt(document.mentions(), lexeme.span.offset);
  if (mention != nullptr && mention->span.offset == lexeme.span.offset)
    return styleOf(document.syntax, *mention);
  switch (lexeme.kind) {
    case Lexeme::Kind::Keyword:
    case Lexeme::Kind::Operator:
      return TokenStyle{typeOfWord(document.syntax, lexeme.span.in(document.source))};
    case Lexeme::Kind::Identifier: return TokenStyle{TokenType::Variable};
    case Lexeme::Kind::Integer:
    case Lexeme::Kind::Real: return TokenStyle{TokenType::Number};
    case Lexeme::Kind::Character:
    case Lexeme::Kind::Text: return TokenStyle{TokenType::String};
    case Lexeme::Kind::LineNumber: return TokenStyle{TokenType::Label};
    case Lexeme::Kind::Comment:
    case Lexeme::Kind::Deleted: return TokenStyle{TokenType::Comment};
    default: return std::nullopt;
  }
}

}  // namespace

Json colourLegend() { return {{"tokenTypes", kTokenTypes}, {"tokenModifiers", kTokenModifiers}}; }

// Five numbers for each token, whose place is given relative to the one before. None may span lines.
Json colours(const Request& request) {
  const Snapshot& document = request.document;
  const Lexeme* first = document.locator().lexemeAt(request.span.offset);
  std::vector<uint32_t> data;
  Position last;
  for (const Lexeme& lexeme :
       document.locator().lexemesIn(first != nullptr ? first->span.through(request.span) : request.span)) {
    const std::optional<TokenStyle> style = styleOf(document, lexeme);
    const std::string_view text = lexeme.span.in(document.source);
    for (size_t start = 0, end = 0; style && start < text.size(); start = end + 1) {
      end = std::min(text.find('\n', start), text.size());
      if (end == start) continue;
      const Position from = document.positions.at(lexeme.span.offset + static_cast<uint32_t>(start));
      const Position to = document.positions.at(lexeme.span.offset + static_cast<uint32_t>(end));
      data.insert(data.end(),
                  {from.line - last.line, from.character - (from.line == last.line ? last.character : 0),
                   to.character - from.character, static_cast<uint32_t>(style->type), style->modifiers});
      last = from;
    }
  }
  Json tokens;
  tokens["data"] = data;
  return success(std::move(tokens));
}

}  // namespace whilec::lsp
