// A name's type and declaration, or a keyword's meaning with an example.
#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "lsp/features.h"
#include "support/unicode.h"

namespace whilec::lsp {
namespace {

using syntax::Action;
using syntax::Lexeme;
using syntax::Statement;
using syntax::StatementId;
using syntax::Symbol;

constexpr Message<3> kIsVariable =
    defineMessage("hover-variable", "{name} is a variable of the type {type}, declared on line {line}.");
constexpr Message<3> kIsConstant =
    defineMessage("hover-constant", "{name} is a constant of the type {type}, declared on line {line}.");
constexpr Message<3> kIsArray = defineMessage(
    "hover-array", "{name} is an array with elements of the type {type}, declared on line {line}.");
constexpr Message<2> kIsLabel = defineMessage("hover-label", "{name} is a label on line {line}.");
constexpr Message<1> kIsUndeclared =
    defineMessage("hover-variable", "{name} is a variable. It holds a real number, and starts as 0.");
constexpr Message<1> kIsLine = defineMessage("hover-line", "The line with the number {number}.");
constexpr Message<1> kIsProgram = defineMessage("hover-program", "{name} is the name of the program.");

Text sentenceOn(const syntax::Syntax& syntax, const Symbol& symbol) {
  const std::string name = quote(syntax.names[symbol.name]);
  if (syntax.language == syntax::Language::Basic) return kIsUndeclared(name);
  const uint32_t line = syntax.source.lineOf(symbol.span.offset);
  const std::string_view type = symbol.type == syntax::Type::Unknown ? "?" : syntax.spellings.of(symbol.type);
  switch (symbol.kind) {
    case Symbol::Kind::Constant: return kIsConstant(name, type, line);
    case Symbol::Kind::Array: return kIsArray(name, type, line);
    case Symbol::Kind::Label: return kIsLabel(name, line);
    default: return kIsVariable(name, type, line);
  }
}

// Its example is the statement that declares it.
glossary::Definition defineEntity(const syntax::Syntax& syntax, const Mention& mention) {
  const auto shown = [&syntax](StatementId statement) {
    return statement ? headlineOf(syntax, statement) + '\n' : "";
  };
  if (mention.entity.kind == Entity::Kind::Symbol) {
    const Symbol& symbol = syntax.symbols[syntax::SymbolId(mention.entity.number)];
    return {sentenceOn(syntax, symbol), shown(symbol.declaration)};
  }
  const StatementId statement(mention.entity.number);
  return {mention.entity.kind == Entity::Kind::Line ? kIsLine(syntax.lineNumbers[statement])
                                                    : kIsProgram(quote(mention.span.in(syntax.source))),
          shown(statement)};
}

// Outside expressions a word takes its meaning from its construct: `done` may end a `while` or a `for`.
std::string_view wordToLookUp(const Snapshot& document, const Lexeme& lexeme) {
  const syntax::Syntax& syntax = document.syntax;
  const std::string_view word = lexeme.span.in(document.source);
  const StatementId found = document.locator().statementUpTo(lexeme.span.offset);
  if (!found || syntax.statements[found].isBroken) return word;
  const Statement* statement = &syntax.statements[found];
  if (statement->action == Action::Declare && lexeme.kind == Lexeme::Kind::Keyword) return word;
  for (const syntax::Expression root : {statement->target, statement->value, statement->bound}) {
    if (root && syntax.nodes[root].span.offset <= lexeme.span.offset &&
        lexeme.span.offset < syntax.nodes[root].span.end())
      return word;
  }
  while (closesBlock(statement->action) && statement->partner)
    statement = &syntax.statements[statement->partner];
  return syntax.spellings.of(statement->action);
}

std::string escapeMarkdown(std::string_view text) {
  std::string escaped;
  for (const char byte : text) {
    if (std::string_view("\\`*_<[&").find(byte) != std::string_view::npos) escaped += '\\';
    escaped += byte;
  }
  return escaped;
}

}  // namespace

std::string headlineOf(const syntax::Syntax& syntax, StatementId statement) {
  constexpr size_t kLongest = 100;
  const std::string_view text = syntax.textOf(statement);
  const std::string_view start = text.substr(0, skipCharacters(text, 0, kLongest));
  const std::string line(start.substr(0, start.find('\n')));
  return line.size() < text.size() ? line + " …" : line;
}

Json explanationOf(const glossary::Definition& definition, const Snapshot& document, bool asMarkdown) {
  std::string text = document.say(definition.meaning);
  if (asMarkdown) text = escapeMarkdown(text);
  if (!definition.example.empty()) {
    // No line of the program can close a fence that is longer than all of its backticks together.
    const std::string fence(3 + std::ranges::count(definition.example, '`'), '`');
    const std::string language(nameOf(document.syntax.language));
    text += "\n\n" + (asMarkdown ? fence + language + '\n' + definition.example + fence : definition.example);
  }
  return {{"kind", asMarkdown ? "markdown" : "plaintext"}, {"value", std::move(text)}};
}

Json hover(const Request& request) {
  const Snapshot& document = request.document;
  const uint32_t offset = request.span.offset;
  const Lexeme* lexeme = document.locator().lexemeAt(offset);
  if (lexeme == nullptr && offset > 0) lexeme = document.locator().lexemeAt(offset - 1);
  if (lexeme == nullptr) return success(nullptr);

  std::optional<glossary::Definition> found;
  Span span = lexeme->span;
  const lang::Options options = document.languageOptions();
  const bool isOfLanguage = lexeme->kind == Lexeme::Kind::Keyword || lexeme->kind == Lexeme::Kind::Operator ||
                            lexeme->kind == Lexeme::Kind::Separator;
  if (isOfLanguage && glossary::define(span.in(document.source), options)) {
    found = glossary::define(wordToLookUp(document, *lexeme), options);
  } else if (const Mention* mention = mentionAt(document.mentions(), offset)) {
    found = defineEntity(document.syntax, *mention);
    span = mention->span;
  }
  if (!found) return success(nullptr);
  return success({{"contents", explanationOf(*found, document, request.client.markdownInHover)},
                  {"range", document.positions.rangeOf(span)}});
}

}  // namespace whilec::lsp
