// The early passes, which put right what would mislead the reading of statements.
#include <algorithm>
#include <map>

#include "advice/messages.h"
#include "advice/reading/characters.h"
#include "advice/reading/phrases.h"
#include "advice/report.h"
#include "support/mends.h"
#include "syntax/blanks.h"
#include "syntax/characters.h"
#include "syntax/scanner.h"

namespace whilec::advice {
namespace {

constexpr Message<> kNeverEnds =
    defineMessage("unclosed-comment", "this comment is never closed: it needs a second '#'");
constexpr Message<1> kRunsOn =
    defineMessage("unclosed-comment",
                  "this comment does not stop at the end of its line: it runs on to the '#' in line {line}");
constexpr Message<> kCloseEach = defineMessage("close-comment", "a comment needs a '#' at each end");
constexpr Message<> kTypeSpace = defineMessage("type-instead", "type an ordinary space instead");
constexpr Message<1> kRename = defineMessage("rename-it", "call it {name} everywhere");

constexpr size_t kAbsent = std::string_view::npos;

// Without accents, with '_' between its words, and with any leading digits at its end. Empty if that fails.
std::string properName(std::string_view spelling) {
  std::string name;
  for (const char byte : withoutAccents(spelling)) {
    if (!syntax::isAscii(byte)) return {};
    if (syntax::isNameCharacter(byte) || !name.ends_with('_'))
      name += syntax::isNameCharacter(byte) ? byte : '_';
  }
  std::rotate(name.begin(), std::ranges::find_if(name, syntax::isLetter), name.end());
  name.erase(name.find_last_not_of('_') + 1);
  return !name.empty() && syntax::isLetter(name[0]) ? name : "";
}

bool isOperator(const Syntax& syntax, std::string_view token) {
  for (size_t form = 0; form < syntax::kFormCount; ++form) {
    if (syntax.spellings.of(static_cast<Form>(form)) == token) return true;
  }
  return false;
}

struct ImproperName {
  Span first;
  bool isMalformed = false;
  bool isDeclared = false;
  std::vector<Span> uses{};
};
using ImproperNames = std::map<std::string_view, ImproperName>;

void collectNames(const Situation& context, const Phrase& phrase, ImproperNames& names) {
  const Match& match = *phrase.match;
  const Source& source = context.source;
  const bool isDeclaration = phrase.meaning == Meaning::Declare;
  const auto add = [&](Span span, bool isMalformed) {
    names.emplace(span.in(source), ImproperName{span, isMalformed}).first->second.isDeclared |= isDeclaration;
  };
  for (const LooseTerm& term : match.terms) {
    const std::string_view name = term.span.in(source);
    if (term.form != Form::Name) continue;
    const bool hasUnderscore =
        name[0] == '_' && !(context.style.hasFrame && context.options.dialect->hasLeadingUnderscores);
    if (term.slip == Slip::MalformedName || hasUnderscore || !std::ranges::all_of(name, syntax::isAscii))
      add(term.span, term.slip == Slip::MalformedName);
  }
  // Several words are one name, and no list, if they stand together again.
  if (!isDeclaration || match.gaps == 0 || match.items.size() < 2) return;
  const Span words = match[match.items[0].term].span.through(match[match.items.back().term].span);
  if (recurs(source, words)) add(words, true);
}

// Outside quotes.
void findUses(const Source& source, ImproperNames& names) {
  std::multimap<std::string_view, std::string_view> byFirstWord;
  const auto wordAt = [&](uint32_t offset) {
    return between(offset, syntax::endOfForeignWord(source, offset));
  };
  for (const auto& [spelling, name] : names)
    byFirstWord.emplace(wordAt(name.first.offset).in(source), spelling);
  const std::string_view text = source.text();
  bool isQuoted = false;
  for (uint32_t offset = 0; offset < text.size();) {
    Span word = wordAt(offset);
    if (text[offset] == '"' || text[offset] == '\n') isQuoted = text[offset] == '"' && !isQuoted;
    for (auto [entry, end] = byFirstWord.equal_range(isQuoted ? "" : word.in(source)); entry != end;
         ++entry) {
      const Span use{offset, static_cast<uint32_t>(entry->second.size())};
      if (text.substr(offset).starts_with(entry->second) && wordAt(use.end()).length == 0 &&
          use.length >= word.length)
        word = use;
    }
    const auto name = isQuoted ? names.end() : names.find(word.in(source));
    if (name != names.end()) name->second.uses.push_back(word);
    offset += std::max(word.length, 1U);
  }
}

}  // namespace

std::vector<SlipReport> findRunOnComments(const Syntax& syntax, const lang::Options& options) {
  if (styleOf(options).commentEnd.empty()) return {};
  const Source& source = syntax.source;
  const std::string_view text = source.text();
  std::vector<Edit> edits;
  Span first;
  for (size_t start = text.find('#'); start != kAbsent;) {
    const size_t closer = text.find('#', start + 1);
    const uint32_t lineEnd = lineAt(source, static_cast<uint32_t>(start)).end();
    // A '#' with words after it looks more like the start of a comment than the end of one.
    const bool runsOn =
        closer == kAbsent ||
        (closer > lineEnd && !trimmed(restOfLine(source, static_cast<uint32_t>(closer + 1))).empty());
    if (runsOn && edits.empty()) first = {static_cast<uint32_t>(start), 1};
    if (runsOn) edits.push_back({{lineEnd, 0}, syntax::isBlank(text[lineEnd - 1]) ? "#" : " #"});
    start = runsOn ? closer : text.find('#', closer + 1);
  }
  if (edits.empty()) return {};
  const Source ended(source.name(), applyEdits(text, edits));
  const size_t closer = text.find('#', first.end());
  const auto countErrors = [&](const Source& version) { return lang::read(version, options).errors.size(); };
  if (closer != kAbsent && countErrors(ended) > countErrors(source)) return {};
  Diagnostic error{
      .span = first,
      .text = closer == kAbsent ? kNeverEnds() : kRunsOn(source.lineOf(static_cast<uint32_t>(closer)))};
  error.mend(std::move(edits), kCloseEach, Sure::Yes);
  return {{std::move(error)}};
}

// Text from a slide has them everywhere, so they get one error.
std::vector<SlipReport> findPastedSpaces(const Syntax& syntax, const lang::Options& options) {
  const Source& source = syntax.source;
  if (std::ranges::all_of(source.text(), syntax::isAscii)) return {};
  std::vector<Edit> edits;
  for (const Span space : scanWords(Situation(syntax, options)).pastedSpaces) {
    const bool isAllowed =
        syntax.language == lang::Language::Basic && syntax::blankLength(space.in(source)) > 0;
    if (!isAllowed) edits.push_back({space, std::string(pastedAt(source.text(), space.offset)->usual)});
  }
  if (edits.empty()) return {};
  const Edit first = edits[0];
  Diagnostic error{.span = first.span, .text = describePasted(first.span.in(source))};
  error.mend(std::move(edits), first.replacement.empty() ? Text(kRemoveIt) : Text(kTypeSpace), Sure::Yes);
  return {{std::move(error)}};
}

std::vector<SlipReport> findDoubledTokens(const Syntax& syntax, const lang::Options& options) {
  const Source& source = syntax.source;
  const Situation context(syntax, options);
  std::vector<SlipReport> reports;
  for (const syntax::Error& error : syntax.errors) {
    const Span second = error.diagnostic.span;
    if (!error.isSyntactic() || second.length == 0 || startsLine(source, second.offset)) continue;
    const std::string_view token = second.in(source);
    const Span first = tokenBefore(source, second.offset);
    const bool isKnown = !reports.empty() && reports.back().diagnostic.span.offset == second.offset;
    if (first.in(source) != token || isKnown) continue;
    // "x++" is another slip, as are "done done", "x x + 1" and the many operands of "+ a a a".
    const bool isCloser = token == ")" || (!context.style.isLineBased &&
                                           (token == context.style.endIf || token == context.style.endLoop));
    const bool isOperand = syntax::isNameCharacter(token[0]) && !context.isKeyword(token);
    const syntax::Statement& statement = syntax.statements[error.statement];
    const bool mayBeValue = first.offset == statement.span.offset
                                ? !trimmed(restOfLine(source, second.end())).starts_with(context.style.assign)
                                : context.style.isPrefix && statement.action != Action::Declare &&
                                      statement.action != Action::Read;
    if ((first.end() == second.offset && token != ";") || isCloser || (isOperand && mayBeValue)) continue;
    Diagnostic doubled{.span = second,
                       .text = context.say(context.style.sayingFor(Slip::Doubled).error, second)};
    // Between two values an operator may be missing, and between two operators a value.
    const bool isSure = !isOperand && !isOperator(syntax, token);
    doubled.mend({Edit{between(first.end(), second.end()), ""}}, kRemoveIt, isSure ? Sure::Yes : Sure::No);
    reports.push_back({std::move(doubled)});
  }
  return reports;
}

std::vector<SlipReport> findImproperNames(const Syntax& syntax, const lang::Options& options) {
  Situation context(syntax, options);
  const Source& source = syntax.source;
  ImproperNames names;
  for (const Phrase& phrase : readPhrases(context).phrases) {
    if (phrase.match) collectNames(context, phrase, names);
  }
  if (names.empty()) return {};
  findUses(source, names);

  std::vector<SlipReport> reports;
  for (const auto& [spelling, name] : names) {
    if (name.uses.empty()) continue;
    Syntax flawed{source};
    if (!name.isMalformed)
      syntax::reportFlaw(flawed, {},
                         spelling[0] == '_' ? syntax::Flaw::LeadingUnderscore : syntax::Flaw::ForeignLetter,
                         name.first);
    SlipReport report{
        name.isMalformed
            ? Diagnostic{.span = name.first,
                         .text = context.say(context.style.sayingFor(Slip::MalformedName).error, name.first)}
            : flawed.errors[0].diagnostic};
    const std::string proper = properName(spelling);
    // A name that is taken would join two variables, unless this one was never meant as a second.
    const bool isTaken = context.isVariable(proper);
    if (proper.empty() || context.isKeyword(proper) ||
        (isTaken && name.isDeclared && !spelling.starts_with(proper))) {
      report.scopes = name.uses;
    } else {
      std::vector<Edit> edits;
      for (const Span use : name.uses) edits.push_back({use, proper});
      const bool isKnown = isTaken && !name.isMalformed;
      report.diagnostic.mend(std::move(edits), isKnown ? kDidYouMean(quote(proper)) : kRename(quote(proper)),
                             isKnown ? Sure::Yes : Sure::No);
    }
    reports.push_back(std::move(report));
  }
  return reports;
}

}  // namespace whilec::advice
