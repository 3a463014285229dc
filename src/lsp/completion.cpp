// Offers the names, keywords and whole constructs that may stand at the cursor.
#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "lsp/features.h"
#include "syntax/characters.h"

namespace whilec::lsp {
namespace {

using glossary::ProgramPart;
using syntax::Action;
using syntax::Language;
using syntax::Lexeme;
using syntax::Statement;
using syntax::StatementId;
using syntax::Symbol;

// Where there are more, only those that begin with the typed letters are sent, and the client asks again.
constexpr size_t kMostItems = 1000;

enum class ItemKind : uint8_t { Variable = 6, Keyword = 14, Snippet = 15, Reference = 18, Constant = 21 };

// For a client that knows no snippets: "${1:name}" becomes "name", and "$0" goes.
std::string withoutFields(std::string_view snippet) {
  std::string text;
  for (size_t at = 0; at < snippet.size(); ++at) {
    if (snippet[at] == '$') {
      at = snippet[at + 1] == '{' ? snippet.find(':', at) : at + 1;
    } else if (snippet[at] != '}') {
      text += snippet[at];
    }
  }
  return text;
}

class Completer {
 public:
  explicit Completer(const Request& request)
      : request_(request), document_(request.document), syntax_(document_.syntax), word_(request.span) {
    const std::string_view text = document_.source.text();
    while (word_.offset > 0 && syntax::isNameCharacter(text[word_.offset - 1]))
      word_ = {word_.offset - 1, word_.length + 1};
  }

  Json run() {
    if (isInProse()) return finish();
    std::span<const Lexeme> before = document_.locator().lexemesBefore(word_.offset);
    while (!before.empty() && before.back().kind == Lexeme::Kind::Comment)
      before = before.first(before.size() - 1);

    if (!before.empty() && before.back().kind == Lexeme::Kind::Keyword &&
        syntax::equalsIgnoringCase(before.back().span.in(document_.source),
                                   syntax_.spellings.of(Action::Goto))) {
      addJumpTargets();
      return finish();
    }
    const bool startsStatement = before.empty() || endsStatement(before.back());
    if (!startsStatement || syntax_.language != Language::Basic) addVariables();
    addWords(startsStatement, before.empty());
    return finish();
  }

 private:
  // Whether the cursor is in a comment or between quotes.
  bool isInProse() const {
    const std::span<const Lexeme> begun = document_.locator().lexemesBefore(word_.end());
    if (begun.empty()) return false;
    const Lexeme& lexeme = begun.back();
    const Source& source = document_.source;
    const std::string_view text = lexeme.span.in(source);
    const bool isInside = word_.end() < lexeme.span.end();
    const bool isInItsLine = source.lineOf(lexeme.span.offset) == source.lineOf(word_.offset);
    switch (lexeme.kind) {
      case Lexeme::Kind::Character:
      case Lexeme::Kind::Text: return isInside;
      case Lexeme::Kind::Comment:
        return syntax_.language == Language::While && !document_.settings.compile.dialect->hasLineComments
                   ? isInside
                   : isInItsLine;
      case Lexeme::Kind::LineNumber: return isInItsLine && text == "0";
      // A quote or comment that is not closed yet.
      case Lexeme::Kind::Invalid: return text.find_first_of("\"'#") == 0 && word_.end() <= lexeme.span.end();
      default: return false;
    }
  }

  bool endsStatement(const Lexeme& lexeme) const {
    const Source& source = document_.source;
    if (lexeme.kind == Lexeme::Kind::LineNumber ||
        source.lineOf(lexeme.span.offset) < source.lineOf(word_.offset))
      return true;
    const StatementId found = document_.locator().statementUpTo(lexeme.span.offset);
    return syntax_.language == Language::While && found && !syntax_.statements[found].isBroken &&
           syntax_.statements[found].span.end() == lexeme.span.end();
  }

  bool isVisible(const Symbol& symbol) const {
    if (symbol.span.offset == word_.offset) return false;  // It is the word that is being typed.
    if (syntax_.language == Language::Basic || symbol.kind == Symbol::Kind::Label) return true;
    if (symbol.span.offset > word_.offset) return false;
    if (!symbol.scopeEnd) return true;
    const Span closer = syntax_.statements[symbol.scopeEnd].span;
    return closer.length == 0 || word_.offset <= closer.offset;
  }

  bool fits(ProgramPart section, bool isFirst) const {
    if (syntax_.language != Language::While) return true;
    if (isFirst || section == ProgramPart::Heading) return isFirst && section == ProgramPart::Heading;
    const auto isBegin = [](const Statement& other) {
      return other.action == Action::Begin && !other.isBroken;
    };
    const auto begin = std::find_if(syntax_.statements.begin(), syntax_.statements.end(), isBegin);
    return begin == syntax_.statements.end() ||
           (word_.offset <= begin->span.offset) == (section == ProgramPart::Declarations);
  }

  void addVariables() {
    isIncomplete_ = syntax_.symbols.size() > kMostItems;
    for (const Symbol& symbol : syntax_.symbols) {
      if (symbol.kind == Symbol::Kind::Label || !isVisible(symbol)) continue;
      addName(syntax_.names[symbol.name],
              symbol.kind == Symbol::Kind::Constant ? ItemKind::Constant : ItemKind::Variable,
              symbol.declaration);
    }
  }

  void addJumpTargets() {
    isIncomplete_ = syntax_.symbols.size() + syntax_.lineNumbers.size() > kMostItems;
    for (const Symbol& symbol : syntax_.symbols) {
      if (symbol.kind == Symbol::Kind::Label)
        addName(syntax_.names[symbol.name], ItemKind::Reference, symbol.declaration);
    }
    for (const StatementId line : syntax_.lineNumbers.keys()) {
      if (syntax_.lineNumbers[line] != 0)
        addName(std::to_string(syntax_.lineNumbers[line]), ItemKind::Reference, line);
    }
  }

  void addName(std::string_view name, ItemKind kind, StatementId declaration) {
    const std::string_view typed = word_.in(document_.source);
    if (isIncomplete_ &&
        (items_.size() == kMostItems || !syntax::equalsIgnoringCase(name.substr(0, typed.size()), typed)))
      return;
    Json& item = add(name, kind, name);
    if (declaration) item["detail"] = headlineOf(syntax_, declaration);
  }

  // A keyword that begins a construct comes only as that construct.
  void addWords(bool startsStatement, bool isFirst) {
    const lang::Options options = document_.languageOptions();
    std::set<std::string, std::less<>> openers;
    for (const glossary::Skeleton& skeleton : glossary::skeletonsOf(options)) {
      openers.insert(skeleton.keyword);
      if (!startsStatement || !fits(skeleton.section, isFirst)) continue;
      const bool hasFields = request_.client.snippets;
      Json& item = add(skeleton.label, ItemKind::Snippet,
                       hasFields ? skeleton.snippet : withoutFields(skeleton.snippet));
      if (hasFields) item["insertTextFormat"] = 2;
      item["filterText"] = skeleton.keyword;
      explain(item, skeleton.keyword, options);
    }
    for (const std::string_view keyword : lang::keywordsOf(options)) {
      if (!openers.contains(keyword)) explain(add(keyword, ItemKind::Keyword, keyword), keyword, options);
    }
  }

  void explain(Json& item, std::string_view keyword, const lang::Options& options) const {
    if (const std::optional<glossary::Definition> found = glossary::define(keyword, options))
      item["documentation"] = explanationOf(*found, document_, request_.client.markdownInCompletion);
  }

  Json& add(std::string_view label, ItemKind kind, std::string_view text) {
    items_.push_back({{"label", label},
                      {"kind", static_cast<int>(kind)},
                      {"textEdit", {{"range", document_.positions.rangeOf(word_)}, {"newText", text}}}});
    return items_.back();
  }

  Json finish() { return success({{"isIncomplete", isIncomplete_}, {"items", std::move(items_)}}); }

  const Request& request_;
  const Snapshot& document_;
  const syntax::Syntax& syntax_;
  Span word_;  // what has been typed of it
  Json items_ = Json::array();
  bool isIncomplete_ = false;
};

}  // namespace

Json completions(const Request& request) { return Completer(request).run(); }

}  // namespace whilec::lsp
