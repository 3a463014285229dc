#include "lang/front_end.h"

#include <algorithm>

#include "lang/basic/basic.h"
#include "lang/pseudo/pseudo.h"
#include "lang/while/while.h"
#include "support/unicode.h"
#include "syntax/blanks.h"

namespace whilec::lang {
namespace {

bool hasExtension(std::string_view name, std::string_view extension) {
  return name.size() >= extension.size() &&
         syntax::equalsIgnoringCase(name.substr(name.size() - extension.size()), extension);
}

// Anything that is not ASCII may stand before it, such as the spaces that come with text from a slide.
std::string_view fromFirstWord(std::string_view text) {
  const auto isPassed = [](char byte) {
    return syntax::isBlank(byte) || byte == '\n' || !syntax::isAscii(byte);
  };
  return {std::ranges::find_if_not(text, isPassed), text.end()};
}

const Stages& stagesOf(Language language) {
  switch (language) {
    case Language::Basic: return basic::kStages;
    case Language::Pseudo: return pseudo::kStages;
    default: return whilelang::kStages;
  }
}

}  // namespace

Syntax read(const Source& source, const Options& options, Stage stage) {
  const Stages& stages = stagesOf(options.language);
  Syntax syntax{source, options.language, options.basicIf, stages.spellings(options)};
  syntax.mostErrors = options.mostErrors;
  if (stage == Stage::Lex) {
    stages.lex(syntax, options);
    return syntax;
  }
  if (options.keepsLexemes) syntax.lexemes = read(source, options, Stage::Lex).lexemes;
  // Room that is never touched costs nothing, and growing would copy everything.
  syntax.nodes.reserve(source.text().size() / 3);
  syntax.statements.reserve(source.text().size() / 12);
  stages.parse(syntax, options);
  const bool isCutShort = !syntax.errors.empty() && syntax.errors.back().cause == Cause::Limit;
  if (stage == Stage::Check && !isCutShort) stages.check(syntax, options);
  return syntax;
}

ir::Function lower(const Syntax& syntax, const Options& options) {
  return stagesOf(syntax.language).lower(syntax, options);
}

std::vector<std::string_view> keywordsOf(const Options& options) {
  return stagesOf(options.language).keywords(options);
}

std::vector<ListedToken> listTokens(const Syntax& syntax, const Options& options) {
  std::vector<ListedToken> tokens;
  for (const auto& [kind, span] : syntax.lexemes) {
    const std::string_view name =
        kind == Lexeme::Kind::Invalid ? "error" : stagesOf(syntax.language).kindName(kind, options);
    // BASIC-lite allows blanks inside a token.
    const bool hasBlanks =
        syntax.language == Language::Basic && kind != Lexeme::Kind::Text && kind < Lexeme::Kind::Comment;
    const std::string_view text = span.in(syntax.source);
    if (name.empty()) continue;
    tokens.push_back({name,
                      kind == Lexeme::Kind::Invalid ? printable(text)
                      : hasBlanks                   ? syntax::withoutBlanks(text)
                                                    : std::string(text),
                      span.offset});
  }
  return tokens;
}

std::string listRules(const Syntax& syntax, const Options& options) {
  return stagesOf(syntax.language).listRules(syntax, options);
}

std::optional<Language> languageOfName(std::string_view fileName) {
  if (hasExtension(fileName, ".while")) return Language::While;
  if (hasExtension(fileName, ".bas")) return Language::Basic;
  if (hasExtension(fileName, ".pseudo")) return Language::Pseudo;
  return std::nullopt;
}

Language detectLanguage(const Source& source) {
  if (const std::optional<Language> named = languageOfName(source.name())) return *named;

  std::string_view text = fromFirstWord(source.text());
  const bool isSigned = text.starts_with('-') || text.starts_with('+');
  text.remove_prefix(isSigned ? 1 : 0);
  const std::string_view word(text.begin(),
                              std::find_if_not(text.begin(), text.end(), syntax::isNameCharacter));
  if (!word.empty() && std::all_of(word.begin(), word.end(), syntax::isDigit)) return Language::Basic;
  const bool isPseudo = !isSigned && std::ranges::count(pseudo::keywords({}), word) > 0;
  return isPseudo ? Language::Pseudo : Language::While;
}

}  // namespace whilec::lang
