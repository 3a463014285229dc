#include "advice/sureness.h"

#include <algorithm>
#include <unordered_set>

#include "advice/layout.h"
#include "syntax/characters.h"
#include "warnings/warnings.h"

namespace whilec::advice {
namespace {

using namespace syntax;

class DoubtFinder {
 public:
  DoubtFinder(const Syntax& mended, const Revision& revision) : syntax_(mended), revision_(revision) {
    for (const Symbol& symbol : mended.symbols) {
      if (symbol.declaration) variables_.insert(mended.names[symbol.name]);
    }
  }

  OffsetSet run(const lang::Options& options, lang::Stage stage) {
    for (const StatementId id : syntax_.statements.keys()) {
      if (syntax_.statements[id].isBroken || !revision_.touches(syntax_.statements[id].span)) continue;
      if (id.number > 0 && joinsOutputs(StatementId(id.number - 1), id)) doubt(syntax_.statements[id].span);
      for (const Expression node : syntax_.nodesOf(id)) {
        if (quotesCode(syntax_.nodes[node])) doubt(syntax_.nodes[node].span);
      }
    }
    // An unknown name that no mend comes near was unknown before.
    for (const Error& error : syntax_.errors) {
      const Span place = error.diagnostic.span;
      if (error.cause != Error::Cause::Undeclared || revision_.touches(place.before())) doubt(place);
    }
    if (syntax_.errors.empty() && stage == lang::Stage::Check) doubtWarnings(options);
    return std::move(doubts_);
  }

 private:
  void doubt(Span place) { doubts_.add(revision_.traceBack(place).offset); }

  // Two things that were one statement are now printed with nothing to part them.
  bool joinsOutputs(StatementId first, StatementId second) const {
    const Statement& left = syntax_.statements[first];
    const Statement& right = syntax_.statements[second];
    if (syntax_.language == Language::While || left.action != Action::Write ||
        right.action != Action::Write || left.isBroken || left.span.offset > right.span.offset)
      return false;
    const auto isOpen = [&](const Statement& print, bool atEnd) {
      const Node& value = syntax_.nodes[print.value];
      if (value.form != Form::Text) return true;
      const std::string& text = syntax_.texts[value.value];
      return !text.empty() && isNameCharacter(atEnd ? text.back() : text.front());
    };
    // A text and a value are meant to touch, unless a comma parted them.
    const Span gap = revision_.traceBack(
        between(syntax_.nodes[left.value].span.end(), syntax_.nodes[right.value].span.offset));
    const bool hasText =
        syntax_.nodes[left.value].form == Form::Text || syntax_.nodes[right.value].form == Form::Text;
    if (hasText && gap.in(revision_.original()).find(',') == std::string_view::npos) return false;
    return revision_.touches({right.span.offset, 0}) && revision_.touches({left.span.end(), 0}) &&
           isOpen(left, true) && isOpen(right, false);
  }

  // A text that got one of its quotes from a mend, and now holds a variable or the end of a statement.
  bool quotesCode(const Node& node) const {
    if (node.form != Form::Text) return false;
    const std::string_view before = revision_.traceBack(node.span).in(revision_.original());
    const auto doubles = std::ranges::count(before, '"');
    const bool hadBothQuotes = doubles > 1 || (doubles == 0 && std::ranges::count(before, '\'') > 1) ||
                               (before.size() > 1 && !isAscii(before.front()) && !isAscii(before.back()));
    if (hadBothQuotes || !revision_.touches(node.span)) return false;
    const std::string_view text = trimmed(syntax_.texts[node.value]);
    for (auto word = text.begin(); (word = std::find_if(word, text.end(), isNameCharacter)) != text.end();) {
      const auto end = std::find_if_not(word, text.end(), isNameCharacter);
      if (variables_.contains({word, end})) return true;
      word = end;
    }
    return text.ends_with(';') || text.ends_with(')') || text.ends_with("<!") || text.ends_with("!>");
  }

  // That a variable is not used has nothing to do with how its declaration is spelt.
  void doubtWarnings(const lang::Options& options) {
    Diagnostics found({}, SIZE_MAX);
    warnings::warn(syntax_, options, found);
    std::unordered_set<uint32_t> declared;
    for (const Symbol& symbol : syntax_.symbols) declared.insert(symbol.span.offset);
    for (const Diagnostic& warning : found.sorted()) {
      if (!declared.contains(warning.span.offset)) doubt(warning.span);
    }
  }

  const Syntax& syntax_;
  const Revision& revision_;
  std::unordered_set<std::string_view> variables_;
  OffsetSet doubts_;
};

}  // namespace

bool OffsetSet::anyIn(Span span) const {
  const auto next = offsets_.lower_bound(span.offset);
  return next != offsets_.end() && *next < span.end();
}

bool OffsetSet::anyIn(std::span<const Span> scopes, std::span<const Edit> edits) const {
  return std::ranges::any_of(scopes, [this](Span scope) { return anyIn(scope); }) ||
         std::ranges::any_of(edits, [this](const Edit& edit) {
           return anyIn({edit.span.offset, std::max(edit.span.length, 1U)});
         });
}

OffsetSet findDoubts(const Syntax& mended, const Revision& revision, const lang::Options& options,
                     lang::Stage stage) {
  return DoubtFinder(mended, revision).run(options, stage);
}

}  // namespace whilec::advice
