#include "advice/context.h"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/characters.h"
#include "syntax/messages.h"
#include "syntax/suggest.h"

namespace whilec::advice {
namespace {

uint32_t horizonOf(const Syntax& syntax) {
  const auto size = static_cast<uint32_t>(syntax.source.text().size());
  if (syntax.errors.size() < syntax.mostErrors || !syntax.errors.back().isSyntactic()) return size;
  uint32_t last = 0;
  for (const syntax::Error& error : syntax.errors) last = std::max(last, error.diagnostic.span.end());
  return std::min(last, size);
}

}  // namespace

Situation::Situation(const Syntax& faulty, const lang::Options& chosen)
    : syntax(faulty),
      source(faulty.source),
      options(chosen),
      style(styleOf(chosen)),
      horizon_(horizonOf(faulty)),
      keywords_(lang::keywordsOf(chosen)) {
  for (const syntax::Error& error : syntax.errors) {
    if (style.hasFrame && error.cause == syntax::Error::Cause::Undeclared)
      undeclared_.insert(error.diagnostic.span.in(source));
  }
  // The checker lets a broken declaration declare every name in it, but only its first is likely to be one.
  for (const syntax::Symbol& symbol : syntax.symbols) {
    if (!symbol.declaration) continue;
    const syntax::Statement& statement = syntax.statements[symbol.declaration];
    if (!statement.isBroken || syntax.nodes[statement.firstNode].span.offset == symbol.span.offset)
      declare(syntax.names[symbol.name], symbol.type);
  }
}

bool Situation::isSameWord(std::string_view written, std::string_view own) const {
  return style.ignoresCase ? syntax::equalsIgnoringCase(written, own) : written == own;
}

bool Situation::isKeyword(std::string_view word) const {
  return std::ranges::any_of(keywords_, [&](std::string_view own) { return isSameWord(word, own); });
}

std::string_view Situation::keywordNear(std::string_view word) const {
  constexpr size_t kShortest = 3;  // Any shorter word is near too many.
  if (word.size() < kShortest || isVariable(word) || isKeyword(word) || undeclared_.contains(word)) return {};
  return syntax::nearestWord(word, keywords_);
}

Type Situation::typeOf(std::string_view name) const {
  const auto variable = variables_.find(name);
  return variable == variables_.end() ? Type::Unknown : variable->second;
}

std::string_view Situation::spell(Type type) const {
  const std::string_view own = syntax.spellings.of(type);
  return own.empty() && type == Type::Integer ? syntax.spellings.of(Type::Natural) : own;
}

Text Situation::say(Wording wording, Span place, Fillings given) const {
  const auto fill = [&](std::string_view name) {
    if (const auto* filling = std::ranges::find(given, name, &Filling::placeholder); filling != given.end())
      return filling->text;
    if (name == "found" || name == "right") return found(place);
    if (name == "previous" || name == "before" || name == "left")
      return Text::verbatim(quoted(tokenBefore(source, place.offset)));
    if (name == "example")
      return Text::verbatim(quote(fmt::format("{} x{}", spell(Type::Integer), style.terminator)));
    return Text::verbatim(name == "number" ? quote(spell(Type::Integer)) : quoted(place));
  };
  std::vector<Text> values;
  size_t position = 0;
  for (std::string_view name; !(name = nextPlaceholder(wording.english, position)).empty();) {
    if (placeholdersBefore(wording.english, name) == values.size()) values.push_back(fill(name));
  }
  return {wording, std::move(values)};
}

// At a gap, that is the next token, or the end of the line or file.
Text Situation::found(Span place) const {
  if (place.length > 0) return Text::verbatim(quoted(place));
  const uint32_t offset = place.offset;
  const std::string_view text = source.text();
  size_t next = text.find_first_not_of(style.isLineBased ? " \t" : " \t\n", offset);
  while (style.hasFrame && next != std::string_view::npos && text[next] == '#') {
    const size_t end = text.find(style.commentEnd.empty() ? '\n' : '#', next + 1);
    next = end == std::string_view::npos ? end : text.find_first_not_of(" \t\n", end + 1);
  }
  if (next == std::string_view::npos)
    return style.isLineBased ? Text(syntax::kEndOfLine) : Text(syntax::kEndOfFile);
  if (text[next] == '\n') return syntax::kEndOfLine;
  return Text::verbatim(quoted(tokenAt(source, static_cast<uint32_t>(next))));
}

}  // namespace whilec::advice
